/* Where ledview shows its frames. All of them have one size. */
#ifndef LK_VIEW_SCREEN_H
#define LK_VIEW_SCREEN_H

#include "formats/image/sink.h"
#include "tools/cli/output.h"

typedef struct view_screen view_screen;

struct view_screen {
    bool (*put)(view_screen *screen, const lk_frame *frame, lk_error *err);
    bool (*finish)(view_screen *screen, lk_error *err); /* may be NULL */
    bool stills; /* it wants each page once, not its movement */
    bool full;   /* it takes no more frames */
    size_t frames;

    /* The terminal's. */
    lk_buffer text;
    int64_t due_ns;
    cli_cleanup restore;

    /* A file's. */
    uint32_t scale;
    lk_log *log;
    cli_output output;
    lk_sink sink;
    lk_size size;
    lk_buffer stack; /* the pixels of the stills so far */
    lk_picture leds;
};

/* A screen starts zeroed, and must stay where it is. */

/* Standard output: movement in true colour on a terminal, else stills in block characters. */
void view_open_terminal(view_screen *screen, lk_log *log);

/* A GIF that moves or a PNG of stacked stills, with round LEDs `scale` pixels apart; 0 picks a
 * scale that suits the sign. */
bool view_open_file(view_screen *screen, const char *path, const lk_sink_format *format,
                    uint32_t scale, lk_log *log, lk_error *err);

/* Also puts the terminal back as it was. */
void view_screen_free(view_screen *screen);

#endif
