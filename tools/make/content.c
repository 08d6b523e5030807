#include "tools/make/content.h"

#include "formats/base/encoding.h"
#include "formats/convert.h"
#include "formats/image/foreign.h"
#include "formats/jetfile/font.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/text.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/cli/stream.h"

static bool open_entry(make_task *task, cli_stream *stream, lk_error *err)
{
    lk_buffer path = {0};
    make_use_input(task, task->entry->file->text, &path);
    const bool ok = lk_buffer_ok(&path, err) && cli_stream_open(stream, lk_buffer_text(&path), err);
    lk_buffer_free(&path);
    return ok;
}

bool make_classify(make_task *task, make_content *content, lk_error *err)
{
    const lk_node *file = task->entry->file;
    *content = MAKE_MARKUP;
    if (!file || lk_same_word(cli_extension_of(file->text), "txt")) {
        return true;
    }
    cli_stream stream = {0};
    const bool ok = open_entry(task, &stream, err);
    if (ok) {
        const lk_bytes start = lk_input_peek(&stream.in, LK_SIGNATURE_SIZE);
        lk_error unknown;
        if (lk_text_matches(start) && !task->entry->to) {
            *content = MAKE_COMPILED_TEXT;
        } else if (!lk_check_not_foreign(start, &unknown) ||
                   lk_is_picture_extension(cli_extension_of(file->text)) ||
                   lk_source_format_of(&stream.in, &unknown)) {
            /* A damaged picture is better reported as one than as markup full of control bytes. */
            *content = MAKE_PICTURE;
        }
    }
    cli_stream_free(&stream);
    return ok;
}

bool make_read_markup(make_task *task, lk_buffer *text, lk_error *err)
{
    const make_entry *entry = task->entry;
    if (entry->text) {
        lk_put_text(text, entry->text->text);
        return lk_buffer_ok(text, err);
    }
    lk_buffer path = {0};
    lk_buffer file = {0};
    make_use_input(task, entry->file->text, &path);
    const bool ok =
        lk_buffer_ok(&path, err) &&
        cli_read_at_most(lk_buffer_text(&path), lk_default_limits.source_bytes, &file, err) &&
        lk_decode_source(lk_buffer_bytes(&file), entry->encoding, text, &task->log, err);
    lk_buffer_free(&file);
    lk_buffer_free(&path);
    return ok;
}

/* ---- Pictures ---- */

/* With `more`, it stops without a word if frames are left that the format has no room for. */
static bool convert_to(make_task *task, const lk_sink_format *format, bool *more, lk_buffer *file,
                       lk_error *err)
{
    cli_stream stream = {0};
    lk_source source = {0};
    lk_converter converter = {0};
    lk_output out = lk_output_to_buffer(file);
    lk_convert_options options = {.picture = task->entry->picture,
                                  .compression = task->entry->compression};
    options.picture.any_storage = true;
    const lk_source_format *from;
    bool ok =
        open_entry(task, &stream, err) && (from = lk_source_format_of(&stream.in, err)) &&
        lk_source_open(&source, from, &stream.in, err) &&
        lk_converter_open(&converter, format, &options, &out, more ? NULL : &task->log, err) &&
        lk_converter_add(&converter, &source, false, err);
    if (more) {
        *more = !source.ended;
    }
    converter.sink.log = &task->log;
    ok = ok && ((more && *more) || lk_converter_finish(&converter, err));
    lk_converter_free(&converter);
    lk_source_free(&source);
    cli_stream_free(&stream);
    return ok;
}

bool make_convert_picture(make_task *task, const lk_sink_format *still,
                          const lk_sink_format *moving, const lk_sink_format **used,
                          lk_buffer *file, lk_error *err)
{
    bool more = false;
    *used = still;
    if (!convert_to(task, still, still == moving ? NULL : &more, file, err)) {
        return false;
    }
    if (!more) {
        return true;
    }
    *used = moving;
    lk_buffer_truncate(file, 0);
    return convert_to(task, moving, NULL, file, err);
}

/* ---- Fonts ---- */

/* A .FNT that is to stay one, with nothing changed, keeps its bytes. */
static bool is_finished(const lk_font_files *files, const lk_font_options *options)
{
    lk_fnt_geometry geometry;
    lk_error other;
    return options->to == LK_FONT_TO_FNT && files->count == 1 && !options->charset &&
           options->cell.width == 0 && options->cell.height == 0 &&
           lk_fnt_geometry_of(lk_buffer_bytes(&files->files[0].content), &geometry, &other);
}

bool make_convert_font(make_task *task, const lk_font_options *options, lk_buffer *file,
                       lk_error *err)
{
    const lk_folder folder = make_folder_of_source(task);
    lk_font_files files = {0};
    bool ok = lk_font_options_open(options, task->entry->file->text, &folder, &files, err);
    if (ok && is_finished(&files, options)) {
        lk_put(file, lk_buffer_bytes(&files.files[0].content));
    } else {
        ok = ok && lk_font_convert(&files, options, file, &task->log, err);
    }
    lk_font_files_free(&files);
    return ok;
}

void make_complain_of_font(lk_log *log, lk_place place, uint8_t code)
{
    const char *name = lk_name_of(lk_font_names, code);
    lk_complain(log, place, "the font %s is used but missing; add it under 'fonts'",
                name ? name : "of this code");
}
