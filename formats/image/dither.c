#include "formats/image/dither.h"

#include <stdlib.h>

enum {
    CHANNELS = 3,
    TILE = 16, /* pixels a side of the ordered pattern */
    TILE_BYTES = TILE * CHANNELS,
    MIDDLE = 127, /* the threshold that picks the nearest level */
};

/* A channel of so many bits: its top level, and what turns a level into the nearest 8-bit value,
 * as (level * factor + bias) / 64. */
typedef struct {
    uint16_t top, factor, bias;
} depth;

static const depth depths[] = {
    [1] = {1, 255 * 64, 0}, [5] = {31, 527, 23}, [6] = {63, 259, 33}, [8] = {255, 64, 0}};

/* It keeps to 16 bits, so that a vector holds many. */
static inline uint8_t quantize(uint8_t value, uint16_t threshold, depth d)
{
    const uint16_t scaled = (uint16_t)(value * d.top + threshold);
    const uint16_t level = scaled / 255;
    return (uint8_t)((uint16_t)(level * d.factor + d.bias) >> 6);
}

lk_color lk_nearest_color(const lk_gamut *gamut, lk_color color)
{
    if (gamut->palette) {
        return gamut->palette->colors[lk_palette_find(gamut->palette, color)];
    }
    return (lk_color){quantize(color.r, MIDDLE, depths[gamut->bits[0]]),
                      quantize(color.g, MIDDLE, depths[gamut->bits[1]]),
                      quantize(color.b, MIDDLE, depths[gamut->bits[2]])};
}

/* Bayer's pattern: 0 to 255, each as far as can be from those before it. */
static int rank_at(uint32_t x, uint32_t y)
{
    uint32_t rank = 0;
    for (uint32_t bit = 1; bit < TILE; bit <<= 1) {
        rank = rank << 2 | ((x ^ y) & bit ? 2U : 0U) | (y & bit ? 1U : 0U);
    }
    return (int)rank;
}

/* What quantize needs for each byte of a tile's row. */
typedef struct {
    uint16_t threshold[TILE_BYTES], top[TILE_BYTES], factor[TILE_BYTES], bias[TILE_BYTES];
} tile_row;

static void make_tile_row(tile_row *tile, const lk_gamut *gamut, uint32_t y, bool ordered)
{
    for (uint32_t x = 0, i = 0; x < TILE; x++) {
        const int rank = ordered ? rank_at(x, y) : 0;
        for (size_t c = 0; c < CHANNELS; c++, i++) {
            /* A widened level is off by up to half of `top`, which the margin must absorb. */
            const depth d = depths[gamut->bits[c]];
            const int margin = ordered ? d.top / 2 : MIDDLE;
            tile->threshold[i] = (uint16_t)(margin + rank * (255 - 2 * margin) / 256);
            tile->top[i] = d.top;
            tile->factor[i] = d.factor;
            tile->bias[i] = d.bias;
        }
    }
}

static inline void quantize_bytes(uint8_t *restrict bytes, size_t size,
                                  const tile_row *restrict tile)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = quantize(bytes[i], tile->threshold[i],
                            (depth){tile->top[i], tile->factor[i], tile->bias[i]});
    }
}

static void pattern_levels(lk_picture *picture, const lk_gamut *gamut, bool ordered)
{
    for (uint32_t phase = 0; phase < TILE; phase++) {
        tile_row tile;
        make_tile_row(&tile, gamut, phase, ordered);
        for (uint32_t y = phase; y < picture->size.height; y += TILE) {
            uint8_t *bytes = (uint8_t *)lk_picture_row(picture, y);
            size_t size = (size_t)picture->size.width * CHANNELS;
            for (; size >= TILE_BYTES; size -= TILE_BYTES, bytes += TILE_BYTES) {
                quantize_bytes(bytes, TILE_BYTES, &tile); /* see vectors.h */
            }
            quantize_bytes(bytes, size, &tile);
        }
    }
}

static uint8_t clamp(int value)
{
    return (uint8_t)(value < 0 ? 0 : LK_MIN(value, UINT8_MAX));
}

