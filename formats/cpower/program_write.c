#include "formats/cpower/program.h"

#include "formats/image/cpower_effects.h"

enum {
    LARGEST_FILE = 1536 * 1024, /* that a card takes */
    NO_BACKGROUND = 0xFFFF,

};

static lk_planes planes_of(const lk_program_writer *writer)
{
    return (lk_planes){{(writer->size.width + 7) / 8 * 8, writer->size.height}, writer->colors};
}

static uint32_t in_units(uint32_t milliseconds, uint32_t unit)
{
    const uint64_t units = ((uint64_t)milliseconds + unit / 2) / unit;
    return (uint32_t)LK_MAX(1U, LK_MIN(units, (uint64_t)UINT16_MAX));
}

/* Every item has a blob of its own. */
static void begin_item(lk_program_writer *writer, const lk_field *fields, int64_t *item)
{
    item[LPB_BLOB] = (int64_t)(writer->blobs.size / LK_BLOB_ENTRY_SIZE);
    lk_put_values(&writer->items, fields, item, LK_ITEM_SIZE);
    const int64_t blob[LPB_BLOB_FIELDS] = {
        [LPB_BLOB_KIND] = item[LPB_KIND], [LPB_BLOB_AT] = (int64_t)writer->data.size};
    lk_put_values(&writer->blobs, lk_blob_fields, blob, LK_BLOB_ENTRY_SIZE);
    writer->count = 0;
}

/* For an effect that scrolls, the stay is how many more times it does. */
static uint32_t stay_of(lk_program_timing timing)
{
    const bool scrolls =
        timing.effect == LK_CPOWER_SCROLL_LEFT || timing.effect == LK_CPOWER_SCROLL_UP;
    return scrolls ? 0 : in_units(timing.stay_ms, 1000);
}

void lk_program_begin_picture(lk_program_writer *writer, lk_program_timing timing)
{
    int64_t item[LPB_ITEM_FIELDS] = {[LPB_KIND] = LK_PICTURE_ITEM,
                                     [LPB_EFFECT] = timing.effect,
                                     [LPB_SPEED] = timing.speed,
                                     [LPB_STAY] = stay_of(timing)};
    begin_item(writer, lk_picture_item_fields, item);
    const lk_size size = planes_of(writer).size;
    const int64_t head[LPB_PAGES_FIELDS] = {
        [LPB_PAGE_WIDTH] = size.width, [LPB_PAGE_HEIGHT] = size.height};
    lk_put_values(&writer->data, lk_pages_fields, head, LK_PAGES_HEAD_SIZE);
}

void lk_program_begin_animation(lk_program_writer *writer)
{
    int64_t item[LPB_ITEM_FIELDS] = {[LPB_KIND] = LK_ANIMATION_ITEM};
    begin_item(writer, lk_animation_item_fields, item);
}

static size_t file_size(const lk_program_writer *writer)
{
    return LK_PROGRAM_HEADER_SIZE + LK_WINDOW_SIZE + writer->items.size + writer->blobs.size +
           writer->data.size;
}

static bool has_memory(const lk_program_writer *writer, lk_error *err)
{
    return lk_buffer_ok(&writer->items, err) && lk_buffer_ok(&writer->blobs, err) &&
           lk_buffer_ok(&writer->data, err);
}

bool lk_program_add(lk_program_writer *writer, const lk_frame *frame, lk_error *err)
{
    const lk_planes planes = planes_of(writer);
    if (!has_memory(writer, err) || !lk_check_output_size(&lk_default_limits, planes.size, err) ||
        !lk_check_frame_count(&lk_default_limits, ++writer->count, err)) {
        return false;
    }
    uint8_t *item = writer->items.data + writer->items.size - LK_ITEM_SIZE;
    uint8_t *blob = writer->blobs.data + writer->blobs.size - LK_BLOB_ENTRY_SIZE;
    const size_t start =
        (size_t)lk_field_get(&lk_blob_fields[LPB_BLOB_AT], (lk_bytes){blob, LK_BLOB_ENTRY_SIZE});
    if (item[0] == LK_ANIMATION_ITEM) {
        const int64_t head[] = {
            [LPB_DELAY] = in_units(frame->delay_ms ? frame->delay_ms : LK_USUAL_DELAY_MS, 10),
            [LPB_FRAME_WIDTH] = planes.size.width,
            [LPB_FRAME_HEIGHT] = planes.size.height,
            [LPB_FRAME_COLORS] = planes.colors};
        lk_field_set(&lk_animation_item_fields[LPB_FRAMES], writer->count, item, LK_ITEM_SIZE);
        lk_put_values(&writer->data, lk_frame_head_fields, head, LK_FRAME_HEAD_SIZE);
    } else {
        for (uint32_t plane = 0; plane < LK_PLANE_KINDS; plane++) {
            lk_field_set(&lk_pages_fields[LPB_RED_PAGES + plane],
                         planes.colors >> plane & 1 ? writer->count : 0, writer->data.data + start,
                         LK_PAGES_HEAD_SIZE);
        }
    }
    lk_put_planes(&writer->data, &planes, frame->picture);
    lk_field_set(&lk_blob_fields[LPB_BLOB_SIZE], (int64_t)(writer->data.size - start), blob,
                 LK_BLOB_ENTRY_SIZE);
    return has_memory(writer, err) &&
           (file_size(writer) <= LARGEST_FILE ||
            lk_refuse(err, "the program is over the limit of 1.5 MB for a file on a C-Power card; "
                           "use a smaller size, fewer frames or fewer colours"));
}

