/* JetFileII commands for what the sign shows: groups 03, 04, 06, 08, 09 and 10. */
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"

/* clang-format off */
static const lk_name directions[] = {{"left", 0}, {"right", 1}, {0}};
static const lk_name extents[] = {{"name", 1}, {"content", 2}, {0}};

static const lk_field watchdog[] = {
    {"enabled", 0, LK_FLAG}, {"minutes", 1, LK_U8, .min = 5, .max = 255, .fallback = "5"}, {0}};

/* A lamp is off at 0, on at 1, and otherwise flashes every so many tenths of a second. */
static const lk_field lamps[] = {
    {"lamp1", 0, LK_U8, .fallback = "0"},
    {"lamp2", 1, LK_U8, .fallback = "0"},
    {"lamp3", 2, LK_U8, .fallback = "0"},
    {"mode",  3, LK_U8, .names = LK_NAMES({"off", 0}, {"on", 1}, {"flash", 2}, {"up-down", 3},
                                          {"left-right", 4})},
    {0}};

#define EXTENT {"what", 0, LK_U8, .names = extents, .fallback = "name"}
#define DIRECTION(at) {"direction", at, LK_U8, .names = directions, .fallback = "left"}
#define SPEED(at) {"speed", at, LK_U8, .max = 6, .fallback = "2"}

static const lk_field playing_wanted[] = {EXTENT, {0}};
static const lk_field playing[] = {{"path", 0, &lk_type_file_path}, {0}};
static const lk_field playing_packet_wanted[] = {
    EXTENT, {"packet_size", 4, LK_U16, .fallback = "768"}, {"packet", 6, LK_U16, .fallback = "1"},
    {0}};
static const lk_field playing_packet[] = {
    {"size", 0, LK_U32}, {"packet", 4, LK_U16}, {"path", 8, &lk_type_file_path}, {0}};

