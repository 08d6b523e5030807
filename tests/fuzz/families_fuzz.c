/* The content formats of C-Power and Matrix Orbital. A first frame must survive being written
 * again. */
#include "tests/fuzz/fuzz.h"

#include "formats/convert.h"
#include "formats/cpower/picture.h"
#include "formats/cpower/playbill.h"
#include "formats/cpower/program.h"
#include "formats/orbital/bitmap.h"
#include "formats/orbital/filesystem.h"

enum { MOST_FRAMES = 8, IMAGE_SIZE = 16384 };

static void check_written_again(const lk_picture *picture, const lk_sink_format *format,
                                lk_pixels pixels)
{
    lk_buffer file = {0};
    lk_picture back = {0};
    lk_error err;
    if (lk_encode_picture(picture, format, pixels, &file, &err) &&
        lk_decode_picture(lk_buffer_bytes(&file), &(lk_picture_options){0}, &back, &err)) {
        fuzz_require(lk_equal(lk_picture_bytes(&back), lk_picture_bytes(picture)),
                     "the pixels come back");
    }
    lk_buffer_free(&file);
    lk_picture_free(&back);
}

static void play(lk_bytes file, const lk_source_format *from, const lk_sink_format *to,
                 lk_pixels pixels)
{
    lk_input in = lk_input_of(file);
    lk_source source = {0};
    lk_canvas canvas = {.options = {.size = {13, 5}, .fit = LK_FIT_NONE}};
    lk_frame frame;
    lk_error err;
    bool ok = lk_source_open(&source, from, &in, &err);
    while (ok && !source.ended && source.frames < MOST_FRAMES) {
        ok = lk_source_next(&source, &canvas, &frame, &err);
        if (ok && source.frames == 1) {
            check_written_again(frame.picture, to, pixels);
        }
    }
    lk_source_free(&source);
    lk_canvas_free(&canvas);
}

/* An image is longer than the inputs are, so it is padded. */
static void inspect_as_image(lk_bytes start)
{
    lk_buffer image = {0};
    lk_put(&image, lk_slice(start, 0, IMAGE_SIZE));
    lk_put_space(&image, IMAGE_SIZE - image.size);
    fuzz_inspect(&lk_orbital_filesystem_format, lk_buffer_bytes(&image));
    lk_buffer_free(&image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const lk_format *const formats[] = {&lk_i1_format,
                                               &lk_program_format,
                                               &lk_playbill_format,
                                               &lk_orbital_bitmap_format,
                                               &lk_orbital_slice_format,
                                               &lk_orbital_animation_format,
                                               &lk_orbital_filesystem_format};
    const lk_bytes file = {data, size};
    for (size_t i = 0; i < LK_COUNT(formats); i++) {
        fuzz_inspect(formats[i], file);
    }
    inspect_as_image(file);
    play(file, &lk_i1_source, &lk_i1_sink, LK_PIXELS_888);
    play(file, &lk_program_source, &lk_program_sink, LK_PIXELS_RGB);
    play(file, &lk_orbital_bitmap_source, &lk_orbital_bitmap_sink, LK_PIXELS_MONO);
    play(file, &lk_orbital_slice_source, &lk_orbital_bitmap_sink, LK_PIXELS_MONO);
    play(file, &lk_orbital_animation_source, &lk_orbital_animation_sink, LK_PIXELS_MONO);
    return 0;
}
