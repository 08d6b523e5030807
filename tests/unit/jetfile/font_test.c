#include "tests/unit/support.h"

#include "formats/jetfile/font_list.h"

TEST(double_byte_codes_index_as_the_sign_does)
{
    assert_int_equal(lk_slot_of(LK_GB2312, 0xB0A2), 15 * 94 + 1);
    assert_int_equal(lk_slot_of(LK_BIG5, 0xA4A4), 3 * 191 + 0x64);
    static const uint32_t outside[] = {'A', 0xA0A1, 0xB0A0, 0xB0FF, 0xF8A1, 0x1B0A1};
    for (size_t i = 0; i < LK_COUNT(outside); i++) {
        assert_int_equal(lk_slot_of(LK_GB2312, outside[i]), LK_NO_SLOT);
    }
    assert_int_equal(lk_slot_of(LK_SINGLE_BYTE, 0x100), LK_NO_SLOT);
}

TEST(a_list_entry_gives_the_geometry_and_spare_bits_are_not_drawn)
{
    /* Two glyphs of 3x2, each stored as 3 rows of 2 bytes, then slack. */
    const lk_bytes file = LK_LITERAL("\0\0\0\0\0\0"
                                     "\x5F\xFF\x3F\xFF\xFF\xFF"
                                     "\xFF");
    lk_font font;
    lk_error err;
    assert_ok(lk_fnt_read_as(file, (lk_fnt_geometry){{3, 2}, 2, 3}, &font, &err), &err);
    assert_hex(((lk_bytes){lk_font_glyph(&font, 1).rows, 2}), "40 20");
    const lk_columns lit = lk_lit_columns(lk_font_glyph(&font, 1));
    assert_true(lit.first == 1 && lit.count == 2);
    assert_int_equal(lk_lit_columns(lk_font_glyph(&font, 0)).count, 0);
    assert_int_equal(lk_font_glyph(&font, 2).size.width, 0);
    lk_font_free(&font);
}

TEST(an_impossible_geometry_is_refused)
{
    static const lk_fnt_geometry wrong[] = {
        {{0, 1}, 1, 1}, {{1, 0}, 1, 1}, {{9, 1}, 1, 1}, {{1, 1}, 1, 0}, {{1, 1}, 1, 200}};
    for (size_t i = 0; i < LK_COUNT(wrong); i++) {
        lk_font font;
        lk_error err;
        assert_false(lk_fnt_read_as(LK_LITERAL("12345678"), wrong[i], &font, &err));
    }
}

TEST(no_part_of_the_vendors_font_passes_for_a_whole)
{
    lk_buffer file = shared_file("real/jetfile/Wester12.fnt");
    assert_int_equal(count_problems(&lk_fnt_format, lk_buffer_bytes(&file)), 0);
    assert_int_equal(inspect_prefixes(&lk_fnt_format, lk_slice(lk_buffer_bytes(&file), 0, 3095)),
                     0);
    lk_buffer_free(&file);
}

#define ENTRY "41 00 00 00 00 00 00 00 00 00 00 00 31 00 00 00 00 00 00 00 00 00 00 00 06 07 01 "

TEST(a_list_that_would_mislead_a_sign_has_problems)
{
    static const struct {
        const char *hex;
        size_t problems;
    } lists[] = {
        {"46 4C 01 00 " ENTRY "07", 0},
        {"46 4C 01 00 " ENTRY "00", 1},             /* no rows */
        {"46 4C 01 00 " ENTRY "07 00", 1},          /* a byte too many */
        {"46 4C 02 00 " ENTRY "07", 1},             /* an entry too few */
        {"46 4C 02 00 " ENTRY "07 " ENTRY "07", 1}, /* one code twice */
    };
    for (size_t i = 0; i < LK_COUNT(lists); i++) {
        lk_buffer file = from_hex(lists[i].hex);
        assert_int_equal(count_problems(&lk_font_list_format, lk_buffer_bytes(&file)),
                         lists[i].problems);
        lk_buffer_free(&file);
    }
}

TEST(a_listed_name_cannot_leave_the_folder)
{
    lk_buffer content = {0};
    lk_error err;
    assert_false(lk_load_font_file(&(lk_folder){0}, "../A.FNT", &content, &err));
    assert_false(lk_load_font_file(&(lk_folder){0}, "..\\A.FNT", &content, &err));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(double_byte_codes_index_as_the_sign_does),
        cmocka_unit_test(a_list_entry_gives_the_geometry_and_spare_bits_are_not_drawn),
        cmocka_unit_test(an_impossible_geometry_is_refused),
        cmocka_unit_test(no_part_of_the_vendors_font_passes_for_a_whole),
        cmocka_unit_test(a_list_that_would_mislead_a_sign_has_problems),
        cmocka_unit_test(a_listed_name_cannot_leave_the_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
