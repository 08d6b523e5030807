/* The shortest coding of a row, by dynamic programming in one pass.
 *
 * The cost of the first n pixels never falls as n grows, so a block with a fixed price starts as
 * early as it may. For literals the pass keeps the best start so far, and looks further back only
 * when that literal grows too long.
 */
#include "formats/jetfile/flw_rows.h"

#include "formats/image/vectors.h"

/* A way to code the first pixels of a row, as a number that is lower for a better one. From the
 * high end: its bytes, its blocks, and its last block's kind and start, counted backwards. */
typedef uint64_t way;

#define BYTES(count) ((way)(count) << 44)
#define BLOCKS(count) ((way)(count) << 24)
#define KIND(kind) ((way)(kind) << 16)
#define START(pixel) ((way)UINT16_MAX - (pixel))

static inline size_t start_of(way w)
{
    return (uint16_t)~w;
}

static inline lk_flw_block kind_of(way w)
{
    return (uint8_t)(w / KIND(1));
}

static inline way cost_of(way w)
{
    return w & ~(BLOCKS(1) - 1);
}

static inline way better(way a, way b)
{
    return LK_MIN(a, b);
}

static inline bool differ(const uint8_t *a, const uint8_t *b, size_t size)
{
    return memcmp(a, b, size) != 0;
}

typedef struct {
    const uint8_t *row, *before;
    size_t count, size; /* of pixels, and of one */
    way *best;          /* for the first n pixels */
} search;

static LK_INLINE bool is_kept(const search *s, size_t x)
{
    return !differ(s->row + x * s->size, s->before + x * s->size, s->size);
}

static LK_INLINE bool is_repeated(const search *s, size_t x)
{
    return !differ(s->row + x * s->size, s->row + (x - 1) * s->size, s->size);
}

/* The way with a new block from pixel `x` on, before that block's pixels are paid for. */
static LK_INLINE way open_block(const search *s, size_t x, lk_flw_block kind)
{
    return cost_of(s->best[x]) + BYTES(1) + BLOCKS(1) + KIND(kind) + START(x);
}

/* Literals are priced as if they ran to the row's end, so that their order stays as they grow. */
static LK_INLINE way open_literal(const search *s, size_t x)
{
    return open_block(s, x, LK_FLW_LITERAL) + BYTES((s->count - x) * s->size);
}

/* The best literal that holds pixel `x`, given the best that held the pixel before. */
static LK_INLINE way best_literal(const search *s, way literal, size_t x)
{
    literal = better(literal, open_literal(s, x));
    if (x - start_of(literal) < LK_FLW_LONGEST_BLOCK) {
        return literal;
    }
    literal = UINT64_MAX;
    for (size_t back = 0; back < LK_FLW_LONGEST_BLOCK; back++) {
        literal = better(literal, open_literal(s, x - back));
    }
    return literal;
}

/* Where the last block of the way to pixel `x` must end. */
static inline size_t reach_from(const search *s, size_t x)
{
    return LK_MIN(start_of(s->best[x]) + LK_FLW_LONGEST_BLOCK, s->count);
}

/* Two shortcuts through the stretches that fill most rows. Each carries the way to pixel `x` on,
 * and returns how far. Among pixels that only a literal holds, starting another gains nothing. */
static LK_INLINE size_t pass_new_pixels(const search *s, size_t x)
{
    way found = s->best[x];
    for (const size_t end = reach_from(s, x); x < end && !is_kept(s, x) && !is_repeated(s, x);) {
        found += BYTES(s->size);
        s->best[++x] = found;
    }
    return x;
}

/* A flat, unchanged stretch adds nothing to a block with a fixed price. */
static LK_INLINE size_t pass_free_pixels(const search *s, size_t x)
{
    const way found = s->best[x];
    for (const size_t end = reach_from(s, x); x < end && is_kept(s, x) && is_repeated(s, x);) {
        s->best[++x] = found;
    }
    return x;
}

static LK_INLINE void find_ways(const search *s)
{
    way literal = UINT64_MAX;
    size_t kept_from = 0;
    size_t repeated_from = 0;
    s->best[0] = 0;
    for (size_t x = 0; x < s->count;) {
        kept_from = is_kept(s, x) ? kept_from : x + 1;
        repeated_from = x > 0 && is_repeated(s, x) ? repeated_from : x;
        literal = best_literal(s, literal, x);
        way found = literal - BYTES((s->count - x - 1) * s->size);
        if (kept_from > x && repeated_from == x) {
            s->best[x + 1] = found;
            x = kept_from = pass_new_pixels(s, x + 1);
            repeated_from = x - 1;
            continue;
        }
        const size_t earliest = x - LK_MIN(x, LK_FLW_LONGEST_BLOCK - 1U);
        found = better(found, open_block(s, LK_MAX(repeated_from, earliest), LK_FLW_REPEAT) +
                                  BYTES(s->size));
        if (kept_from <= x) {
            found = better(found, open_block(s, LK_MAX(kept_from, earliest), LK_FLW_LEAVE));
        }
        s->best[++x] = found;
        if (kept_from < x && kind_of(found) != LK_FLW_LITERAL) {
            x = pass_free_pixels(s, x);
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
        const lk_flw_block kind = kind_of(best[count]);
        const size_t pixels = count - start_of(best[count]);
        const size_t stored = kind == LK_FLW_LITERAL ? pixels : kind == LK_FLW_REPEAT;
        count -= pixels;
        at -= stored * size;
        memcpy(at, row + count * size, stored * size);
        *--at = (uint8_t)(kind | pixels);
    }
    return true;
}

/* The row has a change. Inlined for each pixel `size`. */
static LK_INLINE bool put_row(const uint8_t *row, const uint8_t *before, size_t count, size_t size,
                              way *best, lk_buffer *out)
{
    while (!differ(row + (count - 1) * size, before + (count - 1) * size, size)) {
        count--;
    }
    find_ways(&(search){row, before, count, size, best});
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
