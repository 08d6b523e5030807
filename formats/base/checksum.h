/* The sums and CRCs that signs use. */
#ifndef LK_BASE_CHECKSUM_H
#define LK_BASE_CHECKSUM_H

#include "formats/base/bytes.h"

/* The sum of the bytes. A 16-bit sum is its low half. */
uint32_t lk_byte_sum(lk_bytes bytes);

/* CRC-16/X-25: polynomial 1021 reflected, from FFFF, inverted at the end. */
uint16_t lk_crc_x25(lk_bytes bytes);

/* CRC-16/XMODEM: polynomial 1021, from 0. */
uint16_t lk_crc_xmodem(lk_bytes bytes);

#endif
