#include "tests/unit/support.h"

#include <time.h>

#include "formats/base/calendar.h"

TEST(the_calendar_agrees_with_the_c_library)
{
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        const time_t seconds = (time_t)((int64_t)next_random(&seed) - INT32_MAX);
        struct tm expected;
        gmtime_r(&seconds, &expected);
        const lk_moment moment = lk_moment_of(seconds);
        assert_int_equal(moment.year, expected.tm_year + 1900);
        assert_int_equal(moment.month, expected.tm_mon + 1);
        assert_int_equal(moment.day, expected.tm_mday);
        assert_int_equal(moment.hour, expected.tm_hour);
        assert_int_equal(lk_weekday_of(moment), expected.tm_wday);
        assert_int_equal(lk_seconds_of(moment), seconds);
    }
}

TEST(dates_are_understood_wherever_the_order_is_plain)
{
    static const char *const spellings[] = {"2026-04-03",         "2026/4/3",      "2026.04.03",
                                            "3 Apr 2026",         "April 3, 2026", "03-APR-2026",
                                            "2026-04-03 00:00:00"};
    for (size_t i = 0; i < LK_COUNT(spellings); i++) {
        lk_moment date = {0};
        lk_error err;
        assert_ok(lk_parse_date(spellings[i], &date, &err), &err);
        assert_true(date.year == 2026 && date.month == 4 && date.day == 3);
    }
}

TEST(a_date_with_the_year_last_is_refused_with_its_right_form)
{
    lk_moment date = {0};
    lk_error err;
    assert_false(lk_parse_date("03/04/2026", &date, &err));
    assert_contains(err.message, "ambiguous; write 2026-04-03");
    assert_false(lk_parse_date("12/24/2026", &date, &err));
    assert_contains(err.message, "write 2026-12-24");
    assert_false(lk_parse_date("2026-02-29", &date, &err));
}

TEST(times_of_day_are_understood_in_both_clocks)
{
    static const lk_name minutes[] = {{"8:00", 480},  {"08:00:00", 480}, {"8:00 PM", 1200},
                                      {"8pm", 1200},  {"12:30 am", 30},  {"12:00 PM", 720},
                                      {"24:00", 1440}};
    lk_moment time = {0};
    lk_error err;
    for (size_t i = 0; i < LK_COUNT(minutes); i++) {
        assert_ok(lk_parse_time(minutes[i].name, &time, &err), &err);
        assert_int_equal(time.hour * 60 + time.minute, minutes[i].value);
    }
    static const char *const wrong[] = {"8", "24:01", "13:00 PM", "8:60", "8:0", ""};
    for (size_t i = 0; i < LK_COUNT(wrong); i++) {
        assert_false(lk_parse_time(wrong[i], &time, &err));
    }
}

TEST(zones_have_the_numbers_of_the_specification)
{
    static const lk_name zones[] = {
        {"-12", 0x00}, {"UTC", 0x0C}, {"gmt+1", 0x0D}, {"-3:30", 0x1A}, {"+04:30", 0x20}};
    uint32_t zone;
    lk_error err;
    for (size_t i = 0; i < LK_COUNT(zones); i++) {
        assert_ok(lk_parse_zone(zones[i].name, &zone, &err), &err);
        assert_int_equal(zone, zones[i].value);
    }
    assert_false(lk_parse_zone("+14", &zone, &err));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_calendar_agrees_with_the_c_library),
        cmocka_unit_test(dates_are_understood_wherever_the_order_is_plain),
        cmocka_unit_test(a_date_with_the_year_last_is_refused_with_its_right_form),
        cmocka_unit_test(times_of_day_are_understood_in_both_clocks),
        cmocka_unit_test(zones_have_the_numbers_of_the_specification),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
