#include "tests/unit/support.h"

#include "tools/transfer/url.h"

TEST(an_address_has_its_usual_port_and_no_query)
{
    static const char *const cases[][2] = {
        {"jetfile+udp://sign", "jetfile+udp://sign:9520"},
        {"JETFILE+TCP://sign:3001/?password=secret", "jetfile+tcp://sign:3001"},
        {"cpower+tcp://[::1]", "cpower+tcp://[::1]:5200"},
        {"orbital+serial:///dev/serial/a%20b:1.0?baud=9600",
         "orbital+serial:///dev/serial/a b:1.0"},
    };
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        sign_url url;
        lk_error err;
        assert_ok(sign_parse_url(cases[i][0], &url, &err), &err);
        assert_string_equal(sign_address_of(&url).text, cases[i][1]);
    }
}

TEST(a_bad_url_is_refused_with_its_remedy)
{
    static const char *const cases[][2] = {
        {"sign", "jetfile+udp://HOST"},
        {"jetfile+upd://sign", "jetfile+udp"},
        {"orbital+tcp://server", "HOST:PORT"},
        {"jetfile+udp://sign:70000", "port"},
        {"jetfile+udp://me:secret@sign", "user=NAME"},
        {"jetfile+udp://sign/D/T", "name files as arguments"},
        {"jetfile+udp://sign?unit", "unit=VALUE"},
        {"jetfile+udp://sign?format=1&unit=100", "format=2"},
        {"jetfile+udp://sign?password=secrets", "6 bytes"},
        {"cpower+tcp://card?unit=1", "idcode"},
    };
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        sign_url url;
        lk_error err;
        assert_false(sign_parse_url(cases[i][0], &url, &err));
        assert_contains(err.message, cases[i][1]);
        assert_null(strstr(err.message, "secret"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_address_has_its_usual_port_and_no_query),
        cmocka_unit_test(a_bad_url_is_refused_with_its_remedy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
