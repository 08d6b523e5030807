/* A play list's time slot: a byte of weekdays, and when it begins and ends. */
#include "formats/jetfile/playlist_layout.h"

enum {
    FOR_EVER = 0x80, /* in the week byte: overrules everything else */
    STAMP_SIZE = 8,
    DATE_SIZE = 4,
    TIME_SIZE = 2,
};

enum { YEAR, MONTH, DAY, HOUR, MINUTE, ANY_DATE, ANY_TIME };

/* clang-format off */
static const lk_field stamp_fields[] = {
    [YEAR]     = {"year",     0, LK_BCD16, .min = 1, .max = 9999},
    [MONTH]    = {"month",    2, LK_BCD8,  .min = 1, .max = 12},
    [DAY]      = {"day",      3, LK_BCD8,  .min = 1, .max = 31},
    [HOUR]     = {"hour",     4, LK_BCD8,  .max = 23},
    [MINUTE]   = {"minute",   5, LK_BCD8,  .max = 59},
    [ANY_DATE] = {"any_date", 6, LK_FLAG},
    [ANY_TIME] = {"any_time", 7, LK_FLAG},
    {0}};
/* clang-format on */

/* What differs between a slot's two stamps. */
typedef struct {
    const char *date_name, *time_name;
    int32_t open_day;
    uint32_t open_minute;
    lk_moment distant; /* stands for an open end when the other one is not */
} slot_end;

static const slot_end beginning = {"from", "start", LK_NO_FIRST_DAY, 0, {2000, 1, 1}};
static const slot_end ending = {"until", "end", LK_NO_LAST_DAY, LK_LAST_MINUTE, {2099, 12, 31}};
static const lk_moment vendor_filler = {2008, 1, 1};

/* As the specification has it, a number that is out of range counts as the lowest. */
static uint32_t get_part(const lk_reader *in, lk_bytes stamp, size_t part)
{
    const lk_field *field = &stamp_fields[part];
    const int64_t value = lk_field_get(field, stamp);
    if (value >= field->min && value <= field->max) {
        return (uint32_t)value;
    }
    lk_tell_problem(in, in->pos + field->offset, "no %s is %d; correct the schedule", field->name,
                    (int)value);
    return (uint32_t)field->min;
}

static int32_t get_day(const lk_reader *in, lk_bytes stamp)
{
    lk_moment date = {0};
    date.year = get_part(in, stamp, YEAR);
    date.month = get_part(in, stamp, MONTH);
    date.day = get_part(in, stamp, DAY);
    while (!lk_moment_is_valid(date)) {
        date.day--; /* February 31 is a way to say the month's end */
    }
    return lk_day_of(date);
}

static uint32_t get_minute(const lk_reader *in, lk_bytes stamp)
{
    const uint32_t hour = get_part(in, stamp, HOUR);
    return hour * 60 + get_part(in, stamp, MINUTE);
}

static void read_stamp(lk_reader *in, const slot_end *end, bool for_ever, int32_t *day,
                       uint32_t *minute)
{
    const lk_bytes stamp = lk_slice(lk_rest(in), 0, STAMP_SIZE);
    const bool ignored = for_ever || stamp.size < STAMP_SIZE;
    const bool any_date = ignored || lk_field_get(&stamp_fields[ANY_DATE], stamp);
    const bool any_time = ignored || lk_field_get(&stamp_fields[ANY_TIME], stamp);
    *day = any_date ? end->open_day : get_day(in, stamp);
    *minute = any_time ? end->open_minute : get_minute(in, stamp);

    const size_t start = in->pos;
    lk_read_bytes(in, DATE_SIZE, any_date ? "unused_date" : NULL);
    if (!any_date && in->visitor) {
        const lk_moment date = lk_date_of(*day);
        lk_tell_text(in, start, end->date_name, "%04u-%02u-%02u", date.year, date.month, date.day);
    }
    lk_read_bytes(in, TIME_SIZE, any_time ? "unused_time" : NULL);
    if (!any_time) {
        lk_tell_text(in, start + DATE_SIZE, end->time_name, "%02u:%02u", *minute / 60,
                     *minute % 60);
    }
    lk_read_bytes(in, 1, stamp_fields[ANY_DATE].name);
    lk_read_bytes(in, 1, stamp_fields[ANY_TIME].name);
}

static void tell_days(const lk_reader *in, size_t start, uint32_t days)
{
    if (in->visitor) {
        lk_buffer text = {0};
        lk_put_days(&text, days);
        lk_tell_text(in, start, "days", "%s", days ? lk_buffer_text(&text) : "none");
        lk_tell_if_failed(in, &text);
        lk_buffer_free(&text);
    }
}

lk_slot lk_slot_read(lk_reader *in, size_t size)
{
    lk_begin(in, LK_ITEM_RECORD, "slot");
    const size_t start = in->pos;
    const uint8_t week = lk_read_u8(in, NULL);
    const bool for_ever = week & FOR_EVER;
    lk_slot slot = {for_ever ? LK_EVERY_DAY : week};
    tell_days(in, start, slot.days);
    lk_skip(in, size - 1 - 2 * STAMP_SIZE);
    read_stamp(in, &beginning, for_ever, &slot.from, &slot.start);
    read_stamp(in, &ending, for_ever, &slot.until, &slot.end);
    lk_end(in);
    return slot;
}

/* Firmware may look at the flags of one stamp only, so both get the same. */
static void set_stamp(uint8_t *stamp, const slot_end *end, lk_slot slot, int32_t day,
                      uint32_t minute)
{
    const bool any_date = slot.from == LK_NO_FIRST_DAY && slot.until == LK_NO_LAST_DAY;
    const lk_moment open = any_date ? vendor_filler : end->distant;
    const lk_moment date = day == end->open_day ? open : lk_date_of(day);
    const uint32_t values[] = {
        [YEAR] = date.year,
        [MONTH] = date.month,
        [DAY] = date.day,
        [HOUR] = minute / 60,
        [MINUTE] = minute % 60,
        [ANY_DATE] = any_date,
        [ANY_TIME] = slot.start == 0 && slot.end == LK_LAST_MINUTE,
    };
    for (size_t i = 0; i < LK_COUNT(values); i++) {
        lk_field_set(&stamp_fields[i], values[i], stamp, STAMP_SIZE);
    }
}

void lk_slot_set(uint8_t *bytes, size_t size, lk_slot slot)
{
    lk_reader present = lk_reader_of((lk_bytes){bytes, size}, NULL);
    if (lk_same_slot(lk_slot_read(&present, size), slot)) {
        return;
    }
    memset(bytes, 0, size);
    if (size == LK_ENTRY_SLOT_SIZE && lk_same_slot(slot, LK_ALWAYS)) {
        bytes[0] = FOR_EVER | LK_EVERY_DAY; /* the form that has been seen to play */
        return;
    }
    bytes[0] = (uint8_t)slot.days;
    set_stamp(bytes + size - 2 * STAMP_SIZE, &beginning, slot, slot.from, slot.start);
    set_stamp(bytes + size - STAMP_SIZE, &ending, slot, slot.until, slot.end);
}
