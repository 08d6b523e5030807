/* The commands of C-Power cards, and how a frame's data becomes a body. */
#include "formats/wire/cpower.h"

#include "formats/base/values.h"
#include "formats/wire/clock.h"
#include "formats/wire/cpower_display.h"
#include "formats/wire/numbers.h"

enum {
    OPEN_TO_READ = 0x35,
    TEXT_SENSORS_SIZE = 14,
    HOURS = 24,
    SIXTEENTHS = 16,
    BELOW_ZERO = 0x8000
};

/* ---- Field types ---- */

/* Sign and magnitude, in sixteenths of a degree. */
static lk_item_kind format_degrees(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const uint32_t raw = (uint32_t)lk_load_be(bytes.data, bytes.size);
    const uint32_t tenths = (raw % BELOW_ZERO * 10 + SIXTEENTHS / 2) / SIXTEENTHS;
    lk_put_format(text, "%s%u.%u", raw & BELOW_ZERO ? "-" : "", tenths / 10, tenths % 10);
    return LK_ITEM_TEXT;
}

static bool parse_degrees(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                          lk_error *err)
{
    (void)field;
    const uint64_t sign = lk_scan_word(&text, "-") ? BELOW_ZERO : 0;
    int64_t tenths;
    if (!lk_parse_decimal(text, 1, &tenths, err)) {
        return false;
    }
    lk_store_be(bytes, size, sign | (uint64_t)(tenths * SIXTEENTHS + 5) / 10 % BELOW_ZERO);
    return true;
}

static const lk_field_type degrees = {2, format_degrees, parse_degrees};

static lk_item_kind format_levels(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    for (size_t i = 0; i < bytes.size; i++) {
        lk_put_format(text, "%s%u", i ? "," : "", bytes.data[i]);
    }
    return LK_ITEM_TEXT;
}

static bool parse_levels(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                         lk_error *err)
{
    (void)field;
    uint8_t levels[HOURS];
    size_t count = 0;
    uint32_t level;
    const char *at = text;
    while (count < HOURS && (count == 0 || lk_scan_word(&at, ",")) &&
           lk_scan_digits(&at, 1, 3, &level) && level <= UINT8_MAX) {
        levels[count++] = (uint8_t)level;
    }
    if (*at || (count != 1 && count != HOURS) || !lk_is_digit(at[-1]) || level > UINT8_MAX) {
        return lk_refuse(err,
                         "'%.60s' is no brightness; give 0 to 31, or 255 for the sensor, once or "
                         "for each of 24 hours with commas between",
                         text);
    }
    for (size_t i = 0; i < size; i++) {
        bytes[i] = levels[i % count];
    }
    return true;
}

static const lk_field_type hourly_levels = {HOURS, format_levels, parse_levels};

/* ---- Tables ---- */

/* clang-format off */
#define DISK(at) {"disk", at, LK_U8, .names = disks, .fallback = "user"}
#define HOUR_AND_MINUTE LK_CLOCK("hm", LK_LITTLE_ENDIAN)
#define ENTRY(at) {"name",      (at),        LK_STRING, 32}, \
                  {"extension", (at) + 0x20, LK_STRING, 12}, \
                  {"sum",       (at) + 0x2E, LK_U16}, \
                  {"modified",  (at) + 0x32, LK_CLOCK("smh-DMLH", LK_LITTLE_ENDIAN)}, \
                  {"size",      (at) + 0x3C, LK_U32}
#define CLOCK(at) LK_FIELDS({"time", at, LK_CLOCK("smhwDMy", LK_LITTLE_ENDIAN)})
#define LEVELS(at) LK_FIELDS({"levels", at, &hourly_levels})
#define TIMER(at) {"on", at, HOUR_AND_MINUTE}, {"off", (at) + 2, HOUR_AND_MINUTE}
#define NETWORK(at) LK_FIELDS({"ip", at, LK_IPV4}, {"gateway", (at) + 4, LK_IPV4}, \
                              {"mask",   (at) + 8,  LK_IPV4, .fallback = "255.255.255.0"}, \
                              {"port",   (at) + 12, LK_U16BE, .fallback = "5200"}, \
                              {"idcode", (at) + 14, LK_HEX, 4, .fallback = "FFFFFFFF"})
