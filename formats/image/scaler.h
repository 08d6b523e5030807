/* Scaling by area, a row at a time.
 *
 * Each result is the mean of the part of the source that it covers, in exact integer arithmetic:
 * the same on every CPU, and the same whichever way up the rows arrive.
 */
#ifndef LK_IMAGE_SCALER_H
#define LK_IMAGE_SCALER_H

#include "formats/image/picture.h"

/* The longest side of a source, which keeps every sum within its type. */
enum { LK_LONGEST_SIDE = 1 << 20 };

/* One direction: `source` pixels become `scaled` ones, and `count` from `first` on are kept. */
typedef struct {
    uint32_t source;
    uint64_t scaled, first;
    uint32_t count;
    ptrdiff_t step; /* from one result to the next, in pixels of the target */
} lk_axis;

typedef struct {
    lk_axis x, y;
    uint32_t shrink;   /* each pixel that arrives stands for this many source pixels a side */
    uint32_t channels; /* bytes in such a pixel: red, green, blue, and maybe one that is ignored */
    lk_color *target;  /* where the first result goes */
} lk_scaling;

/* It starts zeroed, and may scale one picture after another. */
typedef struct {
    lk_scaling plan;
    uint32_t rows_taken, rows_made;
    lk_buffer spans; /* the source columns under each result */
    lk_buffer sums;  /* of each column, over the source rows under the row being made */
} lk_scaler;

bool lk_scaler_begin(lk_scaler *scaler, const lk_scaling *plan, lk_error *err);
void lk_scaler_put_row(lk_scaler *scaler, const uint8_t *row);
void lk_scaler_free(lk_scaler *scaler);

/* How many pixels arrive for a side of `source`. */
static inline uint32_t lk_shrunk(uint32_t source, uint32_t shrink)
{
    return (source + shrink - 1) / shrink;
}

#endif
