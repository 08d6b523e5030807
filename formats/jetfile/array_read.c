#include "formats/base/field.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/pixel_types.h"
#include "formats/jetfile/text.h"

enum { KIND_AT = 7, SLOWEST = 6 };

const lk_name lk_directions[] = {{"left", LK_LEFTWARD}, {"right", LK_RIGHTWARD}, {0}};

static const lk_name units[] = {{"ms", LK_STAY_IN_MS}, {"s", LK_STAY_IN_SECONDS}, {0}};

typedef struct {
    const lk_pixel_type *type;
    lk_size size;
    uint32_t frames;
    uint16_t used_width;
    size_t frame_size;
} header;

static bool matches(lk_bytes file)
{
    if (lk_starts_with(file, LK_PC_MAGIC)) {
        file = lk_slice(file, LK_PC_HEADER_SIZE, SIZE_MAX);
    }
    return lk_starts_with(file, LK_LITERAL(LK_ARRAY_MAGIC));
}

static bool read_magic(lk_reader *in, lk_error *err)
{
    const bool on_pc = lk_starts_with(lk_rest(in), LK_PC_MAGIC);
    lk_read_bytes(in, on_pc ? LK_PC_HEADER_SIZE : 0, on_pc ? "editor_header" : NULL);
    lk_tell_text(in, in->pos, "header", on_pc ? "pc" : "sign");
    const size_t start = in->pos;
    const lk_bytes magic = lk_read_bytes(in, KIND_AT + sizeof LK_ARRAY_KIND - 1, "magic");
    return lk_reader_ok(in, err) &&
           ((lk_starts_with(magic, LK_LITERAL(LK_ARRAY_MAGIC)) &&
             lk_equal(lk_slice(magic, KIND_AT, SIZE_MAX), LK_LITERAL(LK_ARRAY_KIND))) ||
            lk_fail(err, start, "this does not start as an array picture does"));
}

static bool read_header(lk_reader *in, header *h, lk_error *err)
{
    if (!read_magic(in, err)) {
        return false;
    }
    const size_t start = in->pos;
    const uint8_t type = lk_read_u8(in, "type");
    if (type >= LK_ARRAY_TYPES) {
        return lk_fail(err, start, "there is no pixel type %u; the file is damaged", type);
    }
    h->type = &lk_array_types[type];
    lk_tell_text(in, in->pos, "pixels", "%s", lk_name_of(lk_pixel_names, h->type->pixels));
    const bool skips_empty = lk_read_named(in, "skip_empty", LK_FLAG, NULL);
    h->size.width = lk_read_u16(in, "width");
    h->size.height = lk_read_u16(in, "height");
    const size_t bits_at = in->pos;
    const uint16_t bits = lk_read_u16(in, "bits_per_pixel");
    h->frames = lk_read_u16(in, "frames");
    lk_read_u32(in, "data_size");
    lk_read_u32(in, "frame_size");
    h->used_width = skips_empty ? lk_read_u16(in, "last_width") : 0;
    lk_skip(in, skips_empty ? 2 : 4);
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    if (bits != h->type->packing.bits) {
        return lk_fail(err, bits_at, "type %u has %u bits a pixel, not %u; the file is damaged",
                       type, h->type->packing.bits, bits);
    }
    if (h->frames == 0) {
        return lk_fail(err, bits_at + sizeof bits, "there are no frames; the file is damaged");
    }
    h->frame_size = lk_type_stride(h->type, h->size.width) * h->size.height;
    return lk_check_raster_size(h->size, err);
}

/* `bands` may be NULL. */
static void read_bands(lk_reader *in, const char *name, lk_band *bands, size_t count)
{
    lk_begin(in, LK_ITEM_LIST, name);
    for (size_t i = 0; i < count && !in->overrun; i++) {
        lk_band band;
        lk_begin(in, LK_ITEM_RECORD, "band");
        band.height = lk_read_u16(in, "height");
        band.in = (uint8_t)lk_read_named(in, "in", LK_U8, lk_effects);
        band.out = (uint8_t)lk_read_named(in, "out", LK_U8, lk_effects);
        lk_end(in);
        if (bands) {
            bands[i] = band;
        }
    }
    lk_end(in);
}

static void read_timing(lk_reader *in, lk_frame *frame)
{
    const uint32_t unit = lk_read_named(in, "stay_unit", LK_U8, units);
    const uint8_t speed = lk_read_u8(in, NULL); /* a digit, or its value */
    frame->staging.speed = speed <= SLOWEST ? (uint8_t)('0' + speed) : speed;
    lk_tell_number(in, in->pos - 1, "speed", frame->staging.speed - '0');
    frame->staging.direction = (uint8_t)lk_read_named(in, "direction", LK_U8, lk_directions);
    lk_skip(in, 1);
    const uint64_t stay = lk_read_u32(in, "stay");
    const uint64_t stay_ms = unit == LK_STAY_IN_SECONDS ? stay * 1000 : stay;
    frame->delay_ms = (uint32_t)LK_MIN(stay_ms, UINT32_MAX);
    frame->staging.no_stay = stay == 0;
    lk_skip(in, 4);
}

