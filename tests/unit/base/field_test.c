#include "tests/unit/support.h"

#include "formats/base/field.h"

static const lk_name bauds[] = {{"115200", 0}, {"19200", 3}, {0}};

static void check(lk_field field, const char *text, const char *hex, lk_item_kind kind)
{
    lk_buffer expected = from_hex(hex);
    lk_buffer shown = {0};
    uint8_t record[16] = {0};
    lk_error err;
    assert_ok(lk_field_parse(&field, text, record, expected.size, &err), &err);
    assert_hex(((lk_bytes){record, expected.size}), hex);
    assert_int_equal(lk_field_format(&field, lk_buffer_bytes(&expected), &shown), kind);
    assert_string_equal(lk_buffer_text(&shown), text);
    lk_buffer_free(&expected);
    lk_buffer_free(&shown);
}

TEST(each_type_stores_its_value_as_the_formats_do)
{
    check((lk_field){"a", 1, LK_U16}, "4660", "00 34 12", LK_ITEM_NUMBER);
    check((lk_field){"a", 0, LK_U32BE}, "4294967294", "FF FF FF FE", LK_ITEM_NUMBER);
    check((lk_field){"a", 0, LK_I8}, "-128", "80", LK_ITEM_NUMBER);
    check((lk_field){"a", 0, LK_BCD16}, "2026", "26 20", LK_ITEM_NUMBER);
    check((lk_field){"a", 0, LK_DIGITS, 4}, "30", "30 30 33 30", LK_ITEM_NUMBER);
    check((lk_field){"a", 0, LK_FLAG, .mask = 0x10}, "true", "10", LK_ITEM_FLAG);
    check((lk_field){"a", 0, LK_ZONE}, "+05:45", "1C", LK_ITEM_TEXT);
    check((lk_field){"a", 0, LK_STRING, 4}, "abcd", "61 62 63 64", LK_ITEM_TEXT);
    check((lk_field){"a", 0, LK_IPV4_REVERSED}, "192.168.11.6", "06 0B A8 C0", LK_ITEM_TEXT);
    check((lk_field){"a", 0, LK_BGR}, "#112233", "33 22 11", LK_ITEM_TEXT);
    /* 2.25 days after 1899-12-30 */
    check((lk_field){"a", 0, LK_OLE_DATE}, "1900-01-01T06:00:00", "00 00 00 00 00 00 02 40",
          LK_ITEM_TEXT);
}

TEST(a_value_without_a_name_is_shown_in_hex_and_read_back)
{
    check((lk_field){"baud", 0, LK_U16, .names = bauds}, "19200", "03 00", LK_ITEM_NUMBER);
    check((lk_field){"baud", 0, LK_U16, .names = bauds}, "0x09", "09 00", LK_ITEM_TEXT);
    check((lk_field){"on", 0, LK_FLAG}, "0xF0", "F0", LK_ITEM_TEXT);
}

TEST(a_masked_field_leaves_the_other_bits_alone)
{
    const lk_field field = {"a", 0, LK_U8, .mask = 0x0C};
    uint8_t byte = 0xFF;
    lk_error err;
    assert_ok(lk_field_parse(&field, "1", &byte, 1, &err), &err);
    assert_int_equal(byte, 0xF7);
    assert_false(lk_field_parse(&field, "4", &byte, 1, &err));
    assert_contains(err.message, "from 0 to 3");
    assert_int_equal(byte, 0xF7);
}

TEST(a_field_beyond_a_short_record_is_refused)
{
    uint8_t record[3] = {0};
    lk_error err;
    assert_false(lk_field_parse(&(lk_field){"a", 2, LK_U16}, "1", record, sizeof record, &err));
    assert_contains(err.message, "3 bytes");
}

TEST(a_mistyped_field_gets_the_nearest)
{
    static const lk_field fields[] = {{"line_width", 0, LK_U8}, {"height", 1, LK_U8}, {0}};
    lk_error err;
    assert_ptr_equal(lk_find_field(fields, "Line-Width", &err), fields);
    assert_null(lk_find_field(fields, "hieght", &err));
    assert_contains(err.message, "did you mean height?");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_type_stores_its_value_as_the_formats_do),
        cmocka_unit_test(a_value_without_a_name_is_shown_in_hex_and_read_back),
        cmocka_unit_test(a_masked_field_leaves_the_other_bits_alone),
        cmocka_unit_test(a_field_beyond_a_short_record_is_refused),
        cmocka_unit_test(a_mistyped_field_gets_the_nearest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
