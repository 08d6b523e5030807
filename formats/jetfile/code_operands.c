#include "formats/jetfile/code_operands.h"

#include "formats/base/values.h"

static const lk_field digits = {"digits", 0, LK_DIGITS};

/* ---- Pause: the unit is '0' seconds or '1' milliseconds for 2 digits, '2' or '3' for 4 ---- */

static bool pause_in_seconds(lk_bytes operand)
{
    return operand.data[0] % 2 == 0;
}

static uint32_t pause_count(lk_bytes operand)
{
    return (uint32_t)lk_field_get(&digits, lk_slice(operand, 1, SIZE_MAX));
}

uint32_t lk_pause_milliseconds(lk_bytes operand)
{
    return pause_count(operand) * (pause_in_seconds(operand) ? 1000 : 1);
}

static lk_item_kind format_pause(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_format(text, "%u%s", pause_count(bytes), pause_in_seconds(bytes) ? "s" : "ms");
    return LK_ITEM_TEXT;
}

/* The unit that was typed is kept where the digits can hold the time. */
static bool parse_pause(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    (void)field;
    uint32_t time;
    if (!lk_parse_duration(text, &time, err)) {
        return false;
    }
    const bool is_short = size == 3;
    const uint32_t most = is_short ? 99 : 9999;
    const bool typed_ms = lk_same_word(text + strlen(text) - 2, "ms");
    const bool seconds = time % 1000 == 0 && (!typed_ms || time > most);
    const uint32_t count = seconds ? time / 1000 : time;
    if (count > most) {
        return lk_refuse(err,
                         "signs cannot pause for %.60s; use whole seconds up to %us, or up to %ums",
                         text, most, most);
    }
    bytes[0] = (uint8_t)((is_short ? '0' : '2') + !seconds);
    lk_field_set(&digits, count, bytes + 1, size - 1);
    return true;
}

const lk_field_type lk_type_pause = {0, format_pause, parse_pause};

/* ---- Zone ---- */

static lk_item_kind format_zone(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const char *name = lk_name_of(lk_zones, (uint32_t)bytes.data[0] - LK_FIRST_ZONE);
    lk_put_text(text, name ? name : "local");
    return LK_ITEM_TEXT;
}

static bool parse_zone(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    (void)field;
    uint32_t zone = 0;
    const bool local = lk_same_word(text, "local");
    if (!local && !lk_parse_zone(text, &zone, err)) {
        return false;
    }
    lk_store_le(bytes, size, local ? LK_LOCAL_ZONE : LK_FIRST_ZONE + zone);
    return true;
}

const lk_field_type lk_type_clock_zone = {1, format_zone, parse_zone};

/* ---- DOS date and time ---- */

enum { LAST_YEAR = LK_FAT_FIRST_YEAR + LK_FAT_YEARS - 1 };

/* Here the date comes first. */
static uint32_t swap_halves(uint32_t bits)
{
    return bits << 16 | bits >> 16;
}

lk_moment lk_dos_moment(lk_bytes operand)
{
    return lk_moment_of_fat(swap_halves((uint32_t)lk_load_le(operand.data, operand.size)));
}

static lk_item_kind format_dos_moment(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_moment(text, lk_dos_moment(bytes));
    return LK_ITEM_TEXT;
}

static bool parse_dos_moment(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                             lk_error *err)
{
    (void)field;
    lk_moment m;
    if (!lk_parse_moment(text, &m, err)) {
        return false;
    }
    if (m.year < LK_FAT_FIRST_YEAR || m.year > LAST_YEAR || m.second % 2 != 0) {
        return lk_refuse(err,
                         "signs cannot store %.60s; use a year from %d to %d, and an even second",
                         text, LK_FAT_FIRST_YEAR, LAST_YEAR);
    }
    lk_store_le(bytes, size, swap_halves(lk_fat_of(m)));
    return true;
}

const lk_field_type lk_type_dos_moment = {4, format_dos_moment, parse_dos_moment};

/* ---- Tenths ---- */

uint32_t lk_tenths(lk_bytes operand)
{
    return (uint32_t)lk_field_get(&digits, operand);
}

static lk_item_kind format_tenths(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const uint32_t tenths = lk_tenths(bytes);
    lk_put_format(text, "%u", tenths / 10);
    if (tenths % 10) {
        lk_put_format(text, ".%u", tenths % 10);
    }
    return LK_ITEM_TEXT;
}

static bool parse_tenths(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                         lk_error *err)
{
    (void)field;
    int64_t tenths;
    if (!lk_parse_decimal(text, 1, &tenths, err)) {
        return false;
    }
    if (tenths > 9999) {
        return lk_refuse(err, "%.60s is too large; the most is 999.9", text);
    }
    lk_field_set(&digits, tenths, bytes, size);
    return true;
}

const lk_field_type lk_type_tenths = {4, format_tenths, parse_tenths};

/* ---- Labels, drives and paths ---- */

static lk_item_kind format_name(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    return LK_STRING->format(field, bytes, text);
}

static bool is_printable(const char *text)
{
    while (*text >= ' ' && *text <= '~') {
        text++;
    }
    return !*text;
}

static bool parse_label(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    if (strlen(text) != size || !is_printable(text) || strchr(text, ' ')) {
        return lk_refuse(err,
                         "'%.60s' is not a label; that is a file's name of one letter or digit, or "
                         "of two for a string",
                         text);
    }
    return LK_STRING->parse(field, text, bytes, size, err);
}

const lk_field_type lk_type_label = {0, format_name, parse_label};

static bool parse_drive(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    static const lk_name usual_drive[] = {{"_"}, {"_:"}, {"@"}, {"@:"}, {0}};
    (void)field;
    char drive = *text;
    if (!lk_find_name(usual_drive, text) && !lk_parse_drive(text, &drive, err)) {
        return false;
    }
    lk_store_le(bytes, size, (uint8_t)drive);
    return true;
}

const lk_field_type lk_type_code_drive = {1, format_name, parse_drive};

static bool parse_sign_path(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                            lk_error *err)
{
    if (!lk_is_letter(*text) || text[1] != ':' || !is_printable(text)) {
        return lk_refuse(err, "'%.60s' is not a path on the sign; write it as D:\\S\\PRICE", text);
    }
    if (!LK_STRING->parse(field, text, bytes, size, err)) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        bytes[i] = bytes[i] == '/' ? '\\' : bytes[i];
    }
    return true;
}

const lk_field_type lk_type_code_path = {0, format_name, parse_sign_path};