/* Gives the bands that are in the head, and how many more lie at the end of the file. */
static bool read_head(lk_reader *in, lk_frame *frame, lk_band *bands, size_t *more, lk_error *err)
{
    const size_t start = in->pos;
    lk_begin(in, LK_ITEM_RECORD, "frame");
    const lk_bytes magic = lk_read_bytes(in, sizeof LK_ARRAY_FRAME_MAGIC - 1, "magic");
    const size_t count = lk_read_u8(in, "band_count");
    *more = lk_read_u8(in, "more_bands");
    if (!in->overrun && !lk_equal(magic, LK_LITERAL(LK_ARRAY_FRAME_MAGIC))) {
        return lk_fail(err, start, "a frame's head does not start with FH; the file is damaged");
    }
    if (count > LK_BANDS_IN_HEAD) {
        return lk_fail(err, start + magic.size,
                       "a frame's head holds %d bands, not %zu; the file is damaged",
                       LK_BANDS_IN_HEAD, count);
    }
    read_bands(in, "bands", bands, count);
    lk_read_bytes(in, (LK_BANDS_IN_HEAD - count) * LK_ARRAY_BAND_SIZE, "unused_bands");
    frame->staging.bands = bands;
    frame->staging.band_count = count;
    read_timing(in, frame);
    lk_end(in);
    return lk_reader_ok(in, err);
}

/* Reads every head, and gives the count of bands at the end of the file. */
static bool read_heads(lk_reader *in, const header *h, size_t *more_bands, lk_error *err)
{
    *more_bands = 0;
    lk_begin(in, h->frames > 1 ? LK_ITEM_DETAILS : LK_ITEM_LIST, "frame_heads");
    for (uint32_t i = 0; i < h->frames; i++) {
        size_t more;
        if (!read_head(in, &(lk_frame){0}, NULL, &more, err)) {
            return false;
        }
        *more_bands += more;
    }
    lk_end(in);
    return true;
}

static bool explain(lk_reader *in, lk_error *err)
{
    header h;
    size_t more;
    if (!read_header(in, &h, err) || !read_heads(in, &h, &more, err)) {
        return false;
    }
    for (uint32_t i = 0; i < h.frames; i++) {
        lk_read_bytes(in, h.frame_size, "rows");
    }
    if (more > 0) {
        read_bands(in, "more_bands", NULL, more);
    }
    lk_read_bytes(in, lk_rest(in).size, lk_rest(in).size > 0 ? "trailer" : NULL);
    return lk_reader_ok(in, err);
}

const lk_format lk_array_format = {"array", "JetFileII array picture", matches, explain};

typedef struct {
    header header;
    lk_buffer heads, more_bands; /* as the file has them */
    lk_reader next_head, next_band;
    lk_band bands[LK_MOST_BANDS];
    lk_buffer scratch;
} reader;

/* Leaves the input at the first frame's pixels. They are held only if bands lie beyond them. */
static bool open_file(reader *r, lk_input *input, lk_error *err)
{
    lk_reader in = lk_reader_of(lk_input_peek(input, LK_SIGNATURE_SIZE), NULL);
    if (!lk_input_ok(input, err) || !read_header(&in, &r->header, err)) {
        return false;
    }
    const size_t start = in.pos;
    const size_t frames = r->header.frames;
    lk_put(&r->heads, lk_input_take(input, start + frames * LK_ARRAY_HEAD_SIZE));
    if (!lk_input_ok(input, err) || !lk_buffer_ok(&r->heads, err)) {
        return false;
    }
    r->next_head = lk_reader_of(lk_buffer_bytes(&r->heads), NULL);
    lk_seek(&r->next_head, start, "the header");
    in = r->next_head;
    size_t more;
    if (!read_heads(&in, &r->header, &more, err)) {
        return false;
    }
    if (more > 0) {
        const size_t pixels = frames * r->header.frame_size;
        const size_t size = more * LK_ARRAY_BAND_SIZE;
        const lk_bytes bands = lk_slice(lk_input_peek(input, pixels + size), pixels, size);
        if (bands.size < size) {
            return lk_input_ended(input, "the bands", err);
        }
        lk_put(&r->more_bands, bands);
    }
    r->next_band = lk_reader_of(lk_buffer_bytes(&r->more_bands), NULL);
    return lk_buffer_ok(&r->more_bands, err);
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    reader *r = source->state;
    const header *h = &r->header;
    size_t more;
    if ((source->frames == 0 && !open_file(r, source->in, err)) ||
        !read_head(&r->next_head, frame, r->bands, &more, err) ||
        !lk_canvas_begin(canvas, &(lk_raster){h->size}, err)) {
        return false;
    }
    read_bands(&r->next_band, "more_bands", r->bands + frame->staging.band_count, more);
    frame->staging.band_count += more;
    source->ended = source->frames + 1 == h->frames;
    frame->staging.used_width = source->ended ? h->used_width : 0;

    const size_t stride = lk_type_stride(h->type, h->size.width);
    for (uint32_t y = 0; y < h->size.height; y++) {
        const lk_bytes row = lk_input_take(source->in, stride);
        if (row.size < stride) {
            return lk_input_ended(source->in, "the pixels", err);
        }
        if (!lk_draw_packed_row(h->type, row.data, h->size.width, &r->scratch, canvas, err)) {
            return false;
        }
    }
    return true;
}

static void release(void *state)
{
    reader *r = state;
    lk_buffer_free(&r->heads);
    lk_buffer_free(&r->more_bands);
    lk_buffer_free(&r->scratch);
}

const lk_source_format lk_array_source = {"array", matches, next_frame, sizeof(reader), release};
