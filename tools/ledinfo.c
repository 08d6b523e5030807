/* ledinfo: explains sign files. It is the visitor of each format's own parser. */
#include "formats/catalog.h"
#include "formats/wire/capture.h"
#include "tools/cli/input.h"
#include "tools/cli/options.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/cli/sign_folder.h"
#include "tools/info/view.h"

static const cli_tool tool = {
    .name = "ledinfo",
    .usage = "FILE... [--json | --hex] [--check] [--as KIND] [--extract DIR]",
    .about = "Explains sign files and captures, as a summary or byte by byte. A damaged file is\n"
             "shown as far as it goes, with the offset of the fault.",
    .examples = "ledinfo hello.Nmg\n"
                "ledinfo --hex CONFIG.SYS\n"
                "ledinfo --check D/T/*.Nmg\n"
                "ledinfo --json logo.bmp | jq .width\n"
                "ledinfo --extract pictures offer.Nmg",
};

typedef struct {
    bool json, hex, check;
    const lk_format *format;
    const char *extract;
    bool has_several; /* inputs, whose files must not replace each other */
} settings;

typedef struct {
    const settings *settings;
    const info_view *view; /* NULL when only checking */
    info_file file;
    cli_report report;
} inspection;

static bool set_format(const cli_option *option, const char *text, lk_error *err)
{
    const lk_format **format = option->target;
    *format = lk_format_named(text, err);
    return *format != NULL;
}

static bool extract(const inspection *job, const lk_item *file, lk_error *err)
{
    lk_buffer folder = {0};
    cli_put_path_in(&folder, job->settings->extract, "");
    /* Several captures add up to one sign's tree. */
    if (job->settings->has_several && job->file.format != &lk_capture_format) {
        lk_put(&folder, cli_stem_of(job->file.path));
    }
    const bool ok = lk_buffer_ok(&folder, err) &&
                    cli_write_inside(lk_buffer_text(&folder), file->name, file->value, err);
    lk_buffer_free(&folder);
    return ok;
}

static void visit(void *context, const lk_item *item)
{
    inspection *job = context;
    info_file *file = &job->file;
    if (job->view) {
        job->view->show(file, item);
    }
    lk_error err;
    if (item->kind == LK_ITEM_FAILURE ||
        (item->kind == LK_ITEM_PROBLEM && (job->settings->check || cli_strict))) {
        lk_complain(&job->report.log, LK_AT(item->offset), "%.*s", (int)item->value.size,
                    item->value.data);
    } else if (item->kind == LK_ITEM_FILE && job->settings->extract && !extract(job, item, &err)) {
        cli_fail(&job->report, &err);
    } else if (item->kind == LK_ITEM_END) {
        file->depth -= file->depth > 0;
    } else if (lk_item_opens(item->kind) && file->depth + 1 < LK_DEEPEST_ITEM) {
        file->open[file->depth++] = item->kind;
    }
}

static void explain(inspection *job)
{
    const lk_visitor visitor = {visit, job};
    lk_buffer folder = {0};
    cli_put_path_beside(&folder, job->file.path, "");
    const char *root = lk_buffer_text(&folder);
    const lk_folder beside = cli_sign_folder(&root);
    if (job->view) {
        job->view->begin(&job->file);
    }
    lk_inspect(job->file.format, job->file.content, job->settings->check ? &beside : NULL,
               &visitor);
    if ((job->view && !job->view->end(&job->file)) || folder.failed) {
        lk_complain_of_memory(&job->report.log);
    }
    lk_buffer_free(&folder);
}

static const info_view *view_for(const settings *s)
{
    if (s->json) {
        return &info_json;
    }
    if (s->hex) {
        return &info_hex;
    }
    return s->check || s->extract ? NULL : &info_summary;
}

static bool inspect(const settings *s, const char *path)
{
    inspection job = {s, view_for(s), {.path = path, .format = s->format}};
    cli_report_init(&job.report, path);
    lk_buffer content = {0};
    lk_error err;
    if (cli_read_file(path, &content, &err) &&
        (s->format || (job.file.format = lk_format_of(lk_buffer_bytes(&content), &err)))) {
        job.file.content = lk_buffer_bytes(&content);
        explain(&job);
    } else {
        cli_fail(&job.report, &err);
    }
    lk_buffer_free(&job.file.line);
    lk_buffer_free(&content);
    return job.report.log.errors == 0;
}

int main(int argc, char **argv)
{
    settings s = {0};
    const cli_option options[] = {
        {"json", 0, NULL, "print one JSON object for each file, one to a line", cli_set_flag,
         &s.json},
        {"hex", 0, NULL, "show each field's offset, bytes and meaning", cli_set_flag, &s.hex},
        {"check", 0, NULL, "report problems as errors, and exit with 1 if there is one",
         cli_set_flag, &s.check},
        {"as", 0, "KIND", "the format of an input that has no magic number,\nsuch as string",
         set_format, &s.format},
        {"extract", 0, "DIR",
         "write the files found inside to DIR; with several inputs\nother than captures, to "
         "DIR/STEM",
         cli_set_text, &s.extract},
        {0}};
    const cli_arguments files = cli_parse(&tool, options, argc, argv);
    if (files.count == 0) {
        cli_wrong_call("no input; name a file, or - for standard input");
    }
    if (s.json && s.hex) {
        cli_wrong_call("give either --json or --hex");
    }
    s.has_several = files.count > 1;
    bool ok = true;
    for (size_t i = 0; i < files.count; i++) {
        ok = inspect(&s, files.words[i]) && ok;
    }
    return cli_finish(ok);
}
