#include "formats/jetfile/operands.h"

/* clang-format off */

const lk_name lk_effects[] = {
    {"random", 0x2F},               {"jump", 0x30},
    {"move-left", 0x31},            {"move-right", 0x32},
    {"scroll-left", 0x33},          {"scroll-right", 0x34},
    {"move-up", 0x35},              {"move-down", 0x36},
    {"scroll-to-sides", 0x37},      {"scroll-up", 0x38},
    {"scroll-down", 0x39},          {"fold-from-sides", 0x3A},
    {"fold-from-ends", 0x3B},       {"scroll-to-ends", 0x3C},
    {"shuttle-from-sides", 0x3D},   {"shuttle-from-ends", 0x3E},
    {"peel-left", 0x3F},            {"peel-right", 0x40},
    {"shutter-from-ends", 0x41},    {"shutter-from-sides", 0x42},
    {"raindrops", 0x43},            {"mosaic", 0x44},
    {"twinkle", 0x45},              {"hip-hop", 0x46},
    {"radar", 0x47},                {"fan-out", 0x48},
    {"fan-in", 0x49},               {"spiral-right", 0x4A},
    {"spiral-left", 0x4B},          {"to-corners", 0x4C},
    {"from-corners", 0x4D},         {"to-edges", 0x4E},
    {"from-edges", 0x4F},           {"scroll-out-blocks", 0x50},
    {"scroll-in-blocks", 0x51},     {"move-out-blocks", 0x52},
    {"move-in-blocks", 0x53},       {"square-top-left", 0x54},
    {"square-top-right", 0x55},     {"square-bottom-left", 0x56},
    {"square-bottom-right", 0x57},  {"slant-top-left", 0x58},
    {"slant-top-right", 0x59},      {"slant-bottom-left", 0x5A},
    {"slant-bottom-right", 0x5B},   {"move-from-top-left", 0x5C},
    {"move-from-top-right", 0x5D},  {"move-from-bottom-left", 0x5E},
    {"move-from-bottom-right", 0x5F}, {"grow", 0x60},
    {0}};

const lk_name lk_speeds[] = {
    {"0", '0'},         {"1", '1'},    {"2", '2'},           {"3", '3'},
    {"4", '4'},         {"5", '5'},    {"6", '6'},
    {"very-fast", '0'}, {"fast", '1'}, {"medium-fast", '2'}, {"medium", '3'},
    {"medium-slow", '4'}, {"slow", '5'}, {"very-slow", '6'},
    {0}};

/* The specification has '4' and '5' the other way round; these are as signs show them. */
const lk_name lk_text_colors[] = {
    {"black", '0'},                 {"red", '1'},
    {"green", '2'},                 {"yellow", '3'},
    {"mix-bands", '4'},             {"mix-letters", '5'},
    {"mix-wave", '6'},              {"mix-diagonal", '7'},
    {"blue-white-vertical", '8'},   {"blue-white-horizontal", '9'},
    {"yellow-white-vertical", ':'}, {"yellow-white-horizontal", ';'},
    {"red-white-vertical", '<'},    {"red-white-horizontal", '='},
    {"green-white-vertical", '>'},  {"green-white-horizontal", '?'},
    {"amber", '3'},
    {0}};

const lk_name lk_background_colors[] = {
    {"black", '0'}, {"red", '1'}, {"green", '2'}, {"yellow", '3'}, {"amber", '3'}, {0}};

