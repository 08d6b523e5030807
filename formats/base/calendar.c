#include "formats/base/calendar.h"

#include "formats/base/values.h"

const lk_name lk_weekdays[] = {
    {"sun", 0},      {"mon", 1},    {"tue", 2},      {"wed", 3},     {"thu", 4},       {"fri", 5},
    {"sat", 6},      {"sunday", 0}, {"monday", 1},   {"tuesday", 2}, {"wednesday", 3}, {"tues", 2},
    {"thursday", 4}, {"friday", 5}, {"saturday", 6}, {"thur", 4},    {"thurs", 4},     {0}};

const lk_name lk_zones[] = {{"-12:00", 0},  {"-11:00", 1},
                            {"-10:00", 2},  {"-09:00", 3},
                            {"-08:00", 4},  {"-07:00", 5},
                            {"-06:00", 6},  {"-05:00", 7},
                            {"-04:00", 8},  {"-03:00", 9},
                            {"-02:00", 10}, {"-01:00", 11},
                            {"+00:00", 12}, {"+01:00", 13},
                            {"+02:00", 14}, {"+03:00", 15},
                            {"+04:00", 16}, {"+05:00", 17},
                            {"+06:00", 18}, {"+07:00", 19},
                            {"+08:00", 20}, {"+09:00", 21},
                            {"+10:00", 22}, {"+11:00", 23},
                            {"+12:00", 24}, {"+13:00", 25},
                            {"-03:30", 26}, {"+05:30", 27},
                            {"+05:45", 28}, {"+06:30", 29},
                            {"+09:30", 30}, {"+03:30", 31},
                            {"+04:30", 32}, {0}};

enum { LAST_YEAR = 9999, DAYS_BEFORE_1970 = 719162, THURSDAY = 4 };

static uint32_t days_in_month(uint32_t year, uint32_t month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month < 1 || month > 12 ? 0 : days[month - 1] + (month == 2 && leap ? 1U : 0U);
}

bool lk_moment_is_valid(lk_moment moment)
{
    return moment.year >= 1 && moment.year <= LAST_YEAR && moment.day >= 1 &&
           moment.day <= days_in_month(moment.year, moment.month) && moment.hour < 24 &&
           moment.minute < 60 && moment.second < 60;
}

static int64_t days_of(lk_moment moment)
{
    const int64_t years = (int64_t)moment.year - 1;
    int64_t days = years * 365 + years / 4 - years / 100 + years / 400 - DAYS_BEFORE_1970;
    for (uint32_t month = 1; month < LK_MIN(moment.month, 13U); month++) {
        days += days_in_month(moment.year, month);
    }
    return days + moment.day - 1;
}

int64_t lk_seconds_of(lk_moment moment)
{
    return ((days_of(moment) * 24 + moment.hour) * 60 + moment.minute) * 60 + moment.second;
}

lk_moment lk_moment_of(int64_t seconds)
{
    const int64_t first = lk_seconds_of((lk_moment){1, 1, 1});
    const int64_t last = lk_seconds_of((lk_moment){LAST_YEAR, 12, 31, 23, 59, 59});
    seconds = LK_MAX(first, LK_MIN(seconds, last));

    lk_moment moment = {(uint32_t)((seconds - first) / LK_SECONDS_PER_DAY / 366) + 1, 1, 1};
    while (lk_seconds_of((lk_moment){moment.year + 1, 1, 1}) <= seconds) {
        moment.year++;
    }
    const uint32_t into_year = (uint32_t)(seconds - lk_seconds_of(moment));
    moment.day += into_year / LK_SECONDS_PER_DAY;
    while (moment.day > days_in_month(moment.year, moment.month)) {
        moment.day -= days_in_month(moment.year, moment.month++);
    }
    moment.hour = into_year / 3600 % 24;
    moment.minute = into_year / 60 % 60;
    moment.second = into_year % 60;
    return moment;
}

uint32_t lk_weekday_of(lk_moment moment)
{
    return (uint32_t)((days_of(moment) % 7 + 7 + THURSDAY) % 7);
}

static bool scan_separator(const char **text)
{
    const size_t count = strspn(*text, "-/., ");
    *text += count;
    return count > 0;
}

static bool scan_month_name(const char **text, uint32_t *month)
{
    static const lk_name months[] = {
        {"january", 1},   {"february", 2},  {"march", 3},  {"april", 4},     {"may", 5},
        {"june", 6},      {"july", 7},      {"august", 8}, {"september", 9}, {"october", 10},
        {"november", 11}, {"december", 12}, {"jan", 1},    {"feb", 2},       {"mar", 3},
        {"apr", 4},       {"jun", 6},       {"jul", 7},    {"aug", 8},       {"sept", 9},
        {"sep", 9},       {"oct", 10},      {"nov", 11},   {"dec", 12},      {0}};
    for (const lk_name *row = months; row->name; row++) {
        if (lk_scan_word(text, row->name)) {
            *month = row->value;
            return true;
        }
    }
    return false;
}

/* Y is a year, M a month's number, N a month's name, D a day. */
static bool scan_date_part(const char **text, char part, lk_moment *date)
{
    switch (part) {
    case 'Y':
        return lk_scan_digits(text, 4, 4, &date->year);
    case 'M':
        return lk_scan_digits(text, 1, 2, &date->month);
    case 'N':
        return scan_month_name(text, &date->month);
    default:
        return lk_scan_digits(text, 1, 2, &date->day);
    }
}

static bool scan_date_as(const char **text, const char *order, lk_moment *date)
{
    const char *at = *text;
    for (const char *part = order; *part; part++) {
        if (part != order && !scan_separator(&at)) {
            return false;
        }
        if (!scan_date_part(&at, *part, date)) {
            return false;
        }
    }
    *text = at;
    return true;
}

