#include "formats/base/yaml_write.h"

#include <inttypes.h>

#include "formats/base/names.h"
#include "formats/base/utf8.h"

enum { COMMENT_COLUMN = 32 };

static size_t count_of(lk_bytes text, const char *set)
{
    size_t count = 0;
    for (size_t i = 0; i < text.size; i++) {
        count += text.data[i] && strchr(set, text.data[i]);
    }
    return count;
}

/* Whether YAML 1.1 or 1.2 could take it for a flag, for nothing, or for a number in some base. */
static bool has_other_meaning(lk_bytes text)
{
    static const lk_name words[] = {{"y"},   {"n"},    {"yes"},   {"no"},   {"on"},
                                    {"off"}, {"true"}, {"false"}, {"null"}, {0}};
    char word[sizeof "false"] = "";
    if (text.size < sizeof word) {
        memcpy(word, text.data, text.size);
    }
    return lk_find_name(words, word) ||
           (lk_is_digit(text.data[0]) && count_of(text, ".") < 2 &&
            count_of(text, "0123456789abcdefABCDEFxoT_:.-") == text.size);
}

static bool can_be_bare(lk_bytes text)
{
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t c = text.data[i];
        const bool inside = i > 0 && i + 1 < text.size;
        const bool mark = (i > 0 && c && strchr("\\/._-~", c)) ||
                          (inside && (c == ' ' || (c == ':' && text.data[i + 1] != ' ')));
        if (!lk_is_letter(c) && !lk_is_digit(c) && !mark) {
            return false;
        }
    }
    return text.size > 0 && !has_other_meaning(text);
}

/* YAML bars the byte-order mark and the non-characters too. */
static bool needs_escape(uint32_t character)
{
    return lk_is_control(character) || character == 0xFEFF || character == 0xFFFE ||
           character == 0xFFFF;
}

void lk_put_yaml_text(lk_buffer *out, lk_bytes text)
{
    if (can_be_bare(text)) {
        lk_put(out, text);
        return;
    }
    lk_put_u8(out, '"');
    while (text.size > 0) {
        uint32_t character;
        const size_t size = lk_utf8_next(text, &character);
        if (size == 0) {
            lk_put_format(out, "\\x%02X", text.data[0]);
        } else if (character == '\n') {
            lk_put_text(out, "\\n");
        } else if (needs_escape(character)) {
            lk_put_format(out, "\\u%04" PRIX32, character);
        } else {
            lk_put_text(out, character == '"' || character == '\\' ? "\\" : "");
            lk_put_utf8(out, character);
        }
        text = lk_slice(text, LK_MAX(size, 1U), SIZE_MAX);
    }
    lk_put_u8(out, '"');
}

void lk_put_yaml_key(lk_buffer *out, size_t indent, const char *key)
{
    lk_put_fill(out, ' ', indent);
    lk_put_format(out, "%s: ", key);
}

void lk_end_yaml_line(lk_buffer *out, const char *comment)
{
    if (comment) {
        size_t width = 0;
        while (width < out->size && out->data[out->size - 1 - width] != '\n') {
            width++;
        }
        lk_put_fill(out, ' ', width < COMMENT_COLUMN ? COMMENT_COLUMN - width : 1);
        lk_put_format(out, "# %s", comment);
    }
    lk_put_u8(out, '\n');
}
