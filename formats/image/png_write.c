/* Writes 8-bit RGB, with no chunk that could make a viewer change the colours. */
#include <png.h>

#include "formats/image/png.h"

typedef struct {
    lk_output *out;
    lk_error *err;
} encoder;

static void on_error(png_structp png, png_const_charp message)
{
    const encoder *e = png_get_error_ptr(png);
    lk_set_error(e->err, LK_AT(LK_NOWHERE), "cannot make the PNG file: %s", message);
    png_longjmp(png, 1);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libpng sets the type */
static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    const encoder *e = png_get_io_ptr(png);
    if (!lk_output_append(e->out, (lk_bytes){bytes, size}, e->err)) {
        png_longjmp(png, 1);
    }
}

static void on_flush(png_structp png)
{
    (void)png;
}

static bool write_picture(png_structp png, png_infop info, const lk_picture *picture)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_write_fn(png, png_get_error_ptr(png), on_write, on_flush);
    png_set_IHDR(png, info, picture->size.width, picture->size.height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (uint32_t y = 0; y < picture->size.height; y++) {
        png_write_row(png, (const uint8_t *)lk_picture_row(picture, y));
    }
    png_write_end(png, NULL);
    return true;
}

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    encoder e = {sink->out, err};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &e, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    const bool ok = info ? write_picture(png, info, frame->picture) : lk_no_memory(err);
    png_destroy_write_struct(&png, &info);
    return ok;
}

const lk_sink_format lk_png_sink = {
    .name = "png",
    .extension = "png",
    .holds = LK_HOLDS_ANY,
    .default_pixels = LK_PIXELS_888,
    .put = put_frame,
};
