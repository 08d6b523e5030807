/* Each frame is written once, as it comes. Only at the end are all delays known: the file's one
 * delay is then chosen, and the frames are moved apart to make room for repeats.
 */
#include "formats/base/rearrange.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/flw_rows.h"
#include "formats/jetfile/pixel_types.h"

enum {
    SHORTEST_TICK_MS = 10, /* that is chosen to fit unequal delays */
    TOLERANCE = 20,        /* a delay that no tick divides may be off by one part in this many */
};

const lk_name lk_compressions[] = {{"auto", LK_COMPRESS_AUTO},
                                   {"none", LK_COMPRESS_NONE},
                                   {"rle", LK_COMPRESS_RLE},
                                   {"xor", LK_COMPRESS_XOR},
                                   {"xor-rle", LK_COMPRESS_XOR_RLE},
                                   {"smallest", LK_COMPRESS_SMALLEST},
                                   {0}};

typedef struct {
    uint32_t size, delay_ms;
    uint32_t repeats;
} entry;

typedef struct {
    const lk_pixel_type *depth;
    lk_flw_packer packer;
    lk_buffer pixels, before; /* packed */
    lk_buffer difference, zeros;
    lk_buffer frame, trial; /* coded */
    lk_buffer entries;
} encoder;

static void exchange(lk_buffer *a, lk_buffer *b)
{
    const lk_buffer first = *a;
    *a = *b;
    *b = first;
}

static lk_bytes difference(encoder *e)
{
    lk_buffer_truncate(&e->difference, 0);
    lk_put(&e->difference, lk_buffer_bytes(&e->pixels));
    lk_xor_bytes(e->difference.data, e->before.data, e->difference.size);
    return lk_buffer_bytes(&e->difference);
}

/* Makes this the frame's coding, if it can hold the frame in fewer than `limit` bytes. */
static bool try_coding(encoder *e, lk_flw_coding coding, size_t limit)
{
    lk_buffer *out = &e->trial;
    lk_buffer_truncate(out, 0);
    lk_put_text(out, LK_FLW_FRAME_MAGIC);
    const size_t size_at = out->size;
    lk_put_u32(out, 0);
    lk_put_u16(out, (uint16_t)coding);
    lk_put_u32(out, 0);
    const lk_bytes pixels = coding & LK_FLW_XOR ? difference(e) : lk_buffer_bytes(&e->pixels);
    if (coding == LK_FLW_XOR_RLE && !e->zeros.data) {
        lk_put_space(&e->zeros, pixels.size);
    }
    out->failed |= e->difference.failed || e->zeros.failed;
    const uint8_t *before = coding & LK_FLW_XOR ? e->zeros.data : e->before.data;
    if (!(coding & LK_FLW_RLE)) {
        lk_put(out, pixels);
    } else if (out->failed || !lk_flw_put_rows(&e->packer, pixels.data, before, limit, out)) {
        return false;
    }
    lk_patch(out, size_at, sizeof(uint32_t), out->size);
    exchange(&e->frame, out);
    return true;
}

/* Codes the pixels as a frame, and tells whether it is a raw one. */
static bool code_frame(encoder *e, lk_compression compression)
{
    const size_t raw_size = LK_FLW_HEAD_SIZE + e->pixels.size;
    bool coded = false;
    switch (e->depth->in_words ? LK_COMPRESS_NONE : compression) {
    case LK_COMPRESS_NONE:
        break;
    case LK_COMPRESS_RLE:
        coded = try_coding(e, LK_FLW_RLE, SIZE_MAX);
        break;
    case LK_COMPRESS_XOR:
        coded = try_coding(e, LK_FLW_XOR, SIZE_MAX);
        break;
    case LK_COMPRESS_XOR_RLE:
        coded = try_coding(e, LK_FLW_XOR_RLE, SIZE_MAX);
        break;
    case LK_COMPRESS_AUTO:
        coded = try_coding(e, LK_FLW_RLE, raw_size);
        break;
    case LK_COMPRESS_SMALLEST:
        coded = try_coding(e, LK_FLW_RLE, raw_size);
        coded |= try_coding(e, LK_FLW_XOR_RLE, coded ? e->frame.size : raw_size);
        break;
    }
    return !coded && try_coding(e, LK_FLW_RAW, SIZE_MAX);
}

static bool begin(lk_sink *sink, lk_error *err)
{
    encoder *e = sink->state;
    e->depth = lk_pixel_type_for(lk_flw_depths, sink->options.pixels);
    e->packer.skips_rows = sink->options.row_skip;
    lk_flw_grid *grid = &e->packer.grid;
    grid->pixel_size = e->depth->packing.bits / 8;
    if (!lk_pad_size(e->depth, sink->size, &grid->size, err)) {
        return false;
    }
    const size_t size = lk_type_stride(e->depth, grid->size.width) * grid->size.height;
    return ((lk_put_space(&e->pixels, size) && lk_put_space(&e->before, size)) ||
            lk_no_memory(err)) &&
           lk_output_grow(sink->out, LK_FLW_HEADER_SIZE, err);
}

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    encoder *e = sink->state;
    if (sink->frames == 0 && !begin(sink, err)) {
        return false;
    }
    exchange(&e->pixels, &e->before);
    lk_pack_picture(e->depth, frame->picture, e->pixels.data);
    code_frame(e, sink->frames == 0 ? LK_COMPRESS_NONE : sink->options.compression);
    entry *made = LK_PUSH(&e->entries, entry);
    if (!made || e->frame.failed || e->trial.failed) {
        return lk_no_memory(err);
    }
    *made =
        (entry){(uint32_t)e->frame.size, frame->delay_ms > 0 ? frame->delay_ms : LK_USUAL_DELAY_MS};
    return lk_output_append(sink->out, lk_buffer_bytes(&e->frame), err);
}

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    while (b > 0) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool nearly_divides(uint32_t tick, const entry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint32_t rest = entries[i].delay_ms % tick;
        if (LK_MIN(rest, tick - rest) > entries[i].delay_ms / TOLERANCE) {
            return false;
        }
    }
    return true;
}

