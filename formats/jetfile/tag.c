/* From a tag to its code, and back. */
#include "formats/jetfile/tag.h"

#include "formats/base/spelling.h"
#include "formats/base/utf8.h"
#include "formats/base/values.h"

enum { LENGTH_AT = 1 }; /* of an extension: it counts the bytes after it */

static const char *name_of(const lk_tag *tag)
{
    return lk_buffer_text(&tag->words);
}

static bool is_main(const char *key)
{
    return lk_same_word(key, LK_MAIN_OPERAND);
}

/* A word such as "bold14" is no tag, but it is a value of one. */
static const lk_code *code_with_value(const char *word)
{
    for (const lk_code *code = lk_codes; code->tag; code++) {
        if (code->operands->names && lk_find_name(code->operands->names, word)) {
            return code;
        }
    }
    return NULL;
}

static void explain_unknown_tag(const char *name, lk_error *err)
{
    lk_nearest nearest = {.typed = name};
    for (const lk_code *code = lk_codes; code->tag; code++) {
        lk_offer(&nearest, code->tag);
    }
    const lk_code *owner = code_with_value(name);
    lk_color color;
    lk_error hint;
    if (owner || lk_parse_color(name, &color, &hint)) {
        lk_set_error(&hint, LK_AT(LK_NOWHERE), "did you mean {%s=%s}?",
                     owner ? owner->tag : "color", name);
    } else if (nearest.best && (*name != '/' || *nearest.best == '/')) {
        lk_set_error(&hint, LK_AT(LK_NOWHERE), "did you mean {%s}?", nearest.best);
    } else {
        lk_set_error(&hint, LK_AT(LK_NOWHERE), "%s",
                     *name == '/' ? "a setting lasts until the next one, so leave this out"
                                  : "`ledtext --list-tags` shows them all, and {{ is a brace");
    }
    lk_set_error(err, LK_AT(LK_NOWHERE), "unknown tag {%.60s}; %s", name, hint.message);
}

static bool check_key(const lk_tag *tag, size_t index, const lk_code *code, lk_error *err)
{
    const char *key = name_of(tag) + tag->operands[index].key;
    if (lk_tag_value(tag, key) != name_of(tag) + tag->operands[index].value) {
        return lk_refuse(err, "{%s} has %.60s twice; keep one", code->tag, key);
    }
    lk_nearest nearest = {.typed = key};
    for (const lk_field *operand = code->operands; operand->name; operand++) {
        if (lk_same_word(operand->name, key)) {
            return true;
        }
        lk_offer(&nearest, operand->name);
    }
    if (is_main(key)) {
        return lk_refuse(err, "{%s} takes no value; leave out the = and what follows it",
                         code->tag);
    }
    if (nearest.best && !is_main(nearest.best)) {
        return lk_refuse(err, "{%s} has no %.60s; did you mean %s?", code->tag, key, nearest.best);
    }
    return lk_refuse(err, "{%s} has no %.60s; `ledtext --list-tags` shows what it takes", code->tag,
                     key);
}

/* Whether the row takes every key that the tag has, and the tag has every key that it needs. */
static bool check_keys(const lk_tag *tag, const lk_code *code, lk_error *err)
{
    for (size_t i = 0; i < tag->count; i++) {
        if (!check_key(tag, i, code, err)) {
            return false;
        }
    }
    for (const lk_field *operand = code->operands; operand->name; operand++) {
        const char *value = lk_tag_value(tag, operand->name);
        if (!operand->fallback && !(value && *value)) {
            const bool main = is_main(operand->name);
            return lk_refuse(err, "{%s} needs a %s; write {%s%s%s=%s}", code->tag, operand->name,
                             code->tag, main ? "" : " ... ", main ? "" : operand->name,
                             operand->help ? operand->help : operand->names->name);
        }
    }
    return true;
}

static bool encode_text(const char *text, lk_alphabet *alphabet, size_t start, lk_buffer *out,
                        lk_error *err)
{
    if (alphabet) {
        lk_alphabet_encode(alphabet, lk_string(text), out);
    } else {
        lk_put_text(out, text);
    }
    const size_t length = out->size - start - (LENGTH_AT + 1);
    lk_patch(out, start + LENGTH_AT, 1, length);
    return lk_buffer_ok(out, err) &&
           (length <= UINT8_MAX ||
            lk_refuse(err, "the text is too long; shorten it by %zu bytes", length - UINT8_MAX));
}

static bool encode_operand(const lk_field *operand, const char *value, size_t start, lk_buffer *out,
                           lk_error *err)
{
    lk_buffer plain = {0};
    lk_put_plain_word(&plain, lk_string(value));
    const bool ok =
        lk_buffer_ok(&plain, err) &&
        lk_field_parse(operand, lk_buffer_text(&plain), out->data + start, out->size - start, err);
    lk_buffer_free(&plain);
    return ok;
}

