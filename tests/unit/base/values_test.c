#include "tests/unit/support.h"

#include "formats/base/names.h"
#include "formats/base/values.h"

TEST(integers_are_decimal_unless_marked_as_hex)
{
    int64_t value;
    lk_error err;
    assert_true(lk_parse_integer("010", 0, 99, &value, &err) && value == 10);
    assert_true(lk_parse_integer("0x1f", 0, 99, &value, &err) && value == 31);
    assert_true(lk_parse_integer("-7", -9, 9, &value, &err) && value == -7);
    static const char *const wrong[] = {"", "-", "0x", "1f", "100", "1.5", "99999999999999999999"};
    for (size_t i = 0; i < LK_COUNT(wrong); i++) {
        assert_false(lk_parse_integer(wrong[i], 0, 99, &value, &err));
        assert_contains(err.message, "from 0 to 99");
    }
}

TEST(a_size_takes_any_sign_of_multiplication)
{
    static const char *const spellings[] = {"128x32", "128X32", "128×32", "128 x 32"};
    lk_size size;
    lk_error err;
    for (size_t i = 0; i < LK_COUNT(spellings); i++) {
        assert_ok(lk_parse_size(spellings[i], &size, &err), &err);
        assert_true(size.width == 128 && size.height == 32);
    }
    assert_false(lk_parse_size("0x32", &size, &err));
    assert_false(lk_parse_size("65536x1", &size, &err));
    assert_false(lk_parse_size("128", &size, &err));
}

TEST(a_time_needs_its_unit)
{
    static const lk_name times[] = {
        {"3s", 3000}, {"250MS", 250}, {"1.5 s", 1500}, {".25s", 250}, {"2min", 120000}};
    uint32_t milliseconds;
    lk_error err;
    for (size_t i = 0; i < LK_COUNT(times); i++) {
        assert_ok(lk_parse_duration(times[i].name, &milliseconds, &err), &err);
        assert_int_equal(milliseconds, times[i].value);
    }
    assert_false(lk_parse_duration("3", &milliseconds, &err));
    assert_contains(err.message, "3s or 250ms");
    assert_false(lk_parse_duration("0.5ms", &milliseconds, &err));
    assert_false(lk_parse_duration("999999999min", &milliseconds, &err));
}

TEST(a_colour_is_hex_or_a_name)
{
    lk_color color;
    lk_error err;
    assert_true(lk_parse_color("#1a2B3c", &color, &err));
    assert_memory_equal(&color, "\x1A\x2B\x3C", 3);
    assert_true(lk_parse_color("#f80", &color, &err));
    assert_memory_equal(&color, "\xFF\x88\x00", 3);
    assert_true(lk_parse_color("Blue", &color, &err));
    assert_memory_equal(&color, "\x00\x00\xFF", 3);
    assert_false(lk_parse_color("#12345", &color, &err));
}

TEST(a_mistyped_name_gets_the_nearest_or_the_list)
{
    static const lk_name names[] = {{"red", 1}, {"green", 2}, {"lime", 2}, {0}};
    uint32_t value;
    lk_error err;
    assert_false(lk_parse_name(names, "colour", "GERen", &value, &err));
    assert_string_equal(err.message, "unknown colour 'GERen'; did you mean green?");
    assert_false(lk_parse_name(names, "colour", "violet", &value, &err));
    assert_string_equal(err.message, "unknown colour 'violet'; use one of: red, green");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_are_decimal_unless_marked_as_hex),
        cmocka_unit_test(a_size_takes_any_sign_of_multiplication),
        cmocka_unit_test(a_time_needs_its_unit),
        cmocka_unit_test(a_colour_is_hex_or_a_name),
        cmocka_unit_test(a_mistyped_name_gets_the_nearest_or_the_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