/* Name, code, cell width and height, script, and whether it is adaptive. */
#define WESTERN(width, height)  {width, height, LK_FONT_WESTERN}
#define ADAPTIVE(width, height) {width, height, LK_FONT_WESTERN, true}
#define CHINESE(side)           {side, side, LK_FONT_SIMPLIFIED}
#define BIG5(side)              {side, side, LK_FONT_TRADITIONAL}
#define CUSTOM                  {0, 0, LK_FONT_CUSTOM}
#define FONTS(FONT) \
    FONT("normal5", '0', WESTERN(5, 5))       FONT("normal7", '1', WESTERN(6, 7)) \
    FONT("normal11", ':', WESTERN(9, 11))     FONT("normal12", ';', WESTERN(7, 12)) \
    FONT("normal14", '2', WESTERN(8, 14))     FONT("normal15", '3', WESTERN(9, 15)) \
    FONT("normal16", '4', WESTERN(9, 16))     FONT("normal22", '<', WESTERN(18, 22)) \
    FONT("normal24", '6', WESTERN(16, 24))    FONT("normal30", '=', WESTERN(18, 30)) \
    FONT("normal32", '8', WESTERN(18, 32))    FONT("normal40", '>', WESTERN(21, 40)) \
    FONT("bold11", 'S', WESTERN(7, 11))       FONT("bold12", 'T', WESTERN(7, 12)) \
    FONT("bold14", 'N', WESTERN(10, 14))      FONT("bold15", 'O', WESTERN(10, 15)) \
    FONT("bold16", 'P', WESTERN(12, 16))      FONT("bold22", 'U', WESTERN(12, 22)) \
    FONT("bold24", 'Q', WESTERN(8, 24))       FONT("bold32", 'R', WESTERN(8, 32)) \
    FONT("bold40", 'V', WESTERN(21, 40)) \
    FONT("adaptive7", '@', ADAPTIVE(6, 7))    FONT("adaptive14", 'A', ADAPTIVE(8, 14)) \
    FONT("adaptive15", 'B', ADAPTIVE(8, 15))  FONT("adaptive16", 'C', ADAPTIVE(8, 16)) \
    FONT("adaptive24", 'D', ADAPTIVE(12, 24)) FONT("adaptive32", 'E', ADAPTIVE(16, 32)) \
    FONT("adaptive40", 'F', ADAPTIVE(21, 40)) \
    FONT("sonti16", '5', CHINESE(16))         FONT("sonti24", '7', CHINESE(24)) \
    FONT("sonti32", '9', CHINESE(32))         FONT("sonti40", 'G', CHINESE(40)) \
    FONT("heiti24", 'W', CHINESE(24))         FONT("heiti32", '\\', CHINESE(32)) \
    FONT("heiti40", 'H', CHINESE(40))         FONT("xinwei24", 'X', CHINESE(24)) \
    FONT("xinwei32", ']', CHINESE(32))        FONT("xinwei40", 'I', CHINESE(40)) \
    FONT("xingkai24", 'Y', CHINESE(24))       FONT("xingkai32", '^', CHINESE(32)) \
    FONT("xingkai40", 'J', CHINESE(40))       FONT("lishu24", 'Z', CHINESE(24)) \
    FONT("lishu32", '_', CHINESE(32))         FONT("lishu40", 'K', CHINESE(40)) \
    FONT("youyuan24", '[', CHINESE(24))       FONT("youyuan32", '`', CHINESE(32)) \
    FONT("youyuan40", 'L', CHINESE(40))       FONT("traditional16", '?', BIG5(16)) \
    FONT("custom-a", 'a', CUSTOM) FONT("custom-b", 'b', CUSTOM) FONT("custom-c", 'c', CUSTOM) \
    FONT("custom-d", 'd', CUSTOM) FONT("custom-e", 'e', CUSTOM) FONT("custom-f", 'f', CUSTOM) \
    FONT("custom-g", 'g', CUSTOM) FONT("custom-h", 'h', CUSTOM) FONT("custom-i", 'i', CUSTOM) \
    FONT("reserved1", 'M', CUSTOM)

#define NAME(name, code, ...) {name, code},
#define CELL(name, code, ...) [code] = __VA_ARGS__,

const lk_name lk_font_names[] = {FONTS(NAME) {0}};
static const lk_stock_font cells[] = {FONTS(CELL)};

/* clang-format on */

lk_stock_font lk_stock_font_of(uint8_t code)
{
    const bool stock = code < LK_COUNT(cells) && cells[code].height > 0;
    return stock ? cells[code] : (lk_stock_font)CUSTOM;
}
