#include "tests/unit/support.h"

#include "fonts/effects.h"
#include "fonts/layout.h"
#include "fonts/live_text.h"
#include "fonts/player.h"
#include "formats/jetfile/markup.h"

typedef struct {
    lk_buffer codes;
    lk_font_set fonts;
    lk_layout layout;
} sample;

static const lk_moment christmas_eve = {2026, 12, 24, 18, 5, 9};

static lk_buffer compile(const char *markup)
{
    lk_buffer codes = {0};
    assert_true(lk_markup_compile(lk_string(markup), &(lk_markup_options){.header = LK_HEADER_NONE},
                                  &codes, NULL));
    return codes;
}

static bool load_string(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    (void)context;
    lk_put_text(content, "abc");
    return strcmp(path, "D/S/A") == 0 || lk_refuse(err, "not there");
}

/* Every letter of the default font is 6x7. */
static void lay_out(sample *s, const char *markup, uint32_t width, uint32_t height)
{
    *s = (sample){.codes = compile(markup)};
    const lk_scene scene = {{width, height}, &s->fonts, christmas_eve, {load_string}};
    lk_error err;
    assert_ok(
        lk_lay_out(&(lk_text){.codes = lk_buffer_bytes(&s->codes)}, &scene, &s->layout, NULL, &err),
        &err);
}

static void sample_free(sample *s)
{
    lk_layout_free(&s->layout);
    lk_font_set_free(&s->fonts);
    lk_buffer_free(&s->codes);
}

/* Each line is X,Y+WIDTH, and pages are in brackets. */
static void check_lines(const char *markup, uint32_t width, uint32_t height, const char *expected)
{
    sample s;
    lk_buffer found = {0};
    lay_out(&s, markup, width, height);
    for (size_t i = 0; i < LK_LENGTH(&s.layout.pages, lk_page); i++) {
        const lk_page *page = &LK_ELEMENTS(&s.layout.pages, lk_page)[i];
        lk_put_text(&found, "[");
        for (size_t j = page->first; j < page->end; j++) {
            const lk_line *line = &LK_ELEMENTS(&s.layout.lines, lk_line)[j];
            if (line->size.width > 0) {
                lk_put_format(&found, " %d,%d+%u", (int)line->x, (int)line->y, line->size.width);
            }
        }
        lk_put_text(&found, " ]");
    }
    assert_string_equal(lk_buffer_text(&found), expected);
    lk_buffer_free(&found);
    sample_free(&s);
}

TEST(text_is_centred_until_a_code_says_otherwise)
{
    check_lines("Hi", 32, 15, "[ 10,4+12 ]");
    check_lines("{align=left}{valign=top}Hi\n{align=right}you", 32, 32, "[ 0,0+12 14,8+18 ]");
    check_lines("{valign=bottom}{line-space=3}a\nb", 6, 20, "[ 0,3+6 0,13+6 ]");
    check_lines("{valign=fill}{line-space=0}a\nb", 6, 20, "[ 0,2+6 0,11+6 ]");
}

TEST(lines_wrap_at_spaces_which_are_then_dropped)
{
    check_lines("ab cd  ef", 30, 15, "[ 0,0+30 9,8+12 ]");
    check_lines("ab cde", 30, 15, "[ 9,0+12 6,8+18 ]");
    check_lines("abcde \nf", 30, 15, "[ 0,0+30 12,8+6 ]");
    check_lines("abcdefg", 30, 15, "[ 0,0+30 9,8+12 ]");
    check_lines("{wrap=off}ab cde", 30, 15, "[ 0,0+30 12,8+6 ]");
}

TEST(lines_that_do_not_fit_go_to_the_next_page)
{
    check_lines("a\nb\nc", 6, 15, "[ 0,0+6 0,8+6 ][ 0,4+6 ]");
    check_lines("a{page}{page}b", 6, 7, "[ 0,0+6 ][ ][ 0,0+6 ]");
}

TEST(line_ends_after_the_last_text_make_no_page)
{
    check_lines("a{br}{br}", 6, 7, "[ 0,0+6 ]");
    check_lines("a\n{page}b{page}", 6, 7, "[ 0,0+6 ][ 0,0+6 ]");
    check_lines("", 6, 7, "[ ]");
}

TEST(a_ticker_is_one_line_however_long)
{
    check_lines("{wrap=off}{in=move-left}abc def", 12, 7, "[ 0,0+42 ]");
}

TEST(a_proportional_space_is_half_a_cell_and_the_last_gap_takes_no_room)
{
    check_lines("{align=left}{proportional gap=2}H H", 64, 7, "[ 0,0+17 ]");
    check_lines("{align=left}a{space=5}{half-space}b", 64, 7, "[ 0,0+20 ]");
}

TEST(a_string_is_shown_in_place_and_a_box_pads_or_cuts_it)
{
    check_lines("{align=left}x{string=A}{string=B}", 64, 7, "[ 0,0+24 ]");
    check_lines("{align=left}{string-box=D:/S/A width=40}x", 64, 7, "[ 0,0+46 ]");
    check_lines("{align=left}{string-box=D:/S/A width=14}x", 64, 7, "[ 0,0+20 ]");
}

