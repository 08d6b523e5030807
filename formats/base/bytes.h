/* A view of bytes that someone else owns, and the integers stored in them. */
#ifndef LK_BASE_BYTES_H
#define LK_BASE_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define LK_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LK_MIN(a, b) ((a) < (b) ? (a) : (b))
#define LK_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Has the compiler check a function's format string as it checks printf's. */
#define LK_PRINTF(string, first) __attribute__((format(printf, string, first)))

typedef struct {
    const uint8_t *data;
    size_t size;
} lk_bytes;

/* A string literal without its final NUL: as a value, and as a static initializer. */
#define LK_LITERAL(text) ((lk_bytes)LK_LITERAL_INIT(text))
#define LK_LITERAL_INIT(text)                                                                      \
    {                                                                                              \
        (const uint8_t *)(text), sizeof(text) - 1                                                  \
    }

static inline lk_bytes lk_string(const char *text)
{
    return (lk_bytes){(const uint8_t *)text, strlen(text)};
}

/* At most `size` bytes from `offset` on; fewer where `bytes` ends sooner. */
static inline lk_bytes lk_slice(lk_bytes bytes, size_t offset, size_t size)
{
    if (offset >= bytes.size) {
        return LK_LITERAL("");
    }
    return (lk_bytes){bytes.data + offset, LK_MIN(size, bytes.size - offset)};
}

static inline bool lk_equal(lk_bytes a, lk_bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool lk_starts_with(lk_bytes bytes, lk_bytes prefix)
{
    return lk_equal(lk_slice(bytes, 0, prefix.size), prefix);
}

/* What comes before the first `end` byte, or all if there is none. */
static inline lk_bytes lk_before(lk_bytes bytes, uint8_t end)
{
    const uint8_t *found = bytes.size ? memchr(bytes.data, end, bytes.size) : NULL;
    return found ? (lk_bytes){bytes.data, (size_t)(found - bytes.data)} : bytes;
}

/* Unsigned integers of 1 to 8 bytes, little-endian and big-endian. */

static inline uint64_t lk_load_le(const uint8_t *at, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)at[i] << (8 * i);
    }
    return value;
}

static inline uint64_t lk_load_be(const uint8_t *at, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | at[i];
    }
    return value;
}

static inline void lk_store_le(uint8_t *at, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        at[i] = (uint8_t)(value >> (8 * i));
    }
}

static inline void lk_store_be(uint8_t *at, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        at[size - 1 - i] = (uint8_t)(value >> (8 * i));
    }
}

#endif
