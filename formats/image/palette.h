/* Palettes of up to 256 colours: choosing one for a picture, and finding colours in it. */
#ifndef LK_IMAGE_PALETTE_H
#define LK_IMAGE_PALETTE_H

#include "formats/image/picture.h"

enum { LK_PALETTE_SIZE = 256, LK_PALETTE_CACHE_BITS = 11 };

typedef struct {
    lk_color colors[LK_PALETTE_SIZE]; /* distinct, and in order of green */
    uint32_t count;
    /* The colours again, for searching many at once. The last one fills the rest. */
    int16_t reds[LK_PALETTE_SIZE], greens[LK_PALETTE_SIZE], blues[LK_PALETTE_SIZE];
    uint32_t cache[1 << LK_PALETTE_CACHE_BITS]; /* recent answers: a colour, then its index */
} lk_palette;

/* Makes the palette of exactly the pixels' colours. Returns false if they are more than `most`. */
bool lk_palette_collect(lk_palette *palette, const lk_color *pixels, size_t count, uint32_t most);

/* Makes the palette of at most `most` colours that serves the pixels best. A colour that fills a
 * flat area stays exact, and so does `background` if any pixel has it. */
bool lk_palette_choose(lk_palette *palette, const lk_color *pixels, size_t count, uint32_t most,
                       lk_color background, lk_error *err);

/* The index of the nearest colour. */
uint8_t lk_palette_find(lk_palette *palette, lk_color color);

/* A colour as a number, which orders colours by green. */
static inline uint32_t lk_color_key(lk_color color)
{
    return (uint32_t)color.g << 16 | (uint32_t)color.r << 8 | color.b;
}

/* A number of `bits` bits that every bit of the colour has stirred. */
static inline uint32_t lk_color_hash(lk_color color, unsigned bits)
{
    return lk_color_key(color) * 0x9E3779B1U >> (32 - bits);
}

/* The square of the distance. */
static inline uint32_t lk_color_distance(lk_color a, lk_color b)
{
    const int red = a.r - b.r;
    const int green = a.g - b.g;
    const int blue = a.b - b.b;
    return (uint32_t)(red * red + green * green + blue * blue);
}

#endif
