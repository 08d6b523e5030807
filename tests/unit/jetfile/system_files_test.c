#include "formats/jetfile/system_files.h"

#include "formats/catalog.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/logo.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/style.h"
#include "tests/unit/support.h"

#define SLOT "when: {days: mon-fri, from: 2026-12-01, start: 8:00}"

static const char *const sources[] = {
    "{kind: config, width: 96, height: 16, name: Shop, length: 135}",
    "{kind: style, color: green, length: 52}",
    "{kind: logo, x: 3, y: 1, width: 32, height: 8, text: '{color=#04040D}{time}'}",
    "{kind: playlist, type: 4, items: [{file: D:/T/a.Nmg, " SLOT "}, D:/P/b.pmg]}",
    "{kind: playlist, items: [{file: D:/P/a.bmp, " SLOT "}, {group: g, items: [D:/T/b]}]}",
    "{kind: playlist, type: 6, items: [{file: D:/P/a.bmp, " SLOT "}, D:/T/b]}",
};

static lk_buffer build(const char *source)
{
    const lk_source_options options = {.limits = &lk_default_limits};
    lk_buffer file = {0};
    lk_error err;
    assert_ok(lk_system_build(lk_string(source), &options, &file, NULL, &err), &err);
    return file;
}

TEST(whatever_decompiles_builds_the_same_bytes)
{
    uint64_t seed = 1;
    size_t readable = 0;
    for (size_t round = 0; round < 3000; round++) {
        lk_buffer file = build(sources[round % LK_COUNT(sources)]);
        lk_put_fill(&file, 0, next_random(&seed) % 8 == 0);
        for (uint32_t changes = next_random(&seed) % 6; changes > 0; changes--) {
            const uint8_t value = (uint8_t)(next_random(&seed) >> next_random(&seed) % 32);
            file.data[next_random(&seed) % file.size] = value;
        }
        lk_buffer yaml = {0};
        lk_error err;
        if (lk_system_decompile(lk_buffer_bytes(&file), &yaml, NULL, &err)) {
            lk_buffer again = build(lk_buffer_text(&yaml));
            assert_int_equal(again.size, file.size);
            assert_memory_equal(again.data, file.data, file.size);
            lk_buffer_free(&again);
            readable++;
        }
        lk_buffer_free(&yaml);
        lk_buffer_free(&file);
    }
    assert_true(readable > 2000);
}

TEST(a_file_that_is_cut_off_has_a_problem)
{
    for (size_t i = 0; i < LK_COUNT(sources); i++) {
        lk_buffer file = build(sources[i]);
        lk_error err;
        const lk_format *format = lk_format_of(lk_buffer_bytes(&file), &err);
        assert_int_equal(count_problems(format, lk_buffer_bytes(&file)), 0);
        /* The long style starts with a short one. */
        assert_int_equal(inspect_prefixes(format, lk_buffer_bytes(&file)),
                         format == &lk_style_format);
        lk_buffer_free(&file);
    }
}

/* The last letter of each file that plays. */
static void expect_playing(const char *items, lk_moment moment, size_t round, const char *expected)
{
    lk_buffer source = {0};
    lk_put_format(&source, "{kind: playlist, items: [%s]}", items);
    lk_buffer file = build(lk_buffer_text(&source));
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_playlist list = {0};
    lk_buffer chosen = {0};
    lk_error err;
    assert_ok(lk_playlist_read(&in, &list, &err), &err);
    assert_ok(lk_playlist_select(&list, moment, round, &chosen, &err), &err);
    assert_int_equal(LK_LENGTH(&chosen, size_t), strlen(expected));
    for (size_t i = 0; expected[i]; i++) {
        const size_t index = LK_ELEMENTS(&chosen, size_t)[i];
        const lk_buffer *name = &LK_ELEMENTS(&list.items, lk_playlist_item)[index].name;
        assert_int_equal(name->data[name->size - 1], expected[i]);
    }
    lk_buffer_free(&chosen);
    lk_playlist_free(&list);
    lk_buffer_free(&file);
    lk_buffer_free(&source);
}

TEST(both_ends_of_a_slot_play)
{
    const char *items = "{file: D:/T/a, when: {from: 2026-12-01, until: 2026-12-24, start: 8:00, "
                        "end: 18:30}}, D:/T/b";
    expect_playing(items, (lk_moment){2026, 12, 1, 8, 0}, 0, "ab");
    expect_playing(items, (lk_moment){2026, 12, 24, 18, 30, 59}, 0, "ab");
    expect_playing(items, (lk_moment){2026, 12, 10, 7, 59}, 0, "b");
    expect_playing(items, (lk_moment){2026, 12, 10, 18, 31}, 0, "b");
    expect_playing(items, (lk_moment){2026, 11, 30, 12, 0}, 0, "b");
    expect_playing(items, (lk_moment){2026, 12, 25, 12, 0}, 0, "b");
}

