#include "tests/unit/support.h"

#include "formats/jetfile/markup.h"
#include "formats/jetfile/operands.h"

typedef struct {
    const char *markup;
    const char *expected; /* bytes in hex, or a part of a message */
} example;

/* Worked out from Table 4.1.2 of the specification. Each is in the form that decompiling gives. */
static const example every_code[] = {
    {"{jetfile-codes}", "06"},
    {"{flash}{/flash}", "07 31 07 30"},
    {"{line-space=0}{line-space=9}", "08 30 08 39"},
    {"{in=random}{in=move-left}{out=jump}{out=grow}", "0A 49 2F 0A 49 31 0A 4F 30 0A 4F 60"},
    {"{date=MM/DD/YY}{date=DD/MM/YY}{date=MMM}{date=weekday}", "0B 20 0B 21 0B 28 0B 2B"},
    {"{time}{time=12h}{time=hour}{time=hour12}{time=utc-offset}", "0B 2F 0B 30 0B 2C 0B 35 0B 53"},
    {"{time zone=-12:00}{time zone=+00:00}{time zone=+04:30}", "0B 54 0B 60 0B 74"},
    {"{temperature}{humidity}{temperature=F}", "0B 31 0B 32 0B 33"},
    {"{clock}{clock colon=steady am-pm=false}", "0B 34 2F 80 0B 34 2F 8A"},
    {"{clock zone=+01:00 hours=12 colon=steady seconds=true}", "0B 34 61 87"},
    {"{page}\n{br}", "0C 0D 0D"},
    {"{pause=3s}{pause=250ms}{pause=3000ms}", "0E 32 30303033 0E 33 30323530 0E 33 33303030"},
    {"{short-pause=12s}{short-pause=50ms}", "0E 30 3132 0E 31 3530"},
    {"{speed=0}{speed=6}", "0F 30 0F 36"},
    {"{string=A drive=D}{string=A}{string=AB drive=E}", "13 44 41 13 5F 41 13 0F 45 53 41 42"},
    {"{sign-picture=A drive=D}", "14 44 41"},
    {"{line-bg=#112233}{page-bg=#112233}", "15 2D 332211 15 2B 332211"},
    {"{marquee}{marquee=anticlockwise speed=2}", "16 30 30 16 31 32"},
    {"{char=1}", "17 01"},
    {"{port=15 width=3}", "18 03 01 3F 33"},
    /* 2027-01-01 is (47 << 9) + (1 << 5) + 1, and 18:30:10 is (18 << 11) + (30 << 5) + 5. */
    {"{counter=2027-01-01T18:30:10 by=3.6 text=\"%d x\"}",
     "18 12 0A 33 215E C593 30303336 31 303030 25642078"},
    {"{timer=2027-01-01T00:00:00 direction=up operation=none by=0}",
     "18 10 0C 30 215E 0000 30303030 30 303030 2564"},
    {"{sign-bg-picture=A drive=D}", "18 03 0B 44 41"},
    {"{pause-includes-effect}", "18 01 09"},
    {"{string-box=D:\\S\\123 width=80}",
     "18 18 08 30303830 30 443A5C535C313233 00000000000000000000"},
    {"{space=30}", "18 05 07 30303330"},
    {"{shadow=2 color=#112233}", "18 05 06 02 332211"},
    {"{vehicle=speed-kph}{vehicle=number}", "18 02 30 31 18 02 30 35"},
    {"{proportional}{proportional gap=12}{/proportional}",
     "18 05 3131 303031 18 05 3131 303132 18 05 3130 303030"},
    {"{rgyw red=1 green=2 yellow=3 white=4}", "18 05 32 01020304"},
    {"{title}{title=footnote}{/title}", "19 31 30 19 31 31 19 30 30"},
    {"{font=normal7}{font=bold14}{font=custom-a}{font=youyuan32}", "1A 31 1A 4E 1A 61 1A 60"},
    {"{wrap=off}{wrap=on}", "1B 30 61 1B 30 62"},
    {"{black}{red}{green}{yellow}{color=mix-bands}", "1C 30 1C 31 1C 32 1C 33 1C 34"},
    {"{color=green-white-horizontal}{color=#112233}", "1C 3F 1C 2F 332211"},
    {"{bg=yellow}{bg=#112233}", "1D 33 1D 2F 332211"},
    {"{align=center}{align=left}{valign=top}{valign=fill}", "1E 30 1E 31 1F 31 1F 33"},
    {"{half-space}{{}", "82 7B 7D"},
    {"{raw=1B3063}{raw=05}{raw=1802AA04}", "1B 30 63 05 18 02 AA 04"},
    {"{color=#040D00}x", "1C 2F 000D04 78"},
    {"{sign-encoding=gb2312}{font=sonti16}中文", "1A 35 D6D0 CEC4"},
    {"{sign-encoding=big5}{font=traditional16}功", "1A 3F A55C"},
    {"{sign-encoding=latin1}é", "17 E9"},
};

