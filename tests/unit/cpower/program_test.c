#include "tests/unit/support.h"

#include "formats/cpower/picture.h"
#include "formats/cpower/playbill.h"
#include "formats/cpower/program.h"
#include "formats/image/cpower_effects.h"

/* Feeds every frame of a file to a sink. */
static lk_buffer recode(lk_bytes file, const lk_source_format *from, const lk_sink_format *to,
                        lk_pixels pixels)
{
    lk_buffer result = {0};
    lk_output out = lk_output_to_buffer(&result);
    lk_input in = lk_input_of(file);
    lk_canvas canvas = {0};
    lk_source source;
    lk_sink sink;
    lk_error err;
    assert_ok(lk_source_open(&source, from, &in, &err), &err);
    assert_ok(lk_sink_open(&sink, to, &(lk_sink_options){pixels}, &out, NULL, &err), &err);
    while (!source.ended) {
        lk_frame frame;
        assert_ok(lk_source_next(&source, &canvas, &frame, &err), &err);
        assert_ok(lk_sink_put(&sink, &frame, &err), &err);
    }
    assert_ok(lk_sink_finish(&sink, &err), &err);
    lk_sink_free(&sink);
    lk_source_free(&source);
    lk_canvas_free(&canvas);
    lk_input_free(&in);
    return result;
}

static void check_written_again(const char *path, lk_pixels pixels)
{
    lk_buffer peer = shared_file(path);
    lk_buffer ours = recode(lk_buffer_bytes(&peer), &lk_program_source, &lk_program_sink, pixels);
    enum { MORE_TIMES_AT = 0x46 }; /* the peer's animation plays seven times, ours once */
    peer.data[MORE_TIMES_AT] = 0;
    assert_int_equal(ours.size, peer.size);
    assert_memory_equal(ours.data, peer.data, peer.size);
    assert_int_equal(inspect_prefixes(&lk_program_format, lk_buffer_bytes(&peer)), 0);
    lk_buffer_free(&peer);
    lk_buffer_free(&ours);
}

TEST(programs_are_written_as_the_open_client_writes_them)
{
    check_written_again("real/cpower/peer_00010000.lpb", LK_PIXELS_MONO);
    check_written_again("real/cpower/peer_rgb.lpb", LK_PIXELS_RGB);
    check_written_again("real/cpower/peer_anim.lpb", LK_PIXELS_MONO);
}

TEST(an_i1_picture_has_a_plane_for_each_colour_with_padded_rows)
{
    lk_color pixels[] = {{255, 0, 0},     {0, 255, 0}, {0, 0, 255},
                         {255, 255, 255}, {0, 0, 0},   {255, 255, 0}};
    const lk_picture picture = {{3, 2}, pixels};
    lk_buffer bits = {0};
    lk_buffer bytes = {0};
    lk_error err;
    assert_ok(lk_encode_picture(&picture, &lk_i1_sink, LK_PIXELS_DEFAULT, &bits, &err), &err);
    assert_hex(lk_buffer_bytes(&bits), "49 31 0300 0200 07 00 80 A0 40 A0 20 80");
    assert_int_equal(inspect_prefixes(&lk_i1_format, lk_buffer_bytes(&bits)), 0);
    bytes = recode(lk_buffer_bytes(&bits), &lk_i1_source, &lk_i1_sink, LK_PIXELS_RG88);
    assert_hex(lk_buffer_bytes(&bytes), "49 31 0300 0200 73 00 FF0000 FF00FF 00FF00 FF00FF");
    lk_buffer_free(&bits);
    lk_buffer_free(&bytes);
}

TEST(a_program_of_any_width_gives_back_its_pixels)
{
    uint64_t seed = 3;
    for (uint32_t width = 1; width <= 33; width++) {
        lk_picture picture;
        lk_buffer first = {0};
        lk_error err;
        assert_ok(lk_picture_init(&picture, (lk_size){width, 3}, &err), &err);
        for (uint32_t i = 0; i < width * 3; i++) {
            const uint32_t bits = next_random(&seed);
            picture.pixels[i] =
                (lk_color){bits & 1 ? 255 : 0, bits & 2 ? 255 : 0, bits & 4 ? 255 : 0};
        }
        assert_ok(lk_encode_picture(&picture, &lk_i1_sink, LK_PIXELS_RGB, &first, &err), &err);
        lk_buffer program =
            recode(lk_buffer_bytes(&first), &lk_i1_source, &lk_program_sink, LK_PIXELS_RGB);
        lk_buffer again =
            recode(lk_buffer_bytes(&program), &lk_program_source, &lk_i1_sink, LK_PIXELS_RGB);
        assert_true(lk_equal(lk_buffer_bytes(&again), lk_buffer_bytes(&first)));
        lk_picture_free(&picture);
        lk_buffer_free(&first);
        lk_buffer_free(&program);
        lk_buffer_free(&again);
    }
}

