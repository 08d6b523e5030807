/* What a frame decoder finds at the start of a stream of bytes. */
#ifndef LK_WIRE_CUT_H
#define LK_WIRE_CUT_H

#include "formats/base/bytes.h"

typedef enum {
    LK_CUT_PARTIAL, /* it may become a frame once more has arrived */
    LK_CUT_STRAY,   /* bytes that belong to no frame */
    LK_CUT_DAMAGED, /* a frame whose sum is wrong */
    LK_CUT_WHOLE,
} lk_cut_kind;

typedef struct {
    lk_cut_kind kind;
    size_t size;            /* at least 1, unless it is partial */
    uint16_t sum, true_sum; /* as the frame gives it, and as its bytes do */
} lk_cut;

#define LK_PARTIAL_FRAME ((lk_cut){LK_CUT_PARTIAL})
#define LK_STRAY_BYTE ((lk_cut){LK_CUT_STRAY, 1})

/* A frame of `size` bytes that no sum covers. */
static inline lk_cut lk_cut_of_size(lk_bytes stream, size_t size)
{
    return stream.size < size ? LK_PARTIAL_FRAME : (lk_cut){LK_CUT_WHOLE, size};
}

static inline lk_cut lk_cut_with_sum(size_t size, uint16_t sum, uint16_t true_sum)
{
    return (lk_cut){sum == true_sum ? LK_CUT_WHOLE : LK_CUT_DAMAGED, size, sum, true_sum};
}

/* Whether the stream agrees with `start` as far as both go. */
static inline bool lk_may_start_with(lk_bytes stream, lk_bytes start)
{
    return lk_starts_with(start, lk_slice(stream, 0, start.size));
}

#endif
