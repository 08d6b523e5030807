/* Each source pixel is laid over the background before it is scaled. Both steps are linear, so
 * this equals scaling with premultiplied alpha, and a hidden colour has no way to show.
 */
#include "formats/image/canvas.h"

#include <inttypes.h>
#include <math.h>

#include "formats/image/vectors.h"

enum {
    GAMMA_ONE = 1000,
    OVERSAMPLING = 2, /* pixels a side that a shrinking decoder must leave for each result */
};

/* The size of a picture once it is scaled. Before it is cropped, a side can be very long. */
typedef struct {
    uint64_t width, height;
} extent;

void lk_canvas_free(lk_canvas *canvas)
{
    lk_picture_free(&canvas->picture);
    lk_buffer_free(&canvas->row);
    lk_scaler_free(&canvas->scaler);
}

bool lk_check_raster_size(lk_size size, lk_error *err)
{
    return lk_check_source_size(&lk_default_limits, size, err) &&
           (LK_MAX(size.width, size.height) <= LK_LONGEST_SIDE ||
            lk_refuse(err,
                      "the picture is %" PRIu32 "x%" PRIu32
                      ", over the limit of %d pixels a side; shrink it first",
                      size.width, size.height, LK_LONGEST_SIDE));
}

/* A quarter turn clockwise transposes, which exchanges the flips, and then flips left and right. */
static uint32_t orientation_of(const lk_canvas *canvas, const lk_raster *raster)
{
    uint32_t now = raster->orientation;
    for (uint32_t turn = 0; turn < canvas->options.turns; turn++) {
        now = (now & LK_TRANSPOSE ? 0 : LK_TRANSPOSE) | (now & LK_FLIP_Y ? 0 : LK_FLIP_X) |
              (now & LK_FLIP_X ? LK_FLIP_Y : 0);
    }
    return now;
}

static lk_size upright_size(const lk_canvas *canvas, const lk_raster *raster)
{
    const lk_size size = raster->size;
    return orientation_of(canvas, raster) & LK_TRANSPOSE ? (lk_size){size.height, size.width}
                                                         : size;
}

static lk_size target_size(const lk_canvas *canvas, lk_size upright)
{
    if (canvas->picture.pixels) {
        return canvas->picture.size;
    }
    return canvas->options.size.width > 0 ? canvas->options.size : upright;
}

static uint64_t in_proportion(uint64_t side, uint64_t to, uint64_t from)
{
    const uint64_t scaled = (side * to + from / 2) / from;
    return LK_MAX(scaled, 1U);
}

static extent fitted(lk_size source, lk_size target, lk_fit fit)
{
    if (fit == LK_FIT_NONE) {
        return (extent){source.width, source.height};
    }
    if (fit == LK_FIT_STRETCH) {
        return (extent){target.width, target.height};
    }
    const bool wider =
        (uint64_t)source.width * target.height > (uint64_t)target.width * source.height;
    if (wider == (fit == LK_FIT_CONTAIN)) {
        return (extent){target.width, in_proportion(source.height, target.width, source.width)};
    }
    return (extent){in_proportion(source.width, target.height, source.height), target.height};
}

uint32_t lk_canvas_spare_detail(const lk_canvas *canvas, const lk_raster *raster)
{
    const lk_size source = upright_size(canvas, raster);
    const extent scaled = fitted(source, target_size(canvas, source), canvas->options.fit);
    const uint64_t factor = LK_MIN(source.width / scaled.width, source.height / scaled.height);
    return (uint32_t)LK_MAX(factor / OVERSAMPLING, 1U);
}

/* Centres `scaled` pixels on `room` that lie `step` apart, and moves *target to the first. */
static lk_axis centre(uint32_t source, uint64_t scaled, uint32_t room, ptrdiff_t step, bool flipped,
                      lk_color **target)
{
    const uint32_t count = (uint32_t)LK_MIN(scaled, room);
    const uint64_t cropped = (scaled - count) / 2;
    *target += step * (ptrdiff_t)((room - count) / 2 + (flipped ? count - 1 : 0));
    return (lk_axis){source, scaled, flipped ? scaled - count - cropped : cropped, count,
                     flipped ? -step : step};
}

static lk_color swapped(lk_color color, bool swap_rg)
{
    return swap_rg ? (lk_color){color.g, color.r, color.b} : color;
}

lk_color lk_canvas_background(const lk_canvas *canvas)
{
    return swapped(canvas->options.background, canvas->options.swap_rg);
}

static void make_tones(lk_canvas *canvas)
{
    const lk_picture_options *options = &canvas->options;
    const double gamma = options->gamma ? (double)options->gamma / GAMMA_ONE : 1;
    canvas->toned = options->invert || options->gamma || options->swap_rg;
    for (int level = 0; canvas->toned && level <= UINT8_MAX; level++) {
        const double share = (double)(options->invert ? UINT8_MAX - level : level) / UINT8_MAX;
        canvas->tones[level] = (uint8_t)lround(UINT8_MAX * pow(share, gamma));
    }
}

