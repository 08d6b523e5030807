/* Table 4.1.2 of the JetFileII specification, and the tags that steer the compiler. */
#include "formats/jetfile/codes.h"

#include "formats/jetfile/code_operands.h"
#include "formats/jetfile/operands.h"

/* clang-format off */

#define NAMES(...) ((const lk_name[]){__VA_ARGS__, {0}})

static const lk_name date_forms[] = {
    {"MM/DD/YY", 0x20}, {"DD/MM/YY", 0x21}, {"MM-DD-YY", 0x22}, {"DD-MM-YY", 0x23},
    {"MM.DD.YYYY", 0x24}, {"YY", 0x25}, {"YYYY", 0x26}, {"MM", 0x27}, {"MMM", 0x28}, {"DD", 0x29},
    {"weekday-number", 0x2A}, {"weekday", 0x2B}, {0}};
static const lk_name time_forms[] = {
    {"24h", 0x2F}, {"12h", 0x30}, {"hour", 0x2C}, {"hour12", 0x35}, {"minute", 0x2D},
    {"second", 0x2E}, {"utc-offset", 0x53},
    {"HH:MM", 0x2F}, {"HH", 0x2C}, {"MIN", 0x2D}, {"SEC", 0x2E}, {0}};
static const lk_name alignments[] = {
    {"center", LK_ALIGN_CENTER}, {"left", LK_ALIGN_START}, {"right", LK_ALIGN_END},
    {"centre", LK_ALIGN_CENTER}, {0}};
static const lk_name vertical_alignments[] = {
    {"center", LK_ALIGN_CENTER}, {"top", LK_ALIGN_START}, {"bottom", LK_ALIGN_END},
    {"fill", LK_ALIGN_FILL}, {"centre", LK_ALIGN_CENTER}, {"middle", LK_ALIGN_CENTER}, {0}};
static const lk_name wrap_modes[] = {
    {"on", 'b'}, {"off", 'a'}, {"yes", 'b'}, {"no", 'a'}, {"true", 'b'}, {"false", 'a'}, {0}};
static const lk_name title_places[] = {
    {"title", '0'}, {"footnote", '1'}, {"top", '2'}, {"bottom", '3'}, {0}};
static const lk_name vehicle_data[] = {
    {"speed-kph", '1'}, {"speed-mph", '2'}, {"limit-kph", '3'}, {"limit-mph", '4'}, {"number", '5'},
    {0}};
static const lk_name operations[] = {
    {"none", LK_COUNTER_PLAIN}, {"add", LK_COUNTER_ADD}, {"subtract", LK_COUNTER_SUBTRACT},
    {"multiply", LK_COUNTER_MULTIPLY}, {"divide", LK_COUNTER_DIVIDE},
    {"remainder", LK_COUNTER_REMAINDER}, {0}};

#define VALUE LK_MAIN_OPERAND

/* A code as the bytes that identify it, and those that its operands replace. */
#define BYTES(fixed, operands) LK_LITERAL_INIT(fixed operands), sizeof(fixed) - 1
#define NO_BYTES               BYTES("", "")
#define TAKES(...)             ((const lk_field[]){__VA_ARGS__, {0}})
#define NOTHING                ((const lk_field[]){{0}})
#define ONE_OF(at, what, list) TAKES({VALUE, at, LK_U8, .names = (list), .help = (what)})
#define A_COLOR(at)            TAKES({VALUE, at, LK_BGR, .help = "#RRGGBB"})
#define A_PAUSE(size)          TAKES({VALUE, 1, &lk_type_pause, size, .help = "TIME"})
#define A_WORD(what)           TAKES({VALUE, .help = (what)})
#define A_FILE(at) \
    TAKES({VALUE, .help = "FILE"}, {"label", at, &lk_type_label, 1, .fallback = "0", .help = "X"})
#define ON_SIGN(at, size, drive_at, drive) \
    TAKES({VALUE, at, &lk_type_label, size, .help = (size) == 1 ? "X" : "XX"}, \
          {"drive", drive_at, &lk_type_code_drive, .fallback = (drive), .help = "D"})

