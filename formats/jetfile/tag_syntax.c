/* Tags as text: scanning them, and quoting their values. */
#include "formats/jetfile/tag.h"

#include "formats/base/spelling.h"

void lk_tag_free(lk_tag *tag)
{
    lk_buffer_free(&tag->words);
    *tag = (lk_tag){0};
}

/* The end of the source reads as the end of a line. */
static int peek(const lk_reader *in, size_t ahead)
{
    return in->pos + ahead < in->size ? in->data[in->pos + ahead] : '\n';
}

static bool is_one_of(int c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

static size_t count_spaces(const lk_reader *in, size_t ahead)
{
    size_t count = 0;
    while (is_one_of(peek(in, ahead + count), " \t")) {
        count++;
    }
    return count;
}

static size_t word_size(const lk_reader *in, size_t ahead)
{
    size_t size = 0;
    while (!is_one_of(peek(in, ahead + size), " \t\n{}=\"")) {
        size++;
    }
    return size;
}

static void skip_spaces(lk_reader *in)
{
    in->pos += count_spaces(in, 0);
}

static bool accept(lk_reader *in, int c)
{
    const bool found = peek(in, 0) == c;
    in->pos += found;
    return found;
}

static bool key_follows(const lk_reader *in, size_t ahead)
{
    const size_t size = word_size(in, ahead);
    return size > 0 && peek(in, ahead + size + count_spaces(in, ahead + size)) == '=';
}

static void scan_word(lk_reader *in, lk_buffer *words)
{
    skip_spaces(in);
    lk_put_plain_word(words, lk_read_bytes(in, word_size(in, 0), NULL));
    lk_put_u8(words, '\0');
    skip_spaces(in);
}

static void scan_bare_value(lk_reader *in, lk_buffer *words)
{
    for (;;) {
        const size_t spaces = count_spaces(in, 0);
        if (is_one_of(peek(in, spaces), "{}\n") || (spaces > 0 && key_follows(in, spaces))) {
            return;
        }
        lk_put(words, lk_read_bytes(in, LK_MAX(spaces, 1U), NULL));
    }
}

static bool scan_value(lk_reader *in, lk_buffer *words, lk_error *err)
{
    skip_spaces(in);
    if (accept(in, '"')) {
        while (!accept(in, '"') || peek(in, 0) == '"') {
            if (peek(in, 0) == '\n') {
                return lk_refuse(err, "a quote in this tag is not closed; add \"");
            }
            lk_put(words, lk_read_bytes(in, 1, NULL));
        }
    } else {
        scan_bare_value(in, words);
    }
    lk_put_u8(words, '\0');
    skip_spaces(in);
    return true;
}

static bool scan_operands(lk_tag *tag, lk_reader *in, lk_error *err)
{
    while (!accept(in, '}')) {
        if (is_one_of(peek(in, 0), "{\n")) {
            return lk_refuse(err, "this tag is not closed; add }, or write {{ for a brace");
        }
        const bool is_main = tag->count == 0 && peek(in, 0) == '=';
        if (tag->count == LK_MOST_OPERANDS || !(is_main || key_follows(in, 0))) {
            return lk_refuse(err, "this is no tag; write {NAME}, {NAME=VALUE} or {NAME=VALUE "
                                  "KEY=VALUE}, or {{ for a brace");
        }
        tag->operands[tag->count].key = tag->words.size;
        if (is_main) {
            lk_put_format(&tag->words, LK_MAIN_OPERAND "%c", '\0');
        } else {
            scan_word(in, &tag->words);
        }
        accept(in, '=');
        tag->operands[tag->count++].value = tag->words.size;
        if (!scan_value(in, &tag->words, err)) {
            return false;
        }
    }
    return lk_buffer_ok(&tag->words, err);
}

bool lk_tag_scan(lk_tag *tag, lk_bytes source, size_t *size, lk_error *err)
{
    lk_reader in = lk_reader_of(source, NULL);
    lk_buffer_truncate(&tag->words, 0);
    tag->count = 0;
    accept(&in, '{');
    scan_word(&in, &tag->words);
    const bool ok = scan_operands(tag, &in, err);
    while (!ok && !is_one_of(peek(&in, 0), "{\n") && !accept(&in, '}')) {
        in.pos++;
    }
    *size = in.pos;
    return ok && (!memchr(source.data, '\0', in.pos) ||
                  lk_refuse(err, "this tag holds the control character 00; remove it"));
}

const char *lk_tag_value(const lk_tag *tag, const char *key)
{
    const char *words = lk_buffer_text(&tag->words);
    for (size_t i = 0; i < tag->count; i++) {
        if (lk_same_word(words + tag->operands[i].key, key)) {
            return words + tag->operands[i].value;
        }
    }
    return NULL;
}

void lk_put_tag_value(lk_buffer *out, lk_bytes value)
{
    bool quoted = value.size == 0;
    for (size_t i = 0; i < value.size; i++) {
        quoted = quoted || is_one_of(value.data[i], " \t{}=\"");
    }
    lk_put_fill(out, '"', quoted);
    for (size_t i = 0; i < value.size; i++) {
        lk_put_fill(out, value.data[i], value.data[i] == '"' ? 2 : 1);
    }
    lk_put_fill(out, '"', quoted);
}

void lk_put_hex_tag(lk_buffer *out, const char *name, lk_bytes bytes)
{
    lk_put_format(out, "{%s=", name);
    lk_put_hex(out, bytes, "");
    lk_put_text(out, "}");
}