static void collect(void *context, lk_severity severity, const lk_error *message)
{
    lk_put_format(context, "%u:%u: %s: %s\n", message->place.line, message->place.column,
                  severity == LK_ERROR ? "error" : "warning", message->message);
}

typedef struct {
    bool ok;
    lk_buffer file, messages;
} result;

static result compile_with(const char *markup, lk_markup_options options)
{
    result r = {0};
    lk_log log = {collect, &r.messages};
    r.ok = lk_markup_compile(lk_string(markup), &options, &r.file, &log);
    return r;
}

static result compile(const char *markup)
{
    return compile_with(markup, (lk_markup_options){.header = LK_HEADER_NONE});
}

static void result_free(result *r)
{
    lk_buffer_free(&r->file);
    lk_buffer_free(&r->messages);
}

static void check_bytes(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        result r = compile(examples[i].markup);
        assert_string_equal(lk_buffer_text(&r.messages), "");
        assert_hex(lk_buffer_bytes(&r.file), examples[i].expected);
        result_free(&r);
    }
}

TEST(every_code_has_its_tag)
{
    check_bytes(every_code, LK_COUNT(every_code));
}

TEST(every_code_decompiles_to_its_tag)
{
    for (size_t i = 0; i < LK_COUNT(every_code); i++) {
        lk_buffer codes = from_hex(every_code[i].expected);
        lk_buffer markup = {0};
        lk_error err;
        const lk_text text = {.codes = lk_buffer_bytes(&codes)};
        assert_ok(lk_markup_of_codes(&text, &(lk_decompile_options){0}, &markup, &err), &err);
        assert_string_equal(lk_buffer_text(&markup), every_code[i].markup);
        lk_buffer_free(&codes);
        lk_buffer_free(&markup);
    }
}

TEST(all_fifty_effects_and_every_font_have_a_name)
{
    for (uint32_t effect = 0x2F; effect <= 0x60; effect++) {
        assert_int_equal(lk_find_name(lk_effects, lk_name_of(lk_effects, effect))->value, effect);
    }
    for (uint32_t font = '0'; font <= 'i'; font++) {
        assert_int_equal(lk_find_name(lk_font_names, lk_name_of(lk_font_names, font))->value, font);
    }
}

TEST(tags_may_be_spelt_loosely)
{
    static const example loose[] = {
        {"{RED}{Color=Green}{colour=white}", "1C 31 1C 32 1C 2F FFFFFF"},
        {"{ in = Move–Left }", "0A 49 31"},
        {"{pause=1.5s}{pause=12000ms}{pause=2 min}",
         "0E 33 31353030 0E 32 30303132 0E 32 30313230"},
        {"{date=dd/mm/yy}{time zone=UTC}{speed=slow}", "0B 21 0B 60 0F 35"},
        {"{string=a drive=d:}", "13 44 61"},
        {"{counter=1 Jan 2027 text=%d \"x\"}",
         "18 14 0A 33 215E 0000 30303130 31 303030 256420227822"},
    };
    check_bytes(loose, LK_COUNT(loose));
}

TEST(only_the_last_line_end_is_dropped)
{
    static const example lines[] = {
        {"a\nb\n", "61 0D 62"}, {"a\n\n", "61 0D"}, {"\n", ""}, {"", ""}};
    check_bytes(lines, LK_COUNT(lines));
}