bool lk_canvas_begin(lk_canvas *canvas, const lk_raster *raster, lk_error *err)
{
    if (!lk_check_raster_size(raster->size, err)) {
        return false;
    }
    const lk_size source = upright_size(canvas, raster);
    const lk_size room = target_size(canvas, source);
    if (!canvas->picture.pixels) {
        make_tones(canvas);
        if (!lk_picture_init(&canvas->picture, room, err)) {
            return false;
        }
    }
    const extent scaled = fitted(source, room, canvas->options.fit);
    if (scaled.width < room.width || scaled.height < room.height) {
        lk_picture_fill(&canvas->picture, lk_canvas_background(canvas));
    }
    const uint32_t orientation = orientation_of(canvas, raster);
    lk_scaling plan = {.shrink = LK_MAX(raster->shrink, 1U),
                       .channels = raster->alpha ? LK_RGBA_SIZE : sizeof(lk_color),
                       .target = canvas->picture.pixels};
    const lk_axis across =
        centre(source.width, scaled.width, room.width, 1, orientation & LK_FLIP_X, &plan.target);
    const lk_axis down = centre(source.height, scaled.height, room.height, room.width,
                                orientation & LK_FLIP_Y, &plan.target);
    plan.x = orientation & LK_TRANSPOSE ? down : across;
    plan.y = orientation & LK_TRANSPOSE ? across : down;

    lk_buffer_truncate(&canvas->row, 0);
    lk_put_space(&canvas->row, (size_t)lk_shrunk(plan.x.source, plan.shrink) * plan.channels);
    return lk_buffer_ok(&canvas->row, err) && lk_scaler_begin(&canvas->scaler, &plan, err);
}

static bool is_opaque(const uint8_t *row, size_t size)
{
    uint32_t common = UINT32_MAX;
    uint32_t pixel;
    for (; size >= LK_BLOCK; size -= LK_BLOCK, row += LK_BLOCK) {
        for (size_t i = 0; i < LK_BLOCK; i += LK_RGBA_SIZE) {
            memcpy(&pixel, row + i, LK_RGBA_SIZE);
            common &= pixel;
        }
    }
    for (size_t i = 0; i < size; i += LK_RGBA_SIZE) {
        memcpy(&pixel, row + i, LK_RGBA_SIZE);
        common &= pixel;
    }
    return ((const uint8_t *)&common)[LK_ALPHA] == LK_OPAQUE;
}

static void tone_row(lk_canvas *canvas, const uint8_t *row)
{
    const uint8_t *tones = canvas->tones;
    uint8_t *toned = memcpy(canvas->row.data, row, canvas->row.size);
    for (size_t i = 0; i < canvas->row.size; i += canvas->scaler.plan.channels) {
        const lk_color color = {tones[row[i]], tones[row[i + 1]], tones[row[i + 2]]};
        *(lk_color *)&toned[i] = swapped(color, canvas->options.swap_rg);
    }
}

static uint8_t blend(uint8_t level, uint8_t alpha, uint8_t ground)
{
    const uint16_t sum = (uint16_t)(level * alpha + ground * (LK_OPAQUE - alpha) + 128);
    return (uint8_t)((uint16_t)(sum + (sum >> 8)) >> 8); /* the nearest 255th */
}

/* `row` may be the canvas's own. */
static void flatten_row(lk_canvas *canvas, const uint8_t *row)
{
    const lk_color ground = lk_canvas_background(canvas);
    const size_t size = canvas->row.size;
    uint8_t *flat = canvas->row.data;
    uint8_t ink = 0;
    for (size_t i = 0; i < size; i += LK_RGBA_SIZE) {
        const uint8_t alpha = row[i + LK_ALPHA];
        flat[i] = blend(row[i], alpha, ground.r);
        flat[i + 1] = blend(row[i + 1], alpha, ground.g);
        flat[i + 2] = blend(row[i + 2], alpha, ground.b);
        ink |= alpha;
    }
    canvas->saw_transparency = true;
    canvas->saw_ink |= ink != 0;
}

static void put_opacity(lk_canvas *canvas, const uint8_t *row)
{
    const size_t channels = canvas->scaler.plan.channels;
    for (size_t i = 0; i < canvas->row.size; i += channels) {
        memset(canvas->row.data + i, channels == LK_RGBA_SIZE ? row[i + LK_ALPHA] : LK_OPAQUE,
               channels);
    }
    lk_scaler_put_row(&canvas->scaler, canvas->row.data);
}

void lk_canvas_put_row(lk_canvas *canvas, const void *row)
{
    if (canvas->shows_opacity) {
        put_opacity(canvas, row);
        return;
    }
    if (canvas->toned) {
        tone_row(canvas, row);
        row = canvas->row.data;
    }
    if (canvas->scaler.plan.channels == LK_RGBA_SIZE) {
        if (is_opaque(row, canvas->row.size)) {
            canvas->saw_ink = true;
        } else {
            flatten_row(canvas, row);
            row = canvas->row.data;
        }
    }
    lk_scaler_put_row(&canvas->scaler, row);
}

bool lk_canvas_draw(lk_canvas *canvas, const lk_picture *picture, lk_error *err)
{
    if (!lk_canvas_begin(canvas, &(lk_raster){.size = picture->size}, err)) {
        return false;
    }
    for (uint32_t y = 0; y < picture->size.height; y++) {
        lk_canvas_put_row(canvas, lk_picture_row(picture, y));
    }
    return true;
}
