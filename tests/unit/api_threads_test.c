/* The public interface, from one thread and from several. */
#include "tests/unit/support.h"

#include <pthread.h>

#include <ledkit/ledkit.h>

#define OPTIONS(...) ((const lk_option[]){__VA_ARGS__, {0}})
#define TEXT(literal) literal, sizeof(literal) - 1

enum { THREADS = 4, ROUNDS = 5 };

static const lk_file red_and_blue[] = {{"a.ppm", TEXT("P6 2 1 255 \xFF\0\0\0\0\xFF")}, {0}};

static const char dot_font[] =
    "STARTFONT 2.1\nFONT dot\nSIZE 2 75 75\nFONTBOUNDINGBOX 2 2 0 0\n"
    "STARTPROPERTIES 2\nFONT_ASCENT 2\nFONT_DESCENT 0\nENDPROPERTIES\nCHARS 1\n"
    "STARTCHAR A\nENCODING 65\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 2 2 0 0\nBITMAP\n80\n40\n"
    "ENDCHAR\nENDFONT\n";

static lk_bytes bytes_of(const lk_result *result)
{
    assert_string_equal(lk_result_ok(result) ? "" : lk_result_messages(result)->text, "");
    return (lk_bytes){lk_result_data(result), lk_result_size(result)};
}

TEST(markup_compiles_and_decompiles_with_its_pictures)
{
    lk_result *file =
        lk_compile_markup(TEXT("{picture=a.ppm}"), OPTIONS({"header", "spec"}), red_and_blue);
    assert_hex(lk_slice(bytes_of(file), 0, 13), "51 5A 30 30 53 41 58 14 40 30 04 52 43");
    lk_result *markup = lk_decompile_markup(lk_result_data(file), lk_result_size(file), NULL);
    assert_string_equal(bytes_of(markup).data, "{header=spec}{picture=picture-0.bmp}\n");
    lk_result *again = lk_compile_markup(lk_result_data(markup), lk_result_size(markup), NULL,
                                         lk_result_files(markup));
    assert_true(lk_equal(bytes_of(again), bytes_of(file)));
    lk_result_free(file);
    lk_result_free(markup);
    lk_result_free(again);
}

TEST(a_failure_has_every_message_and_no_data)
{
    lk_result *result = lk_compile_markup(TEXT("é\n {gren}"), OPTIONS({"kind", "string"}), NULL);
    const lk_message *messages = lk_result_messages(result);
    assert_false(lk_result_ok(result));
    assert_int_equal(lk_result_size(result), 0);
    assert_true(!messages[0].is_error && messages[1].is_error && !messages[2].text);
    assert_true(messages[1].line == 2 && messages[1].column == 2);
    lk_result_free(result);

    result = lk_compile_markup(TEXT("é"), OPTIONS({"strict", "yes"}), NULL);
    assert_false(lk_result_ok(result));
    lk_result_free(result);
}

TEST(a_wrong_option_is_an_error_with_the_nearest_name)
{
    lk_result *result =
        lk_convert_pictures(red_and_blue, OPTIONS({"pixel", "565"}, {"fit", "tight"}));
    assert_contains(lk_result_messages(result)[0].text, "did you mean pixels?");
    assert_contains(lk_result_messages(result)[1].text, "fit: ");
    lk_result_free(result);
}

TEST(no_input_and_no_result_are_harmless)
{
    lk_result *const results[] = {NULL,
                                  lk_convert_pictures(NULL, NULL),
                                  lk_inspect_file(NULL, 0, NULL),
                                  lk_decompile_markup(NULL, 0, NULL),
                                  lk_convert_font(NULL, 0, NULL, NULL),
                                  lk_build_system_file(NULL, 0, NULL, NULL),
                                  lk_decompile_system_file(NULL, 0, NULL)};
    for (size_t i = 0; i < LK_COUNT(results); i++) {
        assert_false(lk_result_ok(results[i]));
        assert_true(lk_result_messages(results[i])->is_error);
        assert_null(lk_result_files(results[i])->name);
        lk_result_free(results[i]);
    }
}

