#include "formats/image/packing.h"

enum { ALPHA = 3 };

const lk_packing lk_packing_mono = {1, .palette = (const lk_color[]){{0, 0, 0}, {255, 255, 255}}};

/* Where a channel lies in a pixel. */
typedef struct {
    uint32_t shift, bits;
} channel;

static channel channel_of(uint32_t mask)
{
    return mask ? (channel){(uint32_t)__builtin_ctz(mask), (uint32_t)__builtin_popcount(mask)}
                : (channel){0, 0};
}

static uint32_t narrow(uint8_t value, channel to)
{
    return (uint32_t)value >> (8 - to.bits) << to.shift;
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

/* Inlined for each `size`, which is 0 for pixels of less than a byte. */
static inline void pack_channels(const lk_packing *packing, const lk_color *pixels, uint32_t width,
                                 uint8_t *restrict row, size_t size)
{
    const channel red = channel_of(packing->masks[0]);
    const channel green = channel_of(packing->masks[1]);
    const channel blue = channel_of(packing->masks[2]);
    for (size_t x = 0; x < width; x++) {
        const uint32_t value =
            narrow(pixels[x].r, red) | narrow(pixels[x].g, green) | narrow(pixels[x].b, blue);
        if (size == 0) {
            lk_pack_index(row, packing->bits, x, value);
        } else {
            lk_store_le(row + x * size, size, value);
        }
    }
}

void lk_pack_row(const lk_packing *packing, const lk_color *pixels, uint32_t width, uint8_t *row)
{
    if (packing->bits <= 8) {
        memset(row, 0, lk_packed_size(packing, width));
    }
    if (packing->palette) {
        for (size_t x = 0; x < width; x++) {
            lk_pack_index(row, packing->bits, x, index_of(packing, pixels[x]));
        }
    } else if (packing->bits == 16) {
        pack_channels(packing, pixels, width, row, 2);
    } else if (packing->bits == 24) {
        pack_channels(packing, pixels, width, row, 3);
    } else if (packing->bits == 32) {
        pack_channels(packing, pixels, width, row, 4);
    } else {
        pack_channels(packing, pixels, width, row, 0);
    }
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
    const uint64_t top = LK_MAX(mask >> from.shift, 1U);
    for (size_t x = 0; x < width; x++) {
        const uint64_t pixel =
            size > 0 ? lk_load_le(row + x * size, size) : lk_unpack_index(row, packing->bits, x);
        values[x * stride] =
            (uint8_t)((((pixel & mask) >> from.shift) * UINT8_MAX + top / 2) / top);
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
    const size_t channels = packing->masks[ALPHA] ? 4 : 3;
    for (size_t c = 0; c < channels; c++) {
        unpack_channel(packing, packing->masks[c], row, width, (uint8_t *)pixels + c, channels);
    }
}
