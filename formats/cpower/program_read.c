#include "formats/cpower/program.h"

enum { MOST_WINDOWS = 32, MOST_PICTURES = 4 * UINT16_MAX };

/* A page or a frame, wherever it lies in the file. */
typedef struct {
    lk_planes planes;
    lk_bytes bytes;
    uint32_t delay_ms; /* 0 for a page */
} stored_picture;

typedef struct {
    size_t first, count;
} span;

typedef struct {
    span pictures;
    uint32_t stay_ms;
    bool transparent;
} item;

typedef struct {
    int64_t fields[LPB_WINDOW_FIELDS];
    span items;
    size_t length; /* how many pictures its items have */
} window;

/* It points into the file. */
typedef struct {
    int64_t header[LPB_HEADER_FIELDS];
    lk_buffer pictures, blobs, items; /* of stored_picture, span and item */
    window windows[MOST_WINDOWS];
    lk_size size;
    size_t frames;
} program;

static void program_free(program *p)
{
    lk_buffer_free(&p->pictures);
    lk_buffer_free(&p->blobs);
    lk_buffer_free(&p->items);
}

static bool matches(lk_bytes start)
{
    return lk_starts_with(start, LK_PROGRAM_MAGIC);
}

static bool read_picture(lk_reader *in, program *p, lk_planes planes, uint32_t delay_ms,
                         lk_error *err)
{
    const lk_bytes bytes = lk_read_bytes(in, (size_t)lk_planes_size(&planes), "planes");
    const stored_picture picture = {planes, bytes, delay_ms};
    LK_APPEND(&p->pictures, picture);
    return lk_reader_ok(in, err) && lk_buffer_ok(&p->pictures, err) &&
           (LK_LENGTH(&p->pictures, stored_picture) <= MOST_PICTURES ||
            lk_fail(err, in->pos, "the program has more than the limit of %d pictures",
                    MOST_PICTURES));
}

static bool read_pages(lk_reader *in, program *p, lk_error *err)
{
    int64_t head[LPB_PAGES_FIELDS];
    lk_read_values(in, lk_pages_fields, head, LK_PAGES_HEAD_SIZE);
    lk_planes planes = {{(uint32_t)head[LPB_PAGE_WIDTH], (uint32_t)head[LPB_PAGE_HEIGHT]}};
    for (int64_t page = 0;; page++) {
        planes.colors = 0;
        for (uint32_t plane = 0; plane < LK_PLANE_KINDS; plane++) {
            planes.colors |= (uint32_t)(page < head[LPB_RED_PAGES + plane]) << plane;
        }
        if (planes.colors == 0) {
            return lk_reader_ok(in, err);
        }
        if (!read_picture(in, p, planes, 0, err)) {
            return false;
        }
    }
}

static bool read_frames(lk_reader *in, program *p, lk_error *err)
{
    bool ok = true;
    lk_begin(in, LK_ITEM_DETAILS, "frame_heads");
    while (ok && lk_rest(in).size > 0) {
        int64_t head[LPB_FRAME_FIELDS];
        lk_begin(in, LK_ITEM_RECORD, "frame");
        lk_read_values(in, lk_frame_head_fields, head, LK_FRAME_HEAD_SIZE);
        const lk_planes planes = {
            {(uint32_t)head[LPB_FRAME_WIDTH], (uint32_t)head[LPB_FRAME_HEIGHT]},
            (uint32_t)head[LPB_FRAME_COLORS]};
        ok = read_picture(in, p, planes, (uint32_t)head[LPB_DELAY] * 10, err);
        lk_end(in);
    }
    lk_end(in);
    return ok;
}

static bool read_blob(lk_reader *in, program *p, lk_error *err)
{
    int64_t entry[LPB_BLOB_FIELDS];
    lk_begin(in, LK_ITEM_RECORD, "blob");
    lk_read_values(in, lk_blob_fields, entry, LK_BLOB_ENTRY_SIZE);
    lk_reader whole = *in;
    lk_seek(&whole, (uint64_t)(p->header[LPB_DATA_AT] + entry[LPB_BLOB_AT]), "a blob");
    lk_reader data = lk_read_part(&whole, (size_t)entry[LPB_BLOB_SIZE], "a blob");
    span pictures = {LK_LENGTH(&p->pictures, stored_picture)};
    if (!lk_reader_ok(&whole, err) ||
        (entry[LPB_BLOB_KIND] == LK_PICTURE_ITEM && !read_pages(&data, p, err)) ||
        (entry[LPB_BLOB_KIND] == LK_ANIMATION_ITEM && !read_frames(&data, p, err))) {
        return false;
    }
    lk_end(in);
    pictures.count = LK_LENGTH(&p->pictures, stored_picture) - pictures.first;
    LK_APPEND(&p->blobs, pictures);
    return lk_buffer_ok(&p->blobs, err);
}