TEST(windows_are_drawn_side_by_side)
{
    lk_buffer file =
        from_hex("4C500001 0200 0100 FFFF 0000 0100 0000 30000000 50000000 60000000 68000000"
                 "00000000 00000000 00000000 00000000"
                 "00 01 0000 0000 0200 0100 0100 00000000" /* window 0: 2x1 at 0,0 */
                 "01 01 0400 0000 0400 0100 0100 00000000" /* window 1: 4x1 at 4,0 */
                 "01 00 0000 0000 0000 0300 000000000000"  /* both show this item */
                 "0B0000 01 00000000"                      /* whose blob */
                 "0800 0100 0000 0100 0000 D0");           /* is one green page */
    lk_buffer shown = recode(lk_buffer_bytes(&file), &lk_program_source, &lk_i1_sink, LK_PIXELS_RG);
    assert_hex(lk_buffer_bytes(&shown), "49 31 0800 0100 03 00 00 CD");
    lk_buffer_free(&file);
    lk_buffer_free(&shown);
}

TEST(a_program_that_no_card_would_take_is_refused)
{
    lk_picture picture;
    lk_buffer file = {0};
    lk_error err;
    assert_ok(lk_picture_init(&picture, (lk_size){2100, 2100}, &err), &err);
    assert_false(lk_encode_picture(&picture, &lk_program_sink, LK_PIXELS_RGB, &file, &err));
    assert_contains(err.message, "limit of 1.5 MB");
    lk_picture_free(&picture);
    lk_buffer_free(&file);
}

TEST(the_playbill_is_written_as_the_open_client_writes_it)
{
    lk_buffer peer = shared_file("real/cpower/peer_playbill.lpp");
    lk_playbill playbill = {{32, 16}, LK_RED_PLANE};
    lk_buffer ours = {0};
    lk_error err;
    lk_put(&playbill.programs, (lk_bytes){(const uint8_t *)&(lk_program_name){"00010000.lpb"},
                                          sizeof(lk_program_name)});
    assert_ok(lk_playbill_write(&playbill, &ours, &err), &err);
    assert_true(lk_equal(lk_buffer_bytes(&ours), lk_buffer_bytes(&peer)));
    assert_int_equal(inspect_prefixes(&lk_playbill_format, lk_buffer_bytes(&peer)), 0);
    lk_playbill_free(&playbill);
    lk_buffer_free(&peer);
    lk_buffer_free(&ours);
}

TEST(the_timetable_has_minutes_before_hours_and_sunday_in_bit_0)
{
    static const char weekdays_for_program_1[] = "4C 54 00 01 0100 00 0100 3E 1E 08 00 12";
    lk_buffer file = from_hex(weekdays_for_program_1);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_playbill playbill = {0};
    lk_buffer again = {0};
    lk_error err;
    assert_ok(lk_playbill_read(&in, &playbill, &err), &err);
    assert_true(lk_playbill_plays(&playbill, 1, (lk_moment){2026, 12, 21, 8, 30}));
    assert_false(lk_playbill_plays(&playbill, 1, (lk_moment){2026, 12, 21, 8, 29}));
    assert_false(lk_playbill_plays(&playbill, 1, (lk_moment){2026, 12, 20, 12, 0}));
    assert_true(lk_playbill_plays(&playbill, 0, (lk_moment){2026, 12, 20, 12, 0}));
    assert_ok(lk_timetable_write(&playbill, &again, &err), &err);
    assert_hex(lk_buffer_bytes(&again), weekdays_for_program_1);
    lk_playbill_free(&playbill);
    lk_buffer_free(&file);
    lk_buffer_free(&again);
}

TEST(effects_have_counterparts_where_the_descriptions_agree)
{
    uint8_t effect;
    assert_true(lk_cpower_effect_for(0x31, &effect) && effect == 6);
    assert_true(lk_cpower_effect_for(0x2F, &effect) && effect == 255);
    assert_false(lk_cpower_effect_for(0x47, &effect));
    assert_int_equal(effect, LK_CPOWER_AT_ONCE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(programs_are_written_as_the_open_client_writes_them),
        cmocka_unit_test(an_i1_picture_has_a_plane_for_each_colour_with_padded_rows),
        cmocka_unit_test(a_program_of_any_width_gives_back_its_pixels),
        cmocka_unit_test(windows_are_drawn_side_by_side),
        cmocka_unit_test(a_program_that_no_card_would_take_is_refused),
        cmocka_unit_test(the_playbill_is_written_as_the_open_client_writes_it),
        cmocka_unit_test(the_timetable_has_minutes_before_hours_and_sunday_in_bit_0),
        cmocka_unit_test(effects_have_counterparts_where_the_descriptions_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
