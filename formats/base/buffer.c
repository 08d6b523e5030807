#include "formats/base/buffer.h"

#include <stdio.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 64 };

void lk_buffer_free(lk_buffer *buffer)
{
    free(buffer->data);
    *buffer = (lk_buffer){0};
}

void lk_free_scratch(lk_buffer *scratch, lk_buffer *out)
{
    out->failed = out->failed || scratch->failed;
    lk_buffer_free(scratch);
}

bool lk_buffer_ok(const lk_buffer *buffer, lk_error *err)
{
    return !buffer->failed || lk_no_memory(err);
}

lk_bytes lk_buffer_bytes(const lk_buffer *buffer)
{
    return (lk_bytes){(const uint8_t *)lk_buffer_text(buffer), buffer->size};
}

const char *lk_buffer_text(const lk_buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

void lk_buffer_truncate(lk_buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = '\0';
    }
}

/* Appends `size` unset bytes. A NUL always follows the contents, for lk_buffer_text. */
static uint8_t *extend(lk_buffer *out, size_t size)
{
    if (out->failed || size > SIZE_MAX / 4 - out->size) {
        out->failed = true;
        return NULL;
    }
    const size_t needed = out->size + size + 1;
    if (!out->data || needed > out->capacity) {
        const size_t doubled = LK_MAX(2 * out->capacity, (size_t)FIRST_CAPACITY);
        const size_t capacity = LK_MAX(needed, doubled);
        uint8_t *data = realloc(out->data, capacity);
        if (!data) {
            out->failed = true;
            return NULL;
        }
        out->data = data;
        out->capacity = capacity;
    }
    uint8_t *added = out->data + out->size;
    out->size += size;
    added[size] = '\0';
    return added;
}

uint8_t *lk_put_space(lk_buffer *out, size_t size)
{
    uint8_t *added = extend(out, size);
    return added ? memset(added, 0, size) : NULL;
}

void lk_put(lk_buffer *out, lk_bytes bytes)
{
    uint8_t *added = extend(out, bytes.size);
    if (added && bytes.size > 0) {
        memcpy(added, bytes.data, bytes.size);
    }
}

void lk_put_text(lk_buffer *out, const char *text)
{
    lk_put(out, lk_string(text));
}

void lk_put_fill(lk_buffer *out, uint8_t byte, size_t count)
{
    uint8_t *added = extend(out, count);
    if (added) {
        memset(added, byte, count);
    }
}

static void put_le(lk_buffer *out, size_t size, uint64_t value)
{
    uint8_t *added = extend(out, size);
    if (added) {
        lk_store_le(added, size, value);
    }
}

static void put_be(lk_buffer *out, size_t size, uint64_t value)
{
    uint8_t *added = extend(out, size);
    if (added) {
        lk_store_be(added, size, value);
    }
}

void lk_put_u8(lk_buffer *out, uint8_t value)
{
    put_le(out, sizeof value, value);
}

void lk_put_u16(lk_buffer *out, uint16_t value)
{
    put_le(out, sizeof value, value);
}

void lk_put_u32(lk_buffer *out, uint32_t value)
{
    put_le(out, sizeof value, value);
}

void lk_put_u16be(lk_buffer *out, uint16_t value)
{
    put_be(out, sizeof value, value);
}

void lk_put_u32be(lk_buffer *out, uint32_t value)
{
    put_be(out, sizeof value, value);
}

void lk_put_format_v(lk_buffer *out, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    const int length = vsnprintf(NULL, 0, format, args);
    uint8_t *added = extend(out, length < 0 ? SIZE_MAX : (size_t)length);
    if (added) {
        vsnprintf((char *)added, (size_t)length + 1, format, again);
    }
    va_end(again);
}

void lk_put_format(lk_buffer *out, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    lk_put_format_v(out, format, args);
    va_end(args);
}

void lk_put_hex(lk_buffer *out, lk_bytes bytes, const char *separator)
{
    static const uint8_t digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < bytes.size; i++) {
        lk_put_text(out, i > 0 ? separator : "");
        lk_put_u8(out, digits[bytes.data[i] >> 4]);
        lk_put_u8(out, digits[bytes.data[i] & 0xF]);
    }
}

void lk_patch(lk_buffer *out, size_t offset, size_t size, uint64_t value)
{
    if (offset <= out->size && size <= out->size - offset) {
        lk_store_le(out->data + offset, size, value);
    }
}