TEST(raw_frames_become_an_animation)
{
    const lk_file frames[] = {{"frames", TEXT("\xFF\0\0\0\xFF\0")}, {0}};
    lk_result *result =
        lk_convert_pictures(frames, OPTIONS({"to", "flw"}, {"raw", "1x1"}, {"delay", "40ms"},
                                            {"pixels", "888"}, {"compress", "none"}));
    assert_hex(bytes_of(result),
               "5153 0000 0200 0100 0100 0300 2800 000000000000"
               "424B 0F000000 0000 00000000 0000FF 424B 0F000000 0000 00000000 00FF00");
    lk_result_free(result);
}

TEST(a_font_and_its_list_are_built_and_inspected)
{
    lk_result *font = lk_convert_font(TEXT(dot_font), NULL, NULL);
    assert_hex(lk_slice(bytes_of(font), 2 * 'A', 2), "80 40");
    const lk_file files[] = {{"dot.fnt", lk_result_data(font), lk_result_size(font)}, {0}};
    lk_result *list = lk_build_font_list(OPTIONS({"custom-b", "dot.fnt"}), files);
    assert_hex(lk_slice(bytes_of(list), 0, 18), "46 4C 0100 646F742E666E74 0000000000 6200");
    lk_result *json = lk_inspect_file(lk_result_data(list), lk_result_size(list), NULL);
    assert_contains((const char *)bytes_of(json).data, "\"format\":\"fontlist\",\"problems\":[]");
    lk_result_free(font);
    lk_result_free(list);
    lk_result_free(json);
}

TEST(a_system_file_is_built_and_decompiled)
{
    lk_result *file =
        lk_build_system_file(TEXT("{kind: logo, width: 32, height: 8, text: Hi}"), NULL, NULL);
    assert_hex(lk_slice(bytes_of(file), 0, 8), "4C 4F 47 4F 2000 0800");
    lk_result *yaml = lk_decompile_system_file(lk_result_data(file), lk_result_size(file), NULL);
    assert_contains((const char *)bytes_of(yaml).data, "width: 32");
    lk_result_free(file);
    lk_result_free(yaml);
}

/* Work that touches fontconfig, FreeType, iconv, libpng and jansson. Appends all that it makes. */
static void *work(void *made)
{
    for (int round = 0; round < ROUNDS; round++) {
        lk_result *text = lk_compile_markup(
            TEXT("{font=bold14}é{picture=a.ppm}{ttf=DejaVu Sans}я{/ttf}"),
            OPTIONS({"size", "64x16"}, {"sign-encoding", "latin1"}), red_and_blue);
        lk_result *const results[] = {
            text, lk_inspect_file(lk_result_data(text), lk_result_size(text), NULL),
            lk_convert_pictures(red_and_blue, OPTIONS({"to", "png"}, {"size", "9x5"})),
            lk_convert_font(TEXT(dot_font), NULL, NULL)};
        for (size_t i = 0; i < LK_COUNT(results); i++) {
            lk_put(made, (lk_bytes){lk_result_data(results[i]), lk_result_size(results[i])});
            ((lk_buffer *)made)->failed |= !lk_result_ok(results[i]);
            lk_result_free(results[i]);
        }
    }
    return NULL;
}

TEST(threads_get_what_one_alone_gets)
{
    pthread_t threads[THREADS];
    lk_buffer made[THREADS + 1] = {{0}};
    for (size_t i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, work, &made[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    work(&made[THREADS]);
    for (size_t i = 0; i <= THREADS; i++) {
        assert_false(made[i].failed);
        assert_true(lk_equal(lk_buffer_bytes(&made[i]), lk_buffer_bytes(&made[THREADS])));
        lk_buffer_free(&made[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(markup_compiles_and_decompiles_with_its_pictures),
        cmocka_unit_test(a_failure_has_every_message_and_no_data),
        cmocka_unit_test(a_wrong_option_is_an_error_with_the_nearest_name),
        cmocka_unit_test(no_input_and_no_result_are_harmless),
        cmocka_unit_test(raw_frames_become_an_animation),
        cmocka_unit_test(a_font_and_its_list_are_built_and_inspected),
        cmocka_unit_test(a_system_file_is_built_and_decompiled),
        cmocka_unit_test(threads_get_what_one_alone_gets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
