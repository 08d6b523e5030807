/* Where an encoder sends bytes that may be too many to hold: a buffer, or the caller's file. */
#ifndef LK_BASE_OUTPUT_H
#define LK_BASE_OUTPUT_H

#include "formats/base/buffer.h"

typedef struct {
    /* Stores bytes at an offset, which is never beyond the end. */
    bool (*write)(void *context, uint64_t offset, lk_bytes bytes, lk_error *err);
    /* Fetches bytes that were stored, so that an encoder can rearrange them in little memory. */
    bool (*read)(void *context, uint64_t offset, uint8_t *bytes, size_t size, lk_error *err);
    void *context;
    uint64_t size; /* of all that was appended */
} lk_output;

/* An output that fills `buffer`, which must be empty. */
lk_output lk_output_to_buffer(lk_buffer *buffer);

bool lk_output_append(lk_output *out, lk_bytes bytes, lk_error *err);

/* Appends what `buffer` holds, and empties it. Fails if the buffer has run out of memory. */
bool lk_output_flush(lk_output *out, lk_buffer *buffer, lk_error *err);

/* Replaces bytes that were appended earlier, such as a header that holds a count. */
bool lk_output_patch(lk_output *out, uint64_t offset, lk_bytes bytes, lk_error *err);

#endif
