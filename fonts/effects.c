#include "fonts/effects.h"

#include "formats/jetfile/operands.h"

typedef enum {
    MOVE,   /* the page itself travels */
    SQUARE, /* an edge travels over it; with two directions, a corner */
    SLANT,  /* a diagonal edge does */
} motion;

typedef struct {
    const char *name;
    motion motion;
    int dx, dy;    /* the direction of travel */
    bool mirrored; /* that is for the lower right; each other half or quarter is its mirror image */
} effect_row;

static const effect_row effects[] = {
    {"move-left", MOVE, -1, 0},
    {"move-right", MOVE, 1, 0},
    {"move-up", MOVE, 0, -1},
    {"move-down", MOVE, 0, 1},
    {"move-from-top-left", MOVE, 1, 1},
    {"move-from-top-right", MOVE, -1, 1},
    {"move-from-bottom-left", MOVE, 1, -1},
    {"move-from-bottom-right", MOVE, -1, -1},
    {"move-out-blocks", MOVE, 1, 1, true},
    {"move-in-blocks", MOVE, -1, -1, true},
    {"scroll-left", SQUARE, -1, 0},
    {"scroll-right", SQUARE, 1, 0},
    {"scroll-up", SQUARE, 0, -1},
    {"scroll-down", SQUARE, 0, 1},
    {"scroll-to-sides", SQUARE, 1, 0, true},
    {"scroll-to-ends", SQUARE, 0, 1, true},
    {"scroll-out-blocks", SQUARE, 1, 1, true},
    {"scroll-in-blocks", SQUARE, -1, -1, true},
    {"square-top-left", SQUARE, 1, 1},
    {"square-top-right", SQUARE, -1, 1},
    {"square-bottom-left", SQUARE, 1, -1},
    {"square-bottom-right", SQUARE, -1, -1},
    {"slant-top-left", SLANT, 1, 1},
    {"slant-top-right", SLANT, -1, 1},
    {"slant-bottom-left", SLANT, 1, -1},
    {"slant-bottom-right", SLANT, -1, -1},
};

static const effect_row *row_of(uint8_t effect)
{
    const char *name = lk_name_of(lk_effects, effect);
    for (size_t i = 0; name && i < LK_COUNT(effects); i++) {
        if (strcmp(effects[i].name, name) == 0) {
            return &effects[i];
        }
    }
    return NULL;
}

/* One owner timed about 80 pixels a second at speed 0, 53 at 3 and 40 at 6: 12.5 ms a pixel, and a
 * sixth of that more for each speed. */
static uint64_t twelfths_of_a_millisecond_per_step(uint8_t speed)
{
    return 25 * (6 + (uint64_t)(speed & 7));
}

uint64_t lk_time_of_steps(uint8_t speed, uint64_t steps)
{
    return steps * twelfths_of_a_millisecond_per_step(speed) / 12;
}

uint64_t lk_steps_in_time(uint8_t speed, uint64_t milliseconds)
{
    return milliseconds * 12 / twelfths_of_a_millisecond_per_step(speed);
}

/* A pixel's place along one axis, within the stretch that moves as one. */
typedef struct {
    int64_t at, start, length;
    int direction;
} axis;

static axis axis_of(uint32_t at, uint32_t side, int direction, bool mirrored)
{
    const uint32_t middle = mirrored && direction ? side / 2 : 0;
    return at < middle ? (axis){at, 0, middle, -direction}
                       : (axis){at, middle, side - middle, direction};
}

uint32_t lk_effect_steps(uint8_t effect, lk_size size)
{
    const effect_row *row = row_of(effect);
    if (!row) {
        return 0;
    }
    const int64_t across =
        row->dx ? axis_of(size.width, size.width, row->dx, row->mirrored).length : 0;
    const int64_t down =
        row->dy ? axis_of(size.height, size.height, row->dy, row->mirrored).length : 0;
    return (uint32_t)LK_MAX(across, down);
}

/* Where the pixel was before moving by `shift` steps, or -1 if that is outside its stretch. */
static int64_t origin_of(axis a, int64_t shift, int64_t steps)
{
    const int64_t origin = a.at - a.direction * shift * a.length / steps;
    return origin >= a.start && origin < a.start + a.length ? origin : -1;
}

/* At which step an edge that travels along the axis passes the pixel. */
static int64_t passing_step(axis a, int64_t steps)
{
    if (a.direction == 0) {
        return 0;
    }
    const int64_t from_start = a.at - a.start;
    return (a.direction > 0 ? from_start : a.length - 1 - from_start) * steps / a.length;
}

void lk_draw_effect(uint8_t effect, bool leaving, uint32_t step, const lk_picture *page,
                    lk_picture *frame)
{
    const effect_row *row = row_of(effect);
    const int64_t steps = lk_effect_steps(effect, page->size);
    const int64_t shift = leaving ? step : step - steps;
    for (uint32_t y = 0; steps > 0 && y < page->size.height; y++) {
        const axis down = axis_of(y, page->size.height, row->dy, row->mirrored);
        for (uint32_t x = 0; x < page->size.width; x++) {
            const axis across = axis_of(x, page->size.width, row->dx, row->mirrored);
            int64_t from_x = x;
            int64_t from_y = y;
            if (row->motion == MOVE) {
                from_x = origin_of(across, shift, steps);
                from_y = origin_of(down, shift, steps);
            } else {
                const int64_t a = passing_step(across, steps);
                const int64_t b = passing_step(down, steps);
                const bool passed = (row->motion == SLANT ? (a + b) / 2 : LK_MAX(a, b)) < step;
                from_x = passed == leaving ? -1 : from_x;
            }
            lk_picture_row(frame, y)[x] = from_x < 0 || from_y < 0
                                              ? (lk_color){0}
                                              : lk_picture_row(page, (uint32_t)from_y)[from_x];
        }
    }
}
