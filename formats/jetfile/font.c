/* JetFileII font.
 *
 *   glyphs   one after another from code 0: `height` rows of `stride` bytes, bit 7 leftmost
 *   slack    less than a glyph, in files of the vendor's font editor
 *   trailer  64 bytes: see trailer_fields
 *
 * A real file confirms single-byte fonts. The order of double-byte glyphs and the limit on a
 * glyph's size are those of the vendor's preview program. The slot of a custom font is a guess.
 */
#include "formats/jetfile/font.h"

#include "formats/base/calendar.h"
#include "formats/base/field.h"
#include "formats/image/font_drawing.h"

enum {
    TRAILER_SIZE = 64,
    MOST_GLYPH_BYTES = 1024,
    MOST_SINGLE_BYTE_GLYPHS = 1024, /* stock fonts hold a few more than the 256 that count */
    MOST_GB2312_GLYPHS = 94 * 94,
    FIRST_HIGH_CODE = 'G', /* slots are code - '0' below it, and code - HIGH_CODE_BASE from it on */
    HIGH_CODE_BASE = 0x37,
};

static const lk_bytes magic = LK_LITERAL_INIT("\4FONT");

enum { MAGIC, CREATED, WIDTH, HEIGHT, STRIDE, FILE_SIZE, UNKNOWN, TAG, SLOT };

static const lk_field trailer_fields[] = {
    [MAGIC] = {"mark", 0, LK_HEX, 8, .fallback = "04 46 4F 4E 54 00 00 00"},
    [CREATED] = {"created", 8, LK_OLE_DATE},
    [WIDTH] = {"width", 16, LK_U32},
    [HEIGHT] = {"height", 20, LK_U32},
    [STRIDE] = {"stride", 24, LK_U32},
    [FILE_SIZE] = {"file_size", 28, LK_U32},
    [UNKNOWN] = {"unknown", 32, LK_HEX, 8, .fallback = "FF FF FF FF 00 00 00 00"},
    [TAG] = {"tag", 40, LK_STRING, 4, .fallback = "LLIB"},
    [SLOT] = {"slot", 44, LK_U32},
    {0}};

static const char *const order_names[] = {
    [LK_SINGLE_BYTE] = "single-byte", [LK_GB2312] = "gb2312", [LK_BIG5] = "big5"};

static bool has_trailer(lk_bytes file)
{
    return file.size >= TRAILER_SIZE &&
           lk_starts_with(lk_slice(file, file.size - TRAILER_SIZE, SIZE_MAX), magic);
}

static lk_bytes glyph_area(lk_bytes file)
{
    return lk_slice(file, 0, file.size - (has_trailer(file) ? TRAILER_SIZE : 0));
}

static uint32_t trailer_value(lk_bytes file, size_t field)
{
    const lk_bytes trailer = lk_slice(file, file.size - TRAILER_SIZE, SIZE_MAX);
    return (uint32_t)lk_field_get(&trailer_fields[field], trailer);
}

static size_t glyph_count(lk_bytes file, lk_fnt_geometry geometry)
{
    return glyph_area(file).size / ((uint64_t)geometry.stride * geometry.rows);
}

bool lk_fnt_check_cell(lk_size cell, lk_error *err)
{
    const size_t bytes = lk_glyph_stride(cell.width) * cell.height;
    return lk_check_cell(cell, err) &&
           (bytes <= MOST_GLYPH_BYTES ||
            lk_refuse(err,
                      "a glyph of %ux%u takes %zu bytes, but the limit of a .FNT is %d; make the "
                      "height or the width smaller",
                      cell.width, cell.height, bytes, MOST_GLYPH_BYTES));
}

bool lk_fnt_check_geometry(lk_fnt_geometry geometry, lk_error *err)
{
    const lk_size cell = geometry.cell;
    if (!lk_check_cell(cell, err)) {
        return false;
    }
    if (geometry.stride < lk_glyph_stride(cell.width) || geometry.rows < cell.height ||
        geometry.stride > UINT8_MAX) {
        return lk_refuse(err, "glyphs of %ux%u cannot be stored as %u rows of %u bytes", cell.width,
                         cell.height, geometry.rows, geometry.stride);
    }
    return true;
}

static bool require_trailer(lk_bytes file, lk_error *err)
{
    return has_trailer(file) ||
           lk_fail(err, file.size - LK_MIN(file.size, TRAILER_SIZE),
                   "the last %d bytes are not a font's trailer; the file is cut off, or no .FNT",
                   TRAILER_SIZE);
}

bool lk_fnt_geometry_of(lk_bytes file, lk_fnt_geometry *geometry, lk_error *err)
{
    if (!require_trailer(file, err)) {
        return false;
    }
    const lk_size cell = {trailer_value(file, WIDTH), trailer_value(file, HEIGHT)};
    *geometry = (lk_fnt_geometry){cell, trailer_value(file, STRIDE), cell.height};
    if (!lk_fnt_check_geometry(*geometry, err)) {
        err->place = LK_AT(glyph_area(file).size + trailer_fields[WIDTH].offset);
        return false;
    }
    return true;
}

