/* A GIF is a series of images, each drawn over those before it. An image is a frame if a control
 * block gives it a delay. One without is a tile of the next frame, unless the file loops and the
 * next image has no control block either: early animations were made so.
 */
#include <gif_lib.h>

#include "formats/image/gif.h"
#include "formats/image/palette.h"
#include "formats/image/stage.h"

enum { TRAILER = ';' };

typedef struct {
    GifFileType *gif;
    lk_input *in;
    bool ran_out;
    bool loops;
    bool at_end;
    bool controlled; /* the image that comes next has a control block */
    GraphicsControlBlock control;
    lk_stage stage;
    lk_buffer indexes, row;
} reader;

static bool matches(lk_bytes start)
{
    return lk_starts_with(start, LK_LITERAL("GIF87a")) ||
           lk_starts_with(start, LK_LITERAL("GIF89a"));
}

static int on_read(GifFileType *gif, GifByteType *bytes, int size)
{
    reader *r = gif->UserData;
    const lk_bytes got = lk_input_take(r->in, (size_t)size);
    memcpy(bytes, got.data, got.size);
    r->ran_out |= got.size < (size_t)size;
    return (int)got.size;
}

static bool failed(const reader *r, int code, lk_error *err)
{
    if (r->ran_out) {
        return lk_input_ended(r->in, "the picture", err);
    }
    const char *cause = GifErrorString(code);
    return lk_fail(err, r->in->offset, "%s; the GIF file is damaged",
                   cause ? cause : "cannot decode an image");
}

static bool read_extension(reader *r)
{
    int code;
    GifByteType *block; /* its size, then its bytes */
    if (!DGifGetExtension(r->gif, &code, &block)) {
        return false;
    }
    if (block && code == GRAPHICS_EXT_FUNC_CODE) {
        r->controlled |= DGifExtensionToGCB(block[0], block + 1, &r->control) == GIF_OK;
    } else if (block && code == APPLICATION_EXT_FUNC_CODE) {
        r->loops |= lk_equal((lk_bytes){block + 1, block[0]}, LK_LITERAL(LK_GIF_LOOP_MARK));
    }
    while (block) {
        if (!DGifGetExtensionNext(r->gif, &block)) {
            return false;
        }
    }
    return true;
}

/* Reads on to the next image, or to the end. */
static bool find_image(reader *r, lk_error *err)
{
    r->controlled = false;
    r->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type;
    do {
        /* Some encoders leave a zero between two records. */
        while (lk_equal(lk_input_peek(r->in, 1), LK_LITERAL("\0"))) {
            lk_input_skip(r->in, 1);
        }
        if (!DGifGetRecordType(r->gif, &type) ||
            (type == EXTENSION_RECORD_TYPE && !read_extension(r))) {
            return failed(r, r->gif->Error, err);
        }
    } while (type == EXTENSION_RECORD_TYPE);
    r->at_end = type == TERMINATE_RECORD_TYPE;
    return true;
}

static bool open_file(reader *r, lk_input *in, lk_error *err)
{
    int code = 0;
    r->in = in;
    r->gif = DGifOpen(r, on_read, &code);
    return (r->gif || failed(r, code, err)) && find_image(r, err) &&
           (!r->at_end || lk_fail(err, in->offset, "the GIF file holds no image"));
}

static bool begin_patch(reader *r, lk_error *err)
{
    const GifImageDesc *image = &r->gif->Image;
    lk_patch_area patch = {
        .x = (uint32_t)image->Left,
        .y = (uint32_t)image->Top,
        .size = {(uint32_t)image->Width, (uint32_t)image->Height},
        .disposal = LK_KEEP,
        .blends = true,
    };
    if (r->control.DisposalMode == DISPOSE_BACKGROUND) {
        patch.disposal = LK_CLEAR;
    } else if (r->control.DisposalMode == DISPOSE_PREVIOUS) {
        patch.disposal = LK_RESTORE;
    }
    const lk_size screen = {(uint32_t)r->gif->SWidth, (uint32_t)r->gif->SHeight};
    const bool has_screen = screen.width > 0 && screen.height > 0;
    return lk_check_raster_size(patch.size, err) &&
           (r->stage.pixels || lk_stage_init(&r->stage, has_screen ? screen : patch.size, err)) &&
           lk_stage_begin(&r->stage, &patch, err);
}

/* An index that has no colour stays transparent. */
static void list_colors(const reader *r, const ColorMapObject *map, uint8_t colors[][LK_RGBA_SIZE])
{
    for (int i = 0; i < map->ColorCount; i++) {
        const GifColorType color = map->Colors[i];
        const uint8_t alpha = i == r->control.TransparentColor ? 0 : UINT8_MAX;
        memcpy(colors[i], (uint8_t[]){color.Red, color.Green, color.Blue, alpha}, LK_RGBA_SIZE);
    }
}

