/* JetFileII commands of the VPU3400 video processor: group 34.
 *
 * 3407 is no command: the specification's section of that number describes D:\CUSTOM.SYS.
 */
#include "formats/wire/jetfile_commands.h"

/* clang-format off */
static const lk_field window[] = {
    {"what",  0, LK_U16, .names = LK_NAMES({"x", 0}, {"y", 1}, {"width", 2}, {"height", 3})},
    {"value", 2, LK_U16},
    {0}};

static const lk_field brightness[] = {
    {"automatic", 0, LK_FLAG, .fallback = "false"},
    {"level",     1, LK_U8},
    {"lowest",    2, LK_U8, .fallback = "0"},
    {"highest",   3, LK_U8, .fallback = "100"},
    {0}};

const lk_command lk_jetfile_video_commands[] = {
    {0x3401, "vpu-set-input", "choose the video input",
     {LK_FIELDS({"input", 0, LK_U8,
                 .names = LK_NAMES({"ypbpr", 0}, {"s-video", 1}, {"cvbs1", 2}, {"cvbs2", 3},
                                   {"cvbs3", 4}, {"vga", 5}, {"sdi", 6}, {"hdmi", 7},
                                   {"test", 8})})}},
    {0x3402, "vpu-set-overlay", "choose how the DVI and video windows overlap",
     {LK_FIELDS({"mode", 0, LK_U8,
                 .names = LK_NAMES({"dvi", 0}, {"video", 1}, {"dvi-below", 2}, {"video-below", 3},
                                   {"mix", 4}, {"titles", 5})},
                {"transparency", 1, LK_U8, .max = 100, .fallback = "0"})}},
    {0x3403, "vpu-set-aspect", "set the video's aspect ratio",
     {LK_FIELDS({"aspect", 0, LK_U8,
                 .names = LK_NAMES({"fill", 0}, {"16:10", 1}, {"16:9", 2}, {"5:4", 3}, {"4:3", 4},
                                   {"3:2", 5})})}},
    {0x3404, "vpu-set-dvi-window", "move or size the DVI window", {window}},
    {0x3405, "vpu-set-video-window", "move or size the video window", {window}},
    {0x3406, "vpu-set-picture", "adjust the video picture",
     {LK_FIELDS({"what", 0, LK_U16,
                 .names = LK_NAMES({"brightness", 0}, {"contrast", 1}, {"hue", 2},
                                   {"saturation", 3}, {"sharpness", 4}, {"x", 5}, {"y", 6},
                                   {"defaults", 7})},
                {"value", 2, &lk_type_i16, .fallback = "0"})}},
    {0x3408, "vpu-get-signals", "read the sizes of the input signals", {.size = 4},
     {LK_FIELDS({"video_width", 0, LK_U16}, {"video_height", 2, LK_U16},
                {"dvi_width",   4, LK_U16}, {"dvi_height",   6, LK_U16})}},
    {0x3409, "vpu-set-role", "make the processor the master or a slave",
     {LK_FIELDS({"role", 0, LK_U8, .names = LK_NAMES({"master", 0}, {"slave", 1})})}},
    {0x340A, "vpu-set-first-line", "set a slave's first line", {LK_FIELDS({"line", 0, LK_U16})}},
    {0x340B, "vpu-set-white", "set the colour temperature",
     {LK_FIELDS({"kelvin", 0, LK_U8, .names = LK_NAMES({"6500", 0}, {"9300", 1}, {"custom", 2})},
                {"color",  1, LK_RGB, .fallback = "black"})}},
    {0x340C, "vpu-set-brightness", "set the screen's brightness", {brightness}},
    {0x340D, "vpu-get-brightness", "read the screen's brightness", {.size = 4}, {brightness}},
    {0x340E, "vpu-set-gamma", "choose a gamma curve", {LK_FIELDS({"curve", 0, LK_U8, .max = 3})}},
    {0x340F, "vpu-set-ldu-count", "set how many LDUs there are",
     {LK_FIELDS({"count", 0, LK_U8, .min = 1, .max = 8})}},
    {0x3410, "vpu-set-ldu-position", "place an LDU",
     {LK_FIELDS({"ldu", 0, LK_U8, .max = 7}, {"x", 2, LK_U16}, {"y", 4, LK_U16})}},
    {0x3411, "vpu-get-version", "read the versions and the serial number", {.size = 4},
     {LK_FIELDS({"cpu_version",   0, LK_VERSION_CODE, 2},
                {"fpga1_version", 2, LK_VERSION_CODE, 2},
                {"fpga2_version", 4, LK_VERSION_CODE, 2},
                {"fpga3_version", 6, LK_VERSION_CODE, 2},
                {"serial",        8, LK_STRING, 12})}},
    {0x3412, "vpu-set-pixel-mode", "choose real or virtual pixels",
     {LK_FIELDS({"mode", 0, LK_U8, .names = LK_NAMES({"real", 0}, {"virtual", 1})})}},
    {0x3413, "vpu-get-id", "read the hardware ID", {.size = 4}, {LK_FIELDS({"id", 0, LK_HEX, 16})}},
    {0x3414, "vpu-set-license", "store a licence", {LK_FIELDS({"license", 0, LK_HEX, 16})}},
    {0}};
/* clang-format on */
