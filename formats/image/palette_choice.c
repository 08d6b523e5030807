/* Choosing a palette: the colours are split into clusters, always where that removes most of the
 * squared error, and the clusters' means are then refined by a few rounds of k-means.
 */
#include <stdlib.h>

#include "formats/image/palette.h"

enum { MOST_SAMPLES = 1 << 14, ROUNDS = 3, CHANNELS = 3 };

typedef struct {
    lk_color color;
    uint32_t count;
} shade;

typedef struct {
    uint64_t count;
    uint64_t sums[CHANNELS], squares[CHANNELS];
    shade commonest;
} tally;

typedef struct {
    shade *shades;
    size_t count;
    size_t channel; /* in which they spread most */
    uint8_t mean;   /* in that channel, rounded down */
    uint64_t error; /* likewise; 0 if they cannot be split */
    lk_color color; /* that stands for them */
} cluster;

static uint8_t level_of(const lk_color *color, size_t channel)
{
    return ((const uint8_t *)color)[channel];
}

/* The distinct colours of evenly scattered pixels, or NULL without memory. */
static shade *count_shades(const lk_color *pixels, size_t count, size_t *distinct)
{
    const size_t stride = count / MOST_SAMPLES + 1;
    unsigned bits = 1;
    while ((size_t)1 << bits < 2 * (count / stride)) {
        bits++;
    }
    const size_t slots = (size_t)1 << bits;
    shade *table = calloc(slots, sizeof *table);
    if (!table) {
        return NULL;
    }
    for (size_t i = 0; i < count / stride; i++) {
        const lk_color color = pixels[i * stride + i % stride];
        size_t slot = lk_color_hash(color, bits);
        while (table[slot].count > 0 && !lk_same_color(table[slot].color, color)) {
            slot = (slot + 1) & (slots - 1);
        }
        table[slot] = (shade){color, table[slot].count + 1};
    }
    *distinct = 0;
    for (size_t slot = 0; slot < slots; slot++) {
        if (table[slot].count > 0) {
            table[(*distinct)++] = table[slot];
        }
    }
    return table;
}

static void add_shade(tally *total, const shade *one)
{
    total->count += one->count;
    for (size_t c = 0; c < CHANNELS; c++) {
        const uint64_t level = level_of(&one->color, c);
        total->sums[c] += level * one->count;
        total->squares[c] += level * level * one->count;
    }
    if (one->count > total->commonest.count) {
        total->commonest = *one;
    }
}

/* The mean, unless one colour has most of the pixels. */
static lk_color color_for(const tally *total)
{
    if (2 * (uint64_t)total->commonest.count >= total->count) {
        return total->commonest.color;
    }
    uint8_t mean[CHANNELS];
    for (size_t c = 0; c < CHANNELS; c++) {
        mean[c] = (uint8_t)((total->sums[c] + total->count / 2) / total->count);
    }
    return (lk_color){mean[0], mean[1], mean[2]};
}

static cluster cluster_of(shade *shades, size_t count)
{
    tally total = {0};
    for (size_t i = 0; i < count; i++) {
        add_shade(&total, &shades[i]);
    }
    cluster made = {shades, count, .color = color_for(&total)};
    for (size_t c = 0; total.count > 0 && c < CHANNELS; c++) {
        const uint64_t error = total.squares[c] - total.sums[c] * total.sums[c] / total.count;
        if (error > made.error) {
            made.channel = c;
            made.mean = (uint8_t)(total.sums[c] / total.count);
            made.error = error;
        }
    }
    return made;
}

/* Keeps the shades up to the mean, and returns those above it. */
static cluster split(cluster *whole)
{
    shade *shades = whole->shades;
    size_t low = 0;
    for (size_t i = 0; i < whole->count; i++) {
        if (level_of(&shades[i].color, whole->channel) <= whole->mean) {
            const shade moved = shades[i];
            shades[i] = shades[low];
            shades[low++] = moved;
        }
    }
    const cluster high = cluster_of(shades + low, whole->count - low);
    *whole = cluster_of(shades, low);
    return high;
}

static void divide(lk_palette *palette, shade *shades, size_t distinct, uint32_t most)
{
    cluster clusters[LK_PALETTE_SIZE] = {cluster_of(shades, distinct)};
    size_t count = 1;
    while (count < most) {
        cluster *worst = clusters;
        for (size_t i = 1; i < count; i++) {
            worst = clusters[i].error > worst->error ? &clusters[i] : worst;
        }
        if (worst->error == 0) {
            break;
        }
        clusters[count++] = split(worst);
    }
    lk_color colors[LK_PALETTE_SIZE];
    for (size_t i = 0; i < count; i++) {
        colors[i] = clusters[i].color;
    }
    lk_palette_collect(palette, colors, count, most);
}

static void refine(lk_palette *palette, const shade *shades, size_t distinct, const lk_color *kept)
{
    tally totals[LK_PALETTE_SIZE] = {{0}};
    for (size_t i = 0; i < distinct; i++) {
        add_shade(&totals[lk_palette_find(palette, shades[i].color)], &shades[i]);
    }
    lk_color colors[LK_PALETTE_SIZE];
    for (size_t i = 0; i < palette->count; i++) {
        colors[i] = totals[i].count > 0 ? color_for(&totals[i]) : palette->colors[i];
    }
    if (kept) {
        colors[lk_palette_find(palette, *kept)] = *kept;
    }
    lk_palette_collect(palette, colors, palette->count, LK_PALETTE_SIZE);
}

bool lk_palette_choose(lk_palette *palette, const lk_color *pixels, size_t count, uint32_t most,
                       lk_color background, lk_error *err)
{
    if (lk_palette_collect(palette, pixels, count, most)) {
        return true;
    }
    size_t distinct;
    shade *shades = count_shades(pixels, count, &distinct);
    if (!shades) {
        return lk_no_memory(err);
    }
    const lk_color *kept = NULL;
    for (size_t i = 0; !kept && i < count; i++) {
        kept = lk_same_color(pixels[i], background) ? &background : NULL;
    }
    divide(palette, shades, distinct, most);
    for (int round = 0; round < ROUNDS; round++) {
        refine(palette, shades, distinct, kept);
    }
    free(shades);
    return true;
}
