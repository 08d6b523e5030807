/* Dates and times of day, with no time zone: a sign's clock has none. */
#ifndef LK_BASE_CALENDAR_H
#define LK_BASE_CALENDAR_H

#include "formats/base/buffer.h"
#include "formats/base/names.h"

enum {
    LK_MINUTES_PER_DAY = 24 * 60,
    LK_SECONDS_PER_DAY = 86400,
    LK_FIXED_TIME = 946684800, /* 2000-01-01, for a file that must store some date */
};

typedef struct {
    uint32_t year, month, day; /* month and day count from 1 */
    uint32_t hour, minute, second;
} lk_moment;

/* Each weekday, short and in full; Sunday is 0. */
extern const lk_name lk_weekdays[];

/* JetFileII's zone numbers, named by their offset from UTC: "+05:30". Text codes, CONFIG.SYS and
 * the clock commands all count this way. */
extern const lk_name lk_zones[];

bool lk_moment_is_valid(lk_moment moment);

/* Seconds since 1970-01-01T00:00, and back. Years run from 1 to 9999. */
int64_t lk_seconds_of(lk_moment moment);
lk_moment lk_moment_of(int64_t seconds);

/* 0 for Sunday to 6 for Saturday. */
uint32_t lk_weekday_of(lk_moment moment);

/* 2026-12-24, also with slashes or dots; 24 Dec 2026; December 24, 2026. Numbers with the year
 * last are refused, because their order differs between countries. Sets the date only. */
bool lk_parse_date(const char *text, lk_moment *moment, lk_error *err);

/* 8:00, 08:00:00, 8:00 PM, 8pm, and 24:00, which gives hour 24. Sets the time only. */
bool lk_parse_time(const char *text, lk_moment *moment, lk_error *err);

/* A date, then after T or a space a time; midnight if there is none. */
bool lk_parse_moment(const char *text, lk_moment *moment, lk_error *err);

/* Writes 2026-12-24T18:00:00. */
void lk_put_moment(lk_buffer *out, lk_moment moment);

/* A moment as FAT packs it: the date in the high half, and the time, in steps of two seconds. */
enum { LK_FAT_FIRST_YEAR = 1980, LK_FAT_YEARS = 128 };
lk_moment lk_moment_of_fat(uint32_t bits);
uint32_t lk_fat_of(lk_moment m);

/* UTC, +1, UTC-8, GMT+05:30: gives the zone's number in lk_zones. */
bool lk_parse_zone(const char *text, uint32_t *zone, lk_error *err);

/* How many minutes a zone is ahead of UTC; 0 for an unknown one. */
int32_t lk_zone_minutes(uint32_t zone);

#endif
