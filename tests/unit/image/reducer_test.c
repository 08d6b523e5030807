#include "tests/unit/support.h"

#include <stdlib.h>

#include "formats/image/reducer.h"

static const lk_dither methods[] = {LK_DITHER_AUTO, LK_DITHER_ORDERED, LK_DITHER_DIFFUSE,
                                    LK_DITHER_NONE};

static lk_picture blank(uint32_t width, uint32_t height)
{
    lk_picture picture;
    lk_error err;
    assert_ok(lk_picture_init(&picture, (lk_size){width, height}, &err), &err);
    return picture;
}

/* One level more every 16 columns. */
static lk_picture slow_gradient(void)
{
    lk_picture picture = blank(512, 16);
    for (size_t i = 0; i < lk_picture_area(&picture); i++) {
        const uint8_t level = (uint8_t)(100 + i % picture.size.width / 16);
        picture.pixels[i] = (lk_color){level, level, level};
    }
    return picture;
}

static lk_picture reduced(lk_reducer *reducer, const lk_picture *picture)
{
    lk_picture copy = {0};
    lk_error err;
    assert_ok(lk_picture_copy(&copy, picture, &err) && lk_reduce(reducer, &copy, &err), &err);
    return copy;
}

static uint8_t widened(size_t level, size_t top)
{
    return (uint8_t)((level * 255 + top / 2) / top);
}

TEST(every_565_colour_is_left_as_it_is)
{
    lk_picture all = blank(256, 256);
    for (size_t i = 0; i < lk_picture_area(&all); i++) {
        all.pixels[i] =
            (lk_color){widened(i >> 11, 31), widened(i >> 5 & 63, 63), widened(i & 31, 31)};
    }
    for (size_t m = 0; m < LK_COUNT(methods); m++) {
        lk_picture result = reduced(&(lk_reducer){LK_PIXELS_565, methods[m]}, &all);
        assert_true(lk_equal(lk_picture_bytes(&result), lk_picture_bytes(&all)));
        lk_picture_free(&result);
    }
    lk_picture_free(&all);
}

TEST(without_dithering_each_value_becomes_the_nearest_level)
{
    for (size_t value = 0; value <= UINT8_MAX; value++) {
        const lk_color grey = {(uint8_t)value, (uint8_t)value, (uint8_t)value};
        const lk_color got = lk_nearest_color(&(lk_gamut){NULL, {5, 6, 1}}, grey);
        assert_int_equal(got.r, widened((value * 31 + 127) / 255, 31));
        assert_int_equal(got.g, widened((value * 63 + 127) / 255, 63));
        assert_int_equal(got.b, value < 128 ? 0 : 255);
    }
}

TEST(a_dithered_gradient_keeps_the_mean_of_each_patch)
{
    lk_picture gradient = slow_gradient();
    for (size_t m = 0; methods[m] != LK_DITHER_NONE; m++) {
        lk_picture result = reduced(&(lk_reducer){LK_PIXELS_565, methods[m]}, &gradient);
        for (uint32_t left = 0; left < gradient.size.width; left += 16) {
            int red = 0;
            int green = 0;
            for (uint32_t i = 0; i < 16 * 16; i++) {
                const lk_color pixel = lk_picture_row(&result, i / 16)[left + i % 16];
                red += pixel.r - gradient.pixels[left].r;
                green += pixel.g - gradient.pixels[left].g;
            }
            assert_in_range(abs(red), 0, 16 * 16);
            assert_in_range(abs(green), 0, 16 * 16);
        }
        lk_picture_free(&result);
    }
    lk_picture_free(&gradient);
}

TEST(flat_artwork_is_not_dithered_unless_asked)
{
    lk_picture art = blank(64, 32);
    for (size_t i = 0; i < lk_picture_area(&art); i++) {
        art.pixels[i] = (lk_color){(uint8_t)(37 + i / 8 % 5 * 40), 99, 21};
    }
    lk_picture automatic = reduced(&(lk_reducer){LK_PIXELS_565}, &art);
    lk_picture nearest = reduced(&(lk_reducer){LK_PIXELS_565, LK_DITHER_NONE}, &art);
    assert_true(lk_equal(lk_picture_bytes(&automatic), lk_picture_bytes(&nearest)));
    lk_picture_free(&automatic);
    lk_picture_free(&nearest);
    lk_picture_free(&art);
}

TEST(dithering_stands_still_where_the_animation_does)
{
    static const lk_pixels formats[] = {LK_PIXELS_565, LK_PIXELS_MONO, LK_PIXELS_RGYW,
                                        LK_PIXELS_PAL4};
    for (size_t i = 0; i < LK_COUNT(formats) * LK_COUNT(methods); i++) {
        lk_reducer reducer = {formats[i / LK_COUNT(methods)], methods[i % LK_COUNT(methods)],
                              .animated = true};
        lk_picture frame = slow_gradient();
        lk_picture first = reduced(&reducer, &frame);
        frame.pixels[0] = (lk_color){103, 103, 103};
        lk_picture second = reduced(&reducer, &frame);
        second.pixels[0] = first.pixels[0];
        assert_true(lk_equal(lk_picture_bytes(&first), lk_picture_bytes(&second)));
        lk_picture_free(&frame);
        lk_picture_free(&first);
        lk_picture_free(&second);
        lk_reducer_free(&reducer);
    }
}

static lk_color random_color(uint64_t *seed)
{
    const uint32_t bits = next_random(seed);
    return (lk_color){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16)};
}

TEST(a_palette_keeps_flat_colours_and_finds_the_nearest)
{
    const lk_color flat = {200, 30, 77};
    const lk_color background = {1, 2, 3};
    lk_color pixels[2000];
    uint64_t seed = 1;
    for (size_t i = 0; i < LK_COUNT(pixels); i++) {
        pixels[i] = i % 4 == 0 ? flat : random_color(&seed);
    }
    pixels[1] = background;
    lk_palette palette;
    lk_error err;
    assert_ok(lk_palette_choose(&palette, pixels, LK_COUNT(pixels), 16, background, &err), &err);
    assert_int_equal(palette.count, 16);
    assert_true(lk_same_color(palette.colors[lk_palette_find(&palette, flat)], flat));
    assert_true(lk_same_color(palette.colors[lk_palette_find(&palette, background)], background));
    for (size_t i = 0; i < LK_COUNT(pixels); i++) {
        const lk_color found = palette.colors[lk_palette_find(&palette, pixels[i])];
        for (size_t other = 0; other < palette.count; other++) {
            assert_true(lk_color_distance(found, pixels[i]) <=
                        lk_color_distance(palette.colors[other], pixels[i]));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_565_colour_is_left_as_it_is),
        cmocka_unit_test(without_dithering_each_value_becomes_the_nearest_level),
        cmocka_unit_test(a_dithered_gradient_keeps_the_mean_of_each_patch),
        cmocka_unit_test(flat_artwork_is_not_dithered_unless_asked),
        cmocka_unit_test(dithering_stands_still_where_the_animation_does),
        cmocka_unit_test(a_palette_keeps_flat_colours_and_finds_the_nearest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
