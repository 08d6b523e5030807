#include "tests/unit/support.h"

#include "fonts/lettering.h"

static const lk_lettering style = {16, {255, 128, 0}, {0, 0, 64}};

static void keep_message(void *context, lk_severity severity, const lk_error *message)
{
    (void)severity;
    *(lk_error *)context = *message;
}

/* Draws with DejaVu Sans. `fallback` may be NULL. */
static lk_picture draw_with(const char *fallback, const char *text, lk_error *warning)
{
    lk_font_files fonts = {0};
    lk_log log = {keep_message, warning};
    lk_picture picture = {0};
    lk_error err;
    *warning = (lk_error){0};
    assert_ok(lk_font_files_add(&fonts, "DejaVu Sans", NULL, &err) &&
                  (!fallback || lk_font_files_add(&fonts, fallback, NULL, &err)) &&
                  lk_draw_lettering(&fonts, lk_string(text), &style, &picture, &log, &err),
              &err);
    lk_font_files_free(&fonts);
    return picture;
}

static lk_picture draw(const char *text)
{
    lk_error warning;
    const lk_picture picture = draw_with(NULL, text, &warning);
    assert_string_equal(warning.message, "");
    return picture;
}

static bool look_alike(const char *first, const char *second)
{
    lk_picture a = draw(first);
    lk_picture b = draw(second);
    const bool same =
        a.pixels && b.pixels && a.size.width == b.size.width &&
        memcmp(a.pixels, b.pixels, sizeof(lk_color) * a.size.width * style.height) == 0;
    lk_picture_free(&a);
    lk_picture_free(&b);
    return same;
}

static uint32_t lit_rows(const char *text)
{
    lk_picture picture = draw(text);
    assert_int_equal(picture.size.height, style.height);
    uint32_t rows = 0;
    for (uint32_t y = 0; y < picture.size.height; y++) {
        bool lit = false;
        for (uint32_t x = 0; x < picture.size.width; x++) {
            const lk_color *pixel = &lk_picture_row(&picture, y)[x];
            lit = lit || pixel->r;
            assert_memory_equal(pixel, pixel->r ? &style.color : &style.background, sizeof *pixel);
        }
        rows += lit;
    }
    lk_picture_free(&picture);
    return rows;
}

TEST(text_fills_the_height_in_two_colours_but_small_letters_stay_small)
{
    assert_in_range(lit_rows("Приветствую, Ågj"), 15, 16);
    assert_in_range(lit_rows("ace"), 8, 11);
}

TEST(arabic_is_joined)
{
    /* Unicode's presentation forms of initial, medial and final beh. */
    assert_true(look_alike("\u0628\u0628\u0628", "\uFE91\uFE92\uFE90"));
    assert_false(look_alike("\u0628\u0628\u0628", "\uFE8F\uFE8F\uFE8F"));
}

TEST(hebrew_runs_from_right_to_left)
{
    /* A left-to-right mark after each letter keeps it where it is written. */
    assert_true(look_alike("\u05D0\u05D1", "\u200E\u05D1\u200E\u05D0"));
    assert_false(look_alike("\u05D0\u05D1", "\u200E\u05D0\u200E\u05D1"));
}

TEST(an_accent_may_be_one_code_point_or_two)
{
    assert_true(look_alike("caf\u00E9", "cafe\u0301"));
}

TEST(missing_characters_are_listed_unless_a_fallback_has_them)
{
    lk_error warning;
    lk_picture picture = draw_with(NULL, "a中b中文", &warning);
    assert_contains(warning.message, "lacks 中 (U+4E2D), 文 (U+6587);");
    lk_picture_free(&picture);
    picture = draw_with("WenQuanYi Micro Hei", "a中b中文", &warning);
    assert_string_equal(warning.message, "");
    lk_picture_free(&picture);
}

TEST(only_one_line_of_utf8_is_drawn)
{
    static const char *const wrong[] = {"", "a\nb", "\xFF"};
    lk_font_files fonts = {0};
    lk_picture picture;
    lk_error err;
    assert_ok(lk_font_files_add(&fonts, "DejaVu Sans", NULL, &err), &err);
    for (size_t i = 0; i < LK_COUNT(wrong); i++) {
        assert_false(lk_draw_lettering(&fonts, lk_string(wrong[i]), &style, &picture, NULL, &err));
    }
    lk_font_files_free(&fonts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_fills_the_height_in_two_colours_but_small_letters_stay_small),
        cmocka_unit_test(arabic_is_joined),
        cmocka_unit_test(hebrew_runs_from_right_to_left),
        cmocka_unit_test(an_accent_may_be_one_code_point_or_two),
        cmocka_unit_test(missing_characters_are_listed_unless_a_fallback_has_them),
        cmocka_unit_test(only_one_line_of_utf8_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
