/* XModem as Matrix Orbital displays speak it.
 *
 *   block   01 number ~number data[128] crc:u16be
 *
 * Unlike ordinary XModem, a NAK ends the transfer instead of asking for the block again. The
 * manual counts the blocks down; the vendor's staff say that they count up from 1.
 */
#ifndef LK_WIRE_XMODEM_H
#define LK_WIRE_XMODEM_H

#include "formats/base/buffer.h"
#include "formats/wire/cut.h"

enum {
    LK_XMODEM_BLOCK = 0x01,
    LK_XMODEM_END = 0x04,
    LK_XMODEM_ACK = 0x06,
    LK_XMODEM_NAK = 0x15,
    LK_XMODEM_READY = 'C',
    LK_XMODEM_DATA_SIZE = 128,
    LK_XMODEM_BLOCK_SIZE = 3 + LK_XMODEM_DATA_SIZE + 2,
};

typedef struct {
    uint8_t number;
    lk_bytes data;
} lk_xmodem_block;

/* A block whose two numbers disagree counts as damaged. */
lk_cut lk_xmodem_cut(lk_bytes stream, lk_xmodem_block *block);

/* The number of the block that starts at `offset` in a file of `size` bytes. */
uint8_t lk_xmodem_number(size_t offset, size_t size, bool counts_down);

/* Whether a block at `offset` may have this number, whichever way the sender counts. */
bool lk_xmodem_is_due(uint8_t number, size_t offset, size_t size);

/* Appends the block of `file` that starts at `offset`, padded with FF. */
void lk_put_xmodem_block(lk_buffer *out, lk_bytes file, size_t offset, bool counts_down);

#endif
