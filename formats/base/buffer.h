/* The byte writer: a buffer that grows. It starts zeroed.
 *
 * It remembers running out of memory and ignores what follows, so a codec writes all of its
 * fields and asks lk_buffer_ok once. Integers are little-endian unless the name ends in `be`.
 */
#ifndef LK_BASE_BUFFER_H
#define LK_BASE_BUFFER_H

#include "formats/base/error.h"

typedef struct {
    uint8_t *data;
    size_t size;
    size_t capacity;
    bool failed;
} lk_buffer;

void lk_buffer_free(lk_buffer *buffer);
bool lk_buffer_ok(const lk_buffer *buffer, lk_error *err);

/* Frees a buffer that served to fill `out`, which fails too if that ran out of memory. */
void lk_free_scratch(lk_buffer *scratch, lk_buffer *out);

/* The contents as bytes and as a C string; both hold until the next write. */
lk_bytes lk_buffer_bytes(const lk_buffer *buffer);
const char *lk_buffer_text(const lk_buffer *buffer);

/* Drops what lies beyond `size`, keeping the memory. */
void lk_buffer_truncate(lk_buffer *buffer, size_t size);

/* Appends `size` zero bytes and returns them to be filled in, or NULL without memory. */
uint8_t *lk_put_space(lk_buffer *out, size_t size);

void lk_put(lk_buffer *out, lk_bytes bytes);
void lk_put_text(lk_buffer *out, const char *text);
void lk_put_fill(lk_buffer *out, uint8_t byte, size_t count);
void lk_put_u8(lk_buffer *out, uint8_t value);
void lk_put_u16(lk_buffer *out, uint16_t value);
void lk_put_u32(lk_buffer *out, uint32_t value);
void lk_put_u16be(lk_buffer *out, uint16_t value);
void lk_put_u32be(lk_buffer *out, uint32_t value);
void lk_put_format(lk_buffer *out, const char *format, ...) LK_PRINTF(2, 3);
void lk_put_format_v(lk_buffer *out, const char *format, va_list args) LK_PRINTF(2, 0);

/* Two upper-case hex digits for each byte, with `separator` between bytes. */
void lk_put_hex(lk_buffer *out, lk_bytes bytes, const char *separator);

/* Overwrites an integer of `size` bytes that was written earlier, such as a length. */
void lk_patch(lk_buffer *out, size_t offset, size_t size, uint64_t value);

/* A buffer also serves as a growing array of one type. LK_PUSH appends a zeroed element and
 * returns it, or NULL without memory; LK_APPEND appends a copy of a variable. */
#define LK_PUSH(buffer, type) ((type *)(void *)lk_put_space(buffer, sizeof(type)))
#define LK_APPEND(buffer, element)                                                                 \
    lk_put(buffer, (lk_bytes){(const uint8_t *)&(element), sizeof(element)})
#define LK_ELEMENTS(buffer, type) ((type *)(void *)(buffer)->data)
#define LK_LENGTH(buffer, type) ((buffer)->size / sizeof(type))

#endif
