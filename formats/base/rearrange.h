/* Making room within an output, for a format that stores early what is known only at the end. */
#ifndef LK_BASE_REARRANGE_H
#define LK_BASE_REARRANGE_H

#include "formats/base/output.h"

/* Appends zeros. */
bool lk_output_grow(lk_output *out, uint64_t size, lk_error *err);

/* Copies bytes to a later place within the output. The two places may overlap. */
bool lk_output_copy(lk_output *out, uint64_t to, uint64_t from, uint64_t size, lk_error *err);

#endif
