#include "formats/image/packing.h"

#include <endian.h>

#include "formats/image/vectors.h"

enum { FRACTION_BITS = 48 };

const lk_packing lk_packing_mono = {1, .palette = (const lk_color[]){{0, 0, 0}, {255, 255, 255}}};

/* Where a channel lies in a pixel. */
typedef struct {
    uint32_t shift, bits;
} channel;

static channel channel_of(uint32_t mask)
{
    if (mask == 0) {
        return (channel){0, 0};
    }
    const int shift = __builtin_ctz(mask);
    return (channel){(uint32_t)shift, (uint32_t)(32 - __builtin_clz(mask) - shift)};
}

static uint32_t index_of(const lk_packing *packing, lk_color color)
{
    for (uint32_t index = 0; index < 1U << packing->bits; index++) {
        if (lk_same_color(packing->palette[index], color)) {
            return index;
        }
    }
    return 0;
}

/* What takes a channel's high bits out of a word that holds R, G, B from its low byte up, and puts
 * them in their place: word >> down << up & mask. */
typedef struct {
    uint32_t down[3], up[3], masks[3];
} moves;

static moves moves_for(const lk_packing *packing)
{
    moves made;
    for (uint32_t c = 0; c < 3; c++) {
        const channel to = channel_of(packing->masks[c]);
        made.down[c] = 8 * (c + 1) - to.bits;
        made.up[c] = to.shift;
        made.masks[c] = packing->masks[c];
    }
    return made;
}

static inline uint32_t move(uint32_t word, const moves *m, size_t c)
{
    return word >> m->down[c] << m->up[c] & m->masks[c];
}

/* Packs LK_BLOCK pixels, reading one byte beyond them. */
static inline void pack_block(const moves *m, const uint8_t *rgb, uint32_t *restrict values)
{
#pragma GCC unroll 8
    for (size_t x = 0; x < LK_BLOCK; x++) {
        memcpy(&values[x], rgb + x * sizeof(lk_color), sizeof values[x]);
    }
    for (size_t x = 0; x < LK_BLOCK; x++) {
        const uint32_t word = le32toh(values[x]);
        values[x] = move(word, m, 0) | move(word, m, 1) | move(word, m, 2);
    }
}

static LK_INLINE void store_values(uint32_t bits, const uint32_t *restrict values, size_t count,
                                   uint8_t *restrict row)
{
    for (size_t x = 0; bits == 16 && x < count; x++) {
        const uint16_t value = htole16((uint16_t)values[x]);
        memcpy(row + x * sizeof value, &value, sizeof value);
    }
    for (size_t x = 0; bits > 16 && x < count; x++) {
        const uint32_t value = htole32(values[x]);
        memcpy(row + x * (bits / 8), &value, 3);
        if (bits == 32) {
            row[x * 4 + 3] = (uint8_t)(values[x] >> 24);
        }
    }
    for (size_t x = 0; bits < 16 && x < count; x++) {
        lk_pack_index(row, bits, x, values[x]);
    }
}

static void pack_channels(const lk_packing *packing, const lk_color *pixels, uint32_t width,
                          uint8_t *row)
{
    const moves m = moves_for(packing);
    uint32_t values[LK_BLOCK];
    for (; width > LK_BLOCK; width -= LK_BLOCK, pixels += LK_BLOCK) {
        pack_block(&m, (const uint8_t *)pixels, values);
        store_values(packing->bits, values, LK_BLOCK, row);
        row += lk_packed_size(packing, LK_BLOCK);
    }
    uint8_t rest[LK_BLOCK * sizeof(lk_color) + 1] = {0};
    pack_block(&m, memcpy(rest, pixels, width * sizeof(lk_color)), values);
    store_values(packing->bits, values, width, row);
}

void lk_pack_row(const lk_packing *packing, const lk_color *pixels, uint32_t width, uint8_t *row)
{
    if (packing->bits <= 8) {
        memset(row, 0, lk_packed_size(packing, width));
    }
    if (!packing->palette) {
        pack_channels(packing, pixels, width, row);
        return;
    }
    for (size_t x = 0; x < width; x++) {
        lk_pack_index(row, packing->bits, x, index_of(packing, pixels[x]));
    }
}

static inline uint64_t pixel_at(const uint8_t *row, uint32_t bits, size_t x)
{
    if (bits == 16) {
        return lk_load_le(row + 2 * x, 2);
    }
    return bits > 8 ? lk_load_le(row + bits / 8 * x, bits / 8) : lk_unpack_index(row, bits, x);
}

/* Fills every `stride`th byte of `values`. */
static void unpack_channel(const lk_packing *packing, uint32_t mask, const uint8_t *row,
                           uint32_t width, uint8_t *values, size_t stride)
{
    const channel from = channel_of(mask);
    const size_t size = packing->bits / 8;
    if (from.bits == 8 && from.shift % 8 == 0) {
        for (size_t x = 0; x < width; x++) {
            values[x * stride] = row[x * size + from.shift / 8];
        }
        return;
    }
    const uint64_t one = (uint64_t)1 << FRACTION_BITS;
    const uint64_t step = UINT8_MAX * one / LK_MAX(mask >> from.shift, 1U);
    for (size_t x = 0; x < width; x++) {
        const uint64_t level = (pixel_at(row, packing->bits, x) & mask) >> from.shift;
        values[x * stride] = (uint8_t)((level * step + one / 2) / one);
    }
}

void lk_unpack_row(const lk_packing *packing, const uint8_t *row, uint32_t width, void *pixels)
{
    if (packing->palette) {
        for (size_t x = 0; x < width; x++) {
            ((lk_color *)pixels)[x] = packing->palette[lk_unpack_index(row, packing->bits, x)];
        }
        return;
    }
    const size_t channels = packing->masks[LK_ALPHA] ? 4 : 3;
    for (size_t c = 0; c < channels; c++) {
        unpack_channel(packing, packing->masks[c], row, width, (uint8_t *)pixels + c, channels);
    }
}
