/* Markup with all that it needs: pictures, fonts for {ttf}, and a check that it fits the sign. */
#ifndef LK_FONTS_MESSAGE_H
#define LK_FONTS_MESSAGE_H

#include "fonts/font_set.h"
#include "formats/jetfile/markup.h"
#include "formats/jetfile/source_map.h"

typedef struct {
    lk_text_header header;
    const char *sign_encoding;
    lk_folder folder;   /* the files beside the source */
    lk_size size;       /* if set, what will not fit a sign of this size is warned of */
    lk_font_set *fonts; /* for that check; NULL for stand-ins */
    lk_buffer *origins; /* as in lk_markup_options; may be NULL */
} lk_message_options;

/* As lk_markup_compile, into the empty `file`. */
bool lk_message_compile(lk_bytes source, const lk_message_options *options, lk_buffer *file,
                        lk_log *log);

#endif
