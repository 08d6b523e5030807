/* Bitmap, mask and 9-slice.
 *
 *   bitmap, mask  width:u8 height:u8 pixels
 *   9-slice       width:u8 height:u8 top:u8 bottom:u8 left:u8 right:u8 pixels
 *   pixels        one stream of bits from the top left, bit 7 first; only its end is padded
 *
 * The manual's example and a factory file confirm the bitmap. The 9-slice rests on the manual
 * alone, and that its size is not repeated before the pixels is a guess.
 */
#include "formats/orbital/bitmap.h"

#include "formats/base/utf8.h"

enum { LONGEST_SIDE = UINT8_MAX, LARGEST_FILE = 6 + (LONGEST_SIDE * LONGEST_SIDE + 7) / 8 };

static const char *const margin_names[] = {"top", "bottom", "left", "right"};

static bool read_picture(lk_reader *in, bool sliced, lk_orbital_bitmap *bitmap, lk_error *err)
{
    const size_t start = in->pos;
    bitmap->size.width = lk_read_u8(in, "width");
    bitmap->size.height = lk_read_u8(in, "height");
    for (size_t i = 0; sliced && i < LK_COUNT(margin_names); i++) {
        lk_read_u8(in, margin_names[i]);
    }
    bitmap->bits = lk_read_bytes(in, lk_orbital_bits_size(bitmap->size), "pixels");
    return lk_reader_ok(in, err) &&
           (bitmap->bits.size > 0 ||
            lk_fail(err, start, "the bitmap has no pixels; the file is of another kind"));
}

bool lk_orbital_bitmap_read(lk_reader *in, lk_orbital_bitmap *bitmap, lk_error *err)
{
    return read_picture(in, false, bitmap, err);
}

/* With no magic number, only the length can show that the file is what it is taken for. */
static bool read_file(lk_reader *in, bool sliced, lk_orbital_bitmap *bitmap, lk_error *err)
{
    return read_picture(in, sliced, bitmap, err) &&
           (lk_rest(in).size == 0 ||
            lk_fail(err, in->pos,
                    "more follows the pixels of this %ux%u bitmap; the file is of another kind",
                    bitmap->size.width, bitmap->size.height));
}

static bool matches(lk_bytes file)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_orbital_bitmap bitmap;
    lk_error err;
    return read_file(&in, false, &bitmap, &err) && !lk_is_plain_text(file);
}

static bool explain_bitmap(lk_reader *in, lk_error *err)
{
    lk_tell_number(in, 0, "frames", 1);
    return read_file(in, false, &(lk_orbital_bitmap){0}, err);
}

static bool explain_slice(lk_reader *in, lk_error *err)
{
    lk_tell_number(in, 0, "frames", 1);
    return read_file(in, true, &(lk_orbital_bitmap){0}, err);
}

const lk_format lk_orbital_bitmap_format = {"orbital-bitmap", "Matrix Orbital bitmap", matches,
                                            explain_bitmap};
const lk_format lk_orbital_slice_format = {"orbital-9slice", "Matrix Orbital 9-slice", NULL,
                                           explain_slice};

bool lk_orbital_bitmap_draw(const lk_orbital_bitmap *bitmap, lk_canvas *canvas, lk_error *err)
{
    if (!lk_canvas_begin(canvas, &(lk_raster){bitmap->size}, err)) {
        return false;
    }
    for (uint32_t y = 0; y < bitmap->size.height; y++) {
        lk_color row[LONGEST_SIDE];
        for (uint32_t x = 0; x < bitmap->size.width; x++) {
            memset(&row[x], lk_orbital_pixel(bitmap, x, y) ? UINT8_MAX : 0, sizeof row[x]);
        }
        lk_canvas_put_row(canvas, row);
    }
    return true;
}

static bool next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    lk_reader in = lk_reader_of(lk_input_take(source->in, LARGEST_FILE + 1), NULL);
    lk_orbital_bitmap bitmap;
    source->ended = true;
    return lk_input_ok(source->in, err) &&
           read_file(&in, source->format == &lk_orbital_slice_source, &bitmap, err) &&
           lk_orbital_bitmap_draw(&bitmap, canvas, err);
}

const lk_source_format lk_orbital_bitmap_source = {"orbital-bitmap", matches, next};
const lk_source_format lk_orbital_slice_source = {"orbital-9slice", NULL, next};

static bool write_picture(const lk_picture *picture, lk_bytes margins, lk_buffer *out,
                          lk_error *err)
{
    const lk_size size = picture->size;
    if (size.width > LONGEST_SIDE || size.height > LONGEST_SIDE) {
        return lk_refuse(
            err,
            "the picture is %ux%u, over Matrix Orbital's limit of %d pixels a side; give a "
            "smaller --size",
            size.width, size.height, LONGEST_SIDE);
    }
    lk_put_u8(out, (uint8_t)size.width);
    lk_put_u8(out, (uint8_t)size.height);
    lk_put(out, margins);
    uint8_t *bits = lk_put_space(out, lk_orbital_bits_size(size));
    for (size_t bit = 0; bits && bit < (size_t)size.width * size.height; bit++) {
        bits[bit / 8] |= (uint8_t)(lk_is_lit(picture->pixels[bit]) ? 0x80 >> bit % 8 : 0);
    }
    return lk_buffer_ok(out, err);
}

bool lk_orbital_bitmap_write(const lk_picture *picture, lk_buffer *out, lk_error *err)
{
    return write_picture(picture, LK_LITERAL(""), out, err);
}

static bool put_file(lk_sink *sink, const lk_frame *frame, lk_bytes margins, lk_error *err)
{
    lk_buffer file = {0};
    const bool ok = write_picture(frame->picture, margins, &file, err) &&
                    lk_output_flush(sink->out, &file, err);
    lk_buffer_free(&file);
    return ok;
}

static bool put_bitmap(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    return put_file(sink, frame, LK_LITERAL(""), err);
}

static bool put_slice(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    const lk_size size = sink->size;
    lk_size corner = sink->options.corner;
    if (corner.width == 0) {
        corner = (lk_size){size.width / 3, size.height / 3};
    }
    if (2 * corner.width >= size.width || 2 * corner.height >= size.height) {
        return lk_refuse(
            err, "corners of %ux%u leave no middle in a picture of %ux%u; give a smaller --corner",
            corner.width, corner.height, size.width, size.height);
    }
    const uint8_t margins[] = {(uint8_t)corner.height, (uint8_t)corner.height,
                               (uint8_t)corner.width, (uint8_t)corner.width};
    return put_file(sink, frame, (lk_bytes){margins, sizeof margins}, err);
}

const lk_sink_format lk_orbital_bitmap_sink = {
    .name = "orbital",
    .extension = "bin",
    .holds = LK_HOLDS(MONO),
    .default_pixels = LK_PIXELS_MONO,
    .put = put_bitmap,
};

const lk_sink_format lk_orbital_mask_sink = {
    .name = "orbital-mask",
    .extension = "mask",
    .holds = LK_HOLDS(MONO),
    .default_pixels = LK_PIXELS_MONO,
    .put = put_bitmap,
    .is_mask = true,
};

const lk_sink_format lk_orbital_slice_sink = {
    .name = "orbital-9slice",
    .extension = "9slice",
    .holds = LK_HOLDS(MONO),
    .default_pixels = LK_PIXELS_MONO,
    .put = put_slice,
};