static bool encode_as(const lk_tag *tag, const lk_code *code, lk_alphabet *alphabet, lk_buffer *out,
                      lk_error *err)
{
    const size_t start = out->size;
    lk_put(out, code->blank);
    bool ok = lk_buffer_ok(out, err);
    for (const lk_field *operand = code->operands; ok && operand->name; operand++) {
        const char *given = lk_tag_value(tag, operand->name);
        const char *value = given ? given : operand->fallback;
        if (operand->type) {
            ok = operand == lk_code_text_operand(code)
                     ? encode_text(value, alphabet, start, out, err)
                     : encode_operand(operand, value, start, out, err);
        }
        if (!ok) {
            const bool main = is_main(operand->name);
            lk_add_context(err, "{%s%s%s}", code->tag, main ? "" : " ", main ? "" : operand->name);
            lk_buffer_truncate(out, start);
        }
    }
    return ok;
}

/* Of the rows of one tag, the one that came closest gives the error. */
typedef enum { NO_ROW, WRONG_KEYS, NAME_EXPECTED, WRONG_VALUE } miss;

const lk_code *lk_tag_encode(const lk_tag *tag, lk_alphabet *alphabet, lk_buffer *out,
                             lk_error *err)
{
    const char *name = lk_same_word(name_of(tag), "colour") ? "color" : name_of(tag);
    const char *value = lk_tag_value(tag, LK_MAIN_OPERAND);
    miss closest = NO_ROW;
    for (const lk_code *code = lk_codes; code->tag; code++) {
        if (!lk_same_word(code->tag, name)) {
            continue;
        }
        lk_error attempt;
        miss this = WRONG_KEYS;
        if (check_keys(tag, code, &attempt)) {
            if (encode_as(tag, code, alphabet, out, &attempt)) {
                return code;
            }
            this = value && *value == '#' && code->operands->names ? NAME_EXPECTED : WRONG_VALUE;
        }
        if (attempt.out_of_memory) {
            *err = attempt;
            return NULL;
        }
        if (this > closest) {
            closest = this;
            *err = attempt;
        }
    }
    if (closest == NO_ROW) {
        explain_unknown_tag(name, err);
    }
    return NULL;
}

/* Writes the tag of a row, leaving out operands that have their fallback. */
static void put_tag_as(lk_buffer *out, const lk_code *code, lk_bytes bytes,
                       const lk_alphabet *alphabet)
{
    lk_buffer value = {0};
    lk_put_format(out, "{%s", code->tag);
    for (const lk_field *operand = code->operands; operand->name && operand->type; operand++) {
        lk_buffer_truncate(&value, 0);
        if (alphabet && operand == lk_code_text_operand(code)) {
            lk_alphabet_decode_all(alphabet, lk_field_bytes(operand, bytes), &value);
        } else {
            lk_field_format(operand, bytes, &value);
        }
        if (!operand->fallback || strcmp(operand->fallback, lk_buffer_text(&value)) != 0) {
            const bool main = is_main(operand->name);
            lk_put_format(out, "%s%s=", main ? "" : " ", main ? "" : operand->name);
            lk_put_tag_value(out, lk_buffer_bytes(&value));
        }
    }
    lk_put_text(out, "}");
    lk_free_scratch(&value, out);
}

/* Whether the tag that `out` has from `start` on gives `code` again. */
static bool encodes_to(lk_buffer *out, size_t start, lk_bytes code, lk_alphabet *alphabet)
{
    const lk_bytes written = lk_slice(lk_buffer_bytes(out), start, SIZE_MAX);
    lk_tag tag = {0};
    lk_buffer again = {0};
    lk_error err = {0};
    size_t size;
    const bool same = lk_is_plain_text(written) && !memchr(written.data, '\r', written.size) &&
                      lk_tag_scan(&tag, written, &size, &err) &&
                      lk_tag_encode(&tag, alphabet, &again, &err) &&
                      lk_equal(lk_buffer_bytes(&again), code);
    out->failed = out->failed || err.out_of_memory;
    lk_tag_free(&tag);
    lk_free_scratch(&again, out);
    return same;
}

bool lk_put_tag_of(lk_buffer *out, lk_bytes code, lk_alphabet *alphabet)
{
    const size_t start = out->size;
    for (const lk_code *row = lk_codes; row->tag; row++) {
        if (lk_code_fits(row, code)) {
            put_tag_as(out, row, code, alphabet);
            if (encodes_to(out, start, code, alphabet)) {
                return true;
            }
            lk_buffer_truncate(out, start);
        }
    }
    lk_put_hex_tag(out, "raw", code);
    return false;
}
