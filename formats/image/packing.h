/* Rows of pixels as files store them.
 *
 * A pixel is a number of 1 to 32 bits: an index into a palette, or channels under masks. Small
 * ones fill a byte from its high bit; large ones are little-endian. A row fills whole bytes.
 */
#ifndef LK_IMAGE_PACKING_H
#define LK_IMAGE_PACKING_H

#include "formats/image/picture.h"

typedef struct {
    uint32_t bits;           /* 1, 2, 4, 8, 16, 24 or 32 */
    uint32_t masks[4];       /* red, green, blue, alpha: each a run of bits, or 0 */
    const lk_color *palette; /* instead of masks: a colour for every index */
} lk_packing;

extern const lk_packing lk_packing_mono; /* a set bit is white */

static inline size_t lk_packed_size(const lk_packing *packing, uint32_t width)
{
    return ((size_t)width * packing->bits + 7) / 8;
}

/* Packs colours that the packing has: a channel keeps its high bits, and a colour takes the first
 * index that has it. Masks are at most 8 bits wide, and alpha is left zero. */
void lk_pack_row(const lk_packing *packing, const lk_color *pixels, uint32_t width, uint8_t *row);

/* Gives R, G, B for each pixel, and A too if there is a mask for it. Each is the 8-bit value that
 * is nearest to the stored level. */
void lk_unpack_row(const lk_packing *packing, const uint8_t *row, uint32_t width, void *pixels);

/* Stores the number of pixel `x` in a zeroed row. */
static inline void lk_pack_index(uint8_t *row, uint32_t bits, size_t x, uint32_t index)
{
    row[x * bits / 8] |= (uint8_t)(index << (8 - bits - x * bits % 8));
}

static inline uint8_t lk_unpack_index(const uint8_t *row, uint32_t bits, size_t x)
{
    return (uint8_t)(row[x * bits / 8] >> (8 - bits - x * bits % 8) & ((1 << bits) - 1));
}

#endif