TEST(clocks_dates_and_counters_show_the_given_moment)
{
    static const char *const cases[][2] = {
        {"{time}", "18:05"},
        {"{time=12h}", "06:05PM"},
        {"{time=second}", "09"},
        {"{time zone=+5:30}", "11:35PM"},
        {"{clock zone=+8 seconds=yes}", "02:05:09"},
        {"{clock hours=12 am-pm=no}", "06:05"},
        {"{date=DD/MM/YY}", "24/12/26"},
        {"{date=MM.DD.YYYY}", "12.24.2026"},
        {"{date=MMM}", "Dec"},
        {"{date=weekday}", "Thu"},
        {"{counter=2027-01-01 text=%dd %2hh %m:%s 5%%d}", "7d  5h 54:51 5%d"},
        {"{counter=2026-12-23 direction=up text=%h}", "42"},
        {"{counter=2026-12-14 direction=up by=3.6 text=%d %d}", "36 10"},
        {"{counter=2020-01-01}", "0"},
    };
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        lk_buffer codes = compile(cases[i][0]);
        lk_buffer shown = {0};
        lk_reader in = lk_reader_of(lk_buffer_bytes(&codes), NULL);
        lk_token token;
        assert_true(lk_next_token(&in, &token));
        lk_put_live_text(&shown, &token, christmas_eve);
        assert_string_equal(lk_buffer_text(&shown), cases[i][1]);
        lk_buffer_free(&codes);
        lk_buffer_free(&shown);
    }
}

/* A page of 4x2 whose pixels are numbered 1 to 8, half way through an effect. */
static void check_effect(const char *name, bool leaving, const char *expected)
{
    lk_color numbered[8];
    lk_color drawn[8];
    char found[9] = {0};
    for (size_t i = 0; i < LK_COUNT(numbered); i++) {
        numbered[i] = (lk_color){(uint8_t)(i + 1)};
    }
    const uint8_t effect = (uint8_t)lk_find_name(lk_effects, name)->value;
    const lk_picture page = {{4, 2}, numbered};
    lk_draw_effect(effect, leaving, lk_effect_steps(effect, page.size) / 2, &page,
                   &(lk_picture){page.size, drawn});
    for (size_t i = 0; i < LK_COUNT(drawn); i++) {
        found[i] = (char)('0' + drawn[i].r);
    }
    assert_string_equal(found, expected);
}

TEST(a_move_carries_the_page_and_a_scroll_uncovers_it)
{
    check_effect("move-left", false, "00120056");
    check_effect("move-left", true, "34007800");
    check_effect("move-up", false, "00001234");
    check_effect("scroll-right", false, "12005600");
    check_effect("scroll-right", true, "00340078");
    check_effect("scroll-to-sides", false, "02300670");
}

static uint64_t play_time(const char *markup, uint32_t *frames)
{
    sample s;
    lk_source source = {0};
    lk_canvas canvas = {0};
    lk_error err;
    uint64_t time = 0;
    lay_out(&s, markup, 80, 7);
    assert_ok(lk_player_open(&source, &s.layout, false, &err), &err);
    while (!source.ended) {
        lk_frame frame;
        assert_ok(lk_source_next(&source, &canvas, &frame, &err), &err);
        time += frame.delay_ms;
    }
    *frames = source.frames;
    lk_canvas_free(&canvas);
    lk_source_free(&source);
    sample_free(&s);
    return time;
}

TEST(a_page_lasts_for_its_effects_and_its_pause)
{
    uint32_t frames;
    assert_int_equal(play_time("{pause=2s}a{page}{pause=250ms}b", &frames), 2250);
    assert_int_equal(frames, 2);
    assert_int_equal(play_time("{flash}{pause=2s}a", &frames), 2000);
    assert_int_equal(frames, 4);
    /* 80 pixels at 80 and at 40 a second */
    assert_int_equal(play_time("{in=move-left}{speed=0}{pause=1s}a", &frames), 2000);
    assert_int_equal(play_time("{out=move-right}{speed=6}{pause=1s}a", &frames), 3000);
    assert_int_equal(
        play_time("{pause-includes-effect}{in=move-left}{speed=0}{pause=3s}a", &frames), 3000);
    /* 96 pixels of text and then the sign's 80, with no pause */
    assert_int_equal(
        play_time("{wrap=off}{in=move-left}{out=move-left}{speed=0}0123456789abcdef", &frames),
        2200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_centred_until_a_code_says_otherwise),
        cmocka_unit_test(lines_wrap_at_spaces_which_are_then_dropped),
        cmocka_unit_test(lines_that_do_not_fit_go_to_the_next_page),
        cmocka_unit_test(line_ends_after_the_last_text_make_no_page),
        cmocka_unit_test(a_ticker_is_one_line_however_long),
        cmocka_unit_test(a_proportional_space_is_half_a_cell_and_the_last_gap_takes_no_room),
        cmocka_unit_test(a_string_is_shown_in_place_and_a_box_pads_or_cuts_it),
        cmocka_unit_test(clocks_dates_and_counters_show_the_given_moment),
        cmocka_unit_test(a_move_carries_the_page_and_a_scroll_uncovers_it),
        cmocka_unit_test(a_page_lasts_for_its_effects_and_its_pause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
