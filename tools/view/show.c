#include "tools/view/show.h"

#include "fonts/message.h"
#include "fonts/player.h"
#include "formats/catalog.h"
#include "formats/cpower/program.h"
#include "formats/image/foreign.h"
#include "formats/jetfile/logo.h"
#include "formats/picture_formats.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"

static const lk_size usual_size = {128, 32};

static void draw_logo(const view_show *show, lk_picture *picture)
{
    const lk_picture *logo = &show->logo;
    for (uint32_t y = 0; y < logo->size.height && show->logo_y + y < picture->size.height; y++) {
        for (uint32_t x = 0; x < logo->size.width && show->logo_x + x < picture->size.width; x++) {
            const lk_color color = lk_picture_row(logo, y)[x];
            if (lk_is_lit(color) || !show->logo_is_transparent) {
                lk_picture_row(picture, show->logo_y + y)[show->logo_x + x] = color;
            }
        }
    }
}

/* For the frame just read, which has no delay of its own. */
static uint32_t usual_delay(const view_show *show, const lk_source *source)
{
    if (!source->ended || source->frames > 1) {
        return LK_USUAL_DELAY_MS;
    }
    return show->in_list && show->stay_ms == 0 ? LK_USUAL_STAY_MS : show->stay_ms;
}

static bool show_source(view_show *show, lk_source *source, bool first_only, lk_error *err)
{
    view_screen *screen = show->screen;
    lk_canvas canvas = {.options = {.size = show->scene.size, .fit = LK_FIT_NONE}};
    bool ok = true;
    while (ok && !source->ended && !screen->full && !(first_only && source->frames > 0)) {
        lk_frame frame;
        ok = lk_source_next(source, &canvas, &frame, err);
        if (ok) {
            frame.delay_ms = frame.delay_ms ? frame.delay_ms : usual_delay(show, source);
            show->scene.size = canvas.picture.size;
            draw_logo(show, &canvas.picture);
            ok = screen->put(screen, &frame, err);
            screen->frames++;
        }
    }
    lk_canvas_free(&canvas);
    return ok;
}

static bool show_text(view_show *show, const lk_text *text, lk_log *log, lk_error *err)
{
    if (show->scene.size.width == 0) {
        show->scene.size = text->size.width && text->size.height ? text->size : usual_size;
    }
    lk_layout layout = {0};
    lk_source source = {0};
    const bool ok = lk_lay_out(text, &show->scene, &layout, log, err) &&
                    lk_player_open(&source, &layout, show->screen->stills, err) &&
                    show_source(show, &source, false, err);
    if (ok) {
        lk_check_glyphs(&layout, log);
    }
    lk_source_free(&source);
    lk_layout_free(&layout);
    return ok;
}

bool view_show_blank(view_show *show, lk_error *err)
{
    return show_text(show, &(lk_text){0}, NULL, err);
}

/* The layout counts offsets from the start of the codes, which means nothing to the user. */
static void report_without_place(void *context, lk_severity severity, const lk_error *message)
{
    lk_error unplaced = *message;
    unplaced.place = LK_AT(LK_NOWHERE);
    lk_report(context, severity, &unplaced);
}

static bool show_text_file(view_show *show, lk_bytes file, lk_log *log, lk_error *err)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_log unplaced = {report_without_place, log};
    lk_text text;
    return (lk_text_matches(file) ? lk_text_read : lk_string_read)(&in, &text, err) &&
           (show_text(show, &text, &unplaced, err) || lk_refuse(err, "%s", err->message));
}

bool view_set_logo(view_show *show, lk_bytes file, lk_log *log, lk_error *err)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_logo logo;
    if (!lk_logo_read(&in, &logo, err)) {
        return false;
    }
    if (!logo.enabled || logo.size.width == 0 || logo.size.height == 0) {
        return true;
    }
    lk_scene box = show->scene;
    box.size = logo.size;
    show->logo_x = logo.x;
    show->logo_y = logo.y;
    show->logo_is_transparent = logo.transparent;
    lk_log unplaced = {report_without_place, log};
    lk_layout layout = {0};
    lk_picture_free(&show->logo);
    const bool ok = lk_picture_init(&show->logo, logo.size, err) &&
                    lk_lay_out(&(lk_text){.codes = logo.codes}, &box, &layout, &unplaced, err);
    if (ok) {
        lk_draw_page(&layout, LK_ELEMENTS(&layout.pages, lk_page), 0, true, &show->logo);
    }
    lk_layout_free(&layout);
    return ok;
}

static bool show_picture(view_show *show, const lk_source_format *format, lk_bytes file,
                         lk_error *err)
{
    lk_input in = lk_input_of(file);
    lk_source source = {0};
    /* A C-Power program's frames may be the pages of a text. */
    const bool first_only = show->in_list && show->screen->stills && format != &lk_program_source;
    const bool ok =
        lk_source_open(&source, format, &in, err) && show_source(show, &source, first_only, err);
    lk_source_free(&source);
    lk_input_free(&in);
    return ok;
}

bool view_show_markup(view_show *show, cli_report *report, lk_bytes source)
{
    const lk_message_options options = {.sign_encoding = show->encodings.sign,
                                        .folder = cli_folder_beside(report)};
    lk_buffer text = {0};
    lk_buffer file = {0};
    lk_error err;
    const bool ok = (lk_check_byte_count(lk_default_limits.source_bytes, source.size, &err) ||
                     cli_fail(report, &err)) &&
                    cli_take_source(report, source, show->encodings.source, &text) &&
                    lk_message_compile(report->source, &options, &file, &report->log) &&
                    (show_text_file(show, lk_buffer_bytes(&file), &report->log, &err) ||
                     cli_fail(report, &err));
    report->source = (lk_bytes){0};
    lk_buffer_free(&text);
    lk_buffer_free(&file);
    return ok;
}

static const lk_source_format *picture_format(const view_show *show, lk_bytes file)
{
    lk_error unknown;
    lk_input in = lk_input_of(file);
    const lk_source_format *format =
        show->as ? lk_source_format_named(show->as, &unknown) : lk_source_format_of(&in, &unknown);
    lk_input_free(&in);
    return format;
}

bool view_show_file(view_show *show, cli_report *report, lk_bytes file)
{
    lk_error err;
    const lk_format *format = show->as ? lk_format_named(show->as, &err) : lk_format_of(file, &err);
    const lk_source_format *picture = picture_format(show, file);
    bool ok = false;
    if (format == &lk_text_format || format == &lk_string_format) {
        ok = show_text_file(show, file, &report->log, &err);
    } else if (picture) {
        ok = show_picture(show, picture, file, &err);
    } else if (format == &lk_logo_format) {
        ok = view_set_logo(show, file, &report->log, &err) && view_show_blank(show, &err);
    } else if (format) {
        ok = lk_refuse(&err, "a %s has nothing to show; ledinfo explains it", format->title);
    } else if (lk_same_word(cli_extension_of(report->file), "yaml")) {
        ok = lk_refuse(&err,
                       "this is a source; build it with ledmake or ledsys, and show the result");
    } else if (show->in_list) {
        ok = lk_refuse(&err, "a sign cannot play this file; build it with ledtext or ledimage");
    } else if (!show->as && lk_check_not_foreign(lk_slice(file, 0, LK_SIGNATURE_SIZE), &err)) {
        return view_show_markup(show, report, file);
    }
    return ok || cli_fail(report, &err);
}
