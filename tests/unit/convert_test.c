#include "tests/unit/support.h"

#include <stdlib.h>

#include "formats/convert.h"
#include "formats/image/bmp.h"
#include "formats/image/raw.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/flw.h"

/* The formats that give back exactly the frames they were given. */
static const char *const lossless[] = {"bmp", "pmg", "flw", "nmg", "png", "gif"};

/* Hands out one byte at a time, as a slow pipe may. */
static bool trickle(void *context, uint8_t *bytes, size_t size, size_t *got, lk_error *err)
{
    (void)err;
    lk_bytes *left = context;
    *got = LK_MIN(LK_MIN(size, left->size), 1U);
    memcpy(bytes, left->data, *got);
    *left = lk_slice(*left, *got, SIZE_MAX);
    return true;
}

/* A `size` says that the file is raw frames. */
static bool convert(lk_bytes file, lk_size size, const lk_sink_format *to,
                    const lk_convert_options *options, lk_buffer *result, lk_error *err)
{
    lk_input in = lk_input_from(trickle, &file);
    lk_output out = lk_output_to_buffer(result);
    lk_source source = {0};
    lk_converter converter = {0};
    const lk_source_format *from = size.width ? &lk_raw_source : lk_source_format_of(&in, err);
    bool ok = from && lk_source_open(&source, from, &in, err);
    source.size = size;
    ok = ok && lk_converter_open(&converter, to, options, &out, NULL, err) &&
         lk_converter_add(&converter, &source, false, err) && lk_converter_finish(&converter, err);
    lk_converter_free(&converter);
    lk_source_free(&source);
    lk_input_free(&in);
    return ok;
}

/* Frames with runs, unchanged stretches and noise, in at most 200 colours. */
static lk_buffer random_frames(uint64_t *seed, lk_size size, size_t count)
{
    const size_t area = (size_t)size.width * size.height;
    lk_buffer frames = {0};
    lk_color *pixels = (lk_color *)lk_put_space(&frames, count * area * sizeof(lk_color));
    assert_non_null(pixels);
    for (size_t i = 0, kind = 0; i < count * area; i++) {
        kind = next_random(seed) % 16 == 0 ? next_random(seed) % 4 : kind;
        const uint32_t n = next_random(seed) % 200;
        pixels[i] = (lk_color){(uint8_t)(n * 37), (uint8_t)(n * 101), (uint8_t)(n * 13)};
        if (kind == 1 && i > 0) {
            pixels[i] = pixels[i - 1];
        } else if (kind > 1 && i >= area) {
            pixels[i] = pixels[i - area];
        }
    }
    return frames;
}

static void check_round_trip(uint64_t *seed, const lk_sink_format *format, lk_size size,
                             const lk_convert_options *options)
{
    lk_buffer frames = random_frames(seed, size, format->animated ? 1 + next_random(seed) % 4 : 1);
    lk_buffer expected = {0};
    lk_buffer file = {0};
    lk_buffer back = {0};
    lk_error err;
    const lk_bytes raw = lk_buffer_bytes(&frames);
    assert_ok(convert(raw, size, &lk_raw_sink, options, &expected, &err), &err);
    assert_ok(convert(raw, size, format, options, &file, &err), &err);
    assert_ok(convert(lk_buffer_bytes(&file), (lk_size){0}, &lk_raw_sink, &(lk_convert_options){0},
                      &back, &err),
              &err);
    const size_t rows = expected.size / sizeof(lk_color) / size.width;
    assert_int_equal(back.size % rows, 0);
    for (size_t y = 0; y < rows; y++) { /* some formats pad them */
        assert_memory_equal(back.data + y * (back.size / rows),
                            expected.data + y * (expected.size / rows), expected.size / rows);
    }
    lk_buffer_free(&frames);
    lk_buffer_free(&expected);
    lk_buffer_free(&file);
    lk_buffer_free(&back);
}

TEST(any_frames_in_any_depth_and_coding_come_back)
{
    uint64_t seed = 1;
    lk_error err;
    for (size_t f = 0; f < LK_COUNT(lossless); f++) {
        const lk_sink_format *format = lk_sink_format_named(lossless[f], &err);
        for (const lk_name *pixels = lk_pixel_names; pixels->name; pixels++) {
            const uint32_t codings = format == &lk_flw_sink ? 2 * (LK_COMPRESS_SMALLEST + 1) : 1;
            for (uint32_t n = 0; format->holds >> pixels->value & 1 && n < 33 * codings; n++) {
                const lk_convert_options options = {
                    {.dither = LK_DITHER_NONE, .pixels = pixels->value}, n / 33 / 2, n / 33 % 2};
                const lk_size size = {n % 33 + 1, 1 + next_random(&seed) % 5};
                check_round_trip(&seed, format, size, &options);
            }
        }
    }
}

