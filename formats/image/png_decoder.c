#include <png.h>
#include <stdlib.h>

#include "formats/image/png.h"

static void on_error(png_structp png, png_const_charp message)
{
    lk_png_decoder *decoder = png_get_error_ptr(png);
    lk_set_error(&decoder->fault, LK_AT(decoder->in->offset), "%s; the PNG file is damaged",
                 message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    lk_png_decoder *decoder = png_get_io_ptr(png);
    const lk_bytes got = lk_input_take(decoder->in, size);
    if (got.size < size) {
        lk_set_input_error(decoder->in, "the picture", &decoder->fault);
        png_longjmp(png, 1);
    }
    memcpy(bytes, got.data, size);
}

static bool read_header(lk_png_decoder *decoder, bool alpha, lk_error *err)
{
    png_structp png = decoder->png;
    png_set_read_fn(png, decoder, on_read);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but the pixels' */
    png_set_crc_action(png, PNG_CRC_DEFAULT, PNG_CRC_ERROR_QUIT);
    png_read_info(png, decoder->info);
    const lk_size size = {png_get_image_width(png, decoder->info),
                          png_get_image_height(png, decoder->info)};
    if (!lk_check_raster_size(size, err)) {
        return false;
    }
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    if (alpha) {
        png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    }
    decoder->passes = png_set_interlace_handling(png);
    png_read_update_info(png, decoder->info);
    decoder->raster = (lk_raster){size, png_get_channels(png, decoder->info) > sizeof(lk_color)};
    decoder->stride = png_get_rowbytes(png, decoder->info);
    decoder->pixels = calloc(decoder->passes > 1 ? size.height : 1, decoder->stride);
    return decoder->pixels || lk_no_memory(err);
}

bool lk_png_begin(lk_png_decoder *decoder, lk_input *in, bool alpha, lk_error *err)
{
    decoder->in = in;
    decoder->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    decoder->info = png_create_info_struct(decoder->png);
    if (!decoder->info) {
        return lk_no_memory(err);
    }
    if (setjmp(png_jmpbuf(decoder->png))) {
        *err = decoder->fault;
        return false;
    }
    return read_header(decoder, alpha, err);
}

static const uint8_t *read_row(lk_png_decoder *decoder)
{
    const uint32_t height = decoder->raster.size.height;
    const bool interlaced = decoder->passes > 1;
    const uint32_t y = decoder->y++;
    if (!interlaced) {
        png_read_row(decoder->png, decoder->pixels, NULL);
    }
    for (int pass = 0; interlaced && y == 0 && pass < decoder->passes; pass++) {
        for (size_t row = 0; row < height; row++) {
            png_read_row(decoder->png, decoder->pixels + row * decoder->stride, NULL);
        }
    }
    if (decoder->y == height) {
        png_read_end(decoder->png, NULL);
    }
    return decoder->pixels + (interlaced ? y * decoder->stride : 0);
}

const uint8_t *lk_png_next_row(lk_png_decoder *decoder, lk_error *err)
{
    if (setjmp(png_jmpbuf(decoder->png))) {
        *err = decoder->fault;
        return NULL;
    }
    return read_row(decoder);
}

void lk_png_decoder_free(lk_png_decoder *decoder)
{
    png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
    free(decoder->pixels);
    *decoder = (lk_png_decoder){0};
}
