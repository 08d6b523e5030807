/* Reducing frames to the colours that a pixel format has. */
#ifndef LK_IMAGE_REDUCER_H
#define LK_IMAGE_REDUCER_H

#include "formats/image/dither.h"

/* Set the first four members, and leave the others zeroed. */
typedef struct {
    lk_pixels pixels;
    lk_dither dither;
    lk_color background; /* is never dithered */
    bool animated;       /* dithering must then stand still where the frames do */

    bool shaded;
    lk_palette palette;
    uint64_t palette_error;   /* on the frame for which it was chosen */
    lk_picture before, after; /* the last frame, if it was diffused */
} lk_reducer;

/* Changes the picture in place. */
bool lk_reduce(lk_reducer *reducer, lk_picture *picture, lk_error *err);

void lk_reducer_free(lk_reducer *reducer);

/* The method that `dither` stands for on a shaded or a flat picture. */
lk_dither lk_dither_for(lk_dither dither, bool shaded, bool animated);

#endif