TEST(a_frame_whose_row_needs_too_many_blocks_is_written_raw)
{
    enum { WIDTH = 256 * 63 };
    lk_buffer frames = {0};
    lk_put_fill(&frames, 0x00, WIDTH * sizeof(lk_color));
    lk_put_fill(&frames, 0xFF, WIDTH * sizeof(lk_color));
    lk_buffer file = {0};
    lk_error err;
    assert_ok(convert(lk_buffer_bytes(&frames), (lk_size){WIDTH, 1}, &lk_flw_sink,
                      &(lk_convert_options){.compression = LK_COMPRESS_RLE}, &file, &err),
              &err);
    assert_int_equal(file.size, LK_FLW_HEADER_SIZE + 2 * (LK_FLW_HEAD_SIZE + 2 * WIDTH));
    lk_buffer_free(&frames);
    lk_buffer_free(&file);
}

static void check_prefixes_are_refused(lk_bytes file)
{
    for (size_t size = 0; size <= file.size; size++) {
        uint8_t *prefix = malloc(LK_MAX(size, 1U));
        assert_non_null(prefix);
        memcpy(prefix, file.data, size);
        lk_buffer result = {0};
        lk_error err;
        assert_int_equal(lk_convert_picture((lk_bytes){prefix, size}, "raw",
                                            &(lk_picture_options){0}, &result, NULL, &err),
                         size == file.size);
        lk_buffer_free(&result);
        free(prefix);
    }
}

TEST(every_prefix_of_a_file_is_refused)
{
    const lk_format *const explained[LK_COUNT(lossless)] = {&lk_bmp_format, &lk_array_format,
                                                            &lk_flw_format};
    uint64_t seed = 2;
    const lk_size size = {9, 3};
    lk_buffer frames = random_frames(&seed, size, 3);
    for (size_t f = 0; f < LK_COUNT(lossless); f++) {
        lk_buffer file = {0};
        lk_error err;
        assert_ok(convert(lk_buffer_bytes(&frames), size, lk_sink_format_named(lossless[f], &err),
                          &(lk_convert_options){0}, &file, &err),
                  &err);
        check_prefixes_are_refused(lk_buffer_bytes(&file));
        if (explained[f]) {
            assert_int_equal(count_problems(explained[f], lk_buffer_bytes(&file)), 0);
            assert_int_equal(inspect_prefixes(explained[f], lk_buffer_bytes(&file)), 0);
        }
        lk_buffer_free(&file);
    }
    lk_buffer_free(&frames);
}

TEST(every_prefix_of_an_apng_is_refused)
{
    lk_buffer file = shared_file("images/apng/mode_palette_alpha.png");
    check_prefixes_are_refused(lk_buffer_bytes(&file));
    lk_buffer_free(&file);
}

TEST(all_565_colours_survive_png)
{
    lk_buffer flw = from_hex("5153 0000 0100 0001 0001 0200 6400 000000000000"
                             "424B 0C000200 0000 00000000");
    for (uint32_t color = 0; color <= UINT16_MAX; color++) {
        lk_put_u16(&flw, (uint16_t)color);
    }
    const lk_picture_options defaults = {0};
    lk_buffer png = {0};
    lk_buffer back = {0};
    lk_error err;
    assert_ok(lk_convert_picture(lk_buffer_bytes(&flw), "png", &defaults, &png, NULL, &err), &err);
    assert_ok(lk_convert_picture(lk_buffer_bytes(&png), "flw", &defaults, &back, NULL, &err), &err);
    assert_true(lk_equal(lk_buffer_bytes(&back), lk_buffer_bytes(&flw)));
    lk_buffer_free(&flw);
    lk_buffer_free(&png);
    lk_buffer_free(&back);
}

TEST(signs_take_only_plain_bmps_unchanged)
{
    static const struct {
        const char *path;
        bool suits;
    } cases[] = {{"images/bmpsuite-g/pal1.bmp", true},      {"images/bmpsuite-g/rgb24.bmp", true},
                 {"images/bmpsuite-g/rgb16-565.bmp", true}, {"images/bmpsuite-g/rgb16.bmp", false},
                 {"images/bmpsuite-g/pal8rle.bmp", false},  {"images/bmpsuite-g/rgb32.bmp", false},
                 {"images/bmpsuite-g/pal8os2.bmp", false}};
    for (size_t i = 0; i < LK_COUNT(cases); i++) {
        lk_buffer file = shared_file(cases[i].path);
        lk_size size = {0};
        assert_int_equal(lk_bmp_suits_signs(lk_buffer_bytes(&file), &size), cases[i].suits);
        assert_int_equal(size.width, cases[i].suits ? 127 : 0);
        assert_false(lk_bmp_suits_signs((lk_bytes){file.data, file.size - 1}, &size));
        lk_buffer_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_frames_in_any_depth_and_coding_come_back),
        cmocka_unit_test(a_frame_whose_row_needs_too_many_blocks_is_written_raw),
        cmocka_unit_test(every_prefix_of_a_file_is_refused),
        cmocka_unit_test(every_prefix_of_an_apng_is_refused),
        cmocka_unit_test(all_565_colours_survive_png),
        cmocka_unit_test(signs_take_only_plain_bmps_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