/* For each colour, how far its nearest neighbour is in the channel where they differ most. */
static void measure_gaps(const lk_palette *palette, uint8_t *gaps)
{
    for (size_t i = 0; i < palette->count; i++) {
        const lk_color a = palette->colors[i];
        gaps[i] = UINT8_MAX;
        for (size_t j = 0; j < palette->count; j++) {
            const lk_color b = palette->colors[j];
            const int gap = LK_MAX(abs(a.r - b.r), LK_MAX(abs(a.g - b.g), abs(a.b - b.b)));
            gaps[i] = j != i && gap < gaps[i] ? (uint8_t)gap : gaps[i];
        }
    }
}

static void pattern_palette(lk_picture *picture, lk_palette *palette, bool ordered)
{
    uint8_t gaps[LK_PALETTE_SIZE] = {0};
    if (ordered) {
        measure_gaps(palette, gaps);
    }
    for (uint32_t y = 0; y < picture->size.height; y++) {
        lk_color *row = lk_picture_row(picture, y);
        for (uint32_t x = 0; x < picture->size.width; x++) {
            const lk_color was = row[x];
            uint8_t index = lk_palette_find(palette, was);
            if (ordered && !lk_same_color(was, palette->colors[index])) {
                const int push = (2 * rank_at(x, y) - 255) * gaps[index] / 512;
                index =
                    lk_palette_find(palette, (lk_color){clamp(was.r + push), clamp(was.g + push),
                                                        clamp(was.b + push)});
            }
            row[x] = palette->colors[index];
        }
    }
}

/* What a pixel is owed by those before it, in sixteenths. */
typedef struct {
    int32_t of[CHANNELS];
} debt;

/* Floyd and Steinberg's weights. `ahead` is 1 or -1. */
static void diffuse_pixel(lk_color *pixel, const lk_gamut *gamut, debt *here, debt *below,
                          ptrdiff_t ahead)
{
    if (lk_same_color(*pixel, lk_nearest_color(gamut, *pixel))) {
        return;
    }
    uint8_t *levels = (uint8_t *)pixel;
    int wanted[CHANNELS];
    for (size_t c = 0; c < CHANNELS; c++) {
        const int sum = 16 * levels[c] + here->of[c];
        wanted[c] = gamut->palette ? LK_MAX(0, LK_MIN(sum, 16 * UINT8_MAX)) : sum;
        levels[c] = clamp((sum + 8) / 16);
    }
    *pixel = lk_nearest_color(gamut, *pixel);
    for (size_t c = 0; c < CHANNELS; c++) {
        const int error = wanted[c] - 16 * levels[c];
        below[-ahead].of[c] += error * 3 / 16;
        below[0].of[c] += error * 5 / 16;
        below[ahead].of[c] += error / 16;
        here[ahead].of[c] += error - error * 3 / 16 - error * 5 / 16 - error / 16;
    }
}

/* Rows run to and fro, so that the error does not drift to one side. */
static bool diffuse(lk_picture *picture, const lk_gamut *gamut, lk_error *err)
{
    const size_t width = picture->size.width;
    const size_t stride = width + 2;
    debt *debts = calloc(2 * stride, sizeof *debts);
    if (!debts) {
        return lk_no_memory(err);
    }
    for (uint32_t y = 0; y < picture->size.height; y++) {
        const bool back = y % 2;
        debt *here = debts + (back ? stride : 0);
        debt *below = memset(debts + (back ? 0 : stride), 0, stride * sizeof *debts);
        for (size_t i = 0; i < width; i++) {
            const size_t x = back ? width - 1 - i : i;
            diffuse_pixel(lk_picture_row(picture, y) + x, gamut, here + 1 + x, below + 1 + x,
                          back ? -1 : 1);
        }
    }
    free(debts);
    return true;
}

bool lk_dither_picture(lk_picture *picture, const lk_gamut *gamut, lk_dither method, lk_error *err)
{
    if (method == LK_DITHER_DIFFUSE) {
        return diffuse(picture, gamut, err);
    }
    if (gamut->palette) {
        pattern_palette(picture, gamut->palette, method == LK_DITHER_ORDERED);
    } else {
        pattern_levels(picture, gamut, method == LK_DITHER_ORDERED);
    }
    return true;
}
