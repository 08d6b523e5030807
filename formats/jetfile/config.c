/* CONFIG.SYS: AA 55, then the fields of the table below.
 *
 * Firmware has added to the end over the years: files of 135, 208, 216, 296 and 312 bytes are
 * known. A field that lies beyond the end is absent, and a file keeps its length when it changes.
 * Two signs confirm the table up to the feature words; `port2` and `dns` are unconfirmed.
 */
#include "formats/jetfile/config.h"

#include <inttypes.h>

#include "formats/base/calendar.h"
#include "formats/base/values.h"
#include "formats/jetfile/system_types.h"

#define MAGIC LK_LITERAL("\xAA\x55")

enum { CURVE_POINTS = 8, OFF = 0xF0 };

/* ---- Hour and minute, in binary ---- */

static lk_item_kind format_time(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_format(text, "%02u:%02u", bytes.data[0], bytes.data[1]);
    return LK_ITEM_TEXT;
}

static bool parse_time(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    (void)field;
    (void)size;
    lk_moment time = {0};
    if (!lk_parse_time(text, &time, err)) {
        return false;
    }
    if (time.second != 0) {
        return lk_refuse(err, "'%.60s' has seconds; timers go by the minute", text);
    }
    bytes[0] = (uint8_t)(time.hour % 24);
    bytes[1] = (uint8_t)time.minute;
    return true;
}

static const lk_field_type time_of_day = {2, format_time, parse_time};

/* ---- A MAC address ---- */

static lk_item_kind format_mac(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    lk_put_hex(text, bytes, ":");
    return LK_ITEM_TEXT;
}

static bool parse_mac(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                      lk_error *err)
{
    lk_buffer digits = {0};
    for (const char *at = text; *at; at++) {
        lk_put_u8(&digits, *at == '-' ? ':' : (uint8_t)*at);
    }
    const bool ok =
        lk_buffer_ok(&digits, err) &&
        (lk_type_hex.parse(field, lk_buffer_text(&digits), bytes, size, err) ||
         lk_refuse(err, "'%.60s' is not a MAC address; write it as 00:1D:6F:00:00:01", text));
    lk_buffer_free(&digits);
    return ok;
}

static const lk_field_type mac_address = {6, format_mac, parse_mac};

/* ---- A string after a byte that holds its length ---- */

static lk_item_kind format_counted(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    return lk_type_string.format(field, lk_slice(bytes, 1, bytes.data[0]), text);
}

static bool parse_counted(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                          lk_error *err)
{
    if (!lk_type_string.parse(field, text, bytes + 1, size - 1, err)) {
        return false;
    }
    bytes[0] = (uint8_t)strlen(text);
    return true;
}

static const lk_field_type counted_string = {0, format_counted, parse_counted};

/* ---- The light sensor's thresholds ---- */

static lk_item_kind format_curve(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        lk_put_format(text, "%s%" PRIu64, i ? " " : "", lk_load_le(bytes.data + 2 * i, 2));
    }
    return LK_ITEM_TEXT;
}

static bool parse_curve(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    (void)field;
    uint8_t curve[2 * CURVE_POINTS];
    const char *at = text;
    bool valid = true;
    for (size_t i = 0; i < CURVE_POINTS; i++, at += strspn(at, ", ")) {
        uint32_t point = 0;
        valid = valid && lk_scan_digits(&at, 1, 5, &point) && point <= UINT16_MAX;
        lk_store_le(curve + 2 * i, 2, point);
    }
    if (!valid || *at) {
        return lk_refuse(err, "'%.60s' is not a curve; give eight numbers from 0 to 65535", text);
    }
    memcpy(bytes, curve, size);
    return true;
}

static const lk_field_type light_curve = {2 * CURVE_POINTS, format_curve, parse_curve};

/* ---- The record ---- */

static const lk_name priorities[] = {{"communication", 0}, {"display", OFF}, {0}};
static const lk_name languages[] = {{"simplified", 0}, {"traditional", OFF}, {0}};
static const lk_name shown[] = {{"true", 0}, {"false", OFF}, {0}};
static const lk_name play_modes[] = {{"immediate", 0}, {"delayed", 1}, {0}};
static const lk_name temperature_units[] = {{"celsius", 0}, {"fahrenheit", 1}, {0}};

enum { WIDTH, HEIGHT };

#define FACTORY .help = "set at the factory"

