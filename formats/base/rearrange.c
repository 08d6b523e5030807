#include "formats/base/rearrange.h"

enum { PIECE_SIZE = 32 * 1024 };

bool lk_output_grow(lk_output *out, uint64_t size, lk_error *err)
{
    const uint8_t zeros[PIECE_SIZE] = {0};
    while (size > 0) {
        const size_t part = (size_t)LK_MIN(size, sizeof zeros);
        if (!lk_output_append(out, (lk_bytes){zeros, part}, err)) {
            return false;
        }
        size -= part;
    }
    return true;
}

bool lk_output_copy(lk_output *out, uint64_t to, uint64_t from, uint64_t size, lk_error *err)
{
    while (size > 0 && to != from) {
        uint8_t piece[PIECE_SIZE];
        const size_t part = (size_t)LK_MIN(size, sizeof piece);
        size -= part;
        if (!out->read(out->context, from + size, piece, part, err) ||
            !lk_output_patch(out, to + size, (lk_bytes){piece, part}, err)) {
            return false;
        }
    }
    return true;
}