TEST(typographic_marks_become_ascii_without_a_warning)
{
    result r = compile("“a” ‘b’ c–d—e…\tf\u00A0g\u200Bh");
    assert_string_equal(lk_buffer_text(&r.file), "\"a\" 'b' c-d-e... f gh");
    assert_string_equal(lk_buffer_text(&r.messages), "");
    result_free(&r);
}

TEST(letters_that_the_sign_lacks_are_spelt_out_with_a_warning)
{
    static const example spelt[] = {
        {"Größe", "Groesse"},           {"£5 €5", "GBP5 EUR5"},     {"café", "cafe"},
        {"cafe\u0301", "cafe"},         {"Gro\u0308ße", "Groesse"}, {"Öl ÖL MENÜ", "Oel OEL MENUE"},
        {"1½ m² 10²", "1 1/2 m2 10^2"}, {"Łódź", "Lodz"},           {"a≠b", "a!=b"},
    };
    for (size_t i = 0; i < LK_COUNT(spelt); i++) {
        result r = compile(spelt[i].markup);
        assert_true(r.ok);
        assert_string_equal(lk_buffer_text(&r.file), spelt[i].expected);
        assert_contains(lk_buffer_text(&r.messages),
                        "{ttf}, or use a custom font with --sign-encoding");
        result_free(&r);
    }
}

TEST(a_code_page_keeps_its_letters_however_they_are_composed)
{
    static const example kept[] = {{"{sign-encoding=latin1}e\u0301é", "17 E9 17 E9"},
                                   {"{sign-encoding=cp1251}Да", "17 C4 17 E0"}};
    check_bytes(kept, LK_COUNT(kept));
}

TEST(mistakes_are_named_with_their_place_and_remedy)
{
    static const example mistakes[] = {
        {"ab\nc{gren}", "2:2: error: unknown tag {gren}; did you mean {green}?"},
        {"{blue}", "did you mean {color=blue}?"},
        {"{bold14}", "did you mean {font=bold14}?"},
        {"{/red}", "leave this out"},
        {"{in=move-lft}", "did you mean move-left?"},
        {"{color=#12}", "six hex digits"},
        {"{pause=3}", "give it a unit"},
        {"{pause=12345ms}", "whole seconds up to 9999s"},
        {"{font}", "needs a value; write {font=FONT}"},
        {"{page=2}", "takes no value"},
        {"{clock hour=12}", "did you mean hours?"},
        {"{clock hours=12 hours=24}", "twice"},
        {"é {red", "1:3: error: this tag is not closed"},
        {"{counter=03/04/2026}", "2026-04-03"},
        {"{raw=1B3}", "two digits for each byte"},
        {"a\x04", "1:2: error: the control character 04 is not text"},
        {"{counter=2027-01-01 text=\x1C}", "the control character 1C"},
        {"Hi Привет", "1:4: error: the sign has no 'П' (U+041F); draw the text with {ttf"},
        {"{sign-encoding=gb2312}{font=normal7}中", "needs a Chinese font"},
        {"{sign-encoding=utf-8}", "signs cannot take utf-8"},
        {"{final-eof}", "only a text file"},
    };
    for (size_t i = 0; i < LK_COUNT(mistakes); i++) {
        result r = compile(mistakes[i].markup);
        assert_false(r.ok);
        assert_contains(lk_buffer_text(&r.messages), mistakes[i].expected);
        assert_int_equal(r.file.size, 0);
        result_free(&r);
    }
}

TEST(one_run_reports_every_mistake_and_each_once)
{
    result r = compile("{a}\nПривет {speed=9}\n{red");
    size_t messages = 0;
    for (size_t i = 0; i < r.messages.size; i++) {
        messages += r.messages.data[i] == '\n';
    }
    assert_int_equal(messages, 4);
    result_free(&r);
}

