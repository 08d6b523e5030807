/* The field types that hold text, bytes, an address, a colour or a date. */
#include "formats/base/field.h"

#include <inttypes.h>
#include <math.h>

#include "formats/base/calendar.h"
#include "formats/base/values.h"

static lk_item_kind format_string(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put(text, lk_before(bytes, '\0'));
    return LK_ITEM_TEXT;
}

static bool parse_string(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                         lk_error *err)
{
    const lk_bytes string = lk_string(text);
    const size_t most = field->max ? LK_MIN((size_t)field->max, size) : size;
    if (string.size > most) {
        return lk_refuse(err, "'%.60s' has %zu bytes; shorten it to %zu", text, string.size, most);
    }
    memset(bytes, 0, size);
    memcpy(bytes, string.data, string.size);
    return true;
}

const lk_field_type lk_type_string = {0, format_string, parse_string};

static lk_item_kind format_hex(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_hex(text, bytes, "");
    return LK_ITEM_TEXT;
}

static bool parse_hex(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                      lk_error *err)
{
    (void)field;
    lk_buffer read = {0};
    const bool ok = lk_parse_hex(text, &read, err) &&
                    (read.size == size ||
                     lk_refuse(err, "'%.60s' is %zu bytes; give %zu", text, read.size, size));
    if (ok) {
        memcpy(bytes, lk_buffer_bytes(&read).data, size);
    }
    lk_buffer_free(&read);
    return ok;
}

const lk_field_type lk_type_hex = {0, format_hex, parse_hex};

static lk_item_kind format_version(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_format(text, "%0*" PRIX64, 2 * (int)bytes.size, lk_load_le(bytes.data, bytes.size));
    return LK_ITEM_TEXT;
}

static bool parse_version(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                          lk_error *err)
{
    if (!parse_hex(field, text, bytes, size, err)) {
        return false;
    }
    lk_store_le(bytes, size, lk_load_be(bytes, size));
    return true;
}

const lk_field_type lk_type_version = {0, format_version, parse_version};

/* An address or a colour is one integer, in the byte order of its type. */
static uint32_t load_packed(const lk_field *field, lk_bytes bytes)
{
    return (uint32_t)(field->type->coding == LK_BIG_ENDIAN ? lk_load_be(bytes.data, bytes.size)
                                                           : lk_load_le(bytes.data, bytes.size));
}

static void store_packed(const lk_field *field, uint32_t value, uint8_t *bytes, size_t size)
{
    (field->type->coding == LK_BIG_ENDIAN ? lk_store_be : lk_store_le)(bytes, size, value);
}

static lk_item_kind format_ipv4(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    const uint32_t address = load_packed(field, bytes);
    lk_put_format(text, "%u.%u.%u.%u", address >> 24, address >> 16 & 0xFF, address >> 8 & 0xFF,
                  address & 0xFF);
    return LK_ITEM_TEXT;
}

static bool parse_ipv4(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    const char *at = text;
    uint32_t address = 0;
    bool valid = true;
    for (size_t i = 0; valid && i < size; i++) {
        uint32_t part = 0;
        valid = (i == 0 || lk_scan_word(&at, ".")) && lk_scan_digits(&at, 1, 3, &part) &&
                part <= UINT8_MAX;
        address = address << 8 | part;
    }
    if (!valid || *at) {
        return lk_refuse(err, "'%.60s' is not an address; write it as 192.168.0.50", text);
    }
    store_packed(field, address, bytes, size);
    return true;
}

const lk_field_type lk_type_ipv4 = {4, format_ipv4, parse_ipv4, LK_BIG_ENDIAN};
const lk_field_type lk_type_ipv4_reversed = {4, format_ipv4, parse_ipv4, LK_LITTLE_ENDIAN};

static lk_item_kind format_color(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    lk_put_format(text, "#%06X", load_packed(field, bytes));
    return LK_ITEM_TEXT;
}

static bool parse_color(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    lk_color color;
    if (!lk_parse_color(text, &color, err)) {
        return false;
    }
    store_packed(field, (uint32_t)(color.r << 16 | color.g << 8 | color.b), bytes, size);
    return true;
}

const lk_field_type lk_type_rgb = {3, format_color, parse_color, LK_BIG_ENDIAN};
const lk_field_type lk_type_bgr = {3, format_color, parse_color, LK_LITTLE_ENDIAN};

enum { OLE_DAYS_BEFORE_1970 = 25569, OLE_DAYS_BEFORE_10000 = 2958466 };

_Static_assert(sizeof(double) == sizeof(uint64_t), "a double must be IEEE 754 binary64");

/* Bytes that are no date are shown as 0x and their hex digits, which parses too. */
static lk_item_kind format_ole_date(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    const uint64_t bits = lk_load_le(bytes.data, bytes.size);
    double days;
    memcpy(&days, &bits, sizeof days);
    if (!(days >= 0 && days < OLE_DAYS_BEFORE_10000)) {
        lk_put_text(text, "0x");
        return format_hex(field, bytes, text);
    }
    lk_put_moment(text, lk_moment_of(llround((days - OLE_DAYS_BEFORE_1970) * LK_SECONDS_PER_DAY)));
    return LK_ITEM_TEXT;
}

static bool parse_ole_date(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                           lk_error *err)
{
    if (lk_scan_word(&text, "0x")) {
        return parse_hex(field, text, bytes, size, err);
    }
    lk_moment moment;
    if (!lk_parse_moment(text, &moment, err)) {
        return false;
    }
    const double days = (double)lk_seconds_of(moment) / LK_SECONDS_PER_DAY + OLE_DAYS_BEFORE_1970;
    if (days < 0) {
        return lk_refuse(err, "'%.60s' is too early; give a date from 1900 on", text);
    }
    uint64_t bits;
    memcpy(&bits, &days, sizeof bits);
    lk_store_le(bytes, size, bits);
    return true;
}

const lk_field_type lk_type_ole_date = {8, format_ole_date, parse_ole_date};