/* 2026-12-26 is a Saturday. */
TEST(a_night_belongs_to_the_day_on_which_it_starts)
{
    const char *items =
        "{file: D:/T/a, when: {days: sat, until: 2026-12-26, start: 22:00, end: 2:00}}";
    expect_playing(items, (lk_moment){2026, 12, 26, 1, 0}, 0, "");
    expect_playing(items, (lk_moment){2026, 12, 26, 23, 59}, 0, "a");
    expect_playing(items, (lk_moment){2026, 12, 27, 1, 0}, 0, "a");
    expect_playing(items, (lk_moment){2026, 12, 27, 23, 0}, 0, "");
    expect_playing(items, (lk_moment){2027, 1, 3, 1, 0}, 0, "");
}

TEST(a_group_plays_all_of_its_members_or_takes_turns)
{
    const char *items = "{group: g, play: one, items: [D:/T/a, {file: D:/T/b, when: {days: sun}}, "
                        "D:/T/c]}, {group: h, when: {days: sat}, items: [D:/T/d, D:/T/e]}";
    expect_playing(items, (lk_moment){2026, 12, 26}, 0, "ade");
    expect_playing(items, (lk_moment){2026, 12, 26}, 1, "cde");
    expect_playing(items, (lk_moment){2026, 12, 27}, 1, "b");
}

TEST(a_list_of_one_file_has_the_lowest_type)
{
    lk_buffer file = {0};
    lk_error err;
    assert_ok(lk_playlist_write_single("D:/T/a.Nmg", &file, &err), &err);
    assert_hex(lk_buffer_bytes(&file),
               "53 51 04 00 01 00 00 00 44 54 0F FF "
               "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
               "61 2E 4E 6D 67 00 00 00 00 00 00 00");
    lk_buffer_truncate(&file, 0);
    assert_ok(lk_playlist_write_single("D:/P/a.bmp", &file, &err), &err);
    assert_int_equal(file.data[2], 5);
    lk_buffer_free(&file);
}

TEST(real_files_give_their_values)
{
    lk_buffer file = shared_file("real/jetfile/sign-216.CONFIG.SYS");
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_size size;
    lk_error err;
    assert_ok(lk_config_read(&in, &size, &err), &err);
    assert_int_equal(size.width, 80);
    assert_int_equal(size.height, 7);
    lk_buffer_free(&file);

    file = shared_file("real/jetfile/sign-16.DEFAULT.SYS");
    in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_style style;
    assert_ok(lk_style_read(&in, &style, &err), &err);
    assert_int_equal(style.color, '1');
    assert_int_equal(style.align, '0');
    assert_int_equal(style.stay_seconds, 6);
    lk_buffer_free(&file);
}

TEST(a_logo_ends_at_the_first_04_that_is_no_operand)
{
    lk_buffer file = from_hex("4C4F474F 2000 0800 0300 0100 01 00 01 00 1C2F040404 41 04");
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    lk_logo logo;
    lk_error err;
    assert_ok(lk_logo_read(&in, &logo, &err), &err);
    assert_hex(logo.codes, "1C 2F 04 04 04 41");
    assert_true(logo.x == 3 && logo.y == 1 && logo.size.width == 32 && logo.size.height == 8);
    assert_true(logo.enabled && logo.transparent && !logo.dynamic);
    lk_buffer_free(&file);
}

TEST(a_logo_is_dynamic_if_it_shows_anything_that_changes)
{
    static const char *const tags[] = {"time", "temperature", "string=A", "vehicle=speed-kph",
                                       "port=1 width=4"};
    for (size_t i = 0; i < LK_COUNT(tags); i++) {
        lk_buffer source = {0};
        lk_put_format(&source, "{kind: logo, width: 32, height: 8, text: '{%s}'}", tags[i]);
        lk_buffer file = build(lk_buffer_text(&source));
        assert_hex(lk_slice(lk_buffer_bytes(&file), 12, 2), "01 01"); /* enabled, dynamic */
        lk_buffer_free(&file);
        lk_buffer_free(&source);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whatever_decompiles_builds_the_same_bytes),
        cmocka_unit_test(a_file_that_is_cut_off_has_a_problem),
        cmocka_unit_test(a_logo_is_dynamic_if_it_shows_anything_that_changes),
        cmocka_unit_test(both_ends_of_a_slot_play),
        cmocka_unit_test(a_night_belongs_to_the_day_on_which_it_starts),
        cmocka_unit_test(a_group_plays_all_of_its_members_or_takes_turns),
        cmocka_unit_test(a_list_of_one_file_has_the_lowest_type),
        cmocka_unit_test(real_files_give_their_values),
        cmocka_unit_test(a_logo_ends_at_the_first_04_that_is_no_operand),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