/* clang-format off */
const lk_field lk_config_fields[] = {
    [WIDTH]  = {"width",  0x02, LK_U16, .min = 1, .max = UINT16_MAX},
    [HEIGHT] = {"height", 0x04, LK_U16, .min = 1, .max = UINT16_MAX},
    {"priority",          0x06, LK_U8, .names = priorities, .help = "communication or display"},
    {"language",          0x07, LK_U8, .names = languages, .help = "simplified (GB2312) or traditional (Big5)"},
    {"baud",              0x08, LK_U16, .names = lk_baud_indexes, .fallback = "19200"},
    {"baud2",             0x0A, LK_U16, .names = lk_baud_indexes, .fallback = "19200", .help = "the second serial port"},
    {"tcp_timeout",       0x0C, LK_MILLISECONDS, 2, .fallback = "3s"},
    {"dhcp",              0x0E, LK_FLAG},
    {"card_size",         0x10, LK_U16, FACTORY},
    {"fpga_type",         0x12, LK_U16, FACTORY},
    {"fpga_mode",         0x14, LK_U16, FACTORY},
    {"fpga_grades",       0x16, LK_U16, FACTORY},
    {"fpga_brightness",   0x18, LK_U16, FACTORY},
    {"fpga_length",       0x1A, LK_U16, FACTORY},
    {"fpga_start_line",   0x1C, LK_U16, FACTORY},
    {"same_set",          0x1E, LK_U8, FACTORY},
    {"led_bin",           0x1F, LK_U8, FACTORY},
    {"group",             0x20, LK_U8, .fallback = "1", .help = "the sign's address: group and unit"},
    {"unit",              0x21, LK_U8, .fallback = "1"},
    {"power_on_message",  0x22, LK_FLAG, .names = shown},
    {"ip",                0x24, LK_IPV4_REVERSED},
    {"mac",               0x28, &mac_address},
    {"section_version",   0x2E, LK_VERSION_CODE, 2},
    {"software_version",  0x30, LK_VERSION_CODE, 2},
    {"hardware_version",  0x32, LK_VERSION_CODE, 2},
    {"power_timer",       0x34, LK_FLAG, .help = "switch off and on at these times"},
    {"power_off",         0x35, &time_of_day},
    {"power_on",          0x37, &time_of_day},
    {"zone",              0x3C, LK_ZONE, .fallback = "UTC", .help = "hours from UTC"},
    {"remote_control",    0x3D, LK_FLAG, .names = lk_zero_is_true},
    {"play_mode",         0x3E, LK_U8, .names = play_modes, .help = "immediate or delayed"},
    {"daylight_saving",   0x3F, LK_FLAG},
    {"dim_timer",         0x40, LK_FLAG, .help = "half brightness between these times"},
    {"dim_start",         0x41, &time_of_day},
    {"dim_end",           0x43, &time_of_day},
    {"start_state",       0x48, LK_U8, .help = "0 plays the play list"},
    {"login",             0x49, LK_FLAG, .help = "ask for a user and a password"},
    {"slaves",            0x4A, LK_U8},
    {"temperature_unit",  0x4B, LK_U8, .names = temperature_units, .help = "celsius or fahrenheit"},
    {"line_width",        0x4C, LK_U16, .fallback = "65535"},
    {"line_height",       0x4E, LK_U16, .fallback = "65535"},
    {"offset_x",          0x50, LK_U16},
    {"offset_y",          0x52, LK_U16},
    {"temperature_shift", 0x54, LK_I8},
    {"serial",            0x55, &counted_string, 13},
    {"date",              0x62, LK_OLE_DATE, .fallback = "2000-01-01", .help = "when this file was made"},
    {"name",              0x6A, &counted_string, 11},
    {"brightness",        0x75, LK_U8},
    {"brightness_curve",  0x77, &light_curve},
    {"gateway",           0x88, LK_IPV4_REVERSED},
    {"mask",              0x8C, LK_IPV4_REVERSED, .fallback = "255.255.255.0"},
    {"options1",          0x90, LK_VERSION_CODE, 4, FACTORY},
    {"options2",          0x94, LK_VERSION_CODE, 4, FACTORY},
    {"features1",         0x98, LK_VERSION_CODE, 4, FACTORY},
    {"features2",         0x9C, LK_VERSION_CODE, 4, FACTORY},
    {"port2",             0xBA, LK_U16, .help = "a second network port (unconfirmed)"},
    {"dns",              0x134, LK_IPV4_REVERSED, .help = "unconfirmed"},
    {0}};
/* clang-format on */

bool lk_config_read(lk_reader *in, lk_size *size, lk_error *err)
{
    lk_reader magic = *in;
    if (!lk_read_magic(&magic, MAGIC)) {
        return lk_fail(err, in->pos, "a CONFIG.SYS starts with AA 55; check that this is one");
    }
    const lk_bytes record = lk_read_record(in, lk_config_fields, lk_rest(in).size);
    if (record.size < LK_CONFIG_SHORTEST) {
        return lk_fail(err, in->pos,
                       "a CONFIG.SYS has %d bytes or more; this one is cut off, so fetch it again",
                       LK_CONFIG_SHORTEST);
    }
    *size = (lk_size){(uint32_t)lk_field_get(&lk_config_fields[WIDTH], record),
                      (uint32_t)lk_field_get(&lk_config_fields[HEIGHT], record)};
    if (size->width == 0 || size->height == 0) {
        lk_tell_problem(in, lk_config_fields[WIDTH].offset,
                        "the sign has no pixels; set its width and height");
    }
    return true;
}

bool lk_config_put_blank(lk_buffer *out, size_t length, lk_error *err)
{
    uint8_t *record = lk_put_record(out, lk_config_fields, length);
    if (!record) {
        return lk_no_memory(err);
    }
    memcpy(record, MAGIC.data, LK_MIN(MAGIC.size, length));
    return true;
}

void lk_config_warn_of_blank(lk_bytes file, lk_place place, lk_log *log)
{
    const bool sized = lk_field_get(&lk_config_fields[WIDTH], file) > 0 &&
                       lk_field_get(&lk_config_fields[HEIGHT], file) > 0;
    lk_warn(log, place,
            "built from nothing, so the panel's factory fields %sare missing and a sign may stay "
            "blank; give the sign's own CONFIG.SYS as the base",
            sized ? "" : "and its width or height ");
}

static bool matches(lk_bytes file)
{
    return lk_starts_with(file, MAGIC);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_size size;
    return lk_config_read(in, &size, err);
}

const lk_format lk_config_format = {"config", "JetFileII configuration", matches, explain};
