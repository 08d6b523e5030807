#include "formats/image/palette.h"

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
    return fits;
}

/* Looks up and down from the colour's place, until green alone is further off than the best. */
static uint8_t search(const lk_palette *palette, lk_color color)
{
    const int place = (int)place_of(palette, color);
    uint32_t best = UINT32_MAX; /* the distance, then the index */
    for (int step = -1; step <= 1; step += 2) {
        for (int i = step < 0 ? place - 1 : place; i >= 0 && i < (int)palette->count; i += step) {
            const int green = palette->colors[i].g - color.g;
            if ((uint32_t)(green * green) > best >> 8) {
                break;
            }
            const uint32_t score = lk_color_distance(palette->colors[i], color) << 8 | (uint32_t)i;
            best = LK_MIN(best, score);
        }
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
