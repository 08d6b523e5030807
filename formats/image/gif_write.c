/* Each frame is one image over the box that holds its changes, with a palette of its own. Pixels
 * that did not change are transparent, so that they cannot flicker whatever the palette.
 */
#include <gif_lib.h>

#include "formats/image/gif.h"
#include "formats/image/reducer.h"

enum { COLOR_BITS = 8, CONTROL_SIZE = 4 };

/* From the left and top up to, but without, the right and bottom. */
typedef struct {
    uint32_t left, top, right, bottom;
} box;

typedef struct {
    GifFileType *gif;
    lk_buffer bytes;     /* what giflib wrote for this frame */
    lk_picture previous; /* as it was given */
    lk_picture dithered;
    lk_buffer changed; /* lk_color: the pixels that this frame must set */
    lk_buffer indexes;
    lk_palette palette;
    bool transparent; /* the index after the palette's last stands for an unchanged pixel */
    bool shaded;
    uint64_t given_ms, written_ticks;
    bool slowed;
} encoder;

static int on_write(GifFileType *gif, const GifByteType *bytes, int size)
{
    encoder *e = gif->UserData;
    lk_put(&e->bytes, (lk_bytes){bytes, (size_t)size});
    return e->bytes.failed ? 0 : size;
}

static bool put_header(encoder *e, lk_size size, bool loops)
{
    static const uint8_t for_ever[] = {1, 0, 0};
    e->gif = EGifOpen(e, on_write, NULL);
    if (!e->gif) {
        return false;
    }
    EGifSetGifVersion(e->gif, true);
    return EGifPutScreenDesc(e->gif, (int)size.width, (int)size.height, COLOR_BITS, 0, NULL) &&
           (!loops ||
            (EGifPutExtensionLeader(e->gif, APPLICATION_EXT_FUNC_CODE) &&
             EGifPutExtensionBlock(e->gif, sizeof LK_GIF_LOOP_MARK - 1, LK_GIF_LOOP_MARK) &&
             EGifPutExtensionBlock(e->gif, sizeof for_ever, for_ever) &&
             EGifPutExtensionTrailer(e->gif)));
}

/* The row as the last frame had it, or NULL. */
static const lk_color *old_row(const encoder *e, uint32_t y)
{
    return e->previous.pixels ? lk_picture_row(&e->previous, y) : NULL;
}

/* Lists the changed pixels in `changed`, which has room for all. An image cannot be empty, so the
 * box never is. */
static box find_changes(const encoder *e, const lk_picture *picture, lk_color *changed,
                        size_t *count)
{
    const uint32_t width = picture->size.width;
    box found = {width, picture->size.height, 0, 0};
    size_t listed = 0;
    for (uint32_t y = 0; y < picture->size.height; y++) {
        const lk_color *row = lk_picture_row(picture, y);
        const lk_color *old = old_row(e, y);
        if (old && memcmp(row, old, width * sizeof *row) == 0) {
            continue;
        }
        found.top = LK_MIN(found.top, y);
        found.bottom = y + 1;
        for (uint32_t x = 0; x < width; x++) {
            if (!old || !lk_same_color(row[x], old[x])) {
                changed[listed++] = row[x];
                found.left = LK_MIN(found.left, x);
                found.right = LK_MAX(found.right, x + 1);
            }
        }
    }
    *count = listed;
    return listed > 0 ? found : (box){0, 0, 1, 1};
}

/* Sets the palette, and gives the picture to draw with it, or NULL. */
static const lk_picture *fit_colors(lk_sink *sink, const lk_frame *frame, size_t count,
                                    lk_error *err)
{
    encoder *e = sink->state;
    const lk_picture *picture = frame->picture;
    const lk_color *changed = LK_ELEMENTS(&e->changed, lk_color);
    e->transparent = count < lk_picture_area(picture);
    const uint32_t most = LK_PALETTE_SIZE - e->transparent;
    if (lk_palette_collect(&e->palette, changed, count, most)) {
        return picture;
    }
    if (lk_palette_collect(&e->palette, picture->pixels, lk_picture_area(picture),
                           LK_PALETTE_SIZE)) {
        e->transparent = false;
        return picture;
    }
    e->shaded = lk_is_shaded(picture, e->shaded);
    const lk_dither method = lk_dither_for(sink->options.dither, e->shaded, frame->delay_ms > 0);
    if (!lk_palette_choose(&e->palette, changed, count, most, sink->options.background, err)) {
        return NULL;
    }
    if (method == LK_DITHER_NONE) {
        return picture;
    }
    const bool ok = lk_picture_copy(&e->dithered, picture, err) &&
                    lk_dither_picture(&e->dithered, &(lk_gamut){&e->palette}, method, err);
    return ok ? &e->dithered : NULL;
}

