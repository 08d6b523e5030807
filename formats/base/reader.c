#include "formats/base/reader.h"

#include <inttypes.h>
#include <stdio.h>

lk_reader lk_reader_of(lk_bytes bytes, const lk_visitor *visitor)
{
    return (lk_reader){.data = bytes.data, .size = bytes.size, .visitor = visitor};
}

bool lk_reader_ok(const lk_reader *in, lk_error *err)
{
    return !in->overrun ||
           lk_fail(err, in->pos, "the data ends before all of %s; the file is cut off or damaged",
                   in->missing ? in->missing : "the next field");
}

lk_bytes lk_rest(const lk_reader *in)
{
    return lk_slice((lk_bytes){in->data, in->size}, in->pos, in->overrun ? 0 : SIZE_MAX);
}

static bool require(lk_reader *in, bool available, const char *name)
{
    if (!available && !in->overrun) {
        in->overrun = true;
        in->missing = name;
    }
    return !in->overrun;
}

static lk_bytes take(lk_reader *in, size_t size, const char *name)
{
    if (!require(in, size <= in->size - in->pos, name)) {
        return LK_LITERAL("");
    }
    const lk_bytes bytes = lk_slice(lk_rest(in), 0, size);
    in->pos += size;
    return bytes;
}

static uint32_t read_integer(lk_reader *in, size_t size, bool big_endian, const char *name)
{
    const size_t start = in->pos;
    const lk_bytes bytes = take(in, size, name);
    const uint32_t value = (uint32_t)(big_endian ? lk_load_be(bytes.data, bytes.size)
                                                 : lk_load_le(bytes.data, bytes.size));
    if (name) {
        lk_tell_number(in, start, name, value);
    }
    return value;
}

uint8_t lk_read_u8(lk_reader *in, const char *name)
{
    return (uint8_t)read_integer(in, 1, false, name);
}

uint16_t lk_read_u16(lk_reader *in, const char *name)
{
    return (uint16_t)read_integer(in, 2, false, name);
}

uint32_t lk_read_u32(lk_reader *in, const char *name)
{
    return read_integer(in, 4, false, name);
}

uint16_t lk_read_u16be(lk_reader *in, const char *name)
{
    return (uint16_t)read_integer(in, 2, true, name);
}

uint32_t lk_read_u32be(lk_reader *in, const char *name)
{
    return read_integer(in, 4, true, name);
}

static void tell_span(const lk_reader *in, lk_item_kind kind, size_t start, const char *name,
                      const char *value)
{
    lk_tell(in, &(lk_item){kind, name, start, in->pos - start, lk_string(value)});
}

lk_bytes lk_read_bytes(lk_reader *in, size_t size, const char *name)
{
    const size_t start = in->pos;
    const lk_bytes bytes = take(in, size, name);
    if (name) {
        tell_span(in, LK_ITEM_BYTES, start, name, "");
    }
    return bytes;
}

bool lk_read_magic(lk_reader *in, lk_bytes magic)
{
    if (!lk_starts_with(lk_rest(in), magic)) {
        return false;
    }
    lk_read_bytes(in, magic.size, "magic");
    return true;
}

void lk_skip(lk_reader *in, size_t size)
{
    const size_t start = in->pos;
    take(in, size, "the reserved bytes");
    tell_span(in, LK_ITEM_BYTES, start, "reserved", "");
}

void lk_seek(lk_reader *in, uint64_t offset, const char *name)
{
    if (require(in, offset <= in->size, name)) {
        in->pos = (size_t)offset;
    }
}

lk_reader lk_read_part(lk_reader *in, size_t size, const char *name)
{
    const size_t start = in->pos;
    take(in, size, name);
    lk_reader part = *in;
    part.size = in->pos;
    part.pos = start;
    return part;
}

void lk_tell(const lk_reader *in, const lk_item *item)
{
    if (in->visitor && !in->overrun) {
        in->visitor->visit(in->visitor->context, item);
    }
}

void lk_tell_number(const lk_reader *in, size_t start, const char *name, int64_t value)
{
    if (in->visitor) {
        char digits[sizeof "-9223372036854775808"];
        snprintf(digits, sizeof digits, "%" PRId64, value);
        tell_span(in, LK_ITEM_NUMBER, start, name, digits);
    }
}

void lk_tell_flag(const lk_reader *in, size_t start, const char *name, bool value)
{
    tell_span(in, LK_ITEM_FLAG, start, name, value ? "true" : "false");
}

void lk_tell_text(const lk_reader *in, size_t start, const char *name, const char *format, ...)
{
    if (in->visitor) {
        char text[LK_MESSAGE_SIZE];
        va_list args;
        va_start(args, format);
        vsnprintf(text, sizeof text, format, args);
        va_end(args);
        tell_span(in, LK_ITEM_TEXT, start, name, text);
    }
}

void lk_tell_problem(const lk_reader *in, size_t offset, const char *format, ...)
{
    if (in->visitor) {
        lk_error problem;
        va_list args;
        va_start(args, format);
        lk_set_error_v(&problem, LK_AT(offset), format, args);
        va_end(args);
        lk_tell(in, &(lk_item){LK_ITEM_PROBLEM, "problem", offset, 0, lk_string(problem.message)});
    }
}

void lk_tell_file(const lk_reader *in, const char *path, lk_bytes content)
{
    lk_tell(in, &(lk_item){LK_ITEM_FILE, path, in->pos, 0, content});
}

bool lk_tell_if_failed(const lk_reader *in, const lk_buffer *told)
{
    if (told->failed) {
        tell_span(in, LK_ITEM_FAILURE, in->pos, "failure", "out of memory");
    }
    return told->failed;
}

void lk_warn_of_problem(void *log, const lk_item *item)
{
    if (item->kind == LK_ITEM_PROBLEM) {
        lk_warn(log, LK_AT(item->offset), "%.*s", (int)item->value.size, item->value.data);
    } else if (item->kind == LK_ITEM_FAILURE) {
        lk_complain_of_memory(log);
    }
}

void lk_begin(const lk_reader *in, lk_item_kind kind, const char *name)
{
    tell_span(in, kind, in->pos, name, "");
}

void lk_end(const lk_reader *in)
{
    tell_span(in, LK_ITEM_END, in->pos, "", "");
}
