/* Where a decoder gets bytes that may be too many to hold: memory, or a file of the caller's.
 *
 * An input that cannot be read seems to end there, and remembers why. A decoder that is left short
 * of bytes therefore has one thing to do: fail with lk_input_ended.
 */
#ifndef LK_BASE_INPUT_H
#define LK_BASE_INPUT_H

#include "formats/base/error.h"

/* Stores up to `size` bytes and sets *got, which is 0 only at the end. */
typedef bool lk_input_reader(void *context, uint8_t *bytes, size_t size, size_t *got,
                             lk_error *err);

typedef struct {
    lk_input_reader *read; /* NULL once there is no more to read */
    void *context;
    lk_bytes ahead; /* read, but not yet taken */
    size_t offset;  /* how many bytes were taken */
    uint8_t *store;
    size_t capacity;
    bool failed;
    lk_error fault;
} lk_input;

lk_input lk_input_of(lk_bytes bytes);
lk_input lk_input_from(lk_input_reader *read, void *context);
void lk_input_free(lk_input *in);

/* The next `size` bytes, or fewer where the input ends. They hold until the next peek or take.
 * Memory grows with the bytes that arrive, so SIZE_MAX is a way to ask for all of them. */
lk_bytes lk_input_peek(lk_input *in, size_t size);

/* The same, and moves past them. */
lk_bytes lk_input_take(lk_input *in, size_t size);

/* Takes whatever is at hand, which is nothing only at the end. */
lk_bytes lk_input_take_some(lk_input *in);

/* Moves past bytes without holding them. Returns whether they were all there. */
bool lk_input_skip(lk_input *in, size_t size);

/* Fails if reading did. */
bool lk_input_ok(const lk_input *in, lk_error *err);

void lk_set_input_error(const lk_input *in, const char *missing, lk_error *err);

/* Fails with the reason why `missing`, such as "the pixels", was not all there. */
#define lk_input_ended(in, missing, err) (lk_set_input_error(in, missing, err), lk_false())

#endif
