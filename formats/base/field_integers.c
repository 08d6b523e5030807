/* The field types that hold an integer. */
#include "formats/base/field.h"

#include <inttypes.h>

#include "formats/base/calendar.h"
#include "formats/base/values.h"

const lk_name lk_baud_indexes[] = {{"115200", 0}, {"57600", 1}, {"38400", 2}, {"19200", 3},
                                   {"9600", 4},   {"4800", 5},  {"2400", 6},  {"1200", 7},
                                   {"600", 8},    {0}};

static uint32_t lowest_bit(uint32_t mask)
{
    return mask & (~mask + 1);
}

/* The stored bits as one unsigned number, before any decimal coding. */
static uint64_t load_raw(const lk_field *field, lk_bytes bytes)
{
    const lk_integer_coding coding = field->type->coding;
    return coding == LK_BIG_ENDIAN || coding == LK_ASCII_DECIMAL
               ? lk_load_be(bytes.data, bytes.size)
               : lk_load_le(bytes.data, bytes.size);
}

static int64_t load(const lk_field *field, lk_bytes bytes)
{
    const uint64_t raw = load_raw(field, bytes);
    int64_t value = 0;
    switch (field->type->coding) {
    case LK_TWOS_COMPLEMENT: {
        const int64_t span = INT64_C(1) << (8 * bytes.size);
        return (int64_t)raw - ((int64_t)raw >= span / 2 ? span : 0);
    }
    case LK_PACKED_DECIMAL:
        for (size_t i = 2 * bytes.size; i-- > 0;) {
            value = value * 10 + (int64_t)(raw >> (4 * i) & 0xF);
        }
        return value;
    case LK_ASCII_DECIMAL:
        for (size_t i = 0; i < bytes.size; i++) {
            value = value * 10 + (bytes.data[i] & 0xF);
        }
        return value;
    default:
        return (int64_t)(field->mask ? (raw & field->mask) / lowest_bit(field->mask) : raw);
    }
}

static void store(const lk_field *field, int64_t number, uint8_t *bytes, size_t size)
{
    uint64_t value = (uint64_t)number;
    if (field->mask) {
        const uint64_t others = load_raw(field, (lk_bytes){bytes, size}) & ~(uint64_t)field->mask;
        value = others | (value * lowest_bit(field->mask) & field->mask);
    }
    switch (field->type->coding) {
    case LK_PACKED_DECIMAL:
        for (size_t i = 0; i < size; i++, value /= 100) {
            bytes[i] = (uint8_t)(value / 10 % 10 << 4 | value % 10);
        }
        break;
    case LK_ASCII_DECIMAL:
        for (size_t i = size; i-- > 0; value /= 10) {
            bytes[i] = (uint8_t)('0' + value % 10);
        }
        break;
    case LK_BIG_ENDIAN:
        lk_store_be(bytes, size, value);
        break;
    default:
        lk_store_le(bytes, size, value);
    }
}

/* The largest value that the field's bytes can hold. */
static int64_t capacity(const lk_field *field, size_t size)
{
    static const int64_t values_per_byte[] = {[LK_LITTLE_ENDIAN] = 256,
                                              [LK_BIG_ENDIAN] = 256,
                                              [LK_TWOS_COMPLEMENT] = 256,
                                              [LK_PACKED_DECIMAL] = 100,
                                              [LK_ASCII_DECIMAL] = 10};
    if (field->mask) {
        return field->mask / lowest_bit(field->mask);
    }
    int64_t values = 1;
    for (size_t i = 0; i < size; i++) {
        values *= values_per_byte[field->type->coding];
    }
    return (field->type->coding == LK_TWOS_COMPLEMENT ? values / 2 : values) - 1;
}

int64_t lk_field_get(const lk_field *field, lk_bytes record)
{
    return lk_field_fits(field, record.size) ? load(field, lk_field_bytes(field, record)) : 0;
}

void lk_field_set(const lk_field *field, int64_t value, uint8_t *record, size_t size)
{
    if (lk_field_fits(field, size)) {
        store(field, value, record + field->offset,
              lk_field_bytes(field, (lk_bytes){record, size}).size);
    }
}