#define PORT(at) LK_FIELDS({"card", at, LK_U8, .min = 1, .max = 254}, \
                           {"baud", (at) + 1, LK_U8, .names = lk_baud_indexes, \
                            .fallback = "115200"})
#define RESULT {.size = 1, .has_result = true}
#define QUERY .mark = LK_LITERAL_INIT("\1")
#define SETTING .mark = LK_LITERAL_INIT("\0")

static const lk_name disks[] = {{"user", 1}, {"system", 0}, {0}};
static const lk_name models[] = {
    {"1200", 0x12}, {"2200", 0x21}, {"3200", 0x22}, {"4200", 0x32}, {"5200", 0x33}, {"6200", 0x62},
    {"7200", 0x72}, {"series-2-or-3", 0x30}, {"mark-clone", 0x4D}, {0}};

static const lk_field a_name[] = {{"name", 0, LK_STRING}, {0}};
static const lk_field a_disk[] = {DISK(0), {0}};
static const lk_field a_length[] = {{"length", 0, LK_U16, .fallback = "0"}, {0}};
static const lk_field new_file[] = {
    {"mode",  0, LK_STRING, 2, .fallback = "wb"},
    {"time",  2, LK_CLOCK("hmsyMD", LK_LITTLE_ENDIAN), .fallback = "2000-01-01"},
    {"size",  9, LK_U32},
    {"name", 13, LK_STRING},
    {0}};

static const lk_body_layout directory_entry = {LK_FIELDS(ENTRY(0))};
static const lk_body_layout block_number = {LK_FIELDS({"block", 0, LK_U16})};

static const lk_command file_commands[] = {
    {0x26, "format", "format a disk", {a_disk}, RESULT, LK_ERASES},
    {0x28, "list", "list up to four files",
     {LK_FIELDS({"first", 0, LK_U16, .fallback = "0"}, DISK(2)), .size = 4},
     {LK_FIELDS({"any", 0, LK_FLAG}, {"count", 1, LK_U16}, {"last", 3, LK_U16}),
      .entry = &directory_entry}},
    {0x29, "get-free-space", "read a disk's free space", {a_disk},
     {LK_FIELDS({"free", 1, LK_U32}), .has_result = true}},
    {0x2C, "delete", "delete a file; *.* is every file", {a_name}, RESULT},
    {0x30, "open", "start an upload", {new_file}, RESULT},
    {0x32, "write", "send the next block", {a_length, LK_BINARY_DATA}, RESULT, LK_UNREPEATABLE},
    {0x33, "close", "end an upload", {LK_FIELDS({"sum", 0, LK_U16}), .size = 3}, RESULT},
    /* The documents put a disk byte first; the vendor's library sends none. */
    {OPEN_TO_READ, "open-to-read", "start a download",
     {LK_FIELDS({"mode", 0, LK_STRING, 2, .fallback = "rb"}, {"name", 3, LK_STRING})},
     {LK_FIELDS({"handle", 0, LK_U8}, {"index", 1, LK_U16})}},
    {0x36, "read", "fetch the next block",
     {LK_FIELDS({"count", 0, LK_U16, .fallback = "512"}, {"handle", 2, LK_U8})},
     {a_length, LK_BINARY_DATA}, LK_UNREPEATABLE},
    {0x37, "get-file", "read a file's directory entry", {LK_FIELDS({"index", 0, LK_U16}, DISK(2))},
     {LK_FIELDS({"index", 0, LK_U16}, ENTRY(2))}},
    {0x38, "close-read", "end a download", {LK_FIELDS({"handle", 0, LK_U8})}, RESULT},
    {0x50, "quick-open", "start a quick upload", {new_file}, RESULT},
    {0x51, "quick-write", "send a numbered block",
     {LK_FIELDS({"length",     0, LK_U16, .fallback = "0"},
                {"block",      2, LK_U16},
                {"block_size", 4, LK_U16, .fallback = "512"}), LK_BINARY_DATA}, RESULT},
    {0x52, "quick-close", "end a quick upload, or learn which blocks are missing",
     {LK_FIELDS({"blocks", 0, LK_U16}), .size = 3},
     {LK_FIELDS({"missing", 0, LK_U8}), .entry = &block_number}},
    {0}};