/* Clocks and temperatures are told but not kept: their layout is unknown. */
static bool read_item(lk_reader *in, program *p, window *w, lk_error *err)
{
    const size_t start = in->pos;
    const int64_t kind = lk_field_get(&lk_picture_item_fields[LPB_KIND], lk_rest(in));
    int64_t fields[LPB_ITEM_FIELDS] = {0};
    lk_begin(in, LK_ITEM_RECORD, "item");
    lk_read_values(in,
                   kind == LK_ANIMATION_ITEM ? lk_animation_item_fields : lk_picture_item_fields,
                   fields, LK_ITEM_SIZE);
    lk_end(in);
    if (!lk_reader_ok(in, err) || (kind != LK_PICTURE_ITEM && kind != LK_ANIMATION_ITEM)) {
        return !in->overrun;
    }
    if (fields[LPB_BLOB] >= p->header[LPB_BLOBS]) {
        return lk_fail(err, start,
                       "this item shows blob %u, but there are only %u; the file is damaged",
                       (unsigned)fields[LPB_BLOB], (unsigned)p->header[LPB_BLOBS]);
    }
    const item read = {LK_ELEMENTS(&p->blobs, span)[fields[LPB_BLOB]],
                       (uint32_t)fields[LPB_STAY] * 1000, fields[LPB_FLAGS]};
    if (read.pictures.count > 0) {
        LK_APPEND(&p->items, read);
        w->items.count++;
        w->length += read.pictures.count;
    }
    return lk_buffer_ok(&p->items, err) && lk_check_frame_count(&lk_default_limits, w->length, err);
}

static bool read_window(lk_reader *in, program *p, window *w, lk_error *err)
{
    lk_begin(in, LK_ITEM_RECORD, "window");
    lk_read_values(in, lk_window_fields, w->fields, LK_WINDOW_SIZE);
    lk_reader items = *in;
    lk_seek(&items, (uint64_t)(p->header[LPB_ITEMS_AT] + w->fields[LPB_FIRST_ITEM]),
            "a window's items");
    w->items.first = LK_LENGTH(&p->items, item);
    lk_begin(in, LK_ITEM_LIST, "items");
    for (int64_t i = 0; i < w->fields[LPB_ITEMS]; i++) {
        if (!read_item(&items, p, w, err)) {
            return false;
        }
    }
    lk_end(in);
    lk_end(in);
    p->size.width = LK_MAX(p->size.width, (uint32_t)(w->fields[LPB_X] + w->fields[LPB_WIDTH]));
    p->size.height = LK_MAX(p->size.height, (uint32_t)(w->fields[LPB_Y] + w->fields[LPB_HEIGHT]));
    p->frames = LK_MAX(p->frames, w->length);
    return lk_reader_ok(&items, err);
}

static bool read_program(lk_reader *in, program *p, lk_error *err)
{
    if (!lk_read_magic(in, LK_PROGRAM_MAGIC)) {
        return lk_fail(err, 0, "this does not start with LP, so it is no C-Power program");
    }
    lk_read_values(in, lk_program_fields, p->header,
                   LK_PROGRAM_HEADER_SIZE - LK_PROGRAM_MAGIC.size);
    if (p->header[LPB_WINDOWS] > MOST_WINDOWS) {
        return lk_fail(err, LK_PROGRAM_MAGIC.size,
                       "more than the limit of %d windows; the file is damaged", MOST_WINDOWS);
    }
    lk_seek(in, (uint64_t)p->header[LPB_BLOBS_AT], "the table of blobs");
    bool ok = true;
    lk_begin(in, LK_ITEM_DETAILS, "blobs");
    for (int64_t i = 0; ok && i < p->header[LPB_BLOBS]; i++) {
        ok = read_blob(in, p, err);
    }
    lk_end(in);
    lk_seek(in, (uint64_t)p->header[LPB_WINDOWS_AT], "the table of windows");
    if (!ok || !lk_reader_ok(in, err)) {
        return false;
    }
    lk_begin(in, LK_ITEM_LIST, "windows");
    for (int64_t i = 0; ok && i < p->header[LPB_WINDOWS]; i++) {
        ok = read_window(in, p, &p->windows[i], err);
    }
    lk_end(in);
    return ok;
}

