/* ledtext: compiles markup to JetFileII text files, and back. */
#include "fonts/message.h"
#include "tools/cli/batch.h"
#include "tools/cli/font_pool.h"
#include "tools/cli/input.h"
#include "tools/cli/markup_options.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/text/tag_list.h"

static const cli_tool tool = {
    .name = "ledtext",
    .usage = "IN... (-o OUT.Nmg | -d DIR) [OPTIONS]\n"
             "-e MARKUP -o OUT.Nmg [OPTIONS]\n"
             "--decompile IN.Nmg [-o OUT.txt]\n"
             "--list-tags",
    .about = "Compiles markup to the text files and string files of JetFileII signs, and back.\n"
             "Markup is plain text with tags in braces, such as {red} or {pause=3s}.",
    .examples = "ledtext -e '{green}Open until 18:00' -o open.Nmg\n"
                "ledtext --size 128x32 offers/*.txt -d D/T\n"
                "ledtext --decompile pulled.Nmg -o pulled.txt",
};

typedef struct {
    cli_batch batch;
    const char *markup;
    cli_encodings encodings;
    uint32_t is_string;
    bool decompile, list_tags;
    lk_message_options message;
    cli_font_pool *stand_ins;
} settings;

static bool compile_source(const settings *s, cli_report *report, const char *output)
{
    lk_font_set fonts;
    lk_message_options options = s->message;
    options.folder = cli_folder_beside(report);
    options.fonts = &fonts;
    options.sign_encoding = s->encodings.sign;
    lk_buffer file = {0};
    lk_error err;
    const bool ok = (cli_borrow_fonts(s->stand_ins, &fonts, &err) || cli_fail(report, &err)) &&
                    lk_message_compile(report->source, &options, &file, &report->log) &&
                    cli_deliver(report, output, lk_buffer_bytes(&file), CLI_BINARY);
    cli_return_fonts(s->stand_ins, &fonts);
    lk_buffer_free(&file);
    return ok;
}

static bool check_is_markup(lk_bytes file, lk_log *log, lk_error *err)
{
    if (file.size == 0) {
        lk_warn(log, LK_AT(LK_NOWHERE), "the file is empty, so the sign will show nothing");
    }
    return !lk_text_matches(file) ||
           lk_refuse(err, "this is a compiled text file already; --decompile gives its markup");
}

static bool compile_file(const void *context, cli_report *report, const char *output)
{
    const settings *s = context;
    lk_buffer file = {0};
    lk_buffer text = {0};
    lk_error err;
    const bool is_markup =
        cli_read_at_most(report->file, lk_default_limits.source_bytes, &file, &err) &&
        check_is_markup(lk_buffer_bytes(&file), &report->log, &err);
    const bool ok = (is_markup || cli_fail(report, &err)) &&
                    cli_take_source(report, lk_buffer_bytes(&file), s->encodings.source, &text) &&
                    compile_source(s, report, output);
    lk_buffer_free(&file);
    lk_buffer_free(&text);
    return ok;
}

static bool compile_argument(const settings *s, cli_arguments inputs)
{
    if (inputs.count > 0 || !s->batch.output || s->batch.folder) {
        cli_wrong_call("-e takes the place of input files, and needs -o FILE");
    }
    cli_report report;
    cli_report_init(&report, "-e");
    lk_buffer text = {0};
    const bool ok = cli_take_source(&report, lk_string(s->markup), s->encodings.source, &text) &&
                    compile_source(s, &report, s->batch.output);
    lk_buffer_free(&text);
    return ok;
}

static bool write_pictures(cli_report *report, const lk_text *text, const char *stem,
                           const char *output)
{
    lk_buffer path = {0};
    lk_error err;
    bool ok = true;
    for (size_t label = 0; ok && label < LK_LABELS; label++) {
        if (text->pictures[label].size == 0) {
            continue;
        }
        if (cli_is_standard_stream(output)) {
            lk_warn(&report->log, LK_AT(LK_NOWHERE),
                    "the embedded pictures are not saved; give -o FILE to get them beside it");
            break;
        }
        lk_buffer_truncate(&path, 0);
        cli_put_path_beside(&path, output, "");
        lk_put_picture_name(&path, stem, (uint8_t)label);
        ok = lk_buffer_ok(&path, &err)
                 ? cli_deliver(report, lk_buffer_text(&path), text->pictures[label], CLI_BINARY)
                 : cli_fail(report, &err);
    }
    lk_buffer_free(&path);
    return ok;
}