TEST(a_text_file_holds_only_what_its_source_asks_for)
{
    result r = compile_with("Hello", (lk_markup_options){0});
    assert_hex(lk_buffer_bytes(&r.file), "01 5A 30 30 02 41 41 48 65 6C 6C 6F 04");
    result_free(&r);
    r = compile_with("Hello", (lk_markup_options){.header = LK_HEADER_SPEC});
    assert_string_equal(lk_buffer_text(&r.file), "QZ00SAXHello\x04");
    result_free(&r);
}

static void check_round_trip(lk_bytes file, bool is_string)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_text text;
    lk_error err;
    if (!(is_string ? lk_string_read : lk_text_read)(&in, &text, &err)) {
        assert_in_range(err.place.offset, 0, file.size);
        return;
    }
    lk_buffer markup = {0};
    assert_ok(lk_markup_decompile(&text, &(lk_decompile_options){0}, &markup, &err), &err);
    result r = compile_with(lk_buffer_text(&markup), (lk_markup_options){0});
    assert_string_equal(lk_buffer_text(&r.messages), "");
    assert_true(lk_equal(lk_buffer_bytes(&r.file), file));
    result_free(&r);
    lk_buffer_free(&markup);
}

TEST(any_bytes_survive_decompiling_and_compiling)
{
    uint64_t seed = 2;
    for (int round = 0; round < 1500; round++) {
        const bool is_string = round % 3 == 0;
        lk_buffer file = {0};
        lk_put_text(&file, is_string ? "" : "QZ00SAX");
        for (uint32_t pieces = next_random(&seed) % 8; pieces > 0; pieces--) {
            lk_buffer piece =
                from_hex(every_code[next_random(&seed) % LK_COUNT(every_code)].expected);
            piece.data[next_random(&seed) % piece.size] = (uint8_t)next_random(&seed);
            lk_put(&file, lk_buffer_bytes(&piece));
            lk_buffer_free(&piece);
        }
        lk_put_u8(&file, 0x04);
        check_round_trip(lk_buffer_bytes(&file), is_string);
        lk_buffer_free(&file);
    }
}

TEST(a_cut_off_text_file_is_never_taken_for_a_whole_one)
{
    result r =
        compile_with("{color=#040404}Hi{counter=2027-01-01}{pause=3s}", (lk_markup_options){0});
    assert_int_equal(count_problems(&lk_text_format, lk_buffer_bytes(&r.file)), 0);
    assert_int_equal(inspect_prefixes(&lk_text_format, lk_buffer_bytes(&r.file)), 0);
    result_free(&r);
}

TEST(a_cut_off_file_of_the_vendor_is_never_taken_for_a_whole_one)
{
    lk_buffer file = shared_file("real/jetfile/sdk-picture.Nmg");
    assert_int_equal(inspect_prefixes(&lk_text_format, lk_buffer_bytes(&file)), 0);
    lk_buffer_free(&file);

    /* Only the Editor's own tables, after 18 + 10590 bytes, can be done without. */
    file = shared_file("real/jetfile/editor-pc-background.Nmg");
    assert_int_equal(inspect_prefixes(&lk_text_format, lk_slice(lk_buffer_bytes(&file), 0, 10610)),
                     2);
    lk_buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_code_has_its_tag),
        cmocka_unit_test(every_code_decompiles_to_its_tag),
        cmocka_unit_test(all_fifty_effects_and_every_font_have_a_name),
        cmocka_unit_test(tags_may_be_spelt_loosely),
        cmocka_unit_test(only_the_last_line_end_is_dropped),
        cmocka_unit_test(typographic_marks_become_ascii_without_a_warning),
        cmocka_unit_test(letters_that_the_sign_lacks_are_spelt_out_with_a_warning),
        cmocka_unit_test(a_code_page_keeps_its_letters_however_they_are_composed),
        cmocka_unit_test(mistakes_are_named_with_their_place_and_remedy),
        cmocka_unit_test(one_run_reports_every_mistake_and_each_once),
        cmocka_unit_test(a_text_file_holds_only_what_its_source_asks_for),
        cmocka_unit_test(any_bytes_survive_decompiling_and_compiling),
        cmocka_unit_test(a_cut_off_text_file_is_never_taken_for_a_whole_one),
        cmocka_unit_test(a_cut_off_file_of_the_vendor_is_never_taken_for_a_whole_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