static const lk_field clock_operands[] = {
    {"zone",    2, &lk_type_clock_zone, .fallback = "local", .help = "ZONE"},
    {"hours",   3, LK_U8, .mask = 0x01, .fallback = "24", .names = NAMES({"24", 0}, {"12", 1})},
    {"colon",   3, LK_U8, .mask = 0x02, .fallback = "flash", .names = NAMES({"flash", 0}, {"steady", 1})},
    {"seconds", 3, LK_FLAG, .mask = 0x04, .fallback = "false", .help = "yes"},
    {"am-pm",   3, LK_FLAG, .mask = 0x08, .fallback = "true", .help = "no",
                .names = NAMES({"true", 0}, {"false", 1})},
    {0}};

/* Multiplying by 1 is the one way of counting plainly that is known to have run on a sign. */
#define COUNTER_BLANK "3" "...." "0010" "1" "000"
static const lk_field counter_operands[] = {
    {VALUE,       4,  &lk_type_dos_moment, .help = "MOMENT"},
    {"direction", 12, LK_U8, .fallback = "down", .names = NAMES({"down", LK_COUNT_DOWN}, {"up", LK_COUNT_UP})},
    {"operation", 3,  LK_U8, .fallback = "multiply", .names = operations, .help = "OPERATION"},
    {"by",        8,  &lk_type_tenths, .fallback = "1", .help = "N.N"},
    {"text",      16, LK_STRING, .fallback = "%d", .help = "TEXT"},
    {0}};

