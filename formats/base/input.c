#include "formats/base/input.h"

#include <stdlib.h>

#include "formats/base/limits.h"

enum { PIECE_SIZE = 64 * 1024 };

lk_input lk_input_of(lk_bytes bytes)
{
    return (lk_input){.ahead = bytes};
}

lk_input lk_input_from(lk_input_reader *read, void *context)
{
    return (lk_input){.read = read, .context = context, .ahead = LK_LITERAL("")};
}

void lk_input_free(lk_input *in)
{
    free(in->store);
    *in = (lk_input){0};
}

/* Brings the bytes ahead to the start of the store, with room after them. */
static bool make_room(lk_input *in, lk_error *err)
{
    if (in->ahead.size > 0 && in->ahead.data != in->store) {
        in->ahead.data = memmove(in->store, in->ahead.data, in->ahead.size);
    }
    if (in->ahead.size == in->capacity) {
        if (!lk_check_byte_count(lk_default_limits.input_bytes, in->capacity + 1, err)) {
            return false;
        }
        const size_t capacity = LK_MAX(2 * in->capacity, (size_t)PIECE_SIZE);
        uint8_t *store = realloc(in->store, capacity);
        if (!store) {
            return lk_no_memory(err);
        }
        in->store = store;
        in->capacity = capacity;
    }
    in->ahead.data = in->store;
    return true;
}

static void read_more(lk_input *in)
{
    size_t got = 0;
    in->failed =
        !make_room(in, &in->fault) || !in->read(in->context, in->store + in->ahead.size,
                                                in->capacity - in->ahead.size, &got, &in->fault);
    if (in->failed || got == 0) {
        in->read = NULL;
    } else {
        in->ahead.size += got;
    }
}

lk_bytes lk_input_peek(lk_input *in, size_t size)
{
    while (in->ahead.size < size && in->read) {
        read_more(in);
    }
    return lk_slice(in->ahead, 0, size);
}

lk_bytes lk_input_take(lk_input *in, size_t size)
{
    const lk_bytes bytes = lk_input_peek(in, size);
    in->ahead = lk_slice(in->ahead, bytes.size, SIZE_MAX);
    in->offset += bytes.size;
    return bytes;
}

lk_bytes lk_input_take_some(lk_input *in)
{
    return lk_input_take(in, in->ahead.size > 0 ? in->ahead.size : PIECE_SIZE);
}

bool lk_input_skip(lk_input *in, size_t size)
{
    while (size > 0) {
        const size_t got = lk_input_take(in, LK_MIN(size, (size_t)PIECE_SIZE)).size;
        if (got == 0) {
            return false;
        }
        size -= got;
    }
    return true;
}

bool lk_input_ok(const lk_input *in, lk_error *err)
{
    if (in->failed) {
        *err = in->fault;
    }
    return !in->failed;
}

void lk_set_input_error(const lk_input *in, const char *missing, lk_error *err)
{
    if (lk_input_ok(in, err)) {
        lk_set_error(err, LK_AT(in->offset + in->ahead.size),
                     "the data ends before all of %s; the file is cut off or damaged", missing);
    }
}
