#include "formats/wire/xmodem.h"

#include "formats/base/checksum.h"
#include "formats/wire/assembly.h"

enum { DATA_AT = 3, CRC_AT = DATA_AT + LK_XMODEM_DATA_SIZE, PADDING = 0xFF };

lk_cut lk_xmodem_cut(lk_bytes stream, lk_xmodem_block *block)
{
    if (stream.size > 0 && stream.data[0] != LK_XMODEM_BLOCK) {
        return LK_STRAY_BYTE;
    }
    if (stream.size < LK_XMODEM_BLOCK_SIZE) {
        return LK_PARTIAL_FRAME;
    }
    *block = (lk_xmodem_block){stream.data[1], lk_slice(stream, DATA_AT, LK_XMODEM_DATA_SIZE)};
    if (stream.data[1] + stream.data[2] != UINT8_MAX) {
        return lk_cut_with_sum(LK_XMODEM_BLOCK_SIZE, stream.data[2], (uint8_t)~block->number);
    }
    return lk_cut_with_sum(LK_XMODEM_BLOCK_SIZE,
                           (uint16_t)lk_load_be(stream.data + CRC_AT, sizeof(uint16_t)),
                           lk_crc_xmodem(block->data));
}

uint8_t lk_xmodem_number(size_t offset, size_t size, bool counts_down)
{
    const size_t before = offset / LK_XMODEM_DATA_SIZE;
    return (uint8_t)(counts_down ? lk_piece_count(size, LK_XMODEM_DATA_SIZE) - before : before + 1);
}

bool lk_xmodem_is_due(uint8_t number, size_t offset, size_t size)
{
    return number == lk_xmodem_number(offset, size, false) ||
           number == lk_xmodem_number(offset, size, true);
}

void lk_put_xmodem_block(lk_buffer *out, lk_bytes file, size_t offset, bool counts_down)
{
    const lk_bytes data = lk_slice(file, offset, LK_XMODEM_DATA_SIZE);
    const uint8_t number = lk_xmodem_number(offset, file.size, counts_down);
    const size_t start = out->size;
    lk_put_u8(out, LK_XMODEM_BLOCK);
    lk_put_u8(out, number);
    lk_put_u8(out, (uint8_t)~number);
    lk_put(out, data);
    lk_put_fill(out, PADDING, LK_XMODEM_DATA_SIZE - data.size);
    lk_put_u16be(out, lk_crc_xmodem(lk_slice(lk_buffer_bytes(out), start + DATA_AT, SIZE_MAX)));
}
