#include "formats/base/utf8.h"

#include <utf8proc.h>

enum { LONGEST_CHARACTER = 4 };

size_t lk_utf8_next(lk_bytes text, uint32_t *character)
{
    utf8proc_int32_t decoded = 0;
    const utf8proc_ssize_t available =
        (utf8proc_ssize_t)LK_MIN(text.size, (size_t)LONGEST_CHARACTER);
    const utf8proc_ssize_t size = available ? utf8proc_iterate(text.data, available, &decoded) : 0;
    *character = size > 0 ? (uint32_t)decoded : 0;
    return size > 0 ? (size_t)size : 0;
}

size_t lk_utf8_valid_size(lk_bytes text)
{
    size_t valid = 0;
    for (size_t size = 1; size > 0; valid += size) {
        uint32_t character;
        size = lk_utf8_next(lk_slice(text, valid, SIZE_MAX), &character);
    }
    return valid;
}

void lk_put_utf8(lk_buffer *out, uint32_t character)
{
    uint8_t bytes[LONGEST_CHARACTER];
    const utf8proc_ssize_t size = utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    lk_put(out, (lk_bytes){bytes, (size_t)size});
}

bool lk_is_control(uint32_t character)
{
    const bool separates_or_reorders = (character >= 0x2028 && character <= 0x202E) ||
                                       (character >= 0x2066 && character <= 0x2069);
    return character < 0x20 || (character >= 0x7F && character < 0xA0) || separates_or_reorders;
}

bool lk_is_plain_text(lk_bytes text)
{
    while (text.size > 0) {
        uint32_t character;
        const size_t size = lk_utf8_next(text, &character);
        if (size == 0 || (lk_is_control(character) && character != '\t' && character != '\n' &&
                          character != '\r')) {
            return false;
        }
        text = lk_slice(text, size, SIZE_MAX);
    }
    return true;
}

void lk_put_escaped(lk_buffer *out, lk_bytes text)
{
    while (text.size > 0) {
        uint32_t character;
        size_t size = lk_utf8_next(text, &character);
        if (size > 0 && !lk_is_control(character)) {
            lk_put(out, lk_slice(text, 0, size));
        } else {
            lk_put_format(out, "\\x%02X", text.data[0]);
            size = 1;
        }
        text = lk_slice(text, size, SIZE_MAX);
    }
}

void lk_advance(lk_place *place, lk_bytes text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\n') {
            place->line++;
            place->column = 1;
        } else if ((text.data[i] & 0xC0) != 0x80) {
            place->column++;
        }
    }
    place->offset += text.size;
}
