/* DEFAULT.SYS, which is also the data of commands 0110 and 020C: AA 55, then the table below.
 *
 * It has 16 bytes, or 52 on newer signs. Colours, font, effects and speed are the ASCII operands
 * of the text codes; the rest is binary. A real file confirms the short form. What the long form
 * adds is known by name only.
 */
#include "formats/jetfile/style.h"

#include "formats/jetfile/config.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/system_types.h"

#define MAGIC LK_LITERAL("\xAA\x55")

static const lk_name drives[] = {{"C", 'C'}, {"D", 'D'}, {"E", 'E'}, {"F", 'F'}, {0}};
static const lk_name aligns[] = {{"center", 0}, {"left", 1}, {"right", 2}, {"centre", 0}, {0}};
static const lk_name valigns[] = {{"center", 0}, {"top", 1},    {"bottom", 2},
                                  {"fill", 3},   {"centre", 0}, {0}};

enum {
    LIST_DRIVE,
    LEADING_ZERO,
    DRIVE,
    BACKGROUND,
    COLOR,
    ALIGN,
    VALIGN,
    LINE_SPACING,
    FONT,
    IN,
    OUT,
    SPEED,
    STAY,
    WRAP,
    LONG_STAY,
};

/* clang-format off */
const lk_field lk_style_fields[] = {
    [LIST_DRIVE]   = {"playlist_drive", 2, LK_U8, .names = drives, .fallback = "C"},
    [LEADING_ZERO] = {"leading_zero",   3, LK_FLAG, .fallback = "true", .help = "08:00 rather than 8:00"},
    [DRIVE]        = {"drive",          4, LK_U8, .names = drives, .fallback = "D", .help = "for files named without one"},
    [BACKGROUND]   = {"background",     5, LK_U8, .names = lk_background_colors, .fallback = "black"},
    [COLOR]        = {"color",          6, LK_U8, .names = lk_text_colors, .fallback = "red"},
    [ALIGN]        = {"align",          7, LK_U8, .names = aligns},
    [VALIGN]       = {"valign",         8, LK_U8, .names = valigns},
    [LINE_SPACING] = {"line_spacing",   9, LK_U8, .max = 9, .fallback = "1"},
    [FONT]         = {"font",          10, LK_U8, .names = lk_font_names, .fallback = "normal7"},
    [IN]           = {"in",            11, LK_U8, .names = lk_effects, .fallback = "random"},
    [OUT]          = {"out",           12, LK_U8, .names = lk_effects, .fallback = "random"},
    [SPEED]        = {"speed",         13, LK_U8, .names = lk_speeds, .fallback = "2", .help = "0 is the fastest, 6 the slowest"},
    [STAY]         = {"stay",          14, LK_SECONDS, 1, .fallback = "3s"},
    [WRAP]         = {"wrap",          15, LK_FLAG, .fallback = "true"},
    [LONG_STAY]    = {"long_stay",     16, LK_SECONDS, 4, .fallback = "3s", .help = "used when stay is 0s"},
    {"time_format",  20, LK_U8},
    {"ticker",       21, LK_HEX, 4},
    {"play_count",   25, LK_U8},
    {"version",      26, LK_VERSION_CODE, 2},
    {"picture_stay", 28, LK_U16},
    {0}};
/* clang-format on */

static uint8_t byte_of(lk_bytes record, size_t field)
{
    return (uint8_t)lk_field_get(&lk_style_fields[field], record);
}

static bool has_known_size(lk_bytes file)
{
    return file.size == LK_STYLE_SHORT_SIZE || file.size == LK_STYLE_LONG_SIZE;
}

bool lk_style_read(lk_reader *in, lk_style *style, lk_error *err)
{
    lk_reader magic = *in;
    if (!lk_read_magic(&magic, MAGIC)) {
        return lk_fail(err, in->pos, "a DEFAULT.SYS starts with AA 55; check that this is one");
    }
    const lk_bytes record = lk_read_record(in, lk_style_fields, lk_rest(in).size);
    if (!has_known_size(record)) {
        return lk_fail(err, in->pos,
                       "a DEFAULT.SYS has %d or %d bytes, not %zu; the file is cut off or damaged",
                       LK_STYLE_SHORT_SIZE, LK_STYLE_LONG_SIZE, record.size);
    }
    const uint8_t stay = byte_of(record, STAY);
    *style = (lk_style){
        .drive = byte_of(record, DRIVE),
        .background = byte_of(record, BACKGROUND),
        .color = byte_of(record, COLOR),
        .font = byte_of(record, FONT),
        .align = (uint8_t)('0' + byte_of(record, ALIGN)),
        .valign = (uint8_t)('0' + byte_of(record, VALIGN)),
        .in = byte_of(record, IN),
        .out = byte_of(record, OUT),
        .speed = byte_of(record, SPEED),
        .line_spacing = byte_of(record, LINE_SPACING),
        .stay_seconds = stay ? stay : (uint32_t)lk_field_get(&lk_style_fields[LONG_STAY], record),
        .wrap = byte_of(record, WRAP) != 0,
    };
    if (!lk_name_of(lk_text_colors, style->color)) {
        lk_tell_problem(in, lk_style_fields[COLOR].offset,
                        "this is no colour; the file is damaged, or the start of a CONFIG.SYS");
    }
    return true;
}

bool lk_style_put_blank(lk_buffer *out, size_t length, lk_error *err)
{
    uint8_t *record = lk_put_record(out, lk_style_fields, length);
    if (!record) {
        return lk_no_memory(err);
    }
    memcpy(record, MAGIC.data, LK_MIN(MAGIC.size, length));
    return true;
}

/* A background colour lies where a config has its height's high byte, which is never so high. */
static bool matches(lk_bytes file)
{
    const bool has_background = lk_is_digit(byte_of(file, BACKGROUND));
    return lk_starts_with(file, MAGIC) &&
           (has_known_size(file) || (has_background && file.size < LK_CONFIG_SHORTEST));
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_style style;
    return lk_style_read(in, &style, err);
}

const lk_format lk_style_format = {"style", "JetFileII default style", matches, explain};