static lk_code_order order_of(size_t glyphs)
{
    if (glyphs <= MOST_SINGLE_BYTE_GLYPHS) {
        return LK_SINGLE_BYTE;
    }
    return glyphs <= MOST_GB2312_GLYPHS ? LK_GB2312 : LK_BIG5;
}

bool lk_fnt_read_as(lk_bytes file, lk_fnt_geometry geometry, lk_font *font, lk_error *err)
{
    *font = (lk_font){0};
    if (!lk_fnt_check_geometry(geometry, err)) {
        return false;
    }
    const size_t glyphs = glyph_count(file, geometry);
    if (glyphs == 0) {
        return lk_fail(err, 0, "the file is too short to hold one glyph; it is cut off or damaged");
    }
    const lk_code_order order = order_of(glyphs);
    const lk_size cell = geometry.cell;
    if (!lk_font_init(font, cell, order, (uint32_t)LK_MIN(glyphs, lk_slot_count(order)), err)) {
        return false;
    }
    const size_t stride = lk_glyph_stride(cell.width);
    uint8_t *row = font->bits;
    for (size_t slot = 0; slot < font->slots; slot++) {
        font->widths[slot] = (uint8_t)cell.width;
        for (size_t y = 0; y < cell.height; y++, row += stride) {
            memcpy(row, file.data + (slot * geometry.rows + y) * geometry.stride, stride);
            row[stride - 1] &= (uint8_t)(0xFF << (8 * stride - cell.width)); /* never drawn */
        }
    }
    return true;
}

static void tell_problems(const lk_reader *in, lk_bytes file, lk_size cell)
{
    const size_t trailer = glyph_area(file).size;
    lk_error err;
    if (!lk_fnt_check_cell(cell, &err)) {
        lk_tell_problem(in, trailer + trailer_fields[WIDTH].offset, "%s", err.message);
    }
    if (trailer_value(file, FILE_SIZE) != file.size) {
        lk_tell_problem(in, trailer + trailer_fields[FILE_SIZE].offset,
                        "the trailer says that the file has %u bytes, but it has %zu",
                        trailer_value(file, FILE_SIZE), file.size);
    }
}

bool lk_fnt_read(lk_reader *in, lk_font *font, lk_error *err)
{
    const lk_bytes file = lk_rest(in);
    *font = (lk_font){0};
    if (!require_trailer(file, err)) {
        return false;
    }
    lk_read_bytes(in, glyph_area(file).size, "bitmaps");
    lk_read_record(in, trailer_fields, lk_record_size(trailer_fields));
    lk_skip(in, lk_rest(in).size);
    lk_fnt_geometry geometry;
    if (!lk_fnt_geometry_of(file, &geometry, err) || !lk_fnt_read_as(file, geometry, font, err)) {
        return false;
    }
    tell_problems(in, file, geometry.cell);
    lk_tell_text(in, in->pos, "codes", "%s", order_names[font->order]);
    lk_tell_number(in, in->pos, "glyphs", (int64_t)glyph_count(file, geometry));
    lk_tell_glyphs(in, font);
    return true;
}

static bool set_created(uint8_t *trailer, int64_t time, lk_error *err)
{
    lk_buffer text = {0};
    lk_put_moment(&text, lk_moment_of(time));
    const bool ok =
        lk_buffer_ok(&text, err) &&
        lk_field_parse(&trailer_fields[CREATED], lk_buffer_text(&text), trailer, TRAILER_SIZE, err);
    lk_buffer_free(&text);
    return ok;
}

bool lk_fnt_write(const lk_font *font, uint8_t code, int64_t time, lk_buffer *out, lk_error *err)
{
    if (!lk_fnt_check_cell(font->cell, err)) {
        return false;
    }
    const size_t stride = lk_glyph_stride(font->cell.width);
    const size_t glyph_size = stride * font->cell.height;
    const size_t slots = lk_slot_count(font->order);
    lk_put(out, (lk_bytes){font->bits, font->slots * glyph_size});
    lk_put_fill(out, 0, (slots - font->slots) * glyph_size);
    uint8_t *trailer = lk_put_record(out, trailer_fields, TRAILER_SIZE);
    if (!trailer) {
        return lk_no_memory(err);
    }
    const int slot = code - (code < FIRST_HIGH_CODE ? '0' : HIGH_CODE_BASE);
    const size_t file_size = slots * glyph_size + TRAILER_SIZE;
    lk_field_set(&trailer_fields[WIDTH], font->cell.width, trailer, TRAILER_SIZE);
    lk_field_set(&trailer_fields[HEIGHT], font->cell.height, trailer, TRAILER_SIZE);
    lk_field_set(&trailer_fields[STRIDE], (int64_t)stride, trailer, TRAILER_SIZE);
    lk_field_set(&trailer_fields[FILE_SIZE], (int64_t)file_size, trailer, TRAILER_SIZE);
    lk_field_set(&trailer_fields[SLOT], LK_MAX(slot, 0), trailer, TRAILER_SIZE);
    return set_created(trailer, time, err);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_font font;
    const bool ok = lk_fnt_read(in, &font, err);
    lk_font_free(&font);
    return ok;
}

const lk_format lk_fnt_format = {"font", "JetFileII font", has_trailer, explain};
