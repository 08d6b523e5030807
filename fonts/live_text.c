#include "fonts/live_text.h"

#include <inttypes.h>

#include "formats/jetfile/code_operands.h"

/* By the operand of code 0B. The letters are those of strftime. */
static const lk_name patterns[] = {{"%m/%d/%y", 0x20},
                                   {"%d/%m/%y", 0x21},
                                   {"%m-%d-%y", 0x22},
                                   {"%d-%m-%y", 0x23},
                                   {"%m.%d.%Y", 0x24},
                                   {"%y", 0x25},
                                   {"%Y", 0x26},
                                   {"%m", 0x27},
                                   {"%b", 0x28},
                                   {"%d", 0x29},
                                   {"%w", 0x2A},
                                   {"%a", 0x2B},
                                   {"%H", 0x2C},
                                   {"%M", 0x2D},
                                   {"%S", 0x2E},
                                   {"%H:%M", 0x2F},
                                   {"%I:%M%p", 0x30},
                                   {"21C", 0x31},
                                   {"45%%", 0x32},
                                   {"70F", 0x33},
                                   {"%I", 0x35},
                                   {"+00:00", 0x53},
                                   {0}};

static void put_part(lk_buffer *out, char letter, lk_moment m)
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    static const char two_digit_letters[] = "ymdHIMS";
    const uint32_t two_digits[] = {m.year % 100,           m.month,  m.day,   m.hour,
                                   (m.hour + 11) % 12 + 1, m.minute, m.second};
    const char *weekday = lk_name_of(lk_weekdays, lk_weekday_of(m));
    const char *found = strchr(two_digit_letters, letter);
    if (found) {
        lk_put_format(out, "%02u", two_digits[found - two_digit_letters]);
    } else if (letter == 'Y' || letter == 'w') {
        lk_put_format(out, "%u", letter == 'Y' ? m.year : lk_weekday_of(m));
    } else if (letter == 'b') {
        lk_put(out, lk_slice(lk_string(months), 3 * ((size_t)m.month - 1), 3));
    } else if (letter == 'a') {
        lk_put_format(out, "%c%s", lk_upper(*weekday), weekday + 1);
    } else if (letter == 'p') {
        lk_put_text(out, m.hour < 12 ? "AM" : "PM");
    } else {
        lk_put_u8(out, (uint8_t)letter);
    }
}

/* Not strftime itself, whose names follow the locale. */
static void put_pattern(lk_buffer *out, const char *pattern, lk_moment moment)
{
    for (; pattern && *pattern; pattern++) {
        if (*pattern == '%') {
            put_part(out, *++pattern, moment);
        } else {
            lk_put_u8(out, (uint8_t)*pattern);
        }
    }
}

static lk_moment in_zone(const lk_token *token, lk_moment now)
{
    const uint32_t zone = (uint32_t)lk_operand(token, "zone") - LK_FIRST_ZONE;
    return lk_moment_of(lk_seconds_of(now) + 60 * (int64_t)lk_zone_minutes(zone));
}

static void put_clock(lk_buffer *out, const lk_token *token, lk_moment now)
{
    const bool twelve_hours = lk_operand(token, "hours");
    const bool without_am_pm = lk_operand(token, "am-pm");
    put_pattern(out, twelve_hours ? "%I:%M" : "%H:%M", now);
    put_pattern(out, lk_operand(token, "seconds") ? ":%S" : "", now);
    put_pattern(out, twelve_hours && !without_am_pm ? "%p" : "", now);
}

/* ---- Counters ---- */

static const char unit_letters[] = "dhms";
static const int64_t unit_seconds[] = {LK_SECONDS_PER_DAY, 3600, 60, 1};

/* If `text` starts with %d or %4d or the like, gives its unit and width and returns its size. */
static size_t scan_unit(lk_bytes text, size_t *unit, int *width)
{
    const size_t at = text.size > 1 && lk_is_digit(text.data[1]) ? 2 : 1;
    const char *found = text.size > at && text.data[0] == '%' && text.data[at]
                            ? strchr(unit_letters, text.data[at])
                            : NULL;
    *unit = found ? (size_t)(found - unit_letters) : 0;
    *width = at == 2 ? text.data[1] - '0' : 0;
    return found ? at + 1 : 0;
}

/* Each unit counts what the larger ones in the text leave over. */
static void split_into_units(lk_bytes text, int64_t seconds, int64_t *counts)
{
    bool used[LK_COUNT(unit_seconds)] = {false};
    for (size_t at = 0; at < text.size; at++) {
        size_t unit;
        int width;
        const lk_bytes rest = lk_slice(text, at, SIZE_MAX);
        if (scan_unit(rest, &unit, &width)) {
            used[unit] = true;
        }
        at += lk_starts_with(rest, LK_LITERAL("%%"));
    }
    for (size_t unit = 0; unit < LK_COUNT(unit_seconds); unit++) {
        counts[unit] = seconds / unit_seconds[unit];
        seconds %= used[unit] ? unit_seconds[unit] : INT64_MAX;
    }
}

static int64_t operate(const lk_token *token, int64_t count)
{
    const int64_t tenths = lk_tenths(lk_operand_bytes(token, "by"));
    switch (lk_operand(token, "operation")) {
    case LK_COUNTER_ADD:
        return count + tenths / 10;
    case LK_COUNTER_SUBTRACT:
        return (count * 10 - tenths) / 10;
    case LK_COUNTER_MULTIPLY:
        return count * tenths / 10;
    case LK_COUNTER_DIVIDE:
        return tenths ? count * 10 / tenths : count;
    case LK_COUNTER_REMAINDER:
        return tenths ? count * 10 % tenths / 10 : count;
    default:
        return count;
    }
}

static void put_counter(lk_buffer *out, const lk_token *token, lk_moment now)
{
    const int64_t since =
        lk_seconds_of(now) - lk_seconds_of(lk_dos_moment(lk_operand_bytes(token, LK_MAIN_OPERAND)));
    const int64_t seconds = lk_operand(token, "direction") == LK_COUNT_DOWN ? -since : since;
    lk_bytes text = lk_operand_bytes(token, "text");
    int64_t counts[LK_COUNT(unit_seconds)];
    split_into_units(text, LK_MAX(seconds, 0), counts);

    for (bool first = true; text.size > 0;) {
        size_t unit;
        int width;
        size_t size = scan_unit(text, &unit, &width);
        if (size > 0) {
            lk_put_format(out, "%*" PRId64, width,
                          first ? operate(token, counts[unit]) : counts[unit]);
            first = false;
        } else {
            lk_put_u8(out, text.data[0]);
            size = lk_starts_with(text, LK_LITERAL("%%")) ? 2 : 1;
        }
        text = lk_slice(text, size, SIZE_MAX);
    }
}

void lk_put_live_text(lk_buffer *out, const lk_token *token, lk_moment now)
{
    switch (token->id) {
    case LK_CODE_CLOCK:
        put_clock(out, token, in_zone(token, now));
        break;
    case LK_CODE_ZONE_TIME: /* an owner reports that these show twelve hours */
        put_pattern(out, "%I:%M%p", in_zone(token, now));
        break;
    case LK_CODE_COUNTER:
        put_counter(out, token, now);
        break;
    case LK_CODE_PORT:
        lk_put_fill(out, '0', (size_t)lk_operand(token, "width"));
        break;
    case LK_CODE_VEHICLE:
        lk_put_text(out, "50");
        break;
    default:
        put_pattern(out, lk_name_of(patterns, lk_token_last(token)), now);
    }
}
