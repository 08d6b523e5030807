/* JetFileII commands for the sign's state and settings: groups 01, 02, 05, 0A and 11. */
#include "formats/wire/clock.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"

/* clang-format off */
const lk_name lk_jetfile_modes[] = {
    {"schedule", 0}, {"urgent", 1}, {"blank", 2}, {"remote", 3}, {"test", 4}, {"stream", 5},
    {"ticker", 6}, {0}};

const lk_field lk_jetfile_system[] = {
    {"cpu_version",         0, LK_VERSION_CODE, 2},
    {"network_version",     2, LK_VERSION_CODE, 2},
    {"filesystem_version",  4, LK_VERSION_CODE, 2},
    {"fpga_version",        6, LK_VERSION_CODE, 2},
    {"width",               8, LK_U16},
    {"height",             10, LK_U16},
    {"protocol_version",   12, LK_VERSION_CODE, 2},
    {"group",              14, LK_U8},
    {"unit",               15, LK_U8},
    {0}};

/* A sign counts weekdays from 0 when it tells the time, and from 1 when it is told. */
const lk_field lk_jetfile_clock[] = {
    {"time", 0, LK_CLOCK("ycMDhmw", LK_PACKED_DECIMAL)}, {"zone", 7, LK_ZONE}, {0}};
const lk_field lk_jetfile_new_clock[] = {
    {"time", 0, LK_CLOCK("ycMDhmW", LK_PACKED_DECIMAL)}, {"zone", 7, LK_ZONE, .fallback = "UTC"},
    {0}};

static const lk_field identity[] = {{"serial", 0, LK_STRING, 12}, {"mac", 16, LK_HEX, 6}, {0}};

/* The start of DEFAULT.SYS. Its letters are the operands of the text codes. */
static const lk_field style[] = {
    {"magic",           0, LK_HEX, 2, .fallback = "AA55"},
    {"playlist_drive",  2, &lk_type_disk, 1, .fallback = "C"},
    {"leading_zero",    3, LK_FLAG, .fallback = "true"},
    {"drive",           4, &lk_type_disk, 1, .fallback = "D"},
    {"background",      5, LK_STRING, 1, .fallback = "0"},
    {"color",           6, LK_STRING, 1, .fallback = "1"},
    {"align",           7, LK_U8, .fallback = "0"},
    {"valign",          8, LK_U8, .fallback = "0"},
    {"line_space",      9, LK_U8, .fallback = "1"},
    {"font",           10, LK_STRING, 1, .fallback = "1"},
    {"in",             11, LK_STRING, 1, .fallback = "/"},
    {"out",            12, LK_STRING, 1, .fallback = "/"},
    {"speed",          13, LK_STRING, 1, .fallback = "2"},
    {"stay",           14, LK_U8, .fallback = "3"},
    {"wrap",           15, LK_FLAG, .fallback = "true"},
    {0}};

/* The specification's structure has a Y and no X. It is followed as printed. */
static const lk_body_layout window = {LK_FIELDS(
    {"name",          0, LK_STRING, 64},
    {"id",           64, LK_U32},
    {"y",            68, LK_U32},
    {"z",            72, LK_U16},
    {"width",        74, LK_U16},
    {"height",       76, LK_U16},
    {"transparency", 78, LK_U8},
    {"play_mode",    79, LK_U8},
    {"rgb_only",     80, LK_FLAG}), .size = 84};

static const lk_field window_count[] = {{"count", 0, LK_U16}, {0}};
static const lk_field servers[] = {{"ftp", 0, LK_FLAG}, {"http", 1, LK_FLAG}, {0}};

static const lk_body_layout cabinet_temperature = {LK_FIELDS(
    {"below_zero", 0, LK_FLAG, .mask = 0x80}, {"celsius", 0, LK_U8, .mask = 0x7F})};
static const lk_body_layout error_counter = {LK_FIELDS({"errors", 0, LK_U16})};

#define USER {"user", 0, LK_STRING, 14, .max = 13}, {"password", 14, LK_STRING, 6}

