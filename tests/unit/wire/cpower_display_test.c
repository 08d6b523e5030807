#include "tests/unit/support.h"

#include "formats/wire/cpower.h"
#include "formats/wire/cpower_display.h"

static void assert_payload(const lk_body *request, const char *hex)
{
    lk_buffer payload = {0};
    lk_body read;
    lk_error err;
    assert_ok(lk_cpower_payload(request, &payload, &err), &err);
    assert_hex(lk_buffer_bytes(&payload), hex);
    assert_true(lk_cpower_read_payload(lk_buffer_bytes(&payload), &read));
    assert_string_equal(read.command->name, request->command->name);
    assert_true(lk_equal(read.data, request->data));
    lk_buffer_free(&payload);
}

TEST(payloads_are_laid_out_as_the_manual_says)
{
    static const char *const plain[][2] = {
        {"end-windows", "06"}, {"keep-windows", "07 00 00 00"}, {"forget-windows", "07 01 00 00"}};
    for (size_t i = 0; i < LK_COUNT(plain); i++) {
        const lk_body request = lk_new_request(lk_cpower_commands, plain[i][0]);
        assert_payload(&request, plain[i][1]);
    }
    lk_body request = lk_new_request(lk_cpower_commands, "play-programs");
    request.data = LK_LITERAL("\3\1");
    assert_payload(&request, "08 00 02 03 01");

    request = lk_new_request(lk_cpower_commands, "show-stored-gif");
    lk_body_set_text(&request, "name", "a.gif");
    lk_body_set(&request, "y", 0x102);
    assert_payload(&request, "03 00 00 00 FF FF 02 00 00 01 02 61 2E 67 69 66 00");

    request = lk_new_request(lk_cpower_commands, "show-static-text");
    lk_body_set_text(&request, "align", "right");
    lk_body_set(&request, "x", 3);
    lk_body_set(&request, "width", 0x140);
    lk_body_set(&request, "height", 16);
    request.data = LK_LITERAL("a");
    assert_payload(&request, "04 00 01 02 00 03 00 00 01 40 00 10 02 FF 00 00 61 00");
}

TEST(text_ends_at_its_zeros_or_with_the_payload)
{
    lk_body request;
    assert_true(lk_cpower_read_payload(LK_LITERAL("\2\0\0\0\0\0\3\0\0a\0\0\0\x12\0b"), &request));
    assert_hex(request.data, "00 00 61");
    assert_true(lk_cpower_read_payload(LK_LITERAL("\2\0\0\0\0\0\3\x12\0a\x12\0"), &request));
    assert_hex(request.data, "12 00 61");
    assert_false(lk_cpower_read_payload(LK_LITERAL("\2\0\0\0\0\0"), &request));
    assert_false(lk_cpower_read_payload(LK_LITERAL("\x82\x11"), &request));
    assert_false(lk_cpower_read_payload(LK_LITERAL(""), &request));
}

TEST(packets_count_only_in_their_order_and_once)
{
    static const struct {
        size_t number;
        lk_arrival arrival;
        bool is_whole;
    } steps[] = {
        {1, LK_ARRIVAL_MISPLACED}, {0, LK_ARRIVAL_NEW},       {2, LK_ARRIVAL_MISPLACED},
        {1, LK_ARRIVAL_NEW},       {1, LK_ARRIVAL_REPEATED},  {0, LK_ARRIVAL_NEW},
        {1, LK_ARRIVAL_NEW},       {2, LK_ARRIVAL_NEW, true}, {2, LK_ARRIVAL_REPEATED, true}};
    uint8_t bytes[3 * LK_CPOWER_PACKET_SIZE];
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)next_random(&seed);
    }
    const lk_bytes payload = {bytes, sizeof bytes};
    lk_cpower_packets packets = {0};
    for (size_t i = 0; i < LK_COUNT(steps); i++) {
        const lk_body packet = lk_cpower_packet(payload, steps[i].number);
        assert_int_equal(lk_cpower_add_packet(&packets, &packet), steps[i].arrival);
        assert_int_equal(lk_cpower_packets_are_whole(&packets), steps[i].is_whole);
    }
    assert_true(lk_equal(lk_buffer_bytes(&packets.payload), payload));
    lk_buffer_free(&packets.payload);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(payloads_are_laid_out_as_the_manual_says),
        cmocka_unit_test(text_ends_at_its_zeros_or_with_the_payload),
        cmocka_unit_test(packets_count_only_in_their_order_and_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
