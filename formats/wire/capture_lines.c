#include "formats/wire/capture_lines.h"

#include "formats/base/values.h"

enum { DUMP_OFFSET_DIGITS = 8 };

void lk_capture_lines_free(lk_capture_lines *capture)
{
    lk_buffer_free(&capture->bytes);
    lk_buffer_free(&capture->lines);
}

static bool is_blank(uint8_t c)
{
    return c == ' ' || c == '\t';
}

static lk_bytes trimmed(lk_bytes text)
{
    while (text.size > 0 && is_blank(text.data[0])) {
        text = lk_slice(text, 1, SIZE_MAX);
    }
    return text;
}

static size_t digit_count(lk_bytes text)
{
    size_t count = 0;
    while (count < text.size && lk_hex_digit(text.data[count]) >= 0) {
        count++;
    }
    return count;
}

/* D is a hex digit too, but never one that stands alone. */
static lk_sender take_sender(lk_bytes *line)
{
    const int mark = line->size > 0 ? line->data[0] : 0;
    const bool alone = digit_count(*line) == 1;
    const lk_sender sender = mark == '>' || mark == 'H'              ? LK_FROM_HOST
                             : mark == '<' || (mark == 'D' && alone) ? LK_FROM_DEVICE
                                                                     : LK_FROM_EITHER;
    *line = trimmed(lk_slice(*line, sender != LK_FROM_EITHER, SIZE_MAX));
    return sender;
}

/* Leaves out a dump's offsets and its column of text. hexdump ends with an offset alone. */
static lk_bytes without_margins(lk_bytes line, bool *is_dump)
{
    const lk_bytes rest = lk_slice(line, DUMP_OFFSET_DIGITS, SIZE_MAX);
    if (digit_count(line) != DUMP_OFFSET_DIGITS) {
        return line;
    }
    if (lk_starts_with(rest, LK_LITERAL(": "))) {
        size_t end = 1;
        while (end < rest.size && !lk_starts_with(lk_slice(rest, end, 2), LK_LITERAL("  "))) {
            end++;
        }
        return lk_slice(rest, 0, end);
    }
    *is_dump |= lk_before(rest, '|').size < rest.size;
    return *is_dump ? lk_before(rest, '|') : line;
}

static bool take_digits(lk_bytes line, lk_buffer *bytes)
{
    for (size_t at = 0; at < line.size;) {
        const lk_bytes pair = lk_slice(line, at, 2);
        if (digit_count(pair) == 2) {
            lk_put_u8(bytes,
                      (uint8_t)(lk_hex_digit(pair.data[0]) * 16 + lk_hex_digit(pair.data[1])));
            at += 2;
        } else if (lk_equal(pair, LK_LITERAL("0x"))) {
            at += 2;
        } else if (is_blank(pair.data[0]) || pair.data[0] == ',' || pair.data[0] == ':') {
            at++;
        } else {
            return false;
        }
    }
    return true;
}

static void mark_turns(lk_capture_lines *capture)
{
    lk_capture_line *lines = LK_ELEMENTS(&capture->lines, lk_capture_line);
    const size_t count = LK_LENGTH(&capture->lines, lk_capture_line);
    for (size_t i = count; i-- > 0;) {
        const bool goes_on = i + 1 < count && lines[i + 1].sender == lines[i].sender;
        lines[i].turn_end = goes_on ? lines[i + 1].turn_end : lines[i].end;
    }
}

static size_t line_size(lk_bytes text)
{
    size_t size = 0;
    while (size < text.size && text.data[size] != '\n' && text.data[size] != '\r') {
        size++;
    }
    return size;
}

/* Each character of `text` stands for `width` bytes of the file. */
static bool read_lines(lk_bytes text, size_t width, lk_capture_lines *capture, lk_error *err)
{
    bool is_dump = false;
    bool ok = true;
    size_t at = lk_starts_with(text, LK_LITERAL("\xEF\xBB\xBF")) ? 3 : 0;
    for (uint32_t number = 1; ok && at < text.size; number++) {
        const size_t size = line_size(lk_slice(text, at, SIZE_MAX));
        lk_bytes digits = trimmed(lk_slice(text, at, size));
        lk_capture_line line = {take_sender(&digits), number, at * width, size * width,
                                capture->bytes.size};
        ok = take_digits(lk_before(without_margins(digits, &is_dump), '#'), &capture->bytes) ||
             lk_fail(err, line.offset,
                     "line %u is not pairs of hex digits; start a comment with #%s", number,
                     lk_equal(digits, LK_LITERAL("*")) ? ", or run hexdump with -v" : "");
        line.end = capture->bytes.size;
        if (ok && line.end > line.start) {
            LK_APPEND(&capture->lines, line);
        }
        at += size;
        at += lk_starts_with(lk_slice(text, at, 2), LK_LITERAL("\r\n")) ? 2 : 1;
    }
    mark_turns(capture);
    return lk_buffer_ok(&capture->bytes, err) && lk_buffer_ok(&capture->lines, err) && ok;
}

/* Windows saves redirected output as UTF-16. What is not ASCII can only be in a comment, so it
 * becomes a space, which keeps every offset known. */
bool lk_read_capture_lines(lk_bytes text, lk_capture_lines *capture, lk_error *err)
{
    const bool is_big_endian = lk_starts_with(text, LK_LITERAL("\xFE\xFF"));
    if (!is_big_endian && !lk_starts_with(text, LK_LITERAL("\xFF\xFE"))) {
        return read_lines(text, 1, capture, err);
    }
    lk_buffer ascii = {0};
    for (size_t at = 0; at + 1 < text.size; at += 2) {
        const uint64_t unit = (is_big_endian ? lk_load_be : lk_load_le)(text.data + at, 2);
        lk_put_u8(&ascii, unit <= INT8_MAX ? (uint8_t)unit : ' ');
    }
    const bool ok =
        lk_buffer_ok(&ascii, err) && read_lines(lk_buffer_bytes(&ascii), 2, capture, err);
    lk_buffer_free(&ascii);
    return ok;
}
