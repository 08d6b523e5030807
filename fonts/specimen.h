/* A sheet that shows every glyph of a font under its code. */
#ifndef LK_FONTS_SPECIMEN_H
#define LK_FONTS_SPECIMEN_H

#include "formats/image/font.h"
#include "formats/image/picture.h"

/* Draws white glyphs on black cells, pixel for pixel. The caller frees the sheet. */
bool lk_draw_specimen(const lk_font *font, lk_picture *sheet, lk_error *err);

#endif
