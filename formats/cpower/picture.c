/* I1 picture.
 *
 *   "I1" width:u16 height:u16 flags:u8 00, then the planes, each row padded to a byte
 *   flags  bits 0-2 the planes that are there; bits 4-7 the bits of a pixel, less one
 *
 * The manual gives this, and an open client's frames agree for one bit. Eight bits are unconfirmed.
 */
#include "formats/cpower/picture.h"

#include "formats/base/field.h"
#include "formats/cpower/planes.h"

#define MAGIC LK_LITERAL("I1")

enum { HEADER_SIZE = 8, ONE_BIT = 0, EIGHT_BITS = 7 };
enum { WIDTH, HEIGHT, COLORS, DEPTH, FIELDS };

static const lk_name depths[] = {{"1", ONE_BIT}, {"8", EIGHT_BITS}, {0}};

/* Of what follows the magic number. */
static const lk_field fields[] = {
    [WIDTH] = {"width", 0, LK_U16},
    [HEIGHT] = {"height", 2, LK_U16},
    [COLORS] = {"colors", 4, LK_U8, .mask = LK_ALL_PLANES, .names = lk_plane_names},
    [DEPTH] = {"bits", 4, LK_U8, .mask = 0xF0, .names = depths},
    {0}};

static bool matches(lk_bytes start)
{
    return lk_starts_with(start, MAGIC) && start.size >= HEADER_SIZE &&
           start.data[HEADER_SIZE - 1] == 0;
}

static bool read_header(lk_reader *in, lk_planes *planes, lk_error *err)
{
    if (!lk_read_magic(in, MAGIC)) {
        return lk_fail(err, 0, "this does not start with I1, so it is no C-Power picture");
    }
    int64_t values[FIELDS];
    lk_read_values(in, fields, values, HEADER_SIZE - MAGIC.size);
    *planes = (lk_planes){
        .size = {(uint32_t)values[WIDTH], (uint32_t)values[HEIGHT]},
        .colors = (uint32_t)values[COLORS],
        .shaded = values[DEPTH] == EIGHT_BITS,
        .padded = true,
    };
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    if (!lk_name_of(depths, (uint32_t)values[DEPTH]) || planes->colors == 0) {
        return lk_fail(
            err, MAGIC.size + fields[DEPTH].offset,
            "the flags name no plane, or a depth other than 1 or 8 bits; the file is damaged");
    }
    return lk_check_raster_size(planes->size, err);
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_planes planes;
    if (!read_header(in, &planes, err)) {
        return false;
    }
    lk_tell_number(in, in->pos, "frames", 1);
    lk_read_bytes(in, (size_t)lk_planes_size(&planes), "the planes");
    return lk_reader_ok(in, err);
}

const lk_format lk_i1_format = {"cpower-picture", "C-Power I1 picture", matches, explain};

static bool next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    lk_reader in = lk_reader_of(lk_input_take(source->in, HEADER_SIZE), NULL);
    lk_planes planes;
    if (!lk_input_ok(source->in, err) || !read_header(&in, &planes, err)) {
        return false;
    }
    const lk_bytes bytes = lk_input_take(source->in, (size_t)lk_planes_size(&planes));
    if (bytes.size < lk_planes_size(&planes)) {
        return lk_input_ended(source->in, "the planes", err);
    }
    lk_buffer row = {0};
    lk_color *pixels = (lk_color *)(void *)lk_put_space(&row, sizeof *pixels * planes.size.width);
    const bool ok =
        lk_buffer_ok(&row, err) && lk_canvas_begin(canvas, &(lk_raster){planes.size}, err);
    for (uint32_t y = 0; ok && y < planes.size.height; y++) {
        for (uint32_t x = 0; x < planes.size.width; x++) {
            pixels[x] = lk_planes_pixel(&planes, bytes, x, y);
        }
        lk_canvas_put_row(canvas, pixels);
    }
    lk_buffer_free(&row);
    source->ended = true;
    return ok;
}

const lk_source_format lk_i1_source = {"cpower-picture", matches, next};

static bool put(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    const lk_pixels pixels = sink->options.pixels;
    const lk_planes planes = {
        .size = sink->size,
        .colors = lk_planes_for(pixels),
        .shaded = pixels == LK_PIXELS_RG88 || pixels == LK_PIXELS_888,
        .padded = true,
    };
    const int64_t values[] = {[WIDTH] = planes.size.width,
                              [HEIGHT] = planes.size.height,
                              [COLORS] = planes.colors,
                              [DEPTH] = planes.shaded ? EIGHT_BITS : ONE_BIT};
    lk_buffer file = {0};
    lk_put(&file, MAGIC);
    lk_put_values(&file, fields, values, HEADER_SIZE - MAGIC.size);
    lk_put_planes(&file, &planes, frame->picture);
    const bool ok = lk_output_flush(sink->out, &file, err);
    lk_buffer_free(&file);
    return ok;
}

const lk_sink_format lk_i1_sink = {
    .name = "i1",
    .extension = "i1",
    .holds = LK_HOLDS(MONO) | LK_HOLDS(RG) | LK_HOLDS(RGB) | LK_HOLDS(RG88) | LK_HOLDS(888),
    .default_pixels = LK_PIXELS_RGB,
    .put = put,
};