bool lk_program_finish(const lk_program_writer *writer, uint32_t repeat, lk_buffer *out,
                       lk_error *err)
{
    const int64_t items = (int64_t)(writer->items.size / LK_ITEM_SIZE);
    const int64_t items_at = LK_PROGRAM_HEADER_SIZE + LK_WINDOW_SIZE;
    const int64_t blobs_at = items_at + (int64_t)writer->items.size;
    const int64_t header[] = {[LPB_WINDOWS] = 1,
                              [LPB_BLOBS] = items,
                              [LPB_BACKGROUND] = NO_BACKGROUND,
                              [LPB_REPEAT] = repeat,
                              [LPB_WINDOWS_AT] = LK_PROGRAM_HEADER_SIZE,
                              [LPB_ITEMS_AT] = items_at,
                              [LPB_BLOBS_AT] = blobs_at,
                              [LPB_DATA_AT] = blobs_at + (int64_t)writer->blobs.size};
    const int64_t window[LPB_WINDOW_FIELDS] = {[LPB_IDLE] = LK_IDLE_LOOP,
                                               [LPB_WIDTH] = writer->size.width,
                                               [LPB_HEIGHT] = writer->size.height,
                                               [LPB_ITEMS] = items};
    lk_put(out, LK_PROGRAM_MAGIC);
    lk_put_values(out, lk_program_fields, header, LK_PROGRAM_HEADER_SIZE - LK_PROGRAM_MAGIC.size);
    lk_put_values(out, lk_window_fields, window, LK_WINDOW_SIZE);
    lk_put(out, lk_buffer_bytes(&writer->items));
    lk_put(out, lk_buffer_bytes(&writer->blobs));
    lk_put(out, lk_buffer_bytes(&writer->data));
    return has_memory(writer, err) && lk_buffer_ok(out, err);
}

void lk_program_writer_free(lk_program_writer *writer)
{
    lk_buffer_free(&writer->items);
    lk_buffer_free(&writer->blobs);
    lk_buffer_free(&writer->data);
    *writer = (lk_program_writer){0};
}

void lk_program_retime(lk_buffer *file, uint32_t repeat, const lk_program_timing *timing)
{
    uint8_t *item = file->data + LK_PROGRAM_HEADER_SIZE + LK_WINDOW_SIZE;
    lk_field_set(&lk_program_fields[LPB_REPEAT], repeat, file->data + LK_PROGRAM_MAGIC.size,
                 LK_PROGRAM_HEADER_SIZE);
    if (timing && item[0] == LK_PICTURE_ITEM) {
        lk_field_set(&lk_picture_item_fields[LPB_EFFECT], timing->effect, item, LK_ITEM_SIZE);
        lk_field_set(&lk_picture_item_fields[LPB_STAY], stay_of(*timing), item, LK_ITEM_SIZE);
    }
}

/* ---- As a sink ---- */

/* The first frame is written both ways, because only a second one makes it an animation. */
typedef struct {
    lk_program_writer still, animation;
} sink_state;

static lk_program_timing timing_of(const lk_frame *frame, lk_log *log)
{
    const lk_staging *staging = &frame->staging;
    return (lk_program_timing){
        .effect = lk_cpower_picture_effect(staging->band_count ? staging->bands[0].in : 0, log),
        .speed = lk_cpower_speed_for(staging->speed),
        .stay_ms = frame->delay_ms ? frame->delay_ms : LK_USUAL_STAY_MS,
    };
}

static bool put(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    sink_state *state = sink->state;
    if (sink->frames == 0) {
        state->still = state->animation =
            (lk_program_writer){sink->size, lk_planes_for(sink->options.pixels)};
        lk_program_begin_picture(&state->still, timing_of(frame, sink->log));
        lk_program_begin_animation(&state->animation);
    }
    if (sink->frames == 1 && frame->staging.band_count > 0 && frame->staging.bands[0].in) {
        lk_warn(sink->log, LK_AT(LK_NOWHERE),
                "the frames of an animation have no effects on a C-Power card; "
                "ledmake can give each picture its own");
    }
    return (sink->frames > 0 || lk_program_add(&state->still, frame, err)) &&
           lk_program_add(&state->animation, frame, err);
}

static bool finish(lk_sink *sink, lk_error *err)
{
    const sink_state *state = sink->state;
    lk_buffer file = {0};
    const bool ok =
        lk_program_finish(sink->frames == 1 ? &state->still : &state->animation, 1, &file, err) &&
        lk_output_flush(sink->out, &file, err);
    lk_buffer_free(&file);
    return ok;
}

static void release(void *context)
{
    sink_state *state = context;
    lk_program_writer_free(&state->still);
    lk_program_writer_free(&state->animation);
}

const lk_sink_format lk_program_sink = {
    .name = "lpb",
    .extension = "lpb",
    .holds = LK_PROGRAM_PIXELS,
    .default_pixels = LK_PIXELS_RGB,
    .animated = true,
    .put = put,
    .finish = finish,
    .state_size = sizeof(sink_state),
    .release = release,
};
