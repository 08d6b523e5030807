/* Animation.
 *
 *   count:u8, an offset:u32 for each frame, a time:u16 for each (1/10 s), then each as a bitmap
 *
 * Unconfirmed: no sample has been seen, and the manual leaves open the byte order (taken as
 * little-endian), where offsets count from (the start of the file), and whether offsets and times
 * are two arrays.
 */
#include "formats/orbital/bitmap.h"

enum {
    MOST_FRAMES = 32,
    OFFSET_SIZE = 4,
    TIME_SIZE = 2,
    TIME_UNIT_MS = 100,
    LARGEST_FILE = 1 << 19
};

typedef struct {
    size_t count;
    lk_orbital_bitmap frames[MOST_FRAMES];
    uint32_t delays_ms[MOST_FRAMES];
} animation;

static bool read_animation(lk_reader *in, animation *a, lk_error *err)
{
    a->count = lk_read_u8(in, "frames");
    if (!in->overrun && (a->count == 0 || a->count > MOST_FRAMES)) {
        return lk_fail(err, 0,
                       "an animation has 1 to %d frames, not %zu; the file is of another kind",
                       MOST_FRAMES, a->count);
    }
    lk_reader offsets = lk_read_part(in, a->count * OFFSET_SIZE, "the frames' offsets");
    lk_reader times = lk_read_part(in, a->count * TIME_SIZE, "the frames' times");
    lk_begin(in, LK_ITEM_LIST, "frame_heads");
    for (size_t i = 0; i < a->count; i++) {
        lk_begin(in, LK_ITEM_RECORD, "frame");
        lk_seek(in, lk_read_u32(&offsets, "offset"), "a frame");
        a->delays_ms[i] = lk_read_u16(&times, "tenths") * (uint32_t)TIME_UNIT_MS;
        if (!lk_orbital_bitmap_read(in, &a->frames[i], err)) {
            return false;
        }
        lk_end(in);
    }
    lk_end(in);
    lk_tell_number(in, in->pos, "width", a->frames[0].size.width);
    lk_tell_number(in, in->pos, "height", a->frames[0].size.height);
    return lk_reader_ok(in, err);
}

static bool explain(lk_reader *in, lk_error *err)
{
    return read_animation(in, &(animation){0}, err);
}

/* The first frame follows the tables at once. */
static bool matches(lk_bytes start)
{
    lk_reader in = lk_reader_of(start, NULL);
    const size_t count = lk_read_u8(&in, NULL);
    return count > 0 && count <= MOST_FRAMES &&
           lk_read_u32(&in, NULL) == 1 + count * (OFFSET_SIZE + TIME_SIZE);
}

const lk_format lk_orbital_animation_format = {"orbital-animation", "Matrix Orbital animation",
                                               matches, explain};

static bool next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    animation *a = source->state;
    if (source->frames == 0) {
        lk_reader in = lk_reader_of(lk_input_peek(source->in, LARGEST_FILE), NULL);
        if (!lk_input_ok(source->in, err) || !read_animation(&in, a, err)) {
            return false;
        }
    }
    frame->delay_ms = a->delays_ms[source->frames];
    source->ended = source->frames + 1 == a->count;
    return lk_orbital_bitmap_draw(&a->frames[source->frames], canvas, err);
}

const lk_source_format lk_orbital_animation_source = {"orbital-animation", matches, next,
                                                      sizeof(animation)};

/* All frames have one size, so each bitmap takes the same room. */
typedef struct {
    lk_buffer times, bitmaps;
    bool was_too_fast;
} sink_state;

static bool put(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    sink_state *state = sink->state;
    if (sink->frames == MOST_FRAMES) {
        return lk_refuse(
            err, "more than Matrix Orbital's limit of %d frames; shorten the clip or lower --fps",
            MOST_FRAMES);
    }
    const uint64_t time = ((uint64_t)frame->delay_ms + TIME_UNIT_MS / 2) / TIME_UNIT_MS;
    if (frame->delay_ms > 0 && time == 0 && !state->was_too_fast) {
        state->was_too_fast = true;
        lk_warn(sink->log, LK_AT(LK_NOWHERE),
                "frames last at least 100ms here, so the clip plays slower; add --fps 10");
    }
    lk_put_u16(&state->times, (uint16_t)LK_MAX(1U, LK_MIN(time, (uint64_t)UINT16_MAX)));
    return lk_orbital_bitmap_write(frame->picture, &state->bitmaps, err) &&
           lk_buffer_ok(&state->times, err);
}

static bool finish(lk_sink *sink, lk_error *err)
{
    const sink_state *state = sink->state;
    lk_buffer file = {0};
    lk_put_u8(&file, (uint8_t)sink->frames);
    for (size_t i = 0; i < sink->frames; i++) {
        const size_t tables = 1 + (size_t)sink->frames * (OFFSET_SIZE + TIME_SIZE);
        lk_put_u32(&file, (uint32_t)(tables + i * state->bitmaps.size / sink->frames));
    }
    lk_put(&file, lk_buffer_bytes(&state->times));
    lk_put(&file, lk_buffer_bytes(&state->bitmaps));
    const bool ok = lk_output_flush(sink->out, &file, err);
    lk_buffer_free(&file);
    return ok;
}

static void release(void *context)
{
    sink_state *state = context;
    lk_buffer_free(&state->times);
    lk_buffer_free(&state->bitmaps);
}

const lk_sink_format lk_orbital_animation_sink = {
    .name = "orbital-animation",
    .extension = "anim",
    .holds = LK_HOLDS(MONO),
    .default_pixels = LK_PIXELS_MONO,
    .animated = true,
    .put = put,
    .finish = finish,
    .state_size = sizeof(sink_state),
    .release = release,
};
