#include "tests/unit/support.h"

#include "formats/base/checksum.h"
#include "formats/base/reader.h"

static void record_item(void *context, const lk_item *item)
{
    lk_put_format(context, "%s@%zu+%zu=%.*s ", item->name, item->offset, item->size,
                  (int)item->value.size, item->value.data);
}

TEST(the_visitor_hears_of_each_named_value_with_its_place)
{
    lk_buffer heard = {0};
    const lk_visitor visitor = {record_item, &heard};
    lk_reader in = lk_reader_of(LK_LITERAL("BK\x01\x02\x03\x04\x05"), &visitor);
    assert_false(lk_read_magic(&in, LK_LITERAL("QS")));
    assert_true(lk_read_magic(&in, LK_LITERAL("BK")));
    assert_int_equal(lk_read_u8(&in, NULL), 1);
    lk_reader part = lk_read_part(&in, 4, "the body");
    assert_int_equal(lk_read_u16(&part, "low"), 0x0302);
    assert_int_equal(lk_read_u16be(&part, "high"), 0x0405);
    assert_string_equal(lk_buffer_text(&heard), "magic@0+2= low@3+2=770 high@5+2=1029 ");
    lk_buffer_free(&heard);
}

TEST(the_first_overrun_is_the_one_that_is_reported)
{
    lk_reader in = lk_reader_of(LK_LITERAL("\x01\x02\x03"), NULL);
    lk_error err;
    lk_read_u16(&in, "width");
    assert_true(lk_reader_ok(&in, &err));
    assert_int_equal(lk_read_u16(&in, "height"), 0);
    assert_int_equal(lk_read_u8(&in, "depth"), 0);
    assert_false(lk_reader_ok(&in, &err));
    assert_int_equal(err.place.offset, 2);
    assert_contains(err.message, "height");
}

TEST(a_huge_size_is_an_overrun_and_does_not_wrap)
{
    lk_reader in = lk_reader_of(LK_LITERAL("abc"), NULL);
    lk_skip(&in, 1);
    assert_int_equal(lk_read_bytes(&in, SIZE_MAX, "pixels").size, 0);
    assert_true(in.overrun);
}

TEST(a_writer_that_ran_out_of_memory_says_so_once)
{
    lk_buffer out = {0};
    lk_error err;
    lk_put_u16(&out, 0x0102);
    lk_put_u32be(&out, 0x03040506);
    lk_patch(&out, 1, 1, 0xFF);
    assert_null(lk_put_space(&out, SIZE_MAX));
    lk_put_u8(&out, 7);
    assert_hex(lk_buffer_bytes(&out), "02 FF 03 04 05 06");
    assert_false(lk_buffer_ok(&out, &err));
    lk_buffer_free(&out);
}

TEST(the_crcs_give_their_published_check_values)
{
    assert_int_equal(lk_crc_x25(LK_LITERAL("123456789")), 0x906E);
    assert_int_equal(lk_crc_xmodem(LK_LITERAL("123456789")), 0x31C3);
    assert_int_equal(lk_byte_sum(LK_LITERAL("123456789")), 477);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_visitor_hears_of_each_named_value_with_its_place),
        cmocka_unit_test(the_first_overrun_is_the_one_that_is_reported),
        cmocka_unit_test(a_huge_size_is_an_overrun_and_does_not_wrap),
        cmocka_unit_test(a_writer_that_ran_out_of_memory_says_so_once),
        cmocka_unit_test(the_crcs_give_their_published_check_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
