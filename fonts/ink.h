/* The lit pixels of one glyph, as FreeType draws them for a screen without grey. */
#ifndef LK_FONTS_INK_H
#define LK_FONTS_INK_H

#include "fonts/face.h"

#define LK_LOAD_FLAGS FT_LOAD_TARGET_MONO

enum { LK_HINTING_SLACK = 2 }; /* pixels that hinting can save: one on each side */

/* The smallest box around the pixels, which lie in a pool that many glyphs share. */
typedef struct {
    int32_t left, top;     /* from the pen, to the right and up */
    int32_t width, height; /* both 0 for a blank glyph */
    int32_t advance;
    size_t first_bit, bits_per_row; /* in the pool */
} lk_ink;

/* The rows that some glyphs take up, counted upwards from the baseline. It starts zeroed. */
typedef struct {
    int32_t top, bottom;
} lk_extent;

/* Draws a glyph at the face's present size, appending its pixels to `pool`. */
bool lk_ink_draw(const lk_face *face, uint32_t glyph, lk_buffer *pool, lk_ink *ink, lk_error *err);

static inline bool lk_ink_pixel(const lk_ink *ink, const lk_buffer *pool, int32_t x, int32_t y)
{
    const size_t bit = ink->first_bit + (size_t)y * ink->bits_per_row + (size_t)x;
    return pool->data[bit / 8] & 0x80 >> bit % 8;
}

static inline int32_t lk_extent_rows(lk_extent extent)
{
    return extent.top - extent.bottom;
}

lk_extent lk_ink_extent(const lk_ink *ink);
lk_extent lk_extent_join(lk_extent a, lk_extent b);

/* The ascent and descent that a bitmap font states. */
lk_extent lk_face_extent(const lk_face *face);

/* The rows above the baseline when the extent is centred in `height` rows. */
int32_t lk_centred_ascent(lk_extent extent, uint32_t height);

/* The em to try after one at which ink of `length` pixels had only `room`; 0 after an em of 1. */
uint32_t lk_next_smaller_em(uint32_t em, int32_t length, int32_t room);

/* FreeType's 1/64 pixels as the nearest whole pixel. */
int32_t lk_whole_pixels(FT_Pos distance);

#endif
