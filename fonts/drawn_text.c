#include "fonts/drawn_text.h"

#include "formats/cpower/program.h"
#include "formats/image/cpower_effects.h"
#include "formats/image/reducer.h"

/* A text's pages, one picture at a time. */
typedef struct {
    lk_layout layout;
    lk_picture picture;
    lk_reducer reducer;
    lk_log *log;
} drawing;

void lk_warn_of_codes(lk_bytes codes, const lk_code_id *ids, const char *why, lk_log *log)
{
    bool named[LK_CODE_IDS] = {false};
    lk_reader in = lk_reader_of(codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        /* Turning something off loses nothing. */
        const bool is_off = token.code && (*token.code->tag == '/' ||
                                           ((token.id == LK_CODE_IN || token.id == LK_CODE_OUT) &&
                                            lk_token_last(&token) == LK_EFFECT_JUMP));
        for (const lk_code_id *id = ids; *id != LK_CODE_TEXT && !is_off; id++) {
            if (token.id == *id && !named[*id]) {
                named[*id] = true;
                lk_warn(log, LK_AT(token.offset), "{%s} is left out: %s",
                        token.code ? token.code->tag : "raw", why);
            }
        }
    }
}

static bool drawing_open(drawing *d, const lk_text *text, const lk_scene *scene, lk_pixels pixels,
                         lk_log *log, lk_error *err)
{
    static const lk_code_id changing[] = {LK_CODE_CLOCK,     LK_CODE_COUNTER, LK_CODE_DATE_TIME,
                                          LK_CODE_PORT,      LK_CODE_SENSOR,  LK_CODE_VEHICLE,
                                          LK_CODE_ZONE_TIME, LK_CODE_FLASH,   LK_CODE_OTHER,
                                          LK_CODE_UNKNOWN,   LK_CODE_TEXT};
    *d = (drawing){.reducer = {pixels, LK_DITHER_NONE}, .log = log};
    lk_scene frozen = *scene;
    frozen.has_no_clock = true;
    lk_warn_of_codes(text->codes, changing,
                     "this display gets text as a picture, which cannot change", log);
    if (!lk_picture_init(&d->picture, scene->size, err) ||
        !lk_lay_out(text, &frozen, &d->layout, log, err)) {
        return false;
    }
    lk_check_fit(&d->layout, log);
    return true;
}

static void drawing_free(drawing *d)
{
    lk_layout_free(&d->layout);
    lk_picture_free(&d->picture);
    lk_reducer_free(&d->reducer);
}

static lk_place place_of(const drawing *d, const lk_page *page)
{
    const lk_line *line = &LK_ELEMENTS(&d->layout.lines, lk_line)[page->first];
    return LK_AT(LK_ELEMENTS(&d->layout.pieces, lk_piece)[line->first].offset);
}

/* Draws the page from column `left` on, in the display's colours. */
static bool draw(drawing *d, const lk_page *page, uint32_t left, lk_error *err)
{
    lk_draw_page(&d->layout, page, left, true, &d->picture);
    const bool was_plain = lk_picture_is_all(&d->picture, d->picture.pixels[0]);
    if (!lk_reduce(&d->reducer, &d->picture, err)) {
        return false;
    }
    if (left == 0 && !was_plain && lk_picture_is_all(&d->picture, d->picture.pixels[0])) {
        lk_warn(d->log, place_of(d, page),
                "in this display's colours the text cannot be told from its ground; use a bright "
                "red or green on black");
    }
    return true;
}

static lk_program_timing timing_of(const drawing *d, const lk_page *page)
{
    lk_program_timing timing = {LK_CPOWER_SCROLL_LEFT, lk_cpower_speed_for(page->timing.speed),
                                page->timing.pause_ms};
    if (page->width == d->layout.size.width &&
        !lk_cpower_effect_for(page->timing.in, &timing.effect)) {
        lk_warn(d->log, place_of(d, page),
                "C-Power cards lack the effect %s, so the page appears at once; try move-left",
                lk_name_of(lk_effects, page->timing.in));
    }
    return timing;
}

bool lk_text_to_program(const lk_text *text, const lk_scene *scene, lk_pixels pixels,
                        uint32_t repeat, lk_buffer *file, lk_log *log, lk_error *err)
{
    lk_program_writer writer = {scene->size, lk_planes_for(pixels)};
    drawing d;
    bool ok = drawing_open(&d, text, scene, pixels, log, err);
    bool only_tickers_leave = true;
    for (size_t i = 0; ok && i < LK_LENGTH(&d.layout.pages, lk_page); i++) {
        const lk_page *page = &LK_ELEMENTS(&d.layout.pages, lk_page)[i];
        only_tickers_leave = only_tickers_leave && (page->timing.out == LK_EFFECT_JUMP ||
                                                    page->width > scene->size.width);
        lk_program_begin_picture(&writer, timing_of(&d, page));
        for (uint32_t left = 0; ok && left < page->width; left += scene->size.width) {
            ok = draw(&d, page, left, err) && lk_program_add(&writer, &(lk_frame){&d.picture}, err);
        }
    }
    if (!only_tickers_leave) {
        lk_warn_of_codes(text->codes, (const lk_code_id[]){LK_CODE_OUT, LK_CODE_TEXT},
                         "on a C-Power card a page stays until the next one arrives", log);
    }
    ok = ok && lk_program_finish(&writer, repeat, file, err);
    lk_program_writer_free(&writer);
    drawing_free(&d);
    return ok;
}

static bool put_page(drawing *d, const lk_page *page, lk_sink *sink, bool *cut_short, lk_error *err)
{
    for (uint32_t left = 0; left < page->width; left += d->layout.size.width) {
        *cut_short = sink->frames > 0 && !sink->format->animated;
        if (*cut_short) {
            lk_warn(
                d->log, place_of(d, page),
                "%s is left out: a still picture holds one screenful; make it an item of its own",
                left > 0 ? "the rest of this ticker" : "all from this page on");
            return true;
        }
        if (!draw(d, page, left, err) ||
            !lk_sink_put(sink, &(lk_frame){&d->picture, page->timing.pause_ms}, err)) {
            return false;
        }
    }
    return true;
}

bool lk_text_to_frames(const lk_text *text, const lk_scene *scene, const lk_sink_format *format,
                       lk_pixels pixels, lk_buffer *file, lk_log *log, lk_error *err)
{
    static const lk_code_id effects[] = {LK_CODE_IN, LK_CODE_OUT, LK_CODE_TEXT};
    lk_output out = lk_output_to_buffer(file);
    lk_sink sink;
    drawing d = {0};
    bool cut_short = false;
    bool ok = lk_sink_open(&sink, format, &(lk_sink_options){pixels}, &out, log, err) &&
              drawing_open(&d, text, scene, sink.options.pixels, log, err);
    lk_warn_of_codes(text->codes, effects, "the text goes as plain pictures, with no effects", log);
    for (size_t i = 0; ok && !cut_short && i < LK_LENGTH(&d.layout.pages, lk_page); i++) {
        ok = put_page(&d, &LK_ELEMENTS(&d.layout.pages, lk_page)[i], &sink, &cut_short, err);
    }
    ok = ok && lk_sink_finish(&sink, err);
    lk_sink_free(&sink);
    drawing_free(&d);
    return ok;
}
