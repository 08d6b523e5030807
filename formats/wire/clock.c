#include "formats/wire/clock.h"

#include "formats/base/calendar.h"

enum { USUAL_CENTURY = 2000 };

static const char *order_of(const lk_field *field)
{
    return ((const lk_clock_type *)field->type)->order;
}

static uint32_t load_part(const lk_field *field, lk_bytes bytes, char letter)
{
    const char *at = strchr(order_of(field), letter);
    const uint32_t byte = at ? bytes.data[at - order_of(field)] : 0;
    return field->type->coding == LK_PACKED_DECIMAL ? (byte >> 4) * 10 + (byte & 0xF) : byte;
}

lk_item_kind lk_format_clock(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    const uint32_t year = load_part(field, bytes, 'c') * 100 + load_part(field, bytes, 'y') +
                          load_part(field, bytes, 'H') * 256 + load_part(field, bytes, 'L');
    const lk_moment moment = {year < 100 ? year + USUAL_CENTURY : year,
                              load_part(field, bytes, 'M'),
                              load_part(field, bytes, 'D'),
                              load_part(field, bytes, 'h'),
                              load_part(field, bytes, 'm'),
                              load_part(field, bytes, 's')};
    if (strchr(order_of(field), 'D')) {
        lk_put_moment(text, moment);
    } else {
        lk_put_format(text, "%02u:%02u", moment.hour, moment.minute);
    }
    return LK_ITEM_TEXT;
}

static uint32_t part_of(lk_moment moment, char letter)
{
    const uint32_t weekday = lk_weekday_of(moment);
    const uint32_t parts[] = {moment.year % 100, moment.year / 100, moment.year % 256,
                              moment.year / 256, moment.month,      moment.day,
                              moment.hour,       moment.minute,     moment.second,
                              weekday,           weekday + 1,       0};
    static const char letters[] = "ycLHMDhmswW-";
    return parts[strchr(letters, letter) - letters];
}

static bool check_year(lk_moment moment, uint32_t first, uint32_t count, lk_error *err)
{
    return moment.year - first < count ||
           lk_refuse(err, "the device cannot store the year %u; give one from %u to %u",
                     moment.year, first, first + count - 1);
}

bool lk_parse_clock(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                    lk_error *err)
{
    const char *order = order_of(field);
    lk_moment moment = {USUAL_CENTURY, 1, 1};
    if (!(strchr(order, 'D') ? lk_parse_moment : lk_parse_time)(text, &moment, err) ||
        (!strpbrk(order, "cH") && !check_year(moment, USUAL_CENTURY, 100, err))) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        const uint32_t part = part_of(moment, order[i]);
        bytes[i] =
            (uint8_t)(field->type->coding == LK_PACKED_DECIMAL ? part / 10 << 4 | part % 10 : part);
    }
    return true;
}

static lk_item_kind format_fat_time(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_moment(text, lk_moment_of_fat((uint32_t)lk_load_le(bytes.data, bytes.size)));
    return LK_ITEM_TEXT;
}

static bool parse_fat_time(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                           lk_error *err)
{
    (void)field;
    lk_moment m;
    if (!lk_parse_moment(text, &m, err) || !check_year(m, LK_FAT_FIRST_YEAR, LK_FAT_YEARS, err)) {
        return false;
    }
    lk_store_le(bytes, size, lk_fat_of(m));
    return true;
}

const lk_field_type lk_type_fat_time = {4, format_fat_time, parse_fat_time};
