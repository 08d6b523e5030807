#include "formats/base/checksum.h"

enum { CCITT = 0x1021, CCITT_REFLECTED = 0x8408 };

uint32_t lk_byte_sum(lk_bytes bytes)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        sum += bytes.data[i];
    }
    return sum;
}

uint16_t lk_crc_x25(lk_bytes bytes)
{
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ CCITT_REFLECTED : crc >> 1;
        }
    }
    return (uint16_t)~crc;
}

uint16_t lk_crc_xmodem(lk_bytes bytes)
{
    unsigned crc = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= (unsigned)bytes.data[i] << 8;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc & 0x8000 ? crc << 1 ^ CCITT : crc << 1;
        }
    }
    return (uint16_t)crc;
}