static lk_item_kind format_name(const lk_name *names, int64_t value, lk_buffer *text)
{
    const char *name = lk_name_of(names, (uint32_t)value);
    if (!name) {
        lk_put_format(text, "0x%02" PRIX64, (uint64_t)value);
        return LK_ITEM_TEXT;
    }
    lk_put_text(text, name);
    if (strcmp(name, "true") == 0 || strcmp(name, "false") == 0) {
        return LK_ITEM_FLAG;
    }
    return name[strspn(name, "0123456789")] ? LK_ITEM_TEXT : LK_ITEM_NUMBER;
}

static lk_item_kind format_integer(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    if (field->names) {
        return format_name(field->names, load(field, bytes), text);
    }
    lk_put_format(text, "%" PRId64, load(field, bytes));
    return LK_ITEM_NUMBER;
}

/* 0x2A is how a value without a name is written. */
static bool is_unnamed(const char *text)
{
    return lk_scan_word(&text, "0x");
}

static bool parse_integer(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                          lk_error *err)
{
    int64_t value = 0;
    if (field->names && !is_unnamed(text)) {
        uint32_t named;
        if (!lk_parse_name(field->names, "value", text, &named, err)) {
            return false;
        }
        value = named;
    } else {
        const int64_t most = capacity(field, size);
        const int64_t least = field->type->coding == LK_TWOS_COMPLEMENT ? -most - 1 : 0;
        if (!lk_parse_integer(text, field->max ? field->min : least, field->max ? field->max : most,
                              &value, err)) {
            return false;
        }
    }
    store(field, value, bytes, size);
    return true;
}

const lk_field_type lk_type_u8 = {1, format_integer, parse_integer, LK_LITTLE_ENDIAN};
const lk_field_type lk_type_u16 = {2, format_integer, parse_integer, LK_LITTLE_ENDIAN};
const lk_field_type lk_type_u32 = {4, format_integer, parse_integer, LK_LITTLE_ENDIAN};
const lk_field_type lk_type_u16be = {2, format_integer, parse_integer, LK_BIG_ENDIAN};
const lk_field_type lk_type_u32be = {4, format_integer, parse_integer, LK_BIG_ENDIAN};
const lk_field_type lk_type_i8 = {1, format_integer, parse_integer, LK_TWOS_COMPLEMENT};
const lk_field_type lk_type_i16 = {2, format_integer, parse_integer, LK_TWOS_COMPLEMENT};
const lk_field_type lk_type_bcd8 = {1, format_integer, parse_integer, LK_PACKED_DECIMAL};
const lk_field_type lk_type_bcd16 = {2, format_integer, parse_integer, LK_PACKED_DECIMAL};
const lk_field_type lk_type_digits = {0, format_integer, parse_integer, LK_ASCII_DECIMAL};

/* A flag's `names`, if it has any, say which values stand for "true" and "false". */
static const lk_name *flag_names(const lk_field *field)
{
    static const lk_name usual[] = {{"false", 0}, {"true", 1}, {0}};
    return field->names ? field->names : usual;
}

static lk_item_kind format_flag(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    return format_name(flag_names(field), load(field, bytes), text);
}

static bool parse_flag(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    if (is_unnamed(text)) {
        return parse_integer(field, text, bytes, size, err);
    }
    bool flag;
    uint32_t value;
    if (!lk_parse_flag(text, &flag, err) ||
        !lk_parse_name(flag_names(field), "value", flag ? "true" : "false", &value, err)) {
        return false;
    }
    store(field, value, bytes, size);
    return true;
}

const lk_field_type lk_type_flag = {1, format_flag, parse_flag};

static lk_item_kind format_zone(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    return format_name(lk_zones, load(field, bytes), text);
}

static bool parse_zone(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    if (is_unnamed(text)) {
        return parse_integer(field, text, bytes, size, err);
    }
    uint32_t zone;
    if (!lk_parse_zone(text, &zone, err)) {
        return false;
    }
    store(field, zone, bytes, size);
    return true;
}

const lk_field_type lk_type_zone = {1, format_zone, parse_zone};
