/* Every picture decoder, the canvas behind it, and the round trip through the sinks. */
#include "tests/fuzz/fuzz.h"

#include "formats/base/checksum.h"
#include "formats/convert.h"
#include "formats/image/bmp.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/flw.h"

enum { MOST_FRAMES = 8, SMALL_AREA = 64 * 64, LONG_DELAY_MS = 2000 };

/* A few bytes can stand for a valid picture so large that it would stall the search. This way it is
 * refused for want of memory. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the sanitizer looks for this name */
const char *__asan_default_options(void);
const char *__asan_default_options(void)
{
    return "max_allocation_size_mb=32:allocator_may_return_null=1";
}

/* Whether the frames decode, and are few, small and short. */
static bool is_small(lk_bytes file)
{
    lk_input in = lk_input_of(file);
    lk_source source = {0};
    lk_canvas canvas = {0};
    lk_error err;
    const lk_source_format *format = lk_source_format_of(&in, &err);
    bool ok = format && lk_source_open(&source, format, &in, &err);
    while (ok && !source.ended) {
        lk_frame frame;
        ok = source.frames < MOST_FRAMES && lk_source_next(&source, &canvas, &frame, &err) &&
             lk_picture_area(frame.picture) <= SMALL_AREA && frame.delay_ms <= LONG_DELAY_MS;
    }
    lk_source_free(&source);
    lk_canvas_free(&canvas);
    return ok;
}

static void check_round_trip(lk_bytes file, const char *format, const lk_picture_options *options)
{
    lk_buffer written = {0};
    lk_picture expected = {0};
    lk_picture back = {0};
    lk_error err;
    if (lk_convert_picture(file, format, options, &written, NULL, &err)) {
        fuzz_require(
            lk_decode_picture(file, options, &expected, &err) &&
                lk_decode_picture(lk_buffer_bytes(&written), &(lk_picture_options){0}, &back, &err),
            "what was written can be read");
        fuzz_require(lk_equal(lk_picture_bytes(&back), lk_picture_bytes(&expected)),
                     "the first frame comes back");
    }
    lk_buffer_free(&written);
    lk_picture_free(&expected);
    lk_picture_free(&back);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const lk_bytes file = {data, size};
    fuzz_inspect(&lk_bmp_format, file);
    fuzz_inspect(&lk_array_format, file);
    fuzz_inspect(&lk_flw_format, file);
    if (is_small(file)) {
        static const char *const formats[] = {"bmp", "pmg", "flw", "gif", "nmg"};
        const uint32_t choice = lk_byte_sum(file);
        const lk_picture_options options = {.size = {8 + choice % 3 * 8, 1 + choice % 7},
                                            .fit = choice % 4,
                                            .turns = choice / 4 % 4,
                                            .dither = LK_DITHER_NONE + choice / 16 % 2,
                                            .pixels = 1 + choice / 32 % LK_PIXELS_8888};
        check_round_trip(file, formats[choice % LK_COUNT(formats)], &options);
    }
    return 0;
}
