/* A line of text in any script as a picture: what {ttf} embeds. */
#ifndef LK_FONTS_LETTERING_H
#define LK_FONTS_LETTERING_H

#include "fonts/font_file.h"
#include "formats/image/font.h"
#include "formats/image/picture.h"

typedef struct {
    uint32_t height; /* of the picture; 0 takes a bitmap font's own */
    lk_color color, background;
} lk_lettering;

/* Shapes a line of UTF-8 and draws it without grey, into a picture as wide as it needs, which the
 * caller frees. Lines of one font and height share a size and a baseline, unless one holds
 * something taller than plain Latin letters; nothing is cut off. A warning lists the characters
 * that no font has. Messages have no place. Safe from several threads. */
bool lk_draw_lettering(const lk_font_files *fonts, lk_bytes text, const lk_lettering *style,
                       lk_picture *picture, lk_log *log, lk_error *err);

#endif
