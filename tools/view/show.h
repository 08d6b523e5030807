/* Showing one file on a screen, as a sign would. */
#ifndef LK_VIEW_SHOW_H
#define LK_VIEW_SHOW_H

#include "fonts/layout.h"
#include "tools/cli/markup_options.h"
#include "tools/view/screen.h"

typedef struct {
    view_screen *screen;
    lk_scene scene; /* its size is 0x0 until the first file settles it */
    const char *as; /* the files' format, or NULL to go by their bytes */
    cli_encodings encodings;

    /* For the files of a play list. */
    uint32_t stay_ms; /* of a picture; 0 for the usual time */
    bool in_list;     /* a picture then stays a while, and an animation has one still */
    lk_picture logo;  /* drawn over every frame, if it has pixels */
    uint32_t logo_x, logo_y;
    bool logo_is_transparent;
} view_show;

/* Shows a sign's file, a picture or markup. `report` names it, and gets the errors. */
bool view_show_file(view_show *show, cli_report *report, lk_bytes file);

/* The same for what is known to be markup. */
bool view_show_markup(view_show *show, cli_report *report, lk_bytes source);

/* Draws the first page of a LOGO.SYS, to go over whatever is shown next. */
bool view_set_logo(view_show *show, lk_bytes file, lk_log *log, lk_error *err);

/* Shows a dark sign. */
bool view_show_blank(view_show *show, lk_error *err);

#endif