const lk_code lk_codes[] = {
    /* Fonts and spacing */
    {"font", LK_CODE_FONT, BYTES("\x1A", "."), ONE_OF(1, "FONT", lk_font_names), "the font"},
    {"proportional", LK_CODE_PROPORTIONAL, BYTES("\x18\x05" "11", "..."),
     TAKES({"gap", 4, LK_DIGITS, 3, .max = 99, .fallback = "1", .help = "N"}),
     "letters as wide as their ink, N pixels apart"},
    {"/proportional", LK_CODE_FIXED_PITCH, BYTES("\x18\x05" "10", "..."),
     TAKES({"gap", 4, LK_DIGITS, 3, .max = 99, .fallback = "0", .help = "N"}), "fixed pitch"},
    {"space", LK_CODE_SPACE, BYTES("\x18\x05\x07", "...."),
     TAKES({VALUE, 3, LK_DIGITS, 4, .help = "N"}), "a blank of N pixels"},
    {"half-space", LK_CODE_HALF_SPACE, BYTES("\x82", ""), NOTHING, "half a space"},
    {"char", LK_CODE_CHARACTER, BYTES("\x17", "."), TAKES({VALUE, 1, LK_U8, .help = "N"}),
     "glyph N of the font, 0 to 255"},

    /* Colours */
    {"red",    LK_CODE_COLOR, BYTES("\x1C" "1", ""), NOTHING, "red text"},
    {"green",  LK_CODE_COLOR, BYTES("\x1C" "2", ""), NOTHING, "green text"},
    {"yellow", LK_CODE_COLOR, BYTES("\x1C" "3", ""), NOTHING, "yellow text"},
    {"black",  LK_CODE_COLOR, BYTES("\x1C" "0", ""), NOTHING, "unlit text"},
    {"color", LK_CODE_COLOR, BYTES("\x1C", "."), ONE_OF(1, "PALETTE", lk_text_colors),
     "text in one of the sign's palettes"},
    {"color", LK_CODE_COLOR, BYTES("\x1C/", "..."), A_COLOR(2), "text in any colour"},
    {"rgyw", LK_CODE_RGYW, BYTES("\x18\x05" "2", "...."),
     TAKES({"red",    3, LK_U8, .fallback = "0", .help = "N"},
           {"green",  4, LK_U8, .fallback = "0", .help = "N"},
           {"yellow", 5, LK_U8, .fallback = "0", .help = "N"},
           {"white",  6, LK_U8, .fallback = "0", .help = "N"}),
     "text on a sign with four kinds of LED"},
    {"bg", LK_CODE_BACKGROUND, BYTES("\x1D", "."), ONE_OF(1, NULL, lk_background_colors),
     "the ground behind the letters"},
    {"bg", LK_CODE_BACKGROUND, BYTES("\x1D/", "..."), A_COLOR(2), "the same in any colour"},
    {"line-bg", LK_CODE_LINE_BG, BYTES("\x15-", "..."), A_COLOR(2), "the line's ground; put it first"},
    {"page-bg", LK_CODE_PAGE_BG, BYTES("\x15+", "..."), A_COLOR(2), "the page's ground; put it first"},
    {"shadow", LK_CODE_SHADOW, BYTES("\x18\x05\x06", "...."),
     TAKES({VALUE, 3, LK_U8, .max = 3, .help = "N"},
           {"color", 4, LK_BGR, .fallback = "#000000", .help = "#RRGGBB"}),
     "a shadow of 0 to 3 pixels"},
    {"flash",  LK_CODE_FLASH, BYTES("\x07" "1", ""), NOTHING, "start flashing"},
    {"/flash", LK_CODE_FLASH, BYTES("\x07" "0", ""), NOTHING, "stop flashing"},

    /* Lines and pages */
    {"br", LK_CODE_LINE, BYTES("\x0D", ""), NOTHING, "a new line, as a line end gives"},
    {"page", LK_CODE_PAGE, BYTES("\x0C", ""), NOTHING, "a new page"},
    {"align", LK_CODE_ALIGN, BYTES("\x1E", "."), ONE_OF(1, NULL, alignments), "where lines sit"},
    {"valign", LK_CODE_VALIGN, BYTES("\x1F", "."), ONE_OF(1, NULL, vertical_alignments),
     "where the page's lines sit"},
    {"line-space", LK_CODE_LINE_SPACE, BYTES("\x08", "."), TAKES({VALUE, 1, LK_DIGITS, 1, .help = "N"}),
     "0 to 9 pixels between lines"},
    {"wrap", LK_CODE_WRAP, BYTES("\x1B" "0", "."), ONE_OF(2, NULL, wrap_modes),
     "wrap at words, or run on as a ticker"},
    {"title", LK_CODE_OTHER, BYTES("\x19" "1", "."),
     TAKES({VALUE, 2, LK_U8, .names = title_places, .fallback = "title", .help = "PLACE"}),
     "start a title or footnote"},
    {"/title", LK_CODE_OTHER, BYTES("\x19" "0", "."),
     TAKES({VALUE, 2, LK_U8, .names = title_places, .fallback = "title", .help = "PLACE"}), "end it"},

    /* Movement */
    {"in",  LK_CODE_IN,  BYTES("\x0AI", "."), ONE_OF(2, "EFFECT", lk_effects), "how the page arrives"},
    {"out", LK_CODE_OUT, BYTES("\x0AO", "."), ONE_OF(2, "EFFECT", lk_effects), "how the page leaves"},
    {"speed", LK_CODE_SPEED, BYTES("\x0F", "."), ONE_OF(1, NULL, lk_speeds),
     "the effects' speed; 0 is the fastest"},
    {"pause", LK_CODE_PAUSE, BYTES("\x0E" "2", "...."), A_PAUSE(5), "how long the page stays: 3s, 250ms"},
    {"pause", LK_CODE_PAUSE, BYTES("\x0E" "3", "...."), A_PAUSE(5)},
    {"short-pause", LK_CODE_PAUSE, BYTES("\x0E" "0", ".."), A_PAUSE(3), "the same in two digits"},
    {"short-pause", LK_CODE_PAUSE, BYTES("\x0E" "1", ".."), A_PAUSE(3)},
    {"pause-includes-effect", LK_CODE_PAUSE_INCLUDES_EFFECT, BYTES("\x18\x01\x09", ""), NOTHING,
     "count the page's arrival as part of its pause"},
    {"marquee", LK_CODE_OTHER, BYTES("\x16", ".."),
     TAKES({VALUE, 1, LK_U8, .fallback = "clockwise", .names = NAMES({"clockwise", '0'}, {"anticlockwise", '1'})},
           {"speed", 2, LK_DIGITS, 1, .fallback = "0", .help = "N"}),
     "a running border"},

    /* Clocks, counters and sensors. Narrower rows come first: all of these start with 0B. */
    {"temperature", LK_CODE_SENSOR, BYTES("\x0B" "1", ""), NOTHING, "degrees Celsius"},
    {"temperature", LK_CODE_SENSOR, BYTES("\x0B", "."),
     ONE_OF(1, NULL, NAMES({"C", '1'}, {"F", '3'}, {"celsius", '1'}, {"fahrenheit", '3'})),
     "degrees in that unit"},
    {"humidity", LK_CODE_SENSOR, BYTES("\x0B" "2", ""), NOTHING, "the humidity"},
    {"date", LK_CODE_DATE_TIME, BYTES("\x0B", "."), ONE_OF(1, "DATE-FORM", date_forms),
     "the date, or a part of it"},
    {"time", LK_CODE_DATE_TIME, BYTES("\x0B", "."),
     TAKES({VALUE, 1, LK_U8, .names = time_forms, .fallback = "24h", .help = "TIME-FORM"}),
     "the time, or a part of it"},
    {"time", LK_CODE_ZONE_TIME, BYTES("\x0B", "."), TAKES({"zone", 1, &lk_type_clock_zone, .help = "ZONE"}),
     "the time in a zone: UTC, +1, -3:30"},
    {"clock", LK_CODE_CLOCK, BYTES("\x0B" "4", ".\x80"), clock_operands, "a clock of your own design"},
    {"counter", LK_CODE_COUNTER, BYTES("\x18.\x0A", COUNTER_BLANK), counter_operands,
     "the time until or since MOMENT"},
    {"timer", LK_CODE_COUNTER, BYTES("\x18.\x0C", COUNTER_BLANK), counter_operands,
     "a counter that commands can control"},
    {"vehicle", LK_CODE_VEHICLE, BYTES("\x18\x02" "0", "."), ONE_OF(3, "READING", vehicle_data),
     "what a speed sensor reports"},
    {"port", LK_CODE_PORT, BYTES("\x18\x03\x01", "00"),
     TAKES({VALUE, 3, LK_U8, .mask = 0x0F, .help = "N"}, {"width", 4, LK_U8, .mask = 0x0F, .help = "N"}),
     "the data of industrial port 0 to 15"},

    /* Pictures and other files */
    {"picture", LK_CODE_PICTURE, BYTES("\x14@", "."), A_FILE(2), "a picture, embedded in the file"},
    {"bg-picture", LK_CODE_BG_PICTURE, BYTES("\x18\x03\x0B@", "."), A_FILE(4),
     "the same as the page's ground; put it first"},
    {"ttf", LK_TAG_TTF, NO_BYTES, TAKES({VALUE, .help = "FILE-OR-FAMILY"}, {"height", .fallback = "", .help = "N"}),
     "draw text with that font, and embed it"},
    {"/ttf", LK_TAG_END_TTF, NO_BYTES, NOTHING, "back to the sign's fonts"},
    {"sign-picture", LK_CODE_SIGN_PICTURE, BYTES("\x14", ".."), ON_SIGN(2, 1, 1, "_"),
     "the picture D:\\P\\X on the sign"},
    {"sign-bg-picture", LK_CODE_SIGN_BG_PICTURE, BYTES("\x18\x03\x0B", ".."), ON_SIGN(4, 1, 3, "@"),
     "the same as the page's ground"},
    {"string", LK_CODE_STRING, BYTES("\x13", ".."), ON_SIGN(2, 1, 1, "_"),
     "the string file D:\\S\\X on the sign"},
    {"string", LK_CODE_STRING, BYTES("\x13\x0F", ".S.."), ON_SIGN(4, 2, 2, "_"), "one with a name of two characters"},
    {"string-box", LK_CODE_STRING_BOX, BYTES("\x18\x18\x08", "...." "." ".................."),
     TAKES({VALUE, 8, &lk_type_code_path, 18, .help = "PATH"}, {"width", 3, LK_DIGITS, 4, .help = "N"},
           {"align", 7, LK_U8, .names = alignments, .fallback = "center"}),
     "any string file, in a box N pixels wide"},

    /* The file itself */
    {"raw", LK_TAG_RAW, NO_BYTES, A_WORD("HEX"), "these bytes"},
    {"jetfile-codes", LK_CODE_OTHER, BYTES("\x06", ""), NOTHING,
     "in the ASCII protocol: these codes, not ADP's"},
    {"sign-encoding", LK_TAG_SIGN_ENCODING, NO_BYTES, A_WORD("NAME"), "as --sign-encoding, from here on"},
    {"header", LK_TAG_HEADER, NO_BYTES,
     TAKES({VALUE, .help = "sign|spec|editor|none"}, {"label", .fallback = "", .help = "N"}),
     "how the file starts; none makes a string file"},
    {"note", LK_TAG_NOTE, NO_BYTES, A_WORD("TEXT"), "Sigma Editor's note of 128 bytes"},
    {"slots", LK_TAG_SLOTS, NO_BYTES, A_WORD("HEX"), "stray bytes in the table of pictures"},
    {"trailer", LK_TAG_TRAILER, NO_BYTES, A_WORD("HEX"), "unknown bytes at the end of the file"},
    {"final-eof", LK_TAG_FINAL_EOF, NO_BYTES, NOTHING, "a second 04 as the file's last byte"},
    {0}};

/* clang-format on */