const lk_command lk_jetfile_setting_commands[] = {
    {0x0101, "read-memory", "read bytes at an address",
     {LK_FIELDS({"address", 0, LK_U32}, {"count", 4, LK_U16, .max = 1024})},
     {.data = LK_BINARY_DATA}},
    {0x010A, "get-system", "read the versions, the size and the address",
     .reply = {lk_jetfile_system}},
    {0x010B, "get-status", "read the mode and the sensors; 255 is no sensor",
     .reply = {LK_FIELDS({"mode",                0, LK_U8, .names = lk_jetfile_modes},
                         {"inside_temperature",  1, LK_U8},
                         {"outside_temperature", 2, LK_U8},
                         {"power_timer",         3, LK_FLAG},
                         {"humidity",            4, LK_U8})}},
    {0x010C, "get-identity", "read the serial number and the MAC address",
     .reply = {identity, .in_data = true}},
    {0x010D, "get-flash-status", "read whether the last write to flash failed",
     .reply = {LK_FIELDS({"error", 0, LK_U8}), .size = 4, .in_data = true}},
    {0x010E, "get-cabinets", "read the cabinets' check data; blank the screen first",
     .reply = {.data = LK_BINARY_DATA}},
    {0x010F, "get-update-status", "read how a firmware update went"},
    {0x0110, "get-style", "read the default style",
     .reply = {style, LK_BINARY_DATA, .in_data = true}},
    {0x0112, "get-report", "read the firmware's description of the sign",
     .reply = {.data = LK_TEXT_DATA}},
    {0x0113, "get-error-log", "read the error counters",
     .reply = {LK_FIELDS({"magic", 0, LK_HEX, 2, .fallback = "5245"},
                         {"since", 2, &lk_type_fat_time},
                         {"count", 6, LK_U16}),
               .entry = &error_counter, .size = 12, .in_data = true}},
    {0x0114, "get-cabinet-temperatures", "read the temperature of each cabinet",
     {LK_FIELDS({"first", 0, LK_U16, .fallback = "0"}, {"count", 2, LK_U16}), .size = 8},
     {LK_FIELDS({"total", 0, LK_U16}, {"count", 2, LK_U16}),
      .entry = &cabinet_temperature, .size = 8}},
    {0x0115, "query-play-log", "run the SQL SELECT in the data on the play log",
     {LK_FIELDS({"kind", 0, LK_U16, .fallback = "1"}), LK_TEXT_DATA},
     {LK_FIELDS({"rows", 0, LK_U16}, {"columns", 2, LK_U16}, {"names", 4, LK_STRING}),
      LK_TEXT_DATA}},
    {0x0116, "get-brightness", "read the brightness", {.size = 4},
     {LK_FIELDS({"control", 0, LK_U8, .names = LK_NAMES({"auto", 0}, {"manual", 1}, {"timer", 2})},
                {"percent", 1, LK_U8},
                {"sensor",  2, LK_U16}), .size = 8, .in_data = true}},
    {0x0117, "send-sms-report", "have the sign report its status by SMS",
     {LK_FIELDS({"number", 4, LK_STRING, 20})}},
    {0x0118, "get-windows", "read the windows of a 5800 board",
     .reply = {window_count, .entry = &window}},

    {0x0201, "write-memory", "write bytes at an address",
     {LK_FIELDS({"address", 0, LK_U32}), LK_BINARY_DATA}},
    {0x0209, "show-urgent", "show the text file in the data at once; 0 seconds is for ever",
     {LK_FIELDS({"seconds", 0, LK_U16, .fallback = "0"},
                {"sound",   2, LK_FLAG, .fallback = "false"}), LK_BINARY_DATA}},
    {0x020A, "set-area-brightness", "correct the brightness of an area",
     {LK_FIELDS({"x", 0, LK_U16}, {"y", 2, LK_U16}, {"color", 4, LK_RGB},
                {"width", 7, LK_U16}, {"height", 9, LK_U16})}},
    {0x020B, "set-identity", "set the serial number and the MAC address",
     {identity, .in_data = true}},
    {0x020C, "set-style", "set the default style", {style, LK_BINARY_DATA, .in_data = true}},
    {0x020F, "set-windows", "set the windows of a 5800 board", {window_count, .entry = &window}},
    {0x0210, "set-pixel-threshold", "set the percentage for the pixel check",
     {LK_FIELDS({"percent", 0, LK_U8, .max = 70})}},

    {0x0501, "get-time", "read the clock", .reply = {lk_jetfile_clock}},
    {0x0502, "set-time", "set the clock to the minute", {lk_jetfile_new_clock}},
    {0x0503, "report-sensors", "act as a sensor; the temperature is in 16ths of a degree",
     {LK_FIELDS({"humidity",    0, LK_U8, .max = 100},
                {"temperature", 1, &lk_type_i16},
                {"brightness",  3, LK_U8})}, .traits = LK_UNANSWERED},
    {0x0504, "set-exact-time", "set the clock to the second",
     {LK_FIELDS({"time", 0, LK_CLOCK("ycMDhmsW", LK_PACKED_DECIMAL)},
                {"zone", 8, LK_ZONE, .fallback = "UTC"})}},
    {0x0505, "set-speed-limit", "set the radar's limit",
     {LK_FIELDS({"limit", 0, LK_U16}, {"offset", 2, LK_U16, .fallback = "0"}), .size = 8}},

    {0x0A01, "log-in", "log in", {LK_FIELDS(USER)}, .traits = LK_STANDS_ALONE},
    {0x0A02, "log-out", "log out"},
    {0x0A03, "set-password", "change a user's password",
     {LK_FIELDS(USER, {"new_password", 20, LK_STRING, 6})}},

    {0x1101, "set-servers", "switch a 5800 board's servers", {servers, .size = 4, .in_data = true}},
    {0x1102, "get-servers", "read which servers run",
     .reply = {servers, .size = 4, .in_data = true}},
    {0}};
/* clang-format on */
