#include "formats/jetfile/system_types.h"

#include <inttypes.h>

#include "formats/base/values.h"

enum { MILLISECONDS_PER_SECOND = 1000 };

const lk_name lk_zero_is_true[] = {{"true", 0}, {"false", 1}, {0}};

static lk_item_kind format_seconds(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_format(text, "%" PRIu64 "s", lk_load_le(bytes.data, bytes.size));
    return LK_ITEM_TEXT;
}

static lk_item_kind format_milliseconds(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_duration(text, (uint32_t)lk_load_le(bytes.data, bytes.size));
    return LK_ITEM_TEXT;
}

static bool parse_duration(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                           lk_error *err)
{
    const bool in_seconds = field->type == LK_SECONDS;
    const uint32_t unit = in_seconds ? MILLISECONDS_PER_SECOND : 1;
    const uint64_t most = (UINT64_C(1) << (8 * size)) - 1;
    uint32_t milliseconds;
    if (!lk_parse_duration(text, &milliseconds, err)) {
        return false;
    }
    if (milliseconds % unit != 0 || milliseconds / unit > most) {
        return lk_refuse(err, "'%.60s' does not fit; give whole %s, up to %" PRIu64 "%s", text,
                         in_seconds ? "seconds" : "milliseconds", most, in_seconds ? "s" : "ms");
    }
    lk_store_le(bytes, size, milliseconds / unit);
    return true;
}

const lk_field_type lk_type_seconds = {0, format_seconds, parse_duration};
const lk_field_type lk_type_milliseconds = {0, format_milliseconds, parse_duration};

static lk_item_kind format_layout(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    (void)bytes;
    (void)text;
    return LK_ITEM_BYTES;
}

static bool parse_layout(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                         lk_error *err)
{
    return LK_VERSION_CODE->parse(field, text, bytes, size, err);
}

const lk_field_type lk_type_layout = {0, format_layout, parse_layout};
