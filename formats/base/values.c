#include "formats/base/values.h"

#include <inttypes.h>

#include "formats/base/names.h"

bool lk_scan_word(const char **text, const char *word)
{
    const char *at = *text;
    for (; *word; at++, word++) {
        if (lk_lower(*at) != lk_lower(*word)) {
            return false;
        }
    }
    *text = at;
    return true;
}

bool lk_scan_digits(const char **text, unsigned fewest, unsigned most, uint32_t *value)
{
    const size_t count = strspn(*text, "0123456789");
    if (count < fewest || count > most) {
        return false;
    }
    *value = 0;
    for (size_t i = 0; i < count; i++) {
        *value = *value * 10 + (uint32_t)(*(*text)++ - '0');
    }
    return true;
}

void lk_scan_spaces(const char **text)
{
    *text += strspn(*text, " \t");
}

int lk_hex_digit(int c)
{
    if (lk_is_digit(c)) {
        return c - '0';
    }
    c = lk_lower(c);
    return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

bool lk_parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, lk_error *err)
{
    const char *at = text;
    const bool negative = *at == '-';
    at += *at == '-' || *at == '+';
    const int base = lk_scan_word(&at, "0x") ? 16 : 10;
    int64_t number = 0;
    bool valid = *at != '\0';
    for (; valid && *at; at++) {
        const int digit = lk_hex_digit(*at);
        valid = digit >= 0 && digit < base && number <= (INT64_MAX - digit) / base;
        number = valid ? number * base + digit : 0;
    }
    number = negative ? -number : number;
    if (!valid || number < min || number > max) {
        return lk_refuse(err, "'%.60s' is not a whole number from %" PRId64 " to %" PRId64, text,
                         min, max);
    }
    *value = number;
    return true;
}

bool lk_parse_u32(const char *text, uint32_t min, uint32_t max, uint32_t *value, lk_error *err)
{
    int64_t number;
    if (!lk_parse_integer(text, min, max, &number, err)) {
        return false;
    }
    *value = (uint32_t)number;
    return true;
}

static bool scan_decimal(const char **text, unsigned decimals, int64_t *value)
{
    const char *at = *text;
    uint32_t whole = 0;
    if (!lk_scan_digits(&at, 1, 9, &whole) && !(at[0] == '.' && lk_is_digit(at[1]))) {
        return false;
    }
    const bool fraction = lk_scan_word(&at, ".");
    *value = whole;
    for (unsigned i = 0; i < decimals; i++) {
        *value = *value * 10 + (fraction && lk_is_digit(*at) ? *at++ - '0' : 0);
    }
    *text = at + strspn(at, "0");
    return true;
}

bool lk_parse_decimal(const char *text, unsigned decimals, int64_t *value, lk_error *err)
{
    const char *at = text;
    int64_t number;
    if (!scan_decimal(&at, decimals, &number) || *at) {
        return lk_refuse(err, "'%.60s' is not a number such as 2 or 2.5, with at most %u decimal%s",
                         text, decimals, decimals == 1 ? "" : "s");
    }
    *value = number;
    return true;
}

bool lk_parse_flag(const char *text, bool *value, lk_error *err)
{
    static const lk_name flags[] = {{"true", 1}, {"yes", 1}, {"on", 1}, {"1", 1}, {"false", 0},
                                    {"no", 0},   {"off", 0}, {"0", 0},  {0}};
    const lk_name *flag = lk_find_name(flags, text);
    if (!flag) {
        return lk_refuse(err, "'%.60s' is neither true nor false", text);
    }
    *value = flag->value;
    return true;
}

static bool scan_side(const char **text, uint32_t *side)
{
    lk_scan_spaces(text);
    const bool valid = lk_scan_digits(text, 1, 9, side) && *side >= 1 && *side <= UINT16_MAX;
    lk_scan_spaces(text);
    return valid;
}