const lk_command lk_jetfile_display_commands[] = {
    {0x0301, "ping", "test the connection",
     .reply = {LK_FIELDS({"cpu_version",  0, LK_VERSION_CODE, 2},
                         {"fpga_version", 2, LK_VERSION_CODE, 2},
                         {"ip",           4, LK_IPV4_REVERSED},
                         {"group",        8, LK_U8},
                         {"unit",         9, LK_U8})}},
    {0x0302, "test-all", "run through the test patterns"},
    {0x0303, "test-white", "light every LED"},
    {0x0304, "test-red", "light the red LEDs"},
    {0x0305, "test-green", "light the green LEDs"},
    {0x0306, "test-blue", "light the blue LEDs"},
    {0x0307, "test-horizontal", "scan horizontally"},
    {0x0308, "test-vertical", "scan vertically"},
    {0x0309, "end-test", "end a test pattern"},
    {0x030A, "test-grey", "show a grey scale",
     {LK_FIELDS({"gradual", 0, LK_FLAG, .fallback = "true"},
                {"red",     1, LK_FLAG, .fallback = "true"},
                {"green",   2, LK_FLAG, .fallback = "true"},
                {"blue",    3, LK_FLAG, .fallback = "true"},
                {"levels",  4, LK_U16, .min = 1, .max = 65535, .fallback = "16"})}},
    {0x030B, "test-color", "fill the screen with a colour",
     {LK_FIELDS({"color", 0, LK_RGB}), .size = 16}},
    {0x030C, "test-board", "have the main board check itself",
     .reply = {LK_FIELDS({"cpu_version",          0, LK_VERSION_CODE, 2},
                         {"cpu_subversion",       2, LK_VERSION_CODE, 2},
                         {"fpga_version",         4, LK_VERSION_CODE, 2},
                         {"group",                6, LK_U8},
                         {"unit",                 7, LK_U8},
                         {"protocol_version",     8, LK_VERSION_CODE, 2},
                         {"width",               10, LK_U16},
                         {"height",              12, LK_U16},
                         {"filesystem_version",  14, LK_VERSION_CODE, 2},
                         {"bad_flash_blocks",    16, LK_U32},
                         {"flash_blocks",        20, LK_U32},
                         {"can_passed",          24, LK_U16},
                         {"can_tests",           26, LK_U16},
                         {"ip",                  28, LK_IPV4_REVERSED},
                         {"seconds_since_1900",  32, LK_U32},
                         {"mode",                36, LK_U8, .names = lk_jetfile_modes},
                         {"inside_temperature",  37, LK_U8},
                         {"outside_temperature", 38, LK_U8},
                         {"humidity",            39, LK_U8},
                         {"has_flash",           40, LK_FLAG},
                         {"percent",             41, LK_U8},
                         {"sensor",              42, LK_U16}), .in_data = true}},
    {0x030D, "test-area", "fill an area with a pattern",
     {LK_FIELDS({"left", 0, LK_U16}, {"top", 2, LK_U16},
                {"right", 4, LK_U16}, {"bottom", 6, LK_U16},
                {"percent",        9, LK_U8, .max = 100, .fallback = "100"},
                {"pattern",       10, LK_U8, .fallback = "all",
                 .names = LK_NAMES({"all", 0}, {"odd", 1}, {"even", 2}, {"centre", 3})},
                {"color",         11, LK_RGB, .fallback = "white"},
                {"module_width",  14, LK_U16, .fallback = "0"},
                {"module_height", 16, LK_U16, .fallback = "0"})}},

    {0x0400, "restart", "restart the sign"},
    {0x0401, "blank", "blank the screen"},
    {0x0402, "unblank", "end the blank screen"},
    {0x0403, "power-off", "go to standby", {LK_FIELDS({"quiet", 0, LK_FLAG, .fallback = "true"})}},
    {0x0404, "power-on", "leave standby"},
    {0x0405, "get-power", "read whether the sign is on standby",
     .reply = {LK_FIELDS({"power", 0, LK_U8,
                          .names = LK_NAMES({"on", 0}, {"off-with-notice", 1}, {"off", 2})},
                         {"drivers", 1, LK_U8, .names = LK_NAMES({"on", 0}, {"off", 1})}),
               .size = 16, .in_data = true}},
    {0x0406, "set-baud", "change the baud rate until the next restart",
     {LK_FIELDS({"baud", 0, LK_U8, .names = lk_baud_indexes}), .size = 32}},
    {0x0407, "set-brightness", "set the brightness; 0 is automatic",
     {LK_FIELDS({"percent", 0, LK_U8, .max = 100})}},
    {0x0408, "set-watchdog", "reset the network port after a silence", {watchdog}},
    {0x0409, "get-watchdog", "read the network watchdog", .reply = {watchdog}},
    {0x040A, "set-lamps", "set the signal lamps", {lamps}},
    {0x040B, "get-lamps", "read the signal lamps", .reply = {lamps}},

    {0x0601, "replay-list", "start the play list again"},
    {0x0602, "replay-file", "start the playing file again"},
    {0x0603, "pause", "pause"},
    {0x0604, "resume", "go on after a pause"},
    {0x0605, "next-file", "skip to the next file"},
    {0x0606, "play", "play a file once, then return to the list",
     {LK_FIELDS({"drive", 0, &lk_type_disk, 1, .fallback = "D"},
                {"kind",  1, LK_STRING, 1, .fallback = "T"},
                {"name",  2, LK_STRING, 12})}},
    {0x0607, "get-playing", "read the playing file", {playing_wanted}, {playing, LK_BINARY_DATA}},
    {0x0608, "get-next", "read the next file", {playing_wanted}, {playing, LK_BINARY_DATA}},
    {0x0609, "previous-file", "skip to the previous file"},
    {0x060A, "fast-forward", "play faster"},
    {0x060B, "rewind", "play backwards"},
    {0x060C, "next-frame", "step to the next frame"},
    {0x060D, "read-playing", "read a packet of the playing file",
     {playing_packet_wanted}, {playing_packet, LK_BINARY_DATA}},
    {0x060E, "read-next", "read a packet of the next file",
     {playing_packet_wanted}, {playing_packet, LK_BINARY_DATA}},
    {0x060F, "set-buzzer", "set when the buzzer sounds",
     {LK_FIELDS({"enabled", 0, LK_FLAG},
                {"when",    1, LK_U8, .names = LK_NAMES({"received", 0}, {"changed", 1}),
                 .fallback = "received"},
                {"seconds", 2, LK_DIGITS, 1, .fallback = "1"}), .size = 8}},
    {0x0611, "start-counter", "start counting; with no length, to the time in the text",
     {LK_FIELDS({"days",    0, LK_U8, .fallback = "0"},
                {"hours",   1, LK_U8, .fallback = "0"},
                {"minutes", 2, LK_U8, .fallback = "0"},
                {"seconds", 3, LK_U8, .fallback = "0"})}},
    {0x0612, "stop-counter", "stop counting"},
    {0x0613, "pause-counter", "pause the counter"},
    {0x0614, "resume-counter", "go on counting"},

    {0x0801, "start-stream", "scroll frames that the host sends",
     {LK_FIELDS(DIRECTION(0), SPEED(1),
                {"pixels", 2, LK_U8, .names = LK_NAMES({"rg", 0}, {"native", 1}),
                 .fallback = "native"})}},
    {0x0802, "end-stream", "return to the play list"},
    {0x0803, "get-stream", "read which of the three buffers are showing"},
    {0x0804, "stream-packet", "send a packet of a frame",
     {LK_FIELDS({"packet_size", 0, LK_U16, .fallback = "768"},
                {"packets",     2, LK_U16, .fallback = "1"},
                {"packet",      4, LK_U16, .fallback = "1"}), LK_BINARY_DATA}},

    {0x0901, "start-ticker", "scroll the play list without wrapping its lines",
     {LK_FIELDS({"mode", 0, LK_U8, .names = LK_NAMES({"continuous", 0}, {"stepwise", 1}),
                 .fallback = "continuous"},
                DIRECTION(1), SPEED(2), {"seconds", 3, LK_U8, .fallback = "0"})}},
    {0x0902, "end-ticker", "wrap lines again"},

    {0x1001, "check-pixels", "look for dead pixels"},
    {0x1002, "read-pixel-check", "read a packet of the pixel check's result",
     {lk_jetfile_packet_wanted}, {lk_jetfile_packet_read, LK_TEXT_DATA}},
    {0}};
/* clang-format on */
