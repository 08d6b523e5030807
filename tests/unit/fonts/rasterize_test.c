/* Kinds of font that no installed package holds are put together here, from their specifications.
 */
#include "tests/unit/support.h"

#include <zlib.h>

#include "fonts/rasterize.h"
#include "tools/cli/input.h"

enum { TABLE_ENTRY_SIZE = 16 };

static lk_buffer dejavu(void)
{
    lk_font_files files = {0};
    lk_buffer font = {0};
    lk_error err;
    assert_ok(lk_font_files_add(&files, "DejaVu Sans", NULL, &err) &&
                  cli_read_file(lk_buffer_text(&files.files[0].path), &font, &err),
              &err);
    lk_font_files_free(&files);
    return font;
}

/* Appends a TrueType table, and gives it the directory entry of the table `old`. */
static void replace_table(lk_buffer *font, const char *old, const char *tag, const char *hex)
{
    uint8_t *entry = memmem(lk_buffer_text(font), font->size, old, 4);
    assert_non_null(entry);
    lk_buffer table = from_hex(hex);
    lk_store_be(entry, 4, lk_load_be(lk_string(tag).data, 4));
    lk_store_be(entry + 8, 4, font->size);
    lk_store_be(entry + 12, 4, table.size);
    lk_put(font, lk_buffer_bytes(&table));
    lk_buffer_free(&table);
}

/* Frees the file. */
static lk_font rasterize(lk_buffer *file, uint32_t height)
{
    lk_font_files files = {0};
    lk_font font = {0};
    lk_error err;
    assert_ok(lk_font_files_add_bytes(&files, "test", lk_buffer_bytes(file), &err) &&
                  lk_rasterize(&files, &(lk_raster_options){{0, height}}, &font, NULL, &err),
              &err);
    lk_font_files_free(&files);
    lk_buffer_free(file);
    return font;
}

TEST(a_symbol_font_converts_by_its_codes)
{
    lk_buffer file = dejavu();
    /* One Windows symbol map, of format 6, from F061 to glyph 36, the capital A. */
    replace_table(&file, "cmap", "cmap",
                  "0000 0001 0003 0000 0000000C 0006 000C 0000 F061 0001 0024");
    lk_font font = rasterize(&file, 12);
    assert_true(lk_lit_columns(lk_font_glyph(&font, 'a')).count > 6);
    assert_int_equal(lk_font_glyph(&font, 'A').size.width, 0);
    lk_font_free(&font);
}

/* Gives DejaVu's A a bitmap of 2x4 at an em of 6, and no other character a glyph. */
static void assert_built_in_bitmap_is_used(const char *depth, const char *end, const char *pixels)
{
    lk_buffer file = dejavu();
    lk_buffer hex = {0};
    replace_table(&file, "cmap", "cmap",
                  "0000 0001 0003 0001 0000000C 0006 000C 0000 0041 0001 0024");
    lk_put_format(&hex,
                  "00020000 00000001 00000038 00000018 00000001 00000000"
                  "04 00 03 000000000000000000 04 00 03 000000000000000000 0024 0024 06 06 %s 01"
                  "0024 0024 00000008 0001 0001 00000004 00000000 %s",
                  depth, end);
    replace_table(&file, "GDEF", "EBLC", lk_buffer_text(&hex));
    lk_buffer_truncate(&hex, 0);
    lk_put_format(&hex, "00020000 04 02 00 04 03 %s", pixels);
    replace_table(&file, "GPOS", "EBDT", lk_buffer_text(&hex));
    lk_buffer_free(&hex);
    lk_font font = rasterize(&file, 4);
    assert_hex(((lk_bytes){lk_font_glyph(&font, 'A').rows, 4}), "80 40 40 C0");
    lk_font_free(&font);
}

TEST(built_in_bitmaps_win_over_outlines)
{
    assert_built_in_bitmap_is_used("01", "00000009", "80 40 40 C0");
    assert_built_in_bitmap_is_used("08", "0000000D", "FF10 00F0 7080 FFFF");
}

