#include "tests/unit/support.h"

#include "formats/orbital/font.h"

TEST(rows_of_a_glyph_are_not_padded)
{
    lk_buffer file =
        from_hex("05 07 68 6A 00 0D 05 00 12 03 00 15 04 84 2D 98 C6 20 43 24 B8 10 31 19 60");
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_font font;
    lk_error err;
    assert_ok(lk_orbital_font_read(&in, &font, &err), &err);
    const lk_glyph i = lk_font_glyph(&font, 'i');
    assert_int_equal(i.size.width, 3);
    assert_hex(((lk_bytes){i.rows, 7}), "40 00 C0 40 40 40 E0");
    assert_int_equal(
        inspect_prefixes(&lk_orbital_font_format, lk_slice(lk_buffer_bytes(&file), 0, 24)), 0);
    lk_font_free(&font);
    lk_buffer_free(&file);
}

/* 19 glyphs whose table takes 61 bytes; the last starts at 61 + 31 * the others' total width. */
static bool write_widths(uint32_t total, lk_buffer *file, lk_error *err)
{
    lk_font font;
    assert_ok(lk_font_init(&font, (lk_size){255, 248}, LK_SINGLE_BYTE, 19, err), err);
    memset(font.widths, 117, font.slots);
    font.widths[0] = (uint8_t)(total - 17 * 117);
    const bool ok = lk_orbital_font_write(&font, file, err);
    lk_font_free(&font);
    return ok;
}

TEST(an_offset_never_wraps)
{
    lk_buffer file = {0};
    lk_error err;
    assert_ok(write_widths(2112, &file, &err), &err);
    assert_hex(lk_slice(lk_buffer_bytes(&file), 58, 3), "FF FD 75");
    assert_false(write_widths(2113, &file, &err));
    assert_contains(err.message, "65535");
    lk_buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_of_a_glyph_are_not_padded),
        cmocka_unit_test(an_offset_never_wraps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
