/* A font's glyphs drawn with block characters, for a terminal. */
#ifndef LK_IMAGE_FONT_DRAWING_H
#define LK_IMAGE_FONT_DRAWING_H

#include "formats/base/reader.h"
#include "formats/image/font.h"

/* Tells the visitor how many glyphs are not blank, and draws the first 256 of those. */
void lk_tell_glyphs(const lk_reader *in, const lk_font *font);

#endif