bool lk_parse_size(const char *text, lk_size *size, lk_error *err)
{
    const char *at = text;
    lk_size read;
    if (!scan_side(&at, &read.width) || !(lk_scan_word(&at, "x") || lk_scan_word(&at, "×")) ||
        !scan_side(&at, &read.height) || *at) {
        return lk_refuse(err,
                         "'%.60s' is not a size; write WIDTHxHEIGHT, such as 128x32, each from 1 "
                         "to the limit of 65535",
                         text);
    }
    *size = read;
    return true;
}

bool lk_parse_duration(const char *text, uint32_t *milliseconds, lk_error *err)
{
    static const lk_name units[] = {{"ms", 1}, {"s", 1000}, {"sec", 1000}, {"min", 60000}, {0}};
    const char *at = text;
    int64_t thousandths = 0;
    const bool has_number = scan_decimal(&at, 3, &thousandths);
    lk_scan_spaces(&at);
    const lk_name *unit = lk_find_name(units, at);
    if (!has_number || !unit) {
        return lk_refuse(
            err, "'%.60s' is not a time; give it a unit of ms, s or min, as in 3s or 250ms", text);
    }
    const int64_t microseconds = thousandths * unit->value;
    if (microseconds % 1000 != 0 || microseconds / 1000 > UINT32_MAX) {
        return lk_refuse(err, "'%.60s' is out of range; use whole milliseconds, up to 49 days",
                         text);
    }
    *milliseconds = (uint32_t)(microseconds / 1000);
    return true;
}

void lk_put_duration(lk_buffer *out, uint32_t milliseconds)
{
    if (milliseconds % 1000 == 0) {
        lk_put_format(out, "%" PRIu32 "s", milliseconds / 1000);
    } else {
        lk_put_format(out, "%" PRIu32 "ms", milliseconds);
    }
}

bool lk_parse_color(const char *text, lk_color *color, lk_error *err)
{
    static const lk_name colors[] = {
        {"black", 0x000000},   {"white", 0xFFFFFF},  {"red", 0xFF0000},  {"green", 0x00FF00},
        {"blue", 0x0000FF},    {"yellow", 0xFFFF00}, {"cyan", 0x00FFFF}, {"orange", 0xFF8000},
        {"magenta", 0xFF00FF}, {"grey", 0x808080},   {"gray", 0x808080}, {0}};
    const char *digits = text + (*text == '#');
    const size_t count = strspn(digits, "0123456789abcdefABCDEF");
    uint32_t rgb = 0;
    if (!digits[count] && (count == 6 || (count == 3 && digits != text))) {
        for (size_t i = 0; i < 6; i++) {
            rgb = rgb << 4 | (uint32_t)lk_hex_digit(digits[i * count / 6]);
        }
    } else if (digits != text) {
        return lk_refuse(err, "'%.60s' is not a colour; write six hex digits, as in #FF8000", text);
    } else if (!lk_parse_name(colors, "colour", text, &rgb, err)) {
        return false;
    }
    *color = (lk_color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
    return true;
}

bool lk_parse_drive(const char *text, char *drive, lk_error *err)
{
    if (!lk_is_letter(*text) || (text[1] && strcmp(text + 1, ":") != 0)) {
        return lk_refuse(err, "'%.60s' is not a drive; give its letter, such as D", text);
    }
    *drive = (char)lk_upper(*text);
    return true;
}

bool lk_parse_hex(const char *text, lk_buffer *out, lk_error *err)
{
    static const char separators[] = " \t\n:";
    const size_t start = out->size;
    for (const char *at = text + strspn(text, separators); *at; at += strspn(at, separators)) {
        const int high = lk_hex_digit(at[0]);
        const int low = lk_hex_digit(at[1]);
        if (high < 0 || low < 0) {
            lk_buffer_truncate(out, start);
            return lk_refuse(
                err, "'%.20s' is not hex; write two digits for each byte, as in 1B3061", at);
        }
        lk_put_u8(out, (uint8_t)(high << 4 | low));
        at += 2;
    }
    return lk_buffer_ok(out, err);
}
