/* The shortest coding of a row, by dynamic programming in one pass.
 *
 * The cost of the first n pixels never falls as n grows. So of the blocks with a fixed price that
 * end at a pixel, the longest is the best; and the best literal starts where the cost, less the
 * price of as many pixels, is lowest within its reach.
 */
#include "formats/jetfile/flw_rows.h"

/* A way to code the first pixels of a row, as a number that is lower for a better one. From the
 * high end: its bytes, its blocks, and the first byte of its last block. */
typedef int64_t way;

#define BYTES(count) ((way)(count) << 32)
#define BLOCKS(count) ((way)(count) << 8)
#define LAST_BLOCK ((way)0xFF)

static inline bool same_pixel(const uint8_t *a, const uint8_t *b, size_t size)
{
    return memcmp(a, b, size) == 0;
}

static inline way without_block(way w)
{
    return w & ~LAST_BLOCK;
}

/* What makes a start good for a literal, whatever its end. */
static inline way merit(const way *best, size_t start, size_t size)
{
    return without_block(best[start]) - BYTES(start * size);
}

static size_t best_start(const way *best, size_t end, size_t size)
{
    size_t found = end - 1;
    for (size_t start = found; start-- > end - LK_FLW_LONGEST_BLOCK;) {
        found = merit(best, start, size) < merit(best, found, size) ? start : found;
    }
    return found;
}

/* Sets best[n] for the first n pixels, up to `count`. Inlined for each pixel `size`. */
static inline void find_ways(const uint8_t *row, const uint8_t *before, size_t count, size_t size,
                             way *restrict best)
{
    size_t kept = 0;     /* the pixels up to here that are as before */
    size_t repeated = 0; /* those that are alike */
    size_t literal = 0;  /* the best start */
    way literal_merit = 0;
    best[0] = 0;
    for (size_t end = 1; end <= count; end++) {
        const uint8_t *pixel = row + (end - 1) * size;
        kept = same_pixel(pixel, before + (end - 1) * size, size) ? kept + 1 : 0;
        repeated = end > 1 && same_pixel(pixel, pixel - size, size) ? repeated + 1 : 1;
        kept = LK_MIN(kept, (size_t)LK_FLW_LONGEST_BLOCK);
        repeated = LK_MIN(repeated, (size_t)LK_FLW_LONGEST_BLOCK);
        if (end - literal > LK_FLW_LONGEST_BLOCK) {
            literal = best_start(best, end, size);
            literal_merit = merit(best, literal, size);
        }
        way found = literal_merit + BYTES(end * size) + (way)(LK_FLW_LITERAL + end - literal);
        const way by_repeat =
            without_block(best[end - repeated]) + BYTES(size) + (way)(LK_FLW_REPEAT + repeated);
        const way by_leaving =
            kept > 0 ? without_block(best[end - kept]) + (way)(LK_FLW_LEAVE + kept) : INT64_MAX;
        found = LK_MIN(found, LK_MIN(by_repeat, by_leaving));
        best[end] = found + BYTES(1) + BLOCKS(1);
        if (merit(best, end, size) <= literal_merit) {
            literal = end;
            literal_merit = merit(best, end, size);
        }
    }
}

static void put_row_head(uint8_t *at, size_t size, size_t count, uint8_t mark)
{
    lk_store_le(at, 2, size);
    at[2] = (uint8_t)count;
    at[3] = mark;
}

/* Writes the blocks of the best way, from the last to the first. */
static bool put_blocks(const uint8_t *row, size_t count, size_t size, const way *best,
                       lk_buffer *out)
{
    const size_t bytes = LK_FLW_ROW_HEAD_SIZE + (size_t)(best[count] / BYTES(1));
    const size_t blocks = (size_t)(best[count] % BYTES(1) / BLOCKS(1));
    uint8_t *record = blocks <= LK_FLW_MOST_BLOCKS ? lk_put_space(out, bytes) : NULL;
    if (!record) {
        return false;
    }
    put_row_head(record, bytes, blocks, 0);
    for (uint8_t *at = record + bytes; count > 0;) {
        const uint8_t first = (uint8_t)(best[count] & LAST_BLOCK);
        const size_t pixels = first & LK_FLW_LONGEST_BLOCK;
        const size_t stored = first & LK_FLW_LITERAL ? pixels : (first & LK_FLW_REPEAT) != 0;
        count -= pixels;
        at -= stored * size;
        memcpy(at, row + count * size, stored * size);
        *--at = first;
    }
    return true;
}

static inline bool put_row(const uint8_t *row, const uint8_t *before, size_t count, size_t size,
                           way *best, lk_buffer *out)
{
    while (same_pixel(row + (count - 1) * size, before + (count - 1) * size, size)) {
        count--;
    }
    find_ways(row, before, count, size, best);
    return put_blocks(row, count, size, best, out);
}

static bool put_changed_row(const lk_flw_packer *packer, const uint8_t *row, const uint8_t *before,
                            lk_buffer *out)
{
    const size_t width = packer->grid.size.width;
    way *best = LK_ELEMENTS(&packer->steps, way);
    switch (packer->grid.pixel_size) {
    case 2:
        return put_row(row, before, width, 2, best, out);
    case 3:
        return put_row(row, before, width, 3, best, out);
    default:
        return put_row(row, before, width, 4, best, out);
    }
}

static void put_unchanged_rows(const lk_flw_packer *packer, size_t count, lk_buffer *out)
{
    while (count > 0) {
        const size_t rows = packer->skips_rows ? LK_MIN(count, UINT8_MAX) : 1;
        uint8_t head[LK_FLW_ROW_HEAD_SIZE];
        put_row_head(head, sizeof head, rows > 1 ? rows : 0, rows > 1 ? LK_FLW_SKIP_ROWS : 0);
        lk_put(out, (lk_bytes){head, sizeof head});
        count -= rows;
    }
}

bool lk_flw_put_rows(lk_flw_packer *packer, const uint8_t *pixels, const uint8_t *before,
                     size_t limit, lk_buffer *out)
{
    const lk_size size = packer->grid.size;
    if (!packer->steps.data && !lk_put_space(&packer->steps, (size.width + 1) * sizeof(way))) {
        out->failed = true;
        return false;
    }
    const size_t stride = size.width * packer->grid.pixel_size;
    size_t unchanged = 0;
    for (size_t at = 0; at < stride * size.height && out->size < limit; at += stride) {
        if (memcmp(pixels + at, before + at, stride) == 0) {
            unchanged++;
            continue;
        }
        put_unchanged_rows(packer, unchanged, out);
        unchanged = 0;
        if (!put_changed_row(packer, pixels + at, before + at, out)) {
            return false;
        }
    }
    put_unchanged_rows(packer, unchanged, out);
    return !out->failed && out->size < limit;
}

void lk_flw_packer_free(lk_flw_packer *packer)
{
    lk_buffer_free(&packer->steps);
}
