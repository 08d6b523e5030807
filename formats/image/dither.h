/* Giving each pixel one of a few colours. One that has such a colour already is never changed. */
#ifndef LK_IMAGE_DITHER_H
#define LK_IMAGE_DITHER_H

#include "formats/image/options.h"
#include "formats/image/palette.h"

/* The colours to choose from: a palette's, or else all with so many bits in each channel. */
typedef struct {
    lk_palette *palette;
    uint8_t bits[3]; /* 1, 5, 6 or 8 */
} lk_gamut;

lk_color lk_nearest_color(const lk_gamut *gamut, lk_color color);

/* Any method but LK_DITHER_AUTO. */
bool lk_dither_picture(lk_picture *picture, const lk_gamut *gamut, lk_dither method, lk_error *err);

/* Whether the picture has the soft shading that dithering helps, rather than flat areas with hard
 * edges. Pass what the frame before it gave, so that a clip does not waver between the two. */
bool lk_is_shaded(const lk_picture *picture, bool was_shaded);

#endif
