#include "formats/image/palette.h"

#include "formats/image/vectors.h"

/* The index of the first colour that does not come before this one. */
static uint32_t place_of(const lk_palette *palette, lk_color color)
{
    uint32_t low = 0;
    for (uint32_t high = palette->count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (lk_color_key(palette->colors[middle]) < lk_color_key(color)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Fills the cache with an answer that is true in any slot. */
static void reset_cache(lk_palette *palette, lk_color first)
{
    for (size_t i = 0; i < LK_COUNT(palette->cache); i++) {
        palette->cache[i] = lk_color_key(first) << 8;
    }
}

static bool add_color(lk_palette *palette, lk_color color, uint32_t most)
{
    const uint32_t place = place_of(palette, color);
    lk_color *at = &palette->colors[place];
    if (place < palette->count && lk_same_color(*at, color)) {
        return true;
    }
    if (palette->count == most) {
        return false;
    }
    memmove(at + 1, at, (palette->count++ - place) * sizeof *at);
    *at = color;
    return true;
}

bool lk_palette_collect(lk_palette *palette, const lk_color *pixels, size_t count, uint32_t most)
{
    palette->colors[0] = count > 0 ? pixels[0] : (lk_color){0};
    palette->count = 1;
    reset_cache(palette, palette->colors[0]); /* for now it tells which colours were seen */
    bool fits = true;
    for (size_t i = 1; fits && i < count; i++) {
        uint32_t *seen = &palette->cache[lk_color_hash(pixels[i], LK_PALETTE_CACHE_BITS)];
        if (*seen >> 8 != lk_color_key(pixels[i])) {
            *seen = lk_color_key(pixels[i]) << 8;
            fits = add_color(palette, pixels[i], most);
        }
    }
    reset_cache(palette, palette->colors[0]);
    for (uint32_t i = 0; i < LK_PALETTE_SIZE; i++) {
        const lk_color color = palette->colors[LK_MIN(i, palette->count - 1)];
        palette->reds[i] = color.r;
        palette->greens[i] = color.g;
        palette->blues[i] = color.b;
    }
    return fits;
}

static inline int32_t square(int difference)
{
    return (uint16_t)(difference * difference);
}

/* A score is the square of the distance, and then the index. Returns the lowest. */
static int32_t search_block(const lk_palette *palette, int first, lk_color color, int32_t best)
{
    const int16_t *reds = palette->reds + first;
    const int16_t *greens = palette->greens + first;
    const int16_t *blues = palette->blues + first;
    for (int i = 0; i < LK_BLOCK; i++) {
        const int32_t distance =
            square(reds[i] - color.r) + square(greens[i] - color.g) + square(blues[i] - color.b);
        const int32_t score = distance << 8 | (first + i);
        best = LK_MIN(best, score);
    }
    return best;
}

/* Looks up and down from the colour's green, until green alone is further off than the best. */
static uint8_t search(const lk_palette *palette, lk_color color)
{
    const int16_t *greens = palette->greens;
    const int count = (int)palette->count;
    int start = 0;
    for (int i = LK_BLOCK; i < count; i += LK_BLOCK) {
        start += greens[i] <= color.g ? LK_BLOCK : 0;
    }
    int32_t best = search_block(palette, start, color, INT32_MAX);
    for (int i = start; i > 0 && square(greens[i - 1] - color.g) <= best >> 8; i -= LK_BLOCK) {
        best = search_block(palette, i - LK_BLOCK, color, best);
    }
    for (int i = start + LK_BLOCK; i < count && square(greens[i] - color.g) <= best >> 8;
         i += LK_BLOCK) {
        best = search_block(palette, i, color, best);
    }
    return (uint8_t)best;
}

uint8_t lk_palette_find(lk_palette *palette, lk_color color)
{
    uint32_t *answer = &palette->cache[lk_color_hash(color, LK_PALETTE_CACHE_BITS)];
    if (*answer >> 8 != lk_color_key(color)) {
        *answer = lk_color_key(color) << 8 | search(palette, color);
    }
    return (uint8_t)*answer;
}
