#include "formats/image/reducer.h"

typedef enum { ALL_CHANNELS, BRIGHTEST_CHANNEL, NO_BLUE } channels;

typedef struct {
    channels channels;
    uint8_t bits[3];
    uint32_t palette_size; /* if it has a palette */
    const lk_color *fixed; /* NULL if that is chosen for the picture */
} pixel_format;

static const lk_color rgyw[] = {
    {0, 0, 0}, {255, 0, 0}, {0, 255, 0}, {255, 255, 0}, {255, 255, 255}};

/* Those that hold every colour have no row. */
static const pixel_format formats[LK_PIXELS_8888 + 1] = {
    [LK_PIXELS_MONO] = {BRIGHTEST_CHANNEL, {1, 1, 1}},
    [LK_PIXELS_RG] = {NO_BLUE, {1, 1, 1}},
    [LK_PIXELS_RG88] = {NO_BLUE, {8, 8, 8}},
    [LK_PIXELS_RGYW] = {.palette_size = LK_COUNT(rgyw), .fixed = rgyw},
    [LK_PIXELS_RGB] = {.bits = {1, 1, 1}},
    [LK_PIXELS_PAL4] = {.palette_size = 16},
    [LK_PIXELS_PAL8] = {.palette_size = 256},
    [LK_PIXELS_565] = {.bits = {5, 6, 5}},
};

static void keep_channels(channels kept, lk_color *pixels, size_t count)
{
    for (size_t i = 0; kept != ALL_CHANNELS && i < count; i++) {
        const lk_color was = pixels[i];
        const uint8_t level = LK_MAX(was.r, LK_MAX(was.g, was.b));
        pixels[i] = kept == NO_BLUE ? (lk_color){was.r, was.g, 0} : (lk_color){level, level, level};
    }
}

static uint64_t error_with(lk_palette *palette, const lk_picture *picture)
{
    uint64_t error = 0;
    for (size_t i = 0; i < lk_picture_area(picture); i++) {
        const lk_color color = picture->pixels[i];
        error += lk_color_distance(color, palette->colors[lk_palette_find(palette, color)]);
    }
    return error;
}

/* An animation keeps its palette while that serves nearly as well as it did at first. */
static bool update_palette(lk_reducer *reducer, const pixel_format *format,
                           const lk_picture *picture, lk_error *err)
{
    lk_palette *palette = &reducer->palette;
    if (format->fixed) {
        return lk_palette_collect(palette, format->fixed, format->palette_size, LK_PALETTE_SIZE);
    }
    if (palette->count > 0 && 2 * error_with(palette, picture) <= 3 * reducer->palette_error) {
        return true;
    }
    lk_picture_free(&reducer->before);
    if (!lk_palette_choose(palette, picture->pixels, lk_picture_area(picture), format->palette_size,
                           reducer->background, err)) {
        return false;
    }
    reducer->palette_error = reducer->animated ? error_with(palette, picture) : 0;
    return true;
}

/* Dithering leaves alone what has its final colour, so this keeps the background clean. */
static void settle_background(lk_picture *picture, const lk_gamut *gamut, lk_color background)
{
    const lk_color nearest = lk_nearest_color(gamut, background);
    for (size_t i = 0; !lk_same_color(nearest, background) && i < lk_picture_area(picture); i++) {
        if (lk_same_color(picture->pixels[i], background)) {
            picture->pixels[i] = nearest;
        }
    }
}

/* Likewise, a pixel that has not changed since the last frame gets the colour that it got then. */
static bool diffuse_changes(lk_reducer *reducer, lk_picture *picture, const lk_gamut *gamut,
                            lk_error *err)
{
    if (reducer->before.pixels) {
        for (size_t i = 0; i < lk_picture_area(picture); i++) {
            const lk_color now = picture->pixels[i];
            if (lk_same_color(now, reducer->before.pixels[i])) {
                picture->pixels[i] = reducer->after.pixels[i];
            }
            reducer->before.pixels[i] = now;
        }
    } else if (!lk_picture_copy(&reducer->before, picture, err)) {
        return false;
    }
    return lk_dither_picture(picture, gamut, LK_DITHER_DIFFUSE, err) &&
           lk_picture_copy(&reducer->after, picture, err);
}

lk_dither lk_dither_for(lk_dither dither, bool shaded, bool animated)
{
    if (dither != LK_DITHER_AUTO) {
        return dither;
    }
    if (!shaded) {
        return LK_DITHER_NONE;
    }
    return animated ? LK_DITHER_ORDERED : LK_DITHER_DIFFUSE;
}

bool lk_reduce(lk_reducer *reducer, lk_picture *picture, lk_error *err)
{
    const pixel_format *format = &formats[reducer->pixels];
    if (format->bits[0] == 0 && format->palette_size == 0) {
        return true;
    }
    reducer->shaded = reducer->dither == LK_DITHER_AUTO && lk_is_shaded(picture, reducer->shaded);
    const lk_dither method = lk_dither_for(reducer->dither, reducer->shaded, reducer->animated);

    lk_color background = reducer->background;
    keep_channels(format->channels, &background, 1);
    keep_channels(format->channels, picture->pixels, lk_picture_area(picture));
    lk_gamut gamut = {format->palette_size > 0 ? &reducer->palette : NULL};
    memcpy(gamut.bits, format->bits, sizeof gamut.bits);
    if (gamut.palette && !update_palette(reducer, format, picture, err)) {
        return false;
    }
    if (method != LK_DITHER_NONE) {
        settle_background(picture, &gamut, background);
    }
    return method == LK_DITHER_DIFFUSE && reducer->animated
               ? diffuse_changes(reducer, picture, &gamut, err)
               : lk_dither_picture(picture, &gamut, method, err);
}

void lk_reducer_free(lk_reducer *reducer)
{
    lk_picture_free(&reducer->before);
    lk_picture_free(&reducer->after);
}
