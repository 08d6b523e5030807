#include "formats/base/encoding.h"

#include <errno.h>
#include <iconv.h>

#include "formats/base/utf8.h"

bool lk_recoder_open(lk_recoder *recoder, const char *from, const char *to, lk_error *err)
{
    /* iconv reads "" as the locale's encoding and "//TRANSLIT" as leave to guess. */
    const bool plain = *from && *to && !strchr(from, '/') && !strchr(to, '/');
    *recoder = (lk_recoder){0};
    errno = 0;
    if (plain) {
        iconv_t opened = iconv_open(to, from);
        if ((intptr_t)opened != -1) {
            recoder->iconv = opened;
            return true;
        }
    }
    if (errno == ENOMEM) {
        return lk_no_memory(err);
    }
    return lk_refuse(err, "unknown encoding '%.60s'; `iconv -l` lists the names",
                     strcmp(to, "UTF-8") == 0 ? from : to);
}

void lk_recoder_free(lk_recoder *recoder)
{
    if (recoder->iconv) {
        iconv_close(recoder->iconv);
    }
    *recoder = (lk_recoder){0};
}

bool lk_check_encoding(const char *name, lk_error *err)
{
    lk_recoder recoder;
    const bool known = lk_recoder_open(&recoder, name, "UTF-8", err);
    lk_recoder_free(&recoder);
    return known;
}

/* One call of iconv, which with `from` NULL gives up what it holds back. Returns whether it needs
 * more room. */
static bool recode_piece(const lk_recoder *recoder, char **from, size_t *left, lk_buffer *out)
{
    char piece[512];
    char *to = piece;
    size_t room = sizeof piece;
    const bool full = iconv(recoder->iconv, from, left, &to, &room) == (size_t)-1 && errno == E2BIG;
    lk_put(out, (lk_bytes){(const uint8_t *)piece, sizeof piece - room});
    return full;
}

size_t lk_recode(const lk_recoder *recoder, lk_bytes text, lk_buffer *out)
{
    /* iconv's prototype lacks the const, but it only reads. */
    union {
        const uint8_t *bytes;
        char *chars;
    } from = {text.data};
    size_t left = text.size;
    for (bool more = left > 0; more;) {
        more = recode_piece(recoder, &from.chars, &left, out);
    }
    recode_piece(recoder, NULL, NULL, out);
    return text.size - left;
}

/* Drops a byte-order mark, and returns the encoding that it stands for. */
static const char *take_mark(lk_bytes *file)
{
    static const struct {
        lk_bytes mark;
        const char *encoding;
    } marks[] = {
        {LK_LITERAL_INIT("\xEF\xBB\xBF"), "UTF-8"},
        {LK_LITERAL_INIT("\xFF\xFE\0\0"), "UTF-32LE"},
        {LK_LITERAL_INIT("\0\0\xFE\xFF"), "UTF-32BE"},
        {LK_LITERAL_INIT("\xFF\xFE"), "UTF-16LE"},
        {LK_LITERAL_INIT("\xFE\xFF"), "UTF-16BE"},
    };
    for (size_t i = 0; i < LK_COUNT(marks); i++) {
        if (lk_starts_with(*file, marks[i].mark)) {
            while (lk_starts_with(*file, marks[i].mark)) {
                *file = lk_slice(*file, marks[i].mark.size, SIZE_MAX);
            }
            return marks[i].encoding;
        }
    }
    return NULL;
}

/* UTF-16 without a mark shows in its ASCII characters: every other byte of them is zero. */
static const char *detect_utf16(lk_bytes file)
{
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < file.size; i++) {
        zeros[i % 2] += file.data[i] == 0;
    }
    const size_t most = LK_MAX(zeros[0], zeros[1]);
    const size_t least = LK_MIN(zeros[0], zeros[1]);
    if (file.size % 2 != 0 || most < 2 || most * 4 <= file.size || least * 8 > most) {
        return NULL;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static void unify_line_ends(lk_buffer *text)
{
    size_t kept = 0;
    for (size_t i = 0; i < text->size; i++) {
        const bool cr = text->data[i] == '\r';
        if (!cr || text->data[i + 1] != '\n') {
            text->data[kept++] = cr ? '\n' : text->data[i];
        }
    }
    lk_buffer_truncate(text, kept);
}

/* The line and column just after `text`. */
static lk_place place_after(lk_buffer *text)
{
    lk_place place = LK_SOURCE_START;
    unify_line_ends(text);
    lk_advance(&place, lk_buffer_bytes(text));
    place.offset = LK_NOWHERE;
    return place;
}

static bool decode_as(lk_bytes file, const char *encoding, lk_buffer *text, lk_error *err)
{
    lk_recoder recoder;
    if (!lk_recoder_open(&recoder, encoding, "UTF-8", err)) {
        return false;
    }
    const size_t used = lk_recode(&recoder, file, text);
    lk_recoder_free(&recoder);
    /* iconv lets through code points beyond Unicode's last. */
    const size_t valid = lk_utf8_valid_size(lk_buffer_bytes(text));
    if (used < file.size || valid < text->size) {
        lk_buffer_truncate(text, valid);
        return lk_fail_at(err, place_after(text),
                          "this is not %s text; save the file as UTF-8, or name its encoding with "
                          "--encoding",
                          encoding);
    }
    return true;
}

/* `valid` bytes of the file are UTF-8, and the next is not. */
static bool decode_legacy(lk_bytes file, size_t valid, lk_buffer *text, lk_log *log, lk_error *err)
{
    lk_put(text, lk_slice(file, 0, valid));
    const lk_place place = place_after(text);
    lk_buffer_truncate(text, 0);
    if (!decode_as(file, "Windows-1252", text, err)) {
        return lk_fail_at(err, place,
                          "this is neither UTF-8 nor Windows-1252 text; save the file as UTF-8, or "
                          "name its encoding with --encoding");
    }
    lk_warn(log, place,
            "this is not UTF-8, so the file is read as Windows-1252; save it as UTF-8, or name its "
            "encoding with --encoding");
    return true;
}

bool lk_decode_source(lk_bytes file, const char *encoding, lk_buffer *text, lk_log *log,
                      lk_error *err)
{
    const char *marked = take_mark(&file);
    if (marked || !encoding) {
        encoding = marked ? marked : detect_utf16(file);
    }
    const size_t valid = lk_utf8_valid_size(file);
    bool ok = true;
    if (encoding) {
        ok = decode_as(file, encoding, text, err);
    } else if (valid < file.size && lk_before(file, '\0').size < file.size) {
        ok = lk_fail(err, lk_before(file, '\0').size,
                     "this is a binary file, not text; `ledinfo` tells what a sign's file is");
    } else if (valid < file.size) {
        ok = decode_legacy(file, valid, text, log, err);
    } else {
        lk_put(text, file);
    }
    unify_line_ends(text);
    return ok && lk_buffer_ok(text, err);
}
