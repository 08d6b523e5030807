#include "formats/base/output.h"

static bool write_to_buffer(void *context, uint64_t offset, lk_bytes bytes, lk_error *err)
{
    lk_buffer *buffer = context;
    if (offset == buffer->size) {
        lk_put(buffer, bytes);
    } else if (!buffer->failed) {
        memcpy(buffer->data + offset, bytes.data, bytes.size);
    }
    return lk_buffer_ok(buffer, err);
}

static bool read_from_buffer(void *context, uint64_t offset, uint8_t *bytes, size_t size,
                             lk_error *err)
{
    const lk_buffer *buffer = context;
    if (!buffer->failed) {
        memcpy(bytes, lk_buffer_text(buffer) + offset, size);
    }
    return lk_buffer_ok(buffer, err);
}

lk_output lk_output_to_buffer(lk_buffer *buffer)
{
    return (lk_output){write_to_buffer, read_from_buffer, buffer};
}

bool lk_output_append(lk_output *out, lk_bytes bytes, lk_error *err)
{
    const uint64_t offset = out->size;
    out->size += bytes.size;
    return out->write(out->context, offset, bytes, err);
}

bool lk_output_flush(lk_output *out, lk_buffer *buffer, lk_error *err)
{
    const bool ok =
        lk_buffer_ok(buffer, err) && lk_output_append(out, lk_buffer_bytes(buffer), err);
    lk_buffer_truncate(buffer, 0);
    return ok;
}

bool lk_output_patch(lk_output *out, uint64_t offset, lk_bytes bytes, lk_error *err)
{
    if (offset > out->size || bytes.size > out->size - offset) {
        return lk_refuse(err, "a patch lies beyond the end of the output");
    }
    return out->write(out->context, offset, bytes, err);
}
