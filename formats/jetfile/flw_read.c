#include <stdlib.h>

#include "formats/base/field.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/flw_rows.h"
#include "formats/jetfile/pixel_types.h"

enum { TYPE_AT = 2, FRAMES_AT = 4, DEPTH_AT = 10, SIZE_AT = 2, CODING_AT = 6 };

static const lk_name types[] = {{"animation", LK_FLW_ANIMATION},
                                {"text-array", 1},
                                {"text-symbols", 2},
                                {"text-characters", 3},
                                {0}};

static const lk_name codings[] = {{"raw", LK_FLW_RAW},       {"rle", LK_FLW_RLE},
                                  {"xor", LK_FLW_XOR},       {"xor-rle", LK_FLW_XOR_RLE},
                                  {"raw-4", LK_FLW_RAW_TOO}, {0}};

typedef struct {
    uint32_t type, frames, delay_ms;
    const lk_pixel_type *depth;
    lk_flw_grid grid;
    size_t stride;
} header;

/* Text may start with QS too, but has no zero where the type ends. */
static bool matches(lk_bytes file)
{
    return lk_starts_with(file, LK_LITERAL(LK_FLW_MAGIC)) &&
           lk_equal(lk_slice(file, TYPE_AT + 1, 1), LK_LITERAL("\0"));
}

static bool read_header(lk_reader *in, header *h, lk_error *err)
{
    if (!lk_read_magic(in, LK_LITERAL(LK_FLW_MAGIC))) {
        return lk_fail(err, 0, "an FLW file starts with QS, and this does not");
    }
    h->type = lk_read_named(in, "type", LK_U16, types);
    h->frames = lk_read_u16(in, "frames");
    h->grid.size.width = lk_read_u16(in, "width");
    h->grid.size.height = lk_read_u16(in, "height");
    const uint16_t depth = lk_read_u16(in, "depth");
    h->delay_ms = lk_read_u16(in, "delay_ms");
    lk_skip(in, 6);
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    if (!lk_name_of(types, h->type)) {
        return lk_fail(err, TYPE_AT, "there is no file type %u; the file is damaged", h->type);
    }
    if (depth >= LK_FLW_DEPTHS) {
        return lk_fail(err, DEPTH_AT, "there is no depth %u; the file is damaged", depth);
    }
    h->depth = &lk_flw_depths[depth];
    h->grid.pixel_size = h->depth->packing.bits / 8;
    h->stride = lk_type_stride(h->depth, h->grid.size.width);
    lk_tell_text(in, in->pos, "pixels", "%s", lk_name_of(lk_pixel_names, h->depth->pixels));
    if (h->type != LK_FLW_ANIMATION) {
        return true;
    }
    if (h->frames == 0) {
        return lk_fail(err, FRAMES_AT, "there are no frames; the file is damaged");
    }
    return lk_check_raster_size(h->grid.size, err);
}

static bool read_plain_body(lk_reader *body, const header *h, const lk_flw_screen *on,
                            lk_error *err)
{
    const lk_bytes rows = lk_read_bytes(body, h->stride * h->grid.size.height, "rows");
    if (body->overrun) {
        return lk_fail(err, body->pos, "the frame is too short for its rows; the file is damaged");
    }
    if (on->pixels && on->by_xor) {
        lk_xor_bytes(on->pixels, rows.data, rows.size);
    } else if (on->pixels) {
        memcpy(on->pixels, rows.data, rows.size);
    }
    return true;
}

/* Draws the frame over `on`, and gives its coding. */
static bool read_frame(lk_reader *in, const header *h, lk_flw_screen on, uint32_t *coding,
                       lk_error *err)
{
    const size_t start = in->pos;
    lk_begin(in, LK_ITEM_RECORD, "frame");
    const lk_bytes magic = lk_read_bytes(in, sizeof LK_FLW_FRAME_MAGIC - 1, "magic");
    if (!in->overrun && !lk_equal(magic, LK_LITERAL(LK_FLW_FRAME_MAGIC))) {
        return lk_fail(err, start, "a frame does not start with BK; the file is damaged");
    }
    const size_t size = lk_read_u32(in, "size");
    *coding = lk_read_named(in, "coding", LK_U16, codings);
    lk_skip(in, 4);
    if (!in->overrun && size < LK_FLW_HEAD_SIZE) {
        return lk_fail(err, start + SIZE_AT,
                       "a frame is shorter than its head; the file is damaged");
    }
    lk_reader body = lk_read_part(in, size - LK_FLW_HEAD_SIZE, "a frame");
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    if (*coding > LK_FLW_RAW_TOO || (*coding & LK_FLW_RLE && h->grid.pixel_size == 0)) {
        return lk_fail(err, start + CODING_AT, "this depth has no coding %u; the file is damaged",
                       *coding);
    }
    on.by_xor = *coding & LK_FLW_XOR;
    if (!(*coding & LK_FLW_RLE ? lk_flw_read_rows(&body, &on, err)
                               : read_plain_body(&body, h, &on, err))) {
        return false;
    }
    if (lk_rest(&body).size > 0) {
        lk_tell_problem(in, body.pos, "the frame has %zu bytes after its last row",
                        lk_rest(&body).size);
    }
    lk_end(in);
    return true;
}

