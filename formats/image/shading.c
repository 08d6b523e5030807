/* Telling photographs and gradients from flat artwork, by the steps between neighbouring pixels
 * along a few rows and columns. Artwork is level but for hard steps; shading takes gentle ones.
 */
#include "formats/image/dither.h"

enum {
    LINES = 8,         /* looked at in each direction */
    GENTLE_STEP = 12,  /* in the channel that changes most */
    FEWEST_SHADES = 4, /* that make a gradient */
    MANY_COLORS = 48,  /* of the 64 that a set tells apart */
    SET_BITS = 6,
};

typedef struct {
    size_t level, gentle, hard;
    uint64_t shades, colors; /* hashed sets: those reached by a gentle step, and by any */
} steps;

static bool is_gentle(uint8_t a, uint8_t b)
{
    return (unsigned)(a - b + GENTLE_STEP) <= 2 * GENTLE_STEP;
}

/* Gentle and hard steps come at random, so they are counted without a branch. */
static void walk(steps *restrict seen, const lk_color *pixel, size_t count, size_t stride)
{
    for (size_t i = 1; i < count; i++, pixel += stride) {
        const lk_color a = pixel[0];
        const lk_color b = pixel[stride];
        if (lk_color_key(a) == lk_color_key(b)) {
            seen->level++;
            continue;
        }
        const uint32_t member = lk_color_hash(b, SET_BITS);
        const uint64_t gentle =
            is_gentle(a.r, b.r) + is_gentle(a.g, b.g) + is_gentle(a.b, b.b) == 3;
        seen->gentle += gentle;
        seen->hard += 1 - gentle;
        seen->shades |= gentle << member;
        seen->colors |= (uint64_t)1 << member;
    }
}

bool lk_is_shaded(const lk_picture *picture, bool was_shaded)
{
    const lk_size size = picture->size;
    steps seen = {0};
    for (uint32_t line = 0; line < LINES; line++) {
        const uint32_t y = (2 * line + 1) * size.height / (2 * LINES);
        const uint32_t x = (2 * line + 1) * size.width / (2 * LINES);
        walk(&seen, lk_picture_row(picture, y), size.width, 1);
        walk(&seen, picture->pixels + x, size.height, size.width);
    }
    const size_t favour = was_shaded ? 2 : 1;
    const bool soft =
        2 * favour * seen.gentle > seen.hard && __builtin_popcountll(seen.shades) >= FEWEST_SHADES;
    const bool busy = favour * (seen.gentle + seen.hard) > 3 * seen.level &&
                      __builtin_popcountll(seen.colors) >= MANY_COLORS;
    return soft || busy;
}