/* The longest delay that divides all others, unless that is too short to be of use. */
static uint32_t choose_tick(const entry *entries, size_t count)
{
    uint32_t common = 0;
    uint32_t shortest = UINT16_MAX;
    for (size_t i = 0; i < count; i++) {
        common = common_divisor(common, entries[i].delay_ms);
        shortest = LK_MIN(shortest, entries[i].delay_ms);
    }
    uint32_t tick = shortest;
    while (common % tick != 0) {
        tick--;
    }
    if (tick >= SHORTEST_TICK_MS || tick == shortest) {
        return tick;
    }
    tick = shortest;
    while (tick > SHORTEST_TICK_MS && !nearly_divides(tick, entries, count)) {
        tick--;
    }
    return tick;
}

/* Rounds the time since the start, so that errors do not add up. Returns the count of frames. */
static uint64_t count_repeats(entry *entries, size_t count, uint32_t tick)
{
    uint64_t time = 0;
    uint64_t frames = 0;
    for (size_t i = 0; i < count; i++) {
        time += entries[i].delay_ms;
        const uint64_t due = (time + tick / 2) / tick;
        entries[i].repeats = due > frames ? (uint32_t)(due - frames - 1) : 0;
        frames += 1 + (uint64_t)entries[i].repeats;
    }
    return frames;
}

/* A repeat is a frame that changes nothing; where only raw frames are written, it is a copy. */
static bool insert_repeats(lk_sink *sink, lk_error *err)
{
    encoder *e = sink->state;
    const entry *entries = LK_ELEMENTS(&e->entries, entry);
    memcpy(e->before.data, e->pixels.data, e->pixels.size);
    const bool copies = code_frame(e, sink->options.compression);
    const lk_bytes repeat = lk_buffer_bytes(&e->frame);
    uint64_t from = sink->out->size;
    uint64_t to = from;
    for (size_t i = 0; i < sink->frames; i++) {
        to += (uint64_t)entries[i].repeats * repeat.size;
    }
    bool ok = lk_buffer_ok(&e->frame, err) && lk_buffer_ok(&e->trial, err) &&
              lk_output_grow(sink->out, to - from, err);
    for (size_t i = sink->frames; ok && i-- > 0;) {
        from -= entries[i].size;
        for (uint32_t n = 0; ok && n < entries[i].repeats; n++) {
            to -= repeat.size;
            ok = copies ? lk_output_copy(sink->out, to, from, repeat.size, err)
                        : lk_output_patch(sink->out, to, repeat, err);
        }
        to -= entries[i].size;
        ok = ok && lk_output_copy(sink->out, to, from, entries[i].size, err);
    }
    return ok;
}

static bool finish(lk_sink *sink, lk_error *err)
{
    encoder *e = sink->state;
    entry *entries = LK_ELEMENTS(&e->entries, entry);
    const uint32_t tick = choose_tick(entries, sink->frames);
    const uint64_t frames = count_repeats(entries, sink->frames, tick);
    if (!lk_check_frame_count(&lk_default_limits, frames, err)) {
        lk_add_context(err, "repeated to last their time at %u ms each", tick);
        return false;
    }
    if (frames > sink->frames && !insert_repeats(sink, err)) {
        return false;
    }
    lk_buffer *header = &e->frame;
    lk_buffer_truncate(header, 0);
    lk_put_text(header, LK_FLW_MAGIC);
    lk_put_u16(header, LK_FLW_ANIMATION);
    lk_put_u16(header, (uint16_t)frames);
    lk_put_u16(header, (uint16_t)e->packer.grid.size.width);
    lk_put_u16(header, (uint16_t)e->packer.grid.size.height);
    lk_put_u16(header, (uint16_t)(e->depth - lk_flw_depths));
    lk_put_u16(header, (uint16_t)tick);
    return lk_buffer_ok(header, err) && lk_output_patch(sink->out, 0, lk_buffer_bytes(header), err);
}

static void release(void *state)
{
    encoder *e = state;
    lk_buffer *const buffers[] = {&e->pixels, &e->before, &e->difference, &e->zeros,
                                  &e->frame,  &e->trial,  &e->entries};
    for (size_t i = 0; i < LK_COUNT(buffers); i++) {
        lk_buffer_free(buffers[i]);
    }
    lk_flw_packer_free(&e->packer);
}

const lk_sink_format lk_flw_sink = {
    .name = "flw",
    .extension = "flw",
    .holds = LK_HOLDS(RG) | LK_HOLDS(RG88) | LK_HOLDS(565) | LK_HOLDS(888) | LK_HOLDS(8888),
    .default_pixels = LK_PIXELS_565,
    .animated = true,
    .put = put_frame,
    .finish = finish,
    .state_size = sizeof(encoder),
    .release = release,
};
