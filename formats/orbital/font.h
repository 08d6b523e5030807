/* Matrix Orbital's proportional fonts. */
#ifndef LK_ORBITAL_FONT_H
#define LK_ORBITAL_FONT_H

#include "formats/base/format.h"
#include "formats/image/font.h"

extern const lk_format lk_orbital_font_format;

/* The font's cell is as wide as the header says, or as its widest glyph. The caller frees it. */
bool lk_orbital_font_read(lk_reader *in, lk_font *font, lk_error *err);

/* Appends the font from its first glyph to its last. Fails, naming the limit, if the font is too
 * large for 16-bit offsets; also if it is double-byte or has no glyph. */
bool lk_orbital_font_write(const lk_font *font, lk_buffer *out, lk_error *err);

#endif