static lk_buffer gzipped(lk_buffer *plain)
{
    enum { GZIP_WINDOW = 15 + 16, ROOM = 1024 };
    lk_buffer out = {0};
    z_stream stream = {.next_in = plain->data,
                       .avail_in = (uInt)plain->size,
                       .next_out = lk_put_space(&out, ROOM),
                       .avail_out = ROOM};
    assert_int_equal(deflateInit2(&stream, 6, Z_DEFLATED, GZIP_WINDOW, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    lk_buffer_truncate(&out, stream.total_out);
    deflateEnd(&stream);
    lk_buffer_free(plain);
    return out;
}

#define PCF_METRICS "0000 0003 0004 0002 0000 0000" /* 3x2, with an advance of 4 */

TEST(a_compressed_pcf_converts)
{
    static const struct {
        uint32_t type;
        const char *hex;
    } tables[] = {
        {1, "00000001 00000000 00 00000007 000000 00000002 5800"}, /* one property, X */
        {2, "0000000000000000 00000002 00000001 00000000" PCF_METRICS PCF_METRICS},
        {4, "00000001" PCF_METRICS},
        {8, "00000001 00000000 00000002 00000004 00000008 00000010 A040"},
        {32, "0041 0041 0000 0000 0041 0000"},
    };
    enum { BIG_ENDIAN_BITS_AND_BYTES = 0x0C, TABLE_SIZE = 100 };
    lk_buffer file = from_hex("01 66 63 70 05 00 00 00");
    const size_t first_table = file.size + LK_COUNT(tables) * TABLE_ENTRY_SIZE;
    for (size_t i = 0; i < LK_COUNT(tables); i++) {
        lk_put_u32(&file, tables[i].type);
        lk_put_u32(&file, BIG_ENDIAN_BITS_AND_BYTES);
        lk_put_u32(&file, TABLE_SIZE);
        lk_put_u32(&file, (uint32_t)(first_table + i * TABLE_SIZE));
    }
    for (size_t i = 0; i < LK_COUNT(tables); i++) {
        lk_buffer table = from_hex(tables[i].hex);
        lk_put_u32(&file, BIG_ENDIAN_BITS_AND_BYTES);
        lk_put(&file, lk_buffer_bytes(&table));
        lk_put_fill(&file, 0, TABLE_SIZE - 4 - table.size);
        lk_buffer_free(&table);
    }
    lk_buffer compressed = gzipped(&file);
    lk_font font = rasterize(&compressed, 0);
    assert_true(font.cell.width == 4 && font.cell.height == 3);
    assert_hex(((lk_bytes){lk_font_glyph(&font, 'A').rows, 3}), "A0 40 00");
    lk_font_free(&font);
}

TEST(an_overhang_widens_its_glyph_instead_of_being_cut_off)
{
    /* DejaVu's J and f reach beyond their advances, as italic letters do. */
    lk_font_files files = {0};
    lk_log log = {.strict = true};
    lk_font font = {0};
    lk_error err;
    const lk_raster_options options = {{0, 40}, "latin1", LK_PITCH_PROPORTIONAL};
    assert_ok(lk_font_files_add(&files, "DejaVu Sans", NULL, &err) &&
                  lk_rasterize(&files, &options, &font, &log, &err),
              &err);
    assert_int_equal(log.errors, 0);
    assert_true(lk_font_glyph(&font, 'i').size.width < lk_font_glyph(&font, 'W').size.width / 2);
    lk_font_free(&font);
    lk_font_files_free(&files);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_symbol_font_converts_by_its_codes),
        cmocka_unit_test(built_in_bitmaps_win_over_outlines),
        cmocka_unit_test(a_compressed_pcf_converts),
        cmocka_unit_test(an_overhang_widens_its_glyph_instead_of_being_cut_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
