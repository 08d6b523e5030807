/* A 64-bit hash (FNV-1a) that tells whether something has changed. It is no defence against malice.
 * Short names are made from it, so it must stay as it is. */
#ifndef LK_MAKE_HASH_H
#define LK_MAKE_HASH_H

#include "formats/base/bytes.h"

#define MAKE_HASH_START UINT64_C(0xCBF29CE484222325)
#define MAKE_HASH_PRIME UINT64_C(0x100000001B3)

static inline uint64_t make_hash(uint64_t hash, lk_bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++) {
        hash = (hash ^ bytes.data[i]) * MAKE_HASH_PRIME;
    }
    return hash;
}

/* It takes the NUL too, so that "ab" then "c" differs from "a" then "bc". */
static inline uint64_t make_hash_text(uint64_t hash, const char *text)
{
    return make_hash(hash, (lk_bytes){(const uint8_t *)text, strlen(text) + 1});
}

static inline uint64_t make_hash_number(uint64_t hash, uint64_t number)
{
    uint8_t bytes[sizeof number];
    lk_store_le(bytes, sizeof bytes, number);
    return make_hash(hash, (lk_bytes){bytes, sizeof bytes});
}

#endif