static bool decompile_file(const void *context, cli_report *report, const char *output)
{
    const settings *s = context;
    lk_buffer file = {0};
    lk_buffer stem = {0};
    lk_buffer markup = {0};
    lk_put(&stem, cli_is_standard_stream(output) ? LK_LITERAL("picture") : cli_stem_of(output));
    const lk_decompile_options options = {s->encodings.sign, lk_buffer_text(&stem)};
    const lk_visitor visitor = {lk_warn_of_problem, &report->log};
    lk_text text;
    lk_error err;
    bool ok = lk_buffer_ok(&stem, &err) && cli_read_file(report->file, &file, &err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), &visitor);
    ok = ok && (s->is_string ? lk_string_read : lk_text_read)(&in, &text, &err) &&
         lk_markup_decompile(&text, &options, &markup, &err);
    if (!ok) {
        cli_fail(report, &err);
    }
    ok = ok && write_pictures(report, &text, options.stem, output) &&
         cli_deliver(report, output, lk_buffer_bytes(&markup), CLI_TEXT);
    lk_buffer_free(&file);
    lk_buffer_free(&stem);
    lk_buffer_free(&markup);
    return ok;
}

static bool list_tags(const settings *s)
{
    cli_report report;
    cli_report_init(&report, NULL);
    lk_buffer list = {0};
    lk_error err;
    text_put_tag_list(&list);
    const bool ok = lk_buffer_ok(&list, &err)
                        ? cli_deliver(&report, s->batch.output, lk_buffer_bytes(&list), CLI_TEXT)
                        : cli_fail(&report, &err);
    lk_buffer_free(&list);
    return ok;
}

static bool run(settings *s, cli_arguments inputs)
{
    if (s->decompile + s->list_tags + (s->markup != NULL) > 1) {
        cli_wrong_call("give only one of -e, --decompile and --list-tags");
    }
    if (!s->batch.output && (s->list_tags || (s->decompile && !s->batch.folder))) {
        s->batch.output = "-";
    }
    if (s->is_string) {
        s->message.header = LK_HEADER_NONE;
    }
    if (s->list_tags) {
        return list_tags(s);
    }
    if (s->decompile) {
        return cli_run_batch(&s->batch, inputs, "txt", decompile_file, s);
    }
    if (s->markup) {
        return compile_argument(s, inputs);
    }
    return cli_run_batch(&s->batch, inputs, s->is_string ? "" : "Nmg", compile_file, s);
}

int main(int argc, char **argv)
{
    cli_font_pool stand_ins = {0};
    settings s = {.stand_ins = &stand_ins};
    const cli_option options[] = {
        {"markup", 'e', "MARKUP", "compile MARKUP instead of a file", cli_set_text, &s.markup},
        CLI_BATCH_OPTIONS(&s.batch),
        {"kind", 0, "KIND", "text (default), or string for a file that texts show", cli_set_choice,
         &s.is_string, lk_text_kinds},
        {"header", 0, "HEADER", "sign (default), as real signs get it, or spec", cli_set_choice,
         &s.message.header, lk_text_headers},
        {"size", 0, "WxH", "warn about what will not fit a sign of this size", cli_set_size,
         &s.message.size},
        CLI_ENCODING_OPTIONS(&s.encodings),
        {"decompile", 0, NULL, "turn a text file back into markup and its pictures", cli_set_flag,
         &s.decompile},
        {"list-tags", 0, NULL, "list every tag with its values", cli_set_flag, &s.list_tags},
        {0}};
    const cli_arguments inputs = cli_parse(&tool, options, argc, argv);
    const bool ok = run(&s, inputs);
    cli_font_pool_free(&stand_ins);
    return cli_finish(ok);
}
