/* The pixels are written as they come, and moved at the end to make room for the heads. Labels,
 * fillers and the data size are those of the vendor's editors.
 */
#include "formats/base/rearrange.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/pixel_types.h"

enum {
    LABEL = 'C',
    HEADER_FILLER = 0xBB,
    HEAD_FILLER = 0xCC,
    AFTER_DIRECTION = 0x31,
    SIZED_HEADER = 24, /* what the data size counts of the header */

};

typedef struct {
    const lk_pixel_type *type;
    lk_size size; /* padded */
    uint16_t used_width;
    lk_buffer pixels, heads, more_bands;
} encoder;

static void put_band(lk_buffer *out, uint32_t height, uint8_t in, uint8_t out_effect)
{
    lk_put_u16(out, (uint16_t)height);
    lk_put_u8(out, in ? in : LK_EFFECT_JUMP);
    lk_put_u8(out, out_effect ? out_effect : LK_EFFECT_JUMP);
}

/* The heights are scaled to fill the frame, which may have been resized since they were set. */
static void put_bands(encoder *e, const lk_band *bands, size_t count)
{
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += bands[i].height;
    }
    uint64_t given = 0;
    uint32_t top = 0;
    for (size_t i = 0; i < count; i++) {
        given += bands[i].height;
        const uint32_t bottom = (uint32_t)(total ? given * e->size.height / total : e->size.height);
        put_band(i < LK_BANDS_IN_HEAD ? &e->heads : &e->more_bands, bottom - top, bands[i].in,
                 bands[i].out);
        top = bottom;
    }
    for (size_t i = count; i < LK_BANDS_IN_HEAD; i++) {
        put_band(&e->heads, 0, LK_EFFECT_RANDOM, LK_EFFECT_RANDOM);
    }
}

static void put_head(encoder *e, const lk_frame *frame)
{
    const lk_staging *staging = &frame->staging;
    const size_t count = LK_MIN(LK_MAX(staging->band_count, 1U), (size_t)LK_MOST_BANDS);
    const size_t in_head = LK_MIN(count, (size_t)LK_BANDS_IN_HEAD);
    lk_buffer *out = &e->heads;
    lk_put_text(out, LK_ARRAY_FRAME_MAGIC);
    lk_put_u8(out, (uint8_t)in_head);
    lk_put_u8(out, (uint8_t)(count - in_head));
    put_bands(e, staging->band_count > 0 ? staging->bands : &(lk_band){0}, count);
    lk_put_u8(out, LK_STAY_IN_MS);
    lk_put_u8(out, staging->speed ? staging->speed : '0');
    lk_put_u8(out, staging->direction ? staging->direction : LK_LEFTWARD);
    lk_put_u8(out, AFTER_DIRECTION);
    lk_put_u32(out, frame->delay_ms > 0 || staging->no_stay ? frame->delay_ms : LK_USUAL_STAY_MS);
    lk_put_fill(out, HEAD_FILLER, 4);
}

static uint64_t data_size(const encoder *e, uint64_t frames)
{
    return SIZED_HEADER + frames * (LK_ARRAY_HEAD_SIZE + e->pixels.size);
}

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    encoder *e = sink->state;
    if (sink->frames == 0) {
        e->type = lk_pixel_type_for(lk_array_types, sink->options.pixels);
        if (!lk_pad_size(e->type, sink->size, &e->size, err) ||
            !lk_output_grow(sink->out, LK_ARRAY_HEADER_SIZE, err)) {
            return false;
        }
        if (!lk_put_space(&e->pixels, lk_type_stride(e->type, e->size.width) * e->size.height)) {
            return lk_no_memory(err);
        }
    }
    if (data_size(e, sink->frames + 1) > UINT32_MAX) {
        return lk_refuse(err, "an array picture holds at most 4 GiB; shorten the clip");
    }
    put_head(e, frame);
    e->used_width = (uint16_t)LK_MIN(frame->staging.used_width, e->size.width);
    lk_pack_picture(e->type, frame->picture, e->pixels.data);
    return lk_output_append(sink->out, lk_buffer_bytes(&e->pixels), err);
}

static void put_header(lk_buffer *out, const encoder *e, uint32_t frames)
{
    lk_put_format(out, "%s%c%s", LK_ARRAY_MAGIC, LABEL, LK_ARRAY_KIND);
    lk_put_u8(out, (uint8_t)(e->type - lk_array_types));
    lk_put_u8(out, e->used_width > 0);
    lk_put_u16(out, (uint16_t)e->size.width);
    lk_put_u16(out, (uint16_t)e->size.height);
    lk_put_u16(out, (uint16_t)e->type->packing.bits);
    lk_put_u16(out, (uint16_t)frames);
    lk_put_u32(out, (uint32_t)data_size(e, frames));
    lk_put_u32(out, (uint32_t)e->pixels.size);
    if (e->used_width > 0) {
        lk_put_u16(out, e->used_width);
    }
    lk_put_fill(out, HEADER_FILLER, e->used_width > 0 ? 2 : 4);
}

static bool finish(lk_sink *sink, lk_error *err)
{
    const encoder *e = sink->state;
    lk_output *out = sink->out;
    const uint64_t pixels = out->size - LK_ARRAY_HEADER_SIZE;
    lk_buffer start = {0};
    put_header(&start, e, sink->frames);
    lk_put(&start, lk_buffer_bytes(&e->heads));
    const bool ok = lk_buffer_ok(&e->heads, err) && lk_buffer_ok(&e->more_bands, err) &&
                    lk_buffer_ok(&start, err) && lk_output_grow(out, e->heads.size, err) &&
                    lk_output_copy(out, start.size, LK_ARRAY_HEADER_SIZE, pixels, err) &&
                    lk_output_patch(out, 0, lk_buffer_bytes(&start), err) &&
                    lk_output_append(out, lk_buffer_bytes(&e->more_bands), err);
    lk_buffer_free(&start);
    return ok;
}

static void release(void *state)
{
    encoder *e = state;
    lk_buffer_free(&e->pixels);
    lk_buffer_free(&e->heads);
    lk_buffer_free(&e->more_bands);
}

const lk_sink_format lk_array_sink = {
    .name = "pmg",
    .extension = "pmg",
    .holds = LK_HOLDS(RG) | LK_HOLDS(RG88) | LK_HOLDS(RGYW) | LK_HOLDS(565) | LK_HOLDS(888) |
             LK_HOLDS(8888),
    .default_pixels = LK_PIXELS_565,
    .animated = true,
    .put = put_frame,
    .finish = finish,
    .state_size = sizeof(encoder),
    .release = release,
};
