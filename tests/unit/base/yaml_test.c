#include "formats/base/yaml.h"

#include "formats/base/yaml_write.h"
#include "tests/unit/support.h"

static lk_yaml read_ok(const char *text)
{
    lk_yaml yaml;
    lk_error err;
    assert_ok(lk_yaml_read(&yaml, lk_string(text), &lk_default_limits, &err), &err);
    return yaml;
}

static lk_error refusal(const char *text)
{
    lk_yaml yaml;
    lk_error err;
    assert_false(lk_yaml_read(&yaml, lk_string(text), &lk_default_limits, &err));
    lk_yaml_free(&yaml);
    return err;
}

TEST(places_count_bytes_and_characters)
{
    lk_yaml yaml = read_ok("größe: ü\nlist: [é, x]\n");
    const lk_node *x = lk_yaml_get(yaml.root, "LIST")->first->next;
    assert_string_equal(x->text, "x");
    assert_string_equal(x->key->text, "list");
    assert_int_equal(x->place.line, 2);
    assert_int_equal(x->place.column, 11);
    assert_int_equal(x->place.offset, 23);
    lk_yaml_free(&yaml);
}

TEST(a_map_wins_over_what_it_merges)
{
    lk_yaml yaml = read_ok("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}\n");
    const lk_node *c = lk_yaml_get(yaml.root, "c");
    assert_string_equal(lk_yaml_get(c, "x")->text, "3");
    assert_string_equal(lk_yaml_get(c, "y")->text, "1");
    assert_string_equal(lk_yaml_get(c, "z")->text, "2");
    assert_null(c->first->next->next->next);
    lk_yaml_free(&yaml);
}

TEST(a_key_is_repeated_in_any_spelling)
{
    const lk_error err = refusal("tcp_timeout: 1\nb: 2\nTCP-timeout: 3\n");
    assert_int_equal(err.place.line, 3);
    assert_contains(err.message, "first given on line 1");
}

TEST(depth_is_limited_through_aliases_too)
{
    lk_buffer text = {0};
    lk_put_text(&text, "- &a ");
    lk_put_fill(&text, '[', 31);
    lk_put_fill(&text, ']', 31);
    lk_put_text(&text, "\n- *a\n");
    lk_yaml yaml = read_ok(lk_buffer_text(&text));
    lk_yaml_free(&yaml);
    lk_put_text(&text, "- [*a]\n");
    assert_contains(refusal(lk_buffer_text(&text)).message, "limit of 32 levels");
    lk_buffer_free(&text);
}

TEST(aliases_cannot_spell_out_endless_text)
{
    lk_buffer text = {0};
    lk_put_text(&text, "- &a ");
    lk_put_fill(&text, 'x', 100000);
    for (int i = 0; i < 700; i++) {
        lk_put_text(&text, "\n- *a");
    }
    assert_contains(refusal(lk_buffer_text(&text)).message, "bytes with aliases expanded");
    lk_buffer_free(&text);
}

TEST(text_that_yaml_would_swallow_is_refused)
{
    assert_contains(refusal("text: !Sale now").message, "text: put quotes");
    assert_contains(refusal("text: *Sale*").message, "quotes");
    assert_contains(refusal("text: {red}Sale").message, "quotes around markup");
    assert_contains(refusal("text: \"a\\0b\"").message, "NUL");
    assert_contains(refusal("&a [*a]").message, "inside its own anchor");
    assert_contains(refusal("a: 1\n---\nb: 2").message, "second document");
    assert_contains(refusal("a:\n\tb: 1").message, "not tabs");
    assert_contains(refusal("a:\u00A01\nb: 2").message, "no-break space");
    assert_contains(refusal("# nothing").message, "empty");
}

TEST(a_message_about_a_scalar_points_into_it)
{
    lk_yaml yaml = read_ok("text: |\n  same\n  same\n");
    lk_scalar_log log;
    lk_error err;
    lk_complain(lk_scalar_log_init(&log, lk_yaml_get(yaml.root, "text"), NULL, &err),
                (lk_place){7, 2, 3}, "wrong");
    assert_string_equal(err.message, "text: wrong");
    assert_int_equal(err.place.line, 3);
    assert_int_equal(err.place.column, 5);
    lk_yaml_free(&yaml);
}

TEST(written_text_is_quoted_where_it_could_be_misread)
{
    static const char *const cases[][2] = {
        {"D:\\T\\a.Nmg", "D:\\T\\a.Nmg"},
        {"10.0.0.1", "10.0.0.1"},
        {"no", "\"no\""},
        {"08:00", "\"08:00\""},
        {"1e10", "\"1e10\""},
        {"a: b", "\"a: b\""},
        {"a #b", "\"a #b\""},
        {"{red}", "\"{red}\""},
        {"", "\"\""},
        {"a\"\\\n", "\"a\\\"\\\\\\n\""},
        {"\033[", "\"\\u001B[\""},
        {"a ", "\"a \""},
    };
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        lk_buffer text = {0};
        lk_put_yaml_text(&text, lk_string(cases[i][0]));
        assert_string_equal(lk_buffer_text(&text), cases[i][1]);
        lk_yaml yaml = read_ok(lk_buffer_text(&text));
        assert_string_equal(yaml.root->text, cases[i][0]);
        lk_yaml_free(&yaml);
        lk_buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(places_count_bytes_and_characters),
        cmocka_unit_test(a_map_wins_over_what_it_merges),
        cmocka_unit_test(a_key_is_repeated_in_any_spelling),
        cmocka_unit_test(depth_is_limited_through_aliases_too),
        cmocka_unit_test(aliases_cannot_spell_out_endless_text),
        cmocka_unit_test(text_that_yaml_would_swallow_is_refused),
        cmocka_unit_test(a_message_about_a_scalar_points_into_it),
        cmocka_unit_test(written_text_is_quoted_where_it_could_be_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
