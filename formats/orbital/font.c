/* Matrix Orbital font.
 *
 *   header  width:u8 height:u8 first_code:u8 last_code:u8
 *   table   for each code: offset:u16be width:u8; offsets count from the start of the file
 *   glyphs  each one stream of bits from the top left, bit 7 first; only its end is padded
 *
 * The manual's example and two factory fonts confirm this. The header's width need not be that of
 * the widest glyph. That a width of 0 may stand for a code without a glyph is a guess.
 */
#include "formats/orbital/font.h"

#include "formats/image/font_drawing.h"

enum { HEADER_SIZE = 4, ENTRY_SIZE = 3, MOST_CODES = 256 };

typedef struct {
    lk_size cell;
    uint32_t first, count;
    struct {
        uint16_t offset;
        uint8_t width;
    } glyphs[MOST_CODES];
} table;

static size_t glyph_size(uint32_t width, uint32_t height)
{
    return ((size_t)width * height + 7) / 8;
}

static size_t entry_offset(size_t index)
{
    return HEADER_SIZE + index * ENTRY_SIZE;
}

static bool read_header(lk_reader *in, table *t, lk_error *err)
{
    t->cell.width = lk_read_u8(in, "width");
    t->cell.height = lk_read_u8(in, "height");
    t->first = lk_read_u8(in, "first_code");
    const uint32_t last = lk_read_u8(in, "last_code");
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    if (t->cell.height == 0 || last < t->first) {
        return lk_fail(err, 1,
                       "a height of %u and codes from %u to %u make no font; the file is damaged "
                       "or of another kind",
                       t->cell.height, t->first, last);
    }
    t->count = last - t->first + 1;
    lk_tell_number(in, in->pos, "glyphs", t->count);
    return true;
}

static bool read_table(lk_reader *in, table *t, lk_error *err)
{
    if (!read_header(in, t, err)) {
        return false;
    }
    lk_begin(in, LK_ITEM_DETAILS, "table");
    for (uint32_t i = 0; i < t->count; i++) {
        lk_begin(in, LK_ITEM_RECORD, "glyph");
        lk_tell_number(in, in->pos, "code", t->first + i);
        t->glyphs[i].offset = lk_read_u16be(in, "offset");
        t->glyphs[i].width = lk_read_u8(in, "width");
        lk_end(in);
        t->cell.width = LK_MAX(t->cell.width, t->glyphs[i].width);
    }
    lk_end(in);
    return lk_reader_ok(in, err);
}

static bool unpack_glyph(lk_bytes file, const table *t, uint32_t index, lk_font *font,
                         lk_error *err)
{
    const uint32_t code = t->first + index;
    const uint32_t width = t->glyphs[index].width;
    const size_t offset = t->glyphs[index].offset;
    const size_t size = glyph_size(width, t->cell.height);
    if (width > 0 && (offset < entry_offset(t->count) || offset + size > file.size)) {
        return lk_fail(err, entry_offset(index),
                       "the glyph for code %u, at offset %zu, lies outside the bitmaps; the file "
                       "is cut off or damaged",
                       code, offset);
    }
    font->widths[code] = (uint8_t)width;
    for (uint32_t bit = 0; bit < width * t->cell.height; bit++) {
        if (file.data[offset + bit / 8] & 0x80 >> bit % 8) {
            lk_font_light(font, code, bit % width, bit / width);
        }
    }
    return true;
}

bool lk_orbital_font_read(lk_reader *in, lk_font *font, lk_error *err)
{
    const lk_bytes file = lk_rest(in);
    table t = {0};
    *font = (lk_font){0};
    if (!read_table(in, &t, err) || !lk_font_init(font, t.cell, LK_SINGLE_BYTE, MOST_CODES, err)) {
        return false;
    }
    lk_read_bytes(in, lk_rest(in).size, "bitmaps");
    bool ok = true;
    for (uint32_t i = 0; ok && i < t.count; i++) {
        ok = unpack_glyph(file, &t, i, font, err);
    }
    lk_tell_glyphs(in, font);
    if (!ok) {
        lk_font_free(font);
    }
    return ok;
}

static void pack_glyph(lk_glyph glyph, lk_buffer *out)
{
    const uint32_t width = glyph.size.width;
    uint8_t *bits = lk_put_space(out, glyph_size(width, glyph.size.height));
    for (uint32_t bit = 0; bits && bit < width * glyph.size.height; bit++) {
        if (lk_glyph_pixel(glyph, bit % width, bit / width)) {
            bits[bit / 8] |= (uint8_t)(0x80 >> bit % 8);
        }
    }
}

static bool put_table(const lk_font *font, uint32_t first, uint32_t end, lk_buffer *out,
                      lk_error *err)
{
    size_t offset = entry_offset(end - first);
    for (uint32_t code = first; code < end; code++) {
        if (offset > UINT16_MAX) {
            return lk_refuse(err,
                             "the glyph for code %u would start at byte %zu, but the format's "
                             "16-bit offsets end at %d; use a smaller height or charset",
                             code, offset, UINT16_MAX);
        }
        lk_put_u16be(out, (uint16_t)offset);
        lk_put_u8(out, font->widths[code]);
        offset += glyph_size(font->widths[code], font->cell.height);
    }
    return true;
}

bool lk_orbital_font_write(const lk_font *font, lk_buffer *out, lk_error *err)
{
    if (font->order != LK_SINGLE_BYTE) {
        return lk_refuse(err, "a Matrix Orbital font holds %d codes; use a single-byte charset",
                         MOST_CODES);
    }
    uint32_t first = 0;
    uint32_t end = font->slots;
    while (end > 0 && font->widths[end - 1] == 0) {
        end--;
    }
    while (first < end && font->widths[first] == 0) {
        first++;
    }
    if (first == end) {
        return lk_refuse(err, "the font has no glyphs");
    }
    lk_put_u8(out, (uint8_t)font->cell.width);
    lk_put_u8(out, (uint8_t)font->cell.height);
    lk_put_u8(out, (uint8_t)first);
    lk_put_u8(out, (uint8_t)(end - 1));
    if (!put_table(font, first, end, out, err)) {
        return false;
    }
    for (uint32_t code = first; code < end; code++) {
        pack_glyph(lk_font_slot(font, code), out);
    }
    return lk_buffer_ok(out, err);
}

/* There is no magic number, but a table whose glyphs exactly fill the file is as telling. */
static bool matches(lk_bytes file)
{
    lk_reader in = lk_reader_of(file, NULL);
    table t = {0};
    lk_error err;
    if (!read_table(&in, &t, &err)) {
        return false;
    }
    size_t end = in.pos;
    for (uint32_t i = 0; i < t.count && t.glyphs[i].offset == end; i++) {
        end += glyph_size(t.glyphs[i].width, t.cell.height);
    }
    return end == file.size && end > in.pos;
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_font font;
    const bool ok = lk_orbital_font_read(in, &font, err);
    lk_font_free(&font);
    return ok;
}

const lk_format lk_orbital_font_format = {"orbital-font", "Matrix Orbital font", matches, explain};
