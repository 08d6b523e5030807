/* The run-length coded rows of an FLW frame, which are drawn over the frame before it.
 *
 *   row    size:u16 blocks:u8 00, then the blocks; the size counts these four bytes
 *          or size:u16 n:u8 11, which leaves n rows as they are
 *   block  2 bits of kind and 6 of count n: 00 leave n pixels; 01 n pixels follow; 10 one pixel
 *          follows, to be drawn n times. Pixels after the last block are left as they are
 *
 * Whether a sign skips n rows or n + 1 is not known. This writes the first and reads both.
 */
#ifndef LK_JETFILE_FLW_ROWS_H
#define LK_JETFILE_FLW_ROWS_H

#include "formats/base/buffer.h"
#include "formats/base/limits.h"
#include "formats/base/reader.h"

enum {
    LK_FLW_ROW_HEAD_SIZE = 4,
    LK_FLW_SKIP_ROWS = 0x11,
    LK_FLW_MOST_BLOCKS = 255,
    LK_FLW_LONGEST_BLOCK = 0x3F,
};

typedef enum { LK_FLW_LEAVE = 0x00, LK_FLW_LITERAL = 0x40, LK_FLW_REPEAT = 0x80 } lk_flw_block;

typedef struct {
    lk_size size;
    size_t pixel_size; /* 2, 3 or 4 bytes */
} lk_flw_grid;

typedef struct {
    lk_flw_grid grid;
    uint8_t *pixels; /* NULL when only checking */
    bool by_xor;
} lk_flw_screen;

/* Reads a frame's rows, and draws them. */
bool lk_flw_read_rows(lk_reader *in, const lk_flw_screen *on, lk_error *err);

/* It starts zeroed but for its first two members. */
typedef struct {
    lk_flw_grid grid;
    bool skips_rows;
    lk_buffer steps;
} lk_flw_packer;

/* Appends the shortest rows that turn `before` into `pixels`. Fails, leaving a part of them, if a
 * row needs too many blocks, if `out` reaches `limit` bytes, or without memory. */
bool lk_flw_put_rows(lk_flw_packer *packer, const uint8_t *pixels, const uint8_t *before,
                     size_t limit, lk_buffer *out);

void lk_flw_packer_free(lk_flw_packer *packer);

/* to ^= from */
void lk_xor_bytes(uint8_t *restrict to, const uint8_t *restrict from, size_t size);

#endif