/* Draws on the canvas if there is one, and otherwise on the stage. */
static bool read_rows(reader *r, const ColorMapObject *map, lk_canvas *canvas, lk_error *err)
{
    static const struct {
        int first, step;
    } passes[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0, 1}}; /* interlaced, and then plain */
    const size_t plain = LK_COUNT(passes) - 1;
    const GifImageDesc *image = &r->gif->Image;
    const size_t width = (size_t)image->Width;
    uint8_t colors[LK_PALETTE_SIZE][LK_RGBA_SIZE] = {{0}};
    list_colors(r, map, colors);
    lk_buffer_truncate(&r->indexes, 0);
    lk_buffer_truncate(&r->row, 0);
    uint8_t *indexes = lk_put_space(&r->indexes, width);
    uint8_t *row = lk_put_space(&r->row, width * LK_RGBA_SIZE);
    if (!indexes || !row) {
        return lk_no_memory(err);
    }
    for (size_t pass = image->Interlace ? 0 : plain; pass < plain + !image->Interlace; pass++) {
        for (int y = passes[pass].first; y < image->Height; y += passes[pass].step) {
            if (!DGifGetLine(r->gif, indexes, image->Width)) {
                return failed(r, r->gif->Error, err);
            }
            for (size_t x = 0; x < width; x++) {
                memcpy(row + x * LK_RGBA_SIZE, colors[indexes[x]], LK_RGBA_SIZE);
            }
            if (canvas) {
                lk_canvas_put_row(canvas, row);
            } else {
                lk_stage_put_row(&r->stage, (uint32_t)y, row);
            }
        }
    }
    return true;
}

/* Whether the image whose data comes next is the whole picture, with its rows in order. It then
 * needs no stage, which is far larger than the data that is looked through to find out. */
static bool is_plain_still(const reader *r)
{
    const GifImageDesc *image = &r->gif->Image;
    if (r->stage.pixels || image->Interlace || image->Left > 0 || image->Top > 0 ||
        image->Width != r->gif->SWidth || image->Height != r->gif->SHeight) {
        return false;
    }
    for (size_t at = 0;;) {
        const lk_bytes block = lk_slice(lk_input_peek(r->in, at + 2), at, 2);
        if (block.size < 2 || block.data[0] == 0) {
            return block.size < 2 || block.data[1] == TRAILER;
        }
        at += 1U + block.data[0];
    }
}

static bool draw_image(reader *r, lk_canvas *canvas, lk_error *err)
{
    if (!DGifGetImageHeader(r->gif)) {
        return failed(r, r->gif->Error, err);
    }
    const ColorMapObject *map = r->gif->Image.ColorMap ? r->gif->Image.ColorMap : r->gif->SColorMap;
    if (!map) {
        return failed(r, D_GIF_ERR_NO_COLOR_MAP, err);
    }
    if (!is_plain_still(r)) {
        return begin_patch(r, err) && read_rows(r, map, NULL, err);
    }
    const lk_raster raster = {{(uint32_t)r->gif->SWidth, (uint32_t)r->gif->SHeight}, .alpha = true};
    return lk_canvas_begin(canvas, &raster, err) && read_rows(r, map, canvas, err);
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    reader *r = source->state;
    if (source->frames == 0 && !open_file(r, source->in, err)) {
        return false;
    }
    bool controlled;
    int ticks;
    do {
        controlled = r->controlled;
        ticks = r->control.DelayTime;
        if (!draw_image(r, canvas, err) || !find_image(r, err)) {
            return false;
        }
    } while (!r->at_end && !controlled && (r->controlled || !r->loops));
    source->ended = r->at_end;
    if (ticks >= LK_GIF_FEWEST_TICKS) {
        frame->delay_ms = (uint32_t)ticks * LK_GIF_TICK_MS;
    } else if (source->frames > 0 || !source->ended) {
        frame->delay_ms = LK_USUAL_DELAY_MS;
    }
    return !r->stage.pixels || lk_stage_show(&r->stage, canvas, err);
}

static void release(void *state)
{
    reader *r = state;
    if (r->gif) {
        DGifCloseFile(r->gif, NULL);
    }
    lk_stage_free(&r->stage);
    lk_buffer_free(&r->indexes);
    lk_buffer_free(&r->row);
}

const lk_source_format lk_gif_source = {"gif", matches, next_frame, sizeof(reader), release};
