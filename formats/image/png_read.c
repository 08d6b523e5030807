/* A PNG as a source. A still one goes straight to libpng, which knows nothing of APNG; each frame
 * of an animated one is therefore handed to it as a small PNG of its own.
 *
 *   chunk  size:u32 type[4] data crc:u32, big-endian
 *   acTL   frames:u32 plays:u32, before the first IDAT
 *   fcTL   serial:u32 width:u32 height:u32 x:u32 y:u32 delay:u16/u16 dispose:u8 blend:u8
 *   fdAT   serial:u32, then as IDAT
 *
 * An IDAT with no fcTL before it is for readers of stills, and no part of the animation.
 */
#include <zlib.h>

#include "formats/base/reader.h"
#include "formats/image/png.h"
#include "formats/image/stage.h"

#define SIGNATURE "\x89PNG\r\n\x1A\n"

enum {
    WORD = 4,
    CHUNK_HEAD_SIZE = 2 * WORD,
    IHDR_SIZE = 13,
    DEFAULT_DENOMINATOR = 100,
    SHORTEST_DELAY_MS = 11, /* browsers show a shorter one for 100 ms */
};

typedef struct {
    char type[WORD + 1];
    lk_bytes data;
    size_t offset;
} chunk;

typedef struct {
    lk_png_decoder decoder;
    lk_stage stage;
    uint32_t frames;
    uint8_t header[IHDR_SIZE];
    lk_buffer colors; /* the PLTE and tRNS chunks */
    lk_buffer still;  /* the frame as a PNG */
} reader;

static bool matches(lk_bytes start)
{
    return lk_starts_with(start, LK_LITERAL(SIGNATURE));
}

/* Whether the chunk that lies `offset` bytes ahead has this type. */
static bool comes(lk_input *in, size_t offset, const char *type)
{
    const lk_bytes ahead = lk_input_peek(in, offset + CHUNK_HEAD_SIZE);
    return lk_equal(lk_slice(ahead, offset + WORD, WORD), lk_string(type));
}

static bool is_animated(lk_input *in)
{
    for (size_t at = sizeof SIGNATURE - 1; !comes(in, at, "acTL");) {
        const lk_bytes head = lk_slice(lk_input_peek(in, at + WORD), at, WORD);
        if (head.size < WORD || comes(in, at, "IDAT")) {
            return false;
        }
        const uint64_t size = lk_load_be(head.data, WORD);
        if (size > lk_default_limits.input_bytes) {
            return false;
        }
        at += CHUNK_HEAD_SIZE + (size_t)size + WORD;
    }
    return true;
}

static bool is_type(const chunk *c, const char *type)
{
    return strcmp(c->type, type) == 0;
}

static bool take_chunk(lk_input *in, chunk *c, lk_error *err)
{
    *c = (chunk){.offset = in->offset};
    const lk_bytes head = lk_input_take(in, WORD);
    const size_t size = (size_t)lk_load_be(head.data, head.size) & INT32_MAX;
    const lk_bytes rest = lk_input_take(in, WORD + size + WORD);
    if (rest.size < WORD + size + WORD) {
        return lk_input_ended(in, "the animation", err);
    }
    memcpy(c->type, rest.data, WORD);
    c->data = lk_slice(rest, WORD, size);
    return crc32_z(0, rest.data, WORD + size) == lk_load_be(rest.data + WORD + size, WORD) ||
           lk_fail(err, c->offset, "a chunk has a wrong CRC; the PNG file is damaged");
}

static void put_chunk(lk_buffer *out, const char *type, lk_bytes data)
{
    lk_put_u32be(out, (uint32_t)data.size);
    const size_t start = out->size;
    lk_put_text(out, type);
    lk_put(out, data);
    const lk_bytes summed = lk_slice(lk_buffer_bytes(out), start, SIZE_MAX);
    lk_put_u32be(out, (uint32_t)crc32_z(0, summed.data, summed.size));
}

static bool damaged(const chunk *c, const char *fault, lk_error *err)
{
    return lk_fail(err, c->offset, "%s; the PNG file is damaged", fault);
}

static bool read_header(reader *r, lk_input *in, lk_error *err)
{
    chunk c;
    lk_input_skip(in, sizeof SIGNATURE - 1);
    if (!take_chunk(in, &c, err)) {
        return false;
    }
    if (!is_type(&c, "IHDR") || c.data.size != IHDR_SIZE) {
        return damaged(&c, "the first chunk is no IHDR", err);
    }
    memcpy(r->header, c.data.data, IHDR_SIZE);
    const lk_size size = {(uint32_t)lk_load_be(r->header, WORD),
                          (uint32_t)lk_load_be(r->header + WORD, WORD)};
    return lk_stage_init(&r->stage, size, err);
}

/* Takes note of a chunk that belongs to the whole animation. */
static void note_chunk(reader *r, const chunk *c)
{
    if (is_type(c, "PLTE") || is_type(c, "tRNS")) {
        put_chunk(&r->colors, c->type, c->data);
    } else if (is_type(c, "acTL") && c->data.size >= WORD) {
        r->frames = (uint32_t)lk_load_be(c->data.data, WORD);
    }
}