#define TRIMS(temperature, humidity) \
    {"trim_in_fahrenheit",     temperature, LK_FLAG, .mask = 0x80}, \
    {"trim_is_negative",       temperature, LK_FLAG, .mask = 0x40}, \
    {"trim",                   temperature, LK_U8,   .mask = 0x3F}, \
    {"humidity_trim_negative", humidity,    LK_FLAG, .mask = 0x40}, \
    {"humidity_trim",          humidity,    LK_U8,   .mask = 0x3F}

/* Some cards give their sensors' values as text. */
static const lk_body_layout text_sensors = {LK_FIELDS(
    {"celsius", 1, LK_STRING, 4}, {"fahrenheit", 5, LK_STRING, 4}, {"humidity", 10, LK_STRING, 3},
    TRIMS(9, 13))};

static const lk_command card_commands[] = {
    {0x01, "echo", "have the data sent back", {.data = LK_BINARY_DATA}, {.data = LK_BINARY_DATA}},
    {0x2D, "restart", "restart the card", {.size = 1}, RESULT},
    {0x2E, "get-version", "read the model and its versions", {.size = 1},
     {LK_FIELDS({"model",         1, LK_U8, .names = models},
                {"logic_version", 2, &lk_type_release, 1},
                {"bios_version",  3, &lk_type_release, 1},
                {"app_version",   7, &lk_type_release, 1}), .size = 9}},
    {0x3C, "get-network", "read the network settings", .reply = {NETWORK(1), .has_result = true},
     QUERY},
    {0x3C, "set-network", "set the network settings", {NETWORK(0)}, RESULT, SETTING},
    {0x3E, "get-port", "read the card's number and baud rate", {.size = 2},
     {PORT(1), .has_result = true}, QUERY},
    {0x3E, "set-port", "set the card's number and baud rate", {PORT(0)}, RESULT, SETTING},
    {0x45, "get-power-timer", "read when the screen is on",
     .reply = {LK_FIELDS(TIMER(1)), .size = 7, .has_result = true}, QUERY},
    {0x45, "set-power-timer", "set when the screen is on; equal times are always",
     {LK_FIELDS(TIMER(0)), .size = 6}, RESULT, SETTING},
    {0x46, "get-brightness", "read the brightness of each hour",
     .reply = {LEVELS(1), .has_result = true}, QUERY},
    {0x46, "set-brightness", "set the brightness, 0 to 31, of every hour or of each", {LEVELS(0)},
     RESULT, SETTING},
    {0x47, "get-time", "read the clock", .reply = {CLOCK(1), .has_result = true}, QUERY},
    {0x47, "set-time", "set the clock", {CLOCK(0)}, RESULT, SETTING},
    {0x4B, "get-all-versions", "read the version of every part", {.size = 1},
     {LK_FIELDS({"boot_version",     0x01, &lk_type_release, 2},
                {"logic_version",    0x03, &lk_type_release, 2},
                {"nxp_version",      0x05, &lk_type_release, 2},
                {"model",            0x07, LK_U8, .names = models},
                {"bios_version",     0x09, &lk_type_release, 2},
                {"app_version",      0x0D, &lk_type_release, 2},
                {"scan_version",     0x11, &lk_type_release, 2},
                {"network_version",  0x15, &lk_type_release, 2},
                {"font_version",     0x19, &lk_type_release, 2}),
      .size = 0x1D, .has_result = true}},
    {0x75, "get-sensors", "read the temperature and the humidity",
     {LK_FIELDS({"temperature", 0, LK_FLAG, .mask = 1, .fallback = "true"},
                {"humidity",    0, LK_FLAG, .mask = 2, .fallback = "true"})},
     {LK_FIELDS({"celsius", 1, &degrees}, {"fahrenheit", 3, &degrees}, {"humidity", 6, LK_U8},
                TRIMS(5, 7))}},
    {0x76, "get-power", "read whether the screen is on",
     .reply = {LK_FIELDS({"power", 1, LK_FLAG}, TIMER(2)), .size = 10, .has_result = true}, QUERY},
    /* The documents' table adds up to ten bytes, but their examples have nine. */
    {0x76, "set-power", "switch the screen on or off",
     {LK_FIELDS({"power", 0, LK_FLAG}), .size = 8}, {LK_FIELDS({"power", 1, LK_FLAG})}, SETTING},
    {0x7B, "display", "send a packet of windows, text or pictures",
     {LK_FIELDS({"length", 0, LK_U16, .fallback = "0"},
                {"packet", 2, LK_U8, .fallback = "0"},
                {"last",   3, LK_U8, .fallback = "0"}), LK_BINARY_DATA}},
    {0xFE, "restart-app", "restart the player, which then reads playbill.lpp",
     {LK_FIELDS({"key", 0, LK_STRING, 4, .fallback = "APP!"})}},
    {0}};