static bool explain(lk_reader *in, lk_error *err)
{
    header h;
    if (!read_header(in, &h, err)) {
        return false;
    }
    if (h.type != LK_FLW_ANIMATION) {
        lk_read_bytes(in, lk_rest(in).size, "text_data");
        return true;
    }
    uint32_t counts[LK_FLW_RAW_TOO + 1] = {0};
    lk_begin(in, LK_ITEM_DETAILS, "frame_heads");
    for (uint32_t i = 0; i < h.frames; i++) {
        uint32_t coding;
        if (!read_frame(in, &h, (lk_flw_screen){h.grid}, &coding, err)) {
            return false;
        }
        counts[coding]++;
    }
    lk_end(in);
    lk_tell_number(in, in->pos, "duration_ms", (int64_t)h.frames * h.delay_ms);
    lk_begin(in, LK_ITEM_RECORD, "codings");
    for (const lk_name *coding = codings; coding->name; coding++) {
        if (counts[coding->value] > 0) {
            lk_tell_number(in, in->pos, coding->name, counts[coding->value]);
        }
    }
    lk_end(in);
    if (lk_rest(in).size > 0) {
        lk_tell_problem(in, in->pos, "%zu bytes follow the last frame; the count may be too low",
                        lk_rest(in).size);
    }
    return true;
}

const lk_format lk_flw_format = {"flw", "JetFileII animation", matches, explain};

typedef struct {
    header header;
    uint8_t *pixels;
    lk_buffer scratch;
} reader;

static bool open_file(reader *r, lk_input *input, lk_error *err)
{
    header *h = &r->header;
    lk_reader in = lk_reader_of(lk_input_take(input, LK_FLW_HEADER_SIZE), NULL);
    if (!lk_input_ok(input, err) || !read_header(&in, h, err)) {
        return false;
    }
    return h->type == LK_FLW_ANIMATION ||
           lk_fail(err, TYPE_AT,
                   "this FLW file is of type %u, %s, whose layout is not known; only animations "
                   "can be converted",
                   h->type, lk_name_of(types, h->type));
}

/* Draws the next frame over the last. Memory is taken only once the first one's bytes are there. */
static bool decode_frame(reader *r, lk_input *input, lk_error *err)
{
    const header *h = &r->header;
    const size_t start = input->offset;
    const lk_bytes field = lk_slice(lk_input_peek(input, LK_FLW_HEAD_SIZE), SIZE_AT, 4);
    const size_t size = (size_t)lk_load_le(field.data, field.size);
    const lk_bytes bytes = lk_input_take(input, LK_MAX(size, (size_t)LK_FLW_HEAD_SIZE));
    lk_reader in = lk_reader_of(bytes, NULL);
    uint32_t coding;
    if (!lk_input_ok(input, err)) {
        return false;
    }
    if (!read_frame(&in, h, (lk_flw_screen){h->grid, r->pixels}, &coding, err)) {
        err->place.offset += start;
        return false;
    }
    if (r->pixels) {
        return true;
    }
    in = lk_reader_of(bytes, NULL);
    r->pixels = calloc(h->grid.size.height, h->stride);
    return (r->pixels || lk_no_memory(err)) &&
           read_frame(&in, h, (lk_flw_screen){h->grid, r->pixels}, &coding, err);
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    reader *r = source->state;
    const header *h = &r->header;
    bool ok = (source->frames > 0 || open_file(r, source->in, err)) &&
              lk_canvas_begin(canvas, &(lk_raster){h->grid.size}, err) &&
              decode_frame(r, source->in, err);
    for (size_t y = 0; ok && y < h->grid.size.height; y++) {
        ok = lk_draw_packed_row(h->depth, r->pixels + y * h->stride, h->grid.size.width,
                                &r->scratch, canvas, err);
    }
    frame->delay_ms = h->delay_ms;
    source->ended = source->frames + 1 == h->frames;
    return ok;
}

static void release(void *state)
{
    reader *r = state;
    free(r->pixels);
    lk_buffer_free(&r->scratch);
}

const lk_source_format lk_flw_source = {"flw", matches, next_frame, sizeof(reader), release};