static bool read_control(reader *r, lk_input *in, lk_patch_area *patch, lk_frame *frame,
                         lk_error *err)
{
    chunk c;
    do {
        if (!take_chunk(in, &c, err)) {
            return false;
        }
        if (is_type(&c, "IEND")) {
            return damaged(&c, "there are fewer frames than acTL says", err);
        }
        note_chunk(r, &c);
    } while (!is_type(&c, "fcTL"));

    lk_reader fields = lk_reader_of(lk_slice(c.data, WORD, SIZE_MAX), NULL);
    patch->size.width = lk_read_u32be(&fields, NULL);
    patch->size.height = lk_read_u32be(&fields, NULL);
    patch->x = lk_read_u32be(&fields, NULL);
    patch->y = lk_read_u32be(&fields, NULL);
    const uint32_t numerator = lk_read_u16be(&fields, NULL);
    const uint32_t stored = lk_read_u16be(&fields, NULL);
    const uint32_t denominator = stored > 0 ? stored : DEFAULT_DENOMINATOR;
    const uint32_t delay_ms = (numerator * 1000 + denominator / 2) / denominator;
    frame->delay_ms = delay_ms < SHORTEST_DELAY_MS ? LK_USUAL_DELAY_MS : delay_ms;
    patch->disposal = lk_read_u8(&fields, NULL);
    patch->blends = lk_read_u8(&fields, NULL);
    return (!fields.overrun && patch->disposal <= LK_RESTORE &&
            (uint64_t)patch->x + patch->size.width <= r->stage.size.width &&
            (uint64_t)patch->y + patch->size.height <= r->stage.size.height) ||
           damaged(&c, "fcTL describes no frame within the picture", err);
}

/* Makes a PNG of the chunks up to the next frame. */
static bool gather_still(reader *r, lk_input *in, lk_size size, lk_error *err)
{
    lk_store_be(r->header, WORD, size.width);
    lk_store_be(r->header + WORD, WORD, size.height);
    lk_buffer_truncate(&r->still, 0);
    lk_put_text(&r->still, SIGNATURE);
    put_chunk(&r->still, "IHDR", (lk_bytes){r->header, IHDR_SIZE});
    for (bool has_data = false; !comes(in, 0, "fcTL") && !comes(in, 0, "IEND");) {
        chunk c;
        if (!take_chunk(in, &c, err)) {
            return false;
        }
        note_chunk(r, &c);
        if (is_type(&c, "IDAT") || is_type(&c, "fdAT")) {
            lk_put(&r->still, lk_slice(lk_buffer_bytes(&r->colors), 0, has_data ? 0 : SIZE_MAX));
            put_chunk(&r->still, "IDAT",
                      lk_slice(c.data, is_type(&c, "fdAT") ? WORD : 0, SIZE_MAX));
            has_data = true;
        }
    }
    put_chunk(&r->still, "IEND", LK_LITERAL(""));
    return lk_buffer_ok(&r->colors, err) && lk_buffer_ok(&r->still, err);
}

static bool draw_patch(reader *r, const lk_patch_area *patch, lk_error *err)
{
    lk_input still = lk_input_of(lk_buffer_bytes(&r->still));
    bool ok = lk_png_begin(&r->decoder, &still, true, err) && lk_stage_begin(&r->stage, patch, err);
    for (uint32_t y = 0; ok && y < patch->size.height; y++) {
        const uint8_t *row = lk_png_next_row(&r->decoder, err);
        ok = row != NULL;
        if (ok) {
            lk_stage_put_row(&r->stage, y, row);
        }
    }
    lk_png_decoder_free(&r->decoder);
    return ok;
}

static bool draw_animated(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    reader *r = source->state;
    lk_patch_area patch;
    if ((source->frames == 0 && !read_header(r, source->in, err)) ||
        !read_control(r, source->in, &patch, frame, err)) {
        return false;
    }
    const size_t start = source->in->offset;
    if (!gather_still(r, source->in, patch.size, err)) {
        return false;
    }
    if (!draw_patch(r, &patch, err)) {
        err->place = LK_AT(start);
        return false;
    }
    source->ended = source->frames + 1 >= r->frames;
    chunk last;
    return (!source->ended || take_chunk(source->in, &last, err)) &&
           lk_stage_show(&r->stage, canvas, err);
}

static bool draw_still(lk_png_decoder *decoder, lk_input *in, lk_canvas *canvas, lk_error *err)
{
    if (!lk_png_begin(decoder, in, false, err) || !lk_canvas_begin(canvas, &decoder->raster, err)) {
        return false;
    }
    for (uint32_t y = 0; y < decoder->raster.size.height; y++) {
        const uint8_t *row = lk_png_next_row(decoder, err);
        if (!row) {
            return false;
        }
        lk_canvas_put_row(canvas, row);
    }
    return true;
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    if (source->frames > 0 || is_animated(source->in)) {
        return draw_animated(source, canvas, frame, err);
    }
    source->ended = true;
    return draw_still(&((reader *)source->state)->decoder, source->in, canvas, err);
}

static void release(void *state)
{
    reader *r = state;
    lk_png_decoder_free(&r->decoder);
    lk_stage_free(&r->stage);
    lk_buffer_free(&r->colors);
    lk_buffer_free(&r->still);
}

const lk_source_format lk_png_source = {"png", matches, next_frame, sizeof(reader), release};