static bool explain(lk_reader *in, lk_error *err)
{
    program p = {0};
    const bool ok = read_program(in, &p, err);
    if (ok) {
        lk_tell_number(in, in->pos, "width", p.size.width);
        lk_tell_number(in, in->pos, "height", p.size.height);
        lk_tell_number(in, in->pos, "frames", (int64_t)p.frames);
    }
    program_free(&p);
    return ok;
}

const lk_format lk_program_format = {"cpower-program", "C-Power program", matches, explain};

/* ---- As a source: each frame moves every window on by one picture ---- */

typedef struct {
    program program;
    lk_picture screen;
    struct {
        size_t item, picture;
    } cursors[MOST_WINDOWS];
} source_state;

static void draw_window(const window *w, const stored_picture *picture, bool transparent,
                        lk_picture *screen)
{
    const uint32_t width = LK_MIN((uint32_t)w->fields[LPB_WIDTH], picture->planes.size.width);
    const uint32_t height = LK_MIN((uint32_t)w->fields[LPB_HEIGHT], picture->planes.size.height);
    for (uint32_t y = 0; picture->planes.colors && y < height; y++) {
        lk_color *row = lk_picture_row(screen, (uint32_t)w->fields[LPB_Y] + y) + w->fields[LPB_X];
        for (uint32_t x = 0; x < width; x++) {
            const lk_color color = lk_planes_pixel(&picture->planes, picture->bytes, x, y);
            row[x] = transparent && !lk_is_lit(color) ? row[x] : color;
        }
    }
}

/* Draws what window `index` shows in frame `number`, and returns for how long. */
static uint32_t step_window(source_state *s, size_t index, size_t number)
{
    const window *w = &s->program.windows[index];
    if (w->length == 0 || (number >= w->length && w->fields[LPB_IDLE] == LK_IDLE_HIDE)) {
        return 0;
    }
    size_t *item_at = &s->cursors[index].item;
    size_t *picture_at = &s->cursors[index].picture;
    const item *shown = &LK_ELEMENTS(&s->program.items, item)[w->items.first + *item_at];
    const stored_picture *picture =
        &LK_ELEMENTS(&s->program.pictures, stored_picture)[shown->pictures.first + *picture_at];
    draw_window(w, picture, shown->transparent, &s->screen);
    if ((number + 1 < w->length || w->fields[LPB_IDLE] == LK_IDLE_LOOP) &&
        ++*picture_at == shown->pictures.count) {
        *picture_at = 0;
        *item_at = (*item_at + 1) % w->items.count;
    }
    return picture->delay_ms ? picture->delay_ms : shown->stay_ms;
}

static bool open_program(lk_input *in, source_state *s, lk_error *err)
{
    lk_reader file = lk_reader_of(lk_input_peek(in, lk_default_limits.input_bytes), NULL);
    return lk_input_ok(in, err) && read_program(&file, &s->program, err) &&
           lk_picture_init(&s->screen, s->program.size, err);
}

static bool next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    source_state *s = source->state;
    if (source->frames == 0 && !open_program(source->in, s, err)) {
        return false;
    }
    lk_picture_fill(&s->screen, (lk_color){0});
    for (size_t i = 0; i < (size_t)s->program.header[LPB_WINDOWS]; i++) {
        const uint32_t delay = step_window(s, i, source->frames);
        frame->delay_ms =
            s->program.windows[i].length == s->program.frames ? delay : frame->delay_ms;
    }
    source->ended = source->frames + 1 >= s->program.frames;
    return lk_canvas_draw(canvas, &s->screen, err);
}

static void release(void *state)
{
    source_state *s = state;
    program_free(&s->program);
    lk_picture_free(&s->screen);
}

const lk_source_format lk_program_source = {"cpower-program", matches, next, sizeof(source_state),
                                            release};