static bool scan_date(const char **text, lk_moment *date, lk_error *err)
{
    const char *typed = *text;
    *date = (lk_moment){0};
    if (scan_date_as(text, "YMD", date) || scan_date_as(text, "DNY", date) ||
        scan_date_as(text, "NDY", date)) {
        return lk_moment_is_valid(*date) ||
               lk_refuse(err, "'%.60s' is not in the calendar; write YEAR-MONTH-DAY", typed);
    }
    if (!scan_date_as(text, "DMY", date)) {
        return lk_refuse(err, "'%.60s' is not a date; write it as 2026-12-24", typed);
    }
    const uint32_t low = LK_MIN(date->month, date->day);
    const uint32_t high = LK_MAX(date->month, date->day);
    if (high > 12 || low == high) {
        return lk_refuse(err, "'%.60s' has the year last; write %04u-%02u-%02u", typed, date->year,
                         low, high);
    }
    return lk_refuse(err,
                     "the order of day and month in '%.60s' is ambiguous; write %04u-%02u-%02u "
                     "(or %04u-%02u-%02u)",
                     typed, date->year, date->month, date->day, date->year, date->day, date->month);
}

bool lk_parse_date(const char *text, lk_moment *moment, lk_error *err)
{
    lk_moment date;
    if (!lk_parse_moment(text, &date, err)) {
        return false;
    }
    if (date.hour || date.minute || date.second) {
        return lk_refuse(err, "'%.60s' has a time of day; give the date alone", text);
    }
    *moment =
        (lk_moment){date.year, date.month, date.day, moment->hour, moment->minute, moment->second};
    return true;
}

bool lk_parse_time(const char *text, lk_moment *moment, lk_error *err)
{
    const char *at = text;
    lk_moment time = {moment->year, moment->month, moment->day};
    bool valid = lk_scan_digits(&at, 1, 2, &time.hour);
    const bool has_minutes = lk_scan_word(&at, ":");
    if (has_minutes) {
        valid = valid && lk_scan_digits(&at, 2, 2, &time.minute) &&
                (!lk_scan_word(&at, ":") || lk_scan_digits(&at, 2, 2, &time.second));
    }
    lk_scan_spaces(&at);
    const bool pm = lk_scan_word(&at, "pm") || lk_scan_word(&at, "p.m.");
    if (pm || lk_scan_word(&at, "am") || lk_scan_word(&at, "a.m.")) {
        valid = valid && time.hour >= 1 && time.hour <= 12;
        time.hour = time.hour % 12 + (pm ? 12 : 0);
    } else {
        valid = valid && has_minutes;
    }
    const bool end_of_day = time.hour == 24 && time.minute == 0 && time.second == 0;
    if (!valid || *at || (time.hour > 23 && !end_of_day) || time.minute > 59 || time.second > 59) {
        return lk_refuse(err, "'%.60s' is not a time of day; write it as 08:00 or 8:00 PM", text);
    }
    *moment = time;
    return true;
}

bool lk_parse_moment(const char *text, lk_moment *moment, lk_error *err)
{
    const char *at = text;
    lk_moment read;
    if (!scan_date(&at, &read, err)) {
        return false;
    }
    if (*at) {
        at += strspn(at, "Tt ");
        if (!lk_parse_time(at, &read, err)) {
            return false;
        }
    }
    *moment = lk_moment_of(lk_seconds_of(read)); /* 24:00 is the next day's start */
    return true;
}

void lk_put_moment(lk_buffer *out, lk_moment moment)
{
    lk_put_format(out, "%04u-%02u-%02uT%02u:%02u:%02u", moment.year, moment.month, moment.day,
                  moment.hour, moment.minute, moment.second);
}

lk_moment lk_moment_of_fat(uint32_t bits)
{
    return (lk_moment){LK_FAT_FIRST_YEAR + (bits >> 25),
                       bits >> 21 & 15,
                       bits >> 16 & 31,
                       bits >> 11 & 31,
                       bits >> 5 & 63,
                       (bits & 31) * 2};
}

uint32_t lk_fat_of(lk_moment m)
{
    return (m.year - LK_FAT_FIRST_YEAR) << 25 | m.month << 21 | m.day << 16 | m.hour << 11 |
           m.minute << 5 | m.second / 2;
}

static bool scan_offset(const char *text, int32_t *minutes)
{
    const bool named = lk_scan_word(&text, "utc") || lk_scan_word(&text, "gmt");
    if (named && !*text) {
        *minutes = 0;
        return true;
    }
    const int32_t sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    uint32_t hour = 0;
    uint32_t minute = 0;
    const bool valid = lk_scan_digits(&text, 1, 2, &hour) &&
                       (!lk_scan_word(&text, ":") || lk_scan_digits(&text, 2, 2, &minute));
    *minutes = sign * (int32_t)(hour * 60 + minute);
    return valid && minute < 60 && !*text;
}

int32_t lk_zone_minutes(uint32_t zone)
{
    const char *name = lk_name_of(lk_zones, zone);
    int32_t minutes;
    return name && scan_offset(name, &minutes) ? minutes : 0;
}

bool lk_parse_zone(const char *text, uint32_t *zone, lk_error *err)
{
    int32_t minutes;
    if (scan_offset(text, &minutes)) {
        for (const lk_name *row = lk_zones; row->name; row++) {
            if (lk_zone_minutes(row->value) == minutes) {
                *zone = row->value;
                return true;
            }
        }
    }
    return lk_refuse(err,
                     "signs have no zone '%.60s'; give hours from UTC, -12 to +13, or one of "
                     "-3:30, +3:30, +4:30, +5:30, +5:45, +6:30 and +9:30",
                     text);
}
