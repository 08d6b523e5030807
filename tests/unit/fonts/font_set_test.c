#include "tests/unit/support.h"

#include "fonts/font_set.h"
#include "formats/base/names.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/operands.h"

static const lk_font *get(lk_font_set *set, uint8_t code, bool double_byte)
{
    lk_error err;
    const lk_font *font = lk_font_set_get(set, code, double_byte, &err);
    assert_ok(font != NULL, &err);
    return font;
}

static void assert_cell(const lk_font *font, uint32_t width, uint32_t height)
{
    assert_int_equal(font->cell.width, width);
    assert_int_equal(font->cell.height, height);
}

TEST(every_western_stand_in_has_its_stock_cell_and_a_gap_after_each_letter)
{
    lk_font_set set = {0};
    for (const lk_name *name = lk_font_names; name->name; name++) {
        const lk_stock_font stock = lk_stock_font_of((uint8_t)name->value);
        if (stock.script != LK_FONT_WESTERN) {
            continue;
        }
        const lk_font *font = get(&set, (uint8_t)name->value, false);
        assert_cell(font, stock.width, stock.height);
        assert_true(lk_font_set_is_stand_in(&set, font));
        for (uint32_t c = '!'; c <= '~'; c++) {
            const lk_columns lit = lk_lit_columns(lk_font_glyph(font, c));
            assert_true(lit.count > 0 && (c == '_' || lit.first + lit.count < stock.width));
        }
    }
    lk_font_set_free(&set);
}

TEST(no_two_glyphs_of_a_built_in_font_are_alike)
{
    lk_font_set set = {0};
    for (const char *code = "01"; *code; code++) {
        const lk_font *font = get(&set, (uint8_t)*code, false);
        for (uint32_t a = ' '; a <= '~'; a++) {
            for (uint32_t b = ' '; b < a; b++) {
                assert_memory_not_equal(lk_font_glyph(font, a).rows, lk_font_glyph(font, b).rows,
                                        font->cell.height);
            }
        }
    }
    lk_font_set_free(&set);
}

TEST(a_chinese_font_has_square_ideographs_and_half_width_letters)
{
    lk_font_set set = {0};
    const lk_font *font = get(&set, '5', true);
    assert_cell(font, 16, 16);
    assert_true(lk_lit_columns(lk_font_glyph(font, 0xD6D0)).count >= 11);
    assert_ptr_equal(get(&set, '5', true), font);
    assert_cell(get(&set, '5', false), 8, 16);
    lk_font_set_free(&set);
}

/* A folder whose list names two fonts of 3x1, of which only A.FNT is there. */
static bool load(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    (void)context;
    if (lk_same_word(path, "A.FNT")) {
        lk_put(content, LK_LITERAL("\x00\xA0"));
    } else if (lk_same_word(path, "fontlist.lst")) {
        *content = from_hex("46 4C 02 00"
                            "612E666E74 00000000000000 6100 0000 00000000 00000000 03 01 01 01"
                            "622E666E74 00000000000000 6200 0000 00000000 00000000 03 01 01 01");
    }
    return content->size > 0 || lk_refuse(err, "no such file");
}

TEST(a_listed_font_is_used_and_an_absent_one_keeps_its_cell)
{
    lk_log log = {.strict = true};
    lk_font_set set = {&log};
    lk_error err;
    assert_ok(lk_font_set_use_folder(&set, &(lk_folder){load}, &err), &err);
    const lk_font *real = get(&set, 'a', false);
    assert_false(lk_font_set_is_stand_in(&set, real));
    assert_int_equal(lk_font_glyph(real, 1).rows[0], 0xA0);
    assert_int_equal(log.errors, 0);
    assert_cell(get(&set, 'b', false), 3, 1);
    assert_int_equal(log.errors, 1);
    assert_cell(get(&set, 'c', false), 6, 7);
    lk_font_set_free(&set);
}

TEST(an_added_font_takes_the_place_of_the_stock_one)
{
    lk_font mine;
    lk_buffer file = {0};
    lk_font_set set = {0};
    lk_error err;
    assert_ok(lk_font_init(&mine, (lk_size){4, 9}, LK_SINGLE_BYTE, 1, &err) &&
                  lk_fnt_write(&mine, '1', 0, &file, &err) &&
                  lk_font_set_add(&set, '1', lk_buffer_bytes(&file), &err),
              &err);
    lk_buffer_free(&file);
    lk_font_free(&mine);
    assert_cell(get(&set, '1', false), 4, 9);
    assert_false(lk_font_set_is_stand_in(&set, get(&set, '1', false)));
    lk_font_set_free(&set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_western_stand_in_has_its_stock_cell_and_a_gap_after_each_letter),
        cmocka_unit_test(no_two_glyphs_of_a_built_in_font_are_alike),
        cmocka_unit_test(a_chinese_font_has_square_ideographs_and_half_width_letters),
        cmocka_unit_test(a_listed_font_is_used_and_an_absent_one_keeps_its_cell),
        cmocka_unit_test(an_added_font_takes_the_place_of_the_stock_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
