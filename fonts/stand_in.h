/* Fonts to draw with where a sign's own are not at hand. */
#ifndef LK_FONTS_STAND_IN_H
#define LK_FONTS_STAND_IN_H

#include "formats/image/font.h"

/* Makes a font with exactly this cell: a built-in one if the cell is small, otherwise from an
 * installed font. Single-byte ones hold ASCII, and the larger of them Latin-1 too. If no suitable
 * font is installed it warns, and enlarges the built-in one or draws boxes. The caller frees it. */
bool lk_make_stand_in(lk_size cell, lk_code_order order, bool bold, lk_font *font, lk_log *log,
                      lk_error *err);

/* The built-in 5x5 or 6x7 font, stretched to the cell if that is another. The caller frees it. */
bool lk_make_builtin_font(lk_size cell, lk_font *font, lk_error *err);

#endif
