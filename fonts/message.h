/* Markup with all that it needs: pictures, fonts for {ttf}, and a check that it fits the sign. */
#ifndef LK_FONTS_MESSAGE_H
#define LK_FONTS_MESSAGE_H

#include "fonts/font_set.h"
#include "formats/jetfile/markup.h"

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

/* The place in the source of the code at `offset`. */
lk_place lk_place_in_source(const lk_buffer *origins, size_t offset);

/* A log that passes on messages about the codes as messages about their source. */
typedef struct {
    lk_log log;
    const lk_buffer *origins;
    lk_log *outer;
} lk_source_map;

/* Returns that log. The map must stay where it is. */
lk_log *lk_source_map_init(lk_source_map *map, const lk_buffer *origins, lk_log *outer);

#endif