/* Rounds the time since the start, so that errors do not add up. */
static int ticks_for(lk_sink *sink, uint32_t delay_ms)
{
    encoder *e = sink->state;
    if (delay_ms == 0) {
        return 0;
    }
    const uint32_t shortest_ms = LK_GIF_FEWEST_TICKS * LK_GIF_TICK_MS;
    if (delay_ms < shortest_ms && !e->slowed) {
        e->slowed = true;
        lk_warn(sink->log, LK_AT(LK_NOWHERE),
                "a GIF shows each frame for at least %u ms, so this one plays too slowly; give it "
                "at most 50 frames a second",
                shortest_ms);
    }
    e->given_ms += LK_MIN(LK_MAX(delay_ms, shortest_ms), (uint32_t)UINT16_MAX * LK_GIF_TICK_MS);
    const uint64_t ticks = (e->given_ms + LK_GIF_TICK_MS / 2) / LK_GIF_TICK_MS - e->written_ticks;
    e->written_ticks += ticks;
    return (int)ticks;
}

static bool put_image_head(encoder *e, box area, int ticks)
{
    const int count = (int)e->palette.count;
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, ticks,
                                          e->transparent ? count : NO_TRANSPARENT_COLOR};
    GifByteType block[CONTROL_SIZE];
    EGifGCBToExtension(&control, block);
    GifColorType colors[LK_PALETTE_SIZE] = {{0}};
    memcpy(colors, e->palette.colors, e->palette.count * sizeof(lk_color));
    const int bits = GifBitSize(count + e->transparent);
    return EGifPutExtension(e->gif, GRAPHICS_EXT_FUNC_CODE, sizeof block, block) &&
           EGifPutImageDesc(e->gif, (int)area.left, (int)area.top, (int)(area.right - area.left),
                            (int)(area.bottom - area.top), false,
                            &(ColorMapObject){1 << bits, bits, false, colors});
}

static bool put_rows(encoder *e, box area, const lk_picture *given, const lk_picture *drawn)
{
    uint8_t *indexes = e->indexes.data;
    for (uint32_t y = area.top; y < area.bottom; y++) {
        const lk_color *row = lk_picture_row(given, y);
        const lk_color *old = e->transparent ? old_row(e, y) : NULL;
        for (uint32_t x = area.left; x < area.right; x++) {
            indexes[x] = old && lk_same_color(row[x], old[x])
                             ? (uint8_t)e->palette.count
                             : lk_palette_find(&e->palette, lk_picture_row(drawn, y)[x]);
        }
        if (!EGifPutLine(e->gif, indexes + area.left, (int)(area.right - area.left))) {
            return false;
        }
    }
    return true;
}

/* Writing to memory, giflib fails only for want of it. */
static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    encoder *e = sink->state;
    const lk_picture *picture = frame->picture;
    const int ticks = ticks_for(sink, frame->staging.no_stay ? LK_USUAL_DELAY_MS : frame->delay_ms);
    if (sink->frames == 0 && !(put_header(e, picture->size, ticks > 0) &&
                               lk_put_space(&e->changed, lk_picture_bytes(picture).size) &&
                               lk_put_space(&e->indexes, picture->size.width))) {
        return lk_no_memory(err);
    }
    size_t count;
    const box area = find_changes(e, picture, LK_ELEMENTS(&e->changed, lk_color), &count);
    const lk_picture *drawn = fit_colors(sink, frame, count, err);
    if (!drawn) {
        return false;
    }
    if (!put_image_head(e, area, ticks) || !put_rows(e, area, picture, drawn)) {
        return lk_no_memory(err);
    }
    return lk_picture_copy(&e->previous, picture, err) &&
           lk_output_flush(sink->out, &e->bytes, err);
}

static void close_file(encoder *e)
{
    if (e->gif) {
        EGifCloseFile(e->gif, NULL);
    }
    e->gif = NULL;
}

static bool finish(lk_sink *sink, lk_error *err)
{
    encoder *e = sink->state;
    close_file(e);
    return lk_output_flush(sink->out, &e->bytes, err);
}

static void release(void *state)
{
    encoder *e = state;
    close_file(e);
    lk_buffer_free(&e->bytes);
    lk_buffer_free(&e->changed);
    lk_buffer_free(&e->indexes);
    lk_picture_free(&e->previous);
    lk_picture_free(&e->dithered);
}

const lk_sink_format lk_gif_sink = {
    .name = "gif",
    .extension = "gif",
    .holds = LK_HOLDS_ANY,
    .default_pixels = LK_PIXELS_888,
    .animated = true,
    .put = put_frame,
    .finish = finish,
    .state_size = sizeof(encoder),
    .release = release,
};
