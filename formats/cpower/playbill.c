/* Playbill and timetable.
 *
 *   playbill   "LL" 00 01 count:u16 width:u16 height:u16 colors:u8 zero[5], then each name[16]
 *   timetable  "LT" 00 01 count:u16 00, then each
 *              program:u16 days:u8 start_minute:u8 start_hour:u8 end_minute:u8 end_hour:u8
 *
 * The playbill is as one open client writes it. The timetable is the vendor's manual's; no sample
 * of one has been seen.
 */
#include "formats/cpower/playbill.h"

#include "formats/base/field.h"
#include "formats/base/schedule.h"
#include "formats/cpower/planes.h"

#define PLAYBILL_MAGIC LK_LITERAL("LL\x00\x01")
#define TIMETABLE_MAGIC LK_LITERAL("LT\x00\x01")

enum { HEADER_SIZE = 12 };
enum { COUNT, WIDTH, HEIGHT, COLORS, HEADER_FIELDS };

/* Of what follows the magic number. */
static const lk_field header_fields[] = {
    [COUNT] = {"count", 0, LK_U16},
    [WIDTH] = {"width", 2, LK_U16},
    [HEIGHT] = {"height", 4, LK_U16},
    [COLORS] = {"colors", 6, LK_U8, .mask = LK_ALL_PLANES, .names = lk_plane_names},
    {0},
};

static const lk_field name_fields[] = {{"program", 0, LK_STRING, LK_PROGRAM_NAME_SIZE}, {0}};

static bool read_programs(lk_reader *in, lk_playbill *playbill, lk_error *err)
{
    int64_t header[HEADER_FIELDS];
    lk_read_values(in, header_fields, header, HEADER_SIZE);
    playbill->size = (lk_size){(uint32_t)header[WIDTH], (uint32_t)header[HEIGHT]};
    playbill->colors = (uint32_t)header[COLORS];
    lk_begin(in, LK_ITEM_LIST, "programs");
    for (int64_t i = 0; i < header[COUNT] && !in->overrun; i++) {
        const lk_bytes stored = lk_read_record(in, name_fields, LK_PROGRAM_NAME_SIZE);
        lk_program_name *name = LK_PUSH(&playbill->programs, lk_program_name);
        if (name) {
            memcpy(name->text, stored.data, stored.size);
        }
    }
    lk_end(in);
    return lk_reader_ok(in, err) && lk_buffer_ok(&playbill->programs, err);
}

static uint32_t read_time(lk_reader *in, const char *name)
{
    const size_t start = in->pos;
    const uint32_t minute = lk_read_u8(in, NULL);
    const uint32_t hour = lk_read_u8(in, NULL);
    lk_tell_text(in, start, name, "%02u:%02u", hour, minute);
    if (minute >= 60 || hour * 60 + minute > LK_MINUTES_PER_DAY) {
        lk_tell_problem(in, start, "%02u:%02u is not a time of day", hour, minute);
    }
    return hour * 60 + minute;
}

static uint32_t read_days(lk_reader *in)
{
    const uint32_t days = lk_read_u8(in, NULL);
    lk_buffer words = {0};
    lk_put_days(&words, days & LK_EVERY_DAY);
    lk_tell_text(in, in->pos - 1, "days", "%s", lk_buffer_text(&words));
    lk_tell_if_failed(in, &words);
    lk_buffer_free(&words);
    return days;
}

static bool read_showings(lk_reader *in, lk_playbill *playbill, lk_error *err)
{
    const size_t count = lk_read_u16(in, "count");
    lk_skip(in, 1);
    lk_begin(in, LK_ITEM_LIST, "timetable");
    for (size_t i = 0; i < count && !in->overrun; i++) {
        lk_showing showing;
        lk_begin(in, LK_ITEM_RECORD, "showing");
        showing.program = lk_read_u16(in, "program");
        showing.days = read_days(in);
        showing.start = read_time(in, "start");
        showing.end = read_time(in, "end");
        lk_end(in);
        LK_APPEND(&playbill->showings, showing);
    }
    lk_end(in);
    return lk_reader_ok(in, err) && lk_buffer_ok(&playbill->showings, err);
}

