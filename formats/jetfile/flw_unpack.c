#include "formats/jetfile/flw_rows.h"

#include "formats/image/vectors.h"

void lk_xor_bytes(uint8_t *restrict to, const uint8_t *restrict from, size_t size)
{
    for (; size >= LK_BLOCK; size -= LK_BLOCK, to += LK_BLOCK, from += LK_BLOCK) {
        for (size_t i = 0; i < LK_BLOCK; i++) {
            to[i] ^= from[i];
        }
    }
    for (size_t i = 0; i < size; i++) {
        to[i] ^= from[i];
    }
}

/* Fills `size` bytes with `data`, again and again. */
static void paint(const lk_flw_screen *on, size_t offset, size_t size, lk_bytes data)
{
    for (size_t done = 0; on->pixels && data.size > 0 && done < size; done += data.size) {
        if (on->by_xor) {
            lk_xor_bytes(on->pixels + offset + done, data.data, data.size);
        } else {
            memcpy(on->pixels + offset + done, data.data, data.size);
        }
    }
}

static bool read_blocks(lk_reader *in, const lk_flw_screen *on, size_t y, uint32_t blocks,
                        lk_error *err)
{
    const size_t width = on->grid.size.width;
    const size_t pixel_size = on->grid.pixel_size;
    for (size_t x = 0; blocks > 0; blocks--) {
        const size_t start = in->pos;
        const uint8_t first = lk_read_u8(in, NULL);
        const unsigned kind = first & ~(unsigned)LK_FLW_LONGEST_BLOCK;
        const size_t count = first & LK_FLW_LONGEST_BLOCK;
        if (kind > LK_FLW_REPEAT) {
            lk_tell_problem(in, start, "block %02X is of no known kind, and is passed over", first);
            continue;
        }
        const size_t stored = kind == LK_FLW_LITERAL ? count : kind == LK_FLW_REPEAT;
        const lk_bytes data = lk_read_bytes(in, stored * pixel_size, NULL);
        if (in->overrun || count > width - x) {
            return lk_fail(err, start, "a block runs past the end of row %zu; the file is damaged",
                           y + 1);
        }
        paint(on, (y * width + x) * pixel_size, count * pixel_size, data);
        x += count;
    }
    return true;
}

typedef struct {
    bool skips;
    uint8_t count; /* of blocks, or of rows to skip */
    lk_reader blocks;
} record;

/* A size that is less than the head's is an overrun too. */
static record read_record(lk_reader *in)
{
    const size_t size = lk_read_u16(in, NULL);
    const uint8_t count = lk_read_u8(in, NULL);
    const bool skips = lk_read_u8(in, NULL) == LK_FLW_SKIP_ROWS;
    return (record){skips, count, lk_read_part(in, size - LK_FLW_ROW_HEAD_SIZE, NULL)};
}

/* Whether the rows end with the frame if each skip leaves so many rows beyond its count. */
static bool fits_with(lk_reader in, uint32_t height, uint32_t extra_skip)
{
    uint32_t rows = 0;
    while (rows < height && !in.overrun) {
        const record row = read_record(&in);
        rows += row.skips ? row.count + extra_skip : 1;
    }
    return !in.overrun && rows == height && lk_rest(&in).size == 0;
}

bool lk_flw_read_rows(lk_reader *in, const lk_flw_screen *on, lk_error *err)
{
    const uint32_t height = on->grid.size.height;
    const uint32_t extra_skip = !fits_with(*in, height, 0) && fits_with(*in, height, 1);
    for (uint32_t y = 0; y < height;) {
        const size_t start = in->pos;
        record row = read_record(in);
        const uint32_t rows = row.skips ? row.count + extra_skip : 1;
        if (in->overrun || rows > height - y) {
            return lk_fail(err, start, "row %u does not fit its frame; the file is damaged", y + 1);
        }
        lk_tell(in, &(lk_item){LK_ITEM_BYTES, row.skips ? "skipped_rows" : "row", start,
                               in->pos - start, LK_LITERAL("")});
        if (!row.skips && !read_blocks(&row.blocks, on, y, row.count, err)) {
            return false;
        }
        y += rows;
    }
    return true;
}