/* clang-format on */

const lk_command *const lk_cpower_commands[] = {file_commands, card_commands,
                                                lk_cpower_display_commands, NULL};

/* ---- Bodies ---- */

static const lk_command *command_of(const lk_cpower_frame *frame)
{
    const lk_command *command = lk_command_coded(lk_cpower_commands, frame->code, frame->data);
    return command ? command : &lk_unknown_command;
}

lk_body lk_cpower_request(const lk_cpower_frame *frame)
{
    const lk_command *command = command_of(frame);
    const bool names_disk =
        frame->code == OPEN_TO_READ && frame->data.size > 0 && frame->data.data[0] <= 1;
    return lk_split_body(command, &command->request,
                         lk_slice(frame->data, command->mark.size + names_disk, SIZE_MAX));
}

lk_body lk_cpower_reply(const lk_cpower_frame *frame, const lk_command *asked)
{
    const lk_command *command = asked ? asked : command_of(frame);
    const bool as_text =
        lk_command_is(command, "get-sensors") && frame->data.size >= TEXT_SENSORS_SIZE;
    lk_body reply = lk_split_body(command, as_text ? &text_sensors : &command->reply, frame->data);
    /* Padding may follow whatever a reply counts. */
    if (reply.layout->entry) {
        const size_t count = lk_body_get(&reply, "count") + lk_body_get(&reply, "missing");
        reply.data = lk_slice(reply.data, 0, count * lk_body_layout_size(reply.layout->entry));
    } else if (lk_body_has(&reply, "length")) {
        reply.data = lk_slice(reply.data, 0, lk_body_get(&reply, "length"));
    }
    return reply;
}

const char *lk_cpower_refusal(const lk_cpower_frame *frame, const lk_body *reply)
{
    static const lk_name display_faults[] = {
        {"the frame's sum is wrong", LK_CPOWER_WRONG_SUM},
        {"the packets came out of order", LK_CPOWER_OUT_OF_ORDER},
        {0}};
    if (lk_command_is(reply->command, "display") && frame->info != LK_CPOWER_SHOWN) {
        const char *fault = lk_name_of(display_faults, frame->info);
        return fault ? fault : "it cannot show this";
    }
    const uint8_t result = reply->size > 0 ? reply->record[0] : LK_CPOWER_FAILED;
    if (!reply->layout->has_result || result == LK_CPOWER_DONE ||
        (result != LK_CPOWER_FAILED && lk_body_has(reply, "free"))) {
        return NULL;
    }
    return result == LK_CPOWER_WRONG_FILE_SUM ? "the file's sum is wrong" : "it gives no reason";
}

lk_tree_path lk_cpower_name_in(const lk_body *body)
{
    lk_buffer name = {0};
    lk_buffer extension = {0};
    lk_body_format(body, "name", &name);
    lk_body_format(body, "extension", &extension);
    const lk_tree_path whole = lk_format_path(
        "%s%s%s", lk_buffer_text(&name), extension.size ? "." : "", lk_buffer_text(&extension));
    lk_buffer_free(&name);
    lk_buffer_free(&extension);
    return whole;
}

lk_arrival lk_cpower_add_block(lk_assembly *file, const lk_body *body)
{
    if (!lk_body_has(body, "block")) {
        return lk_assembly_add(file, file->content.size, body->data);
    }
    return file->size > LK_CPOWER_LARGEST_FILE
               ? LK_ARRIVAL_MISPLACED
               : lk_assembly_place(file, (uint16_t)lk_body_get(body, "block"),
                                   (uint16_t)lk_body_get(body, "block_size"), body->data);
}