bool lk_playbill_read(lk_reader *in, lk_playbill *playbill, lk_error *err)
{
    if (lk_read_magic(in, PLAYBILL_MAGIC)) {
        return read_programs(in, playbill, err);
    }
    if (lk_read_magic(in, TIMETABLE_MAGIC)) {
        return read_showings(in, playbill, err);
    }
    return lk_fail(err, 0, "this starts with neither LL nor LT, so it is no C-Power playbill");
}

static bool check_count(size_t count, lk_error *err)
{
    return count <= UINT16_MAX ||
           lk_refuse(err, "a playbill holds at most %d entries; use fewer", UINT16_MAX);
}

bool lk_playbill_write(const lk_playbill *playbill, lk_buffer *out, lk_error *err)
{
    const size_t count = LK_LENGTH(&playbill->programs, lk_program_name);
    const int64_t header[] = {[COUNT] = (int64_t)count,
                              [WIDTH] = playbill->size.width,
                              [HEIGHT] = playbill->size.height,
                              [COLORS] = playbill->colors};
    lk_put(out, PLAYBILL_MAGIC);
    lk_put_values(out, header_fields, header, HEADER_SIZE);
    for (size_t i = 0; i < count; i++) {
        const char *name = LK_ELEMENTS(&playbill->programs, lk_program_name)[i].text;
        lk_put(out, (lk_bytes){(const uint8_t *)name, LK_PROGRAM_NAME_SIZE});
    }
    return check_count(count, err) && lk_buffer_ok(&playbill->programs, err) &&
           lk_buffer_ok(out, err);
}

static void put_time(lk_buffer *out, uint32_t minutes)
{
    lk_put_u8(out, (uint8_t)(minutes % 60));
    lk_put_u8(out, (uint8_t)(minutes / 60));
}

bool lk_timetable_write(const lk_playbill *playbill, lk_buffer *out, lk_error *err)
{
    const size_t count = LK_LENGTH(&playbill->showings, lk_showing);
    lk_put(out, TIMETABLE_MAGIC);
    lk_put_u16(out, (uint16_t)count);
    lk_put_u8(out, 0);
    for (size_t i = 0; i < count; i++) {
        const lk_showing *showing = &LK_ELEMENTS(&playbill->showings, lk_showing)[i];
        lk_put_u16(out, (uint16_t)showing->program);
        lk_put_u8(out, (uint8_t)showing->days);
        put_time(out, showing->start);
        put_time(out, showing->end);
    }
    return check_count(count, err) && lk_buffer_ok(&playbill->showings, err) &&
           lk_buffer_ok(out, err);
}

bool lk_playbill_plays(const lk_playbill *playbill, size_t program, lk_moment moment)
{
    lk_buffer schedule = {0};
    for (size_t i = 0; i < LK_LENGTH(&playbill->showings, lk_showing); i++) {
        const lk_showing *showing = &LK_ELEMENTS(&playbill->showings, lk_showing)[i];
        if (showing->program == program) {
            lk_add_slot(&schedule, (lk_slot){showing->days, LK_NO_FIRST_DAY, LK_NO_LAST_DAY,
                                             showing->start, showing->end});
        }
    }
    const bool plays = lk_schedule_holds(&schedule, moment);
    lk_buffer_free(&schedule);
    return plays;
}

void lk_playbill_free(lk_playbill *playbill)
{
    lk_buffer_free(&playbill->programs);
    lk_buffer_free(&playbill->showings);
    *playbill = (lk_playbill){0};
}

static bool matches(lk_bytes file)
{
    return lk_starts_with(file, PLAYBILL_MAGIC) || lk_starts_with(file, TIMETABLE_MAGIC);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_playbill playbill = {0};
    const bool ok = lk_playbill_read(in, &playbill, err);
    lk_playbill_free(&playbill);
    return ok;
}

const lk_format lk_playbill_format = {"cpower-playbill", "C-Power playbill", matches, explain};
