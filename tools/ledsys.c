/* ledsys: builds JetFileII system files from YAML, changes them, and turns them back into YAML. */
#include "formats/base/record_yaml.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/system_files.h"
#include "tools/cli/batch.h"
#include "tools/cli/input.h"
#include "tools/cli/output.h"

static const cli_tool tool = {
    .name = "ledsys",
    .usage = "SRC.yaml... (-o FILE | -d DIR) [--base FILE] [--set FIELD=VALUE]...\n"
             "--decompile FILE [-o SRC.yaml]\n"
             "--base FILE --set FIELD=VALUE... -o NEW",
    .about = "Builds a JetFileII sign's system files from YAML, and back: CONFIG.SYS, the play\n"
             "list SEQUENT.SYS, LOGO.SYS and the default style DEFAULT.SYS. A source starts with\n"
             "'kind: config', playlist, logo or style. --decompile shows a file's fields.",
    .examples = "ledsys playlist.yaml -o SEQUENT.SYS\n"
                "ledsys --decompile CONFIG.SYS -o config.yaml\n"
                "ledsys --base CONFIG.SYS --set width=96 --set ip=192.168.0.50 -o NEW.SYS",
};

typedef struct {
    cli_batch batch;
    bool decompile;
    const char *base_path;
    lk_buffer base;
    lk_buffer changes; /* of const char * */
} settings;

static bool add_change(const cli_option *option, const char *text, lk_error *err)
{
    return (strchr(text, '=') ||
            lk_refuse(err, "'%.60s' has no value; write FIELD=VALUE, as in width=96", text)) &&
           cli_add_text(option, text, err);
}

static bool apply_change(const char *change, const lk_field *fields, lk_buffer *file, lk_error *err)
{
    lk_buffer name = {0};
    lk_put(&name, lk_before(lk_string(change), '='));
    const lk_field *field =
        lk_buffer_ok(&name, err) ? lk_find_field(fields, lk_buffer_text(&name), err) : NULL;
    const bool ok =
        field && lk_field_update(field, change + name.size + 1, file->data, file->size, err);
    if (!ok) {
        lk_add_context(err, "--set %.60s", lk_buffer_text(&name));
    }
    lk_buffer_free(&name);
    return ok;
}

static bool apply_changes(const settings *s, lk_buffer *file, lk_error *err)
{
    const size_t count = LK_LENGTH(&s->changes, const char *);
    const lk_field *fields = count ? lk_system_fields(lk_buffer_bytes(file), err) : NULL;
    for (size_t i = 0; i < count; i++) {
        if (!fields ||
            !apply_change(LK_ELEMENTS(&s->changes, const char *)[i], fields, file, err)) {
            return false;
        }
    }
    return true;
}

static bool read_source(cli_report *report, lk_buffer *text)
{
    lk_buffer file = {0};
    lk_error err;
    const bool is_source =
        cli_read_at_most(report->file, lk_default_limits.source_bytes, &file, &err) &&
        (!lk_is_system_file(lk_buffer_bytes(&file)) ||
         lk_refuse(&err, "this is a system file already; --decompile gives its YAML"));
    const bool ok = is_source ? cli_take_source(report, lk_buffer_bytes(&file), NULL, text)
                              : cli_fail(report, &err);
    lk_buffer_free(&file);
    return ok;
}

static bool build(const void *context, cli_report *report, const char *output)
{
    const settings *s = context;
    const lk_source_options options = {
        cli_folder_beside(report), {s->base.data, s->base.size}, &lk_default_limits};
    lk_buffer text = {0};
    lk_buffer file = {0};
    lk_error err;
    const bool ok = read_source(report, &text) &&
                    (lk_system_build(report->source, &options, &file, &report->log, &err) ||
                     cli_fail(report, &err)) &&
                    (apply_changes(s, &file, &err) || cli_fail(report, &err)) &&
                    cli_deliver(report, output, lk_buffer_bytes(&file), CLI_BINARY);
    lk_buffer_free(&file);
    lk_buffer_free(&text);
    return ok;
}

static bool decompile(const void *context, cli_report *report, const char *output)
{
    (void)context;
    lk_buffer file = {0};
    lk_buffer yaml = {0};
    lk_error err;
    const bool made = cli_read_at_most(report->file, lk_default_limits.source_bytes, &file, &err) &&
                      lk_system_decompile(lk_buffer_bytes(&file), &yaml, &report->log, &err);
    const bool ok = made ? cli_deliver(report, output, lk_buffer_bytes(&yaml), CLI_TEXT)
                         : cli_fail(report, &err);
    lk_buffer_free(&yaml);
    lk_buffer_free(&file);
    return ok;
}

static bool read_base(settings *s)
{
    lk_error err;
    if (cli_read_at_most(s->base_path, lk_default_limits.source_bytes, &s->base, &err) &&
        lk_system_fields(lk_buffer_bytes(&s->base), &err)) {
        return true;
    }
    cli_error(s->base_path, &err);
    return false;
}

/* Without a source, the changes are made to the base, or else to a blank config. */
static bool change(settings *s)
{
    cli_report report;
    cli_report_init(&report, s->base_path);
    lk_error err;
    if (!(s->base_path || lk_config_put_blank(&s->base, LK_CONFIG_USUAL_SIZE, &err)) ||
        !apply_changes(s, &s->base, &err)) {
        return cli_fail(&report, &err);
    }
    if (!s->base_path) {
        lk_config_warn_of_blank(lk_buffer_bytes(&s->base), LK_AT(LK_NOWHERE), &report.log);
    }
    report.file = NULL; /* the base may be changed in place */
    return cli_deliver(&report, s->batch.output, lk_buffer_bytes(&s->base), CLI_BINARY);
}

static bool run(settings *s, cli_arguments inputs)
{
    const bool changes = s->base_path || s->changes.size > 0;
    if (s->decompile) {
        if (changes) {
            cli_wrong_call("--decompile takes neither --base nor --set");
        }
        s->batch.output = s->batch.output || s->batch.folder ? s->batch.output : "-";
        return cli_run_batch(&s->batch, inputs, "yaml", decompile, s);
    }
    const bool has_source = inputs.count > 0 || !changes;
    if (!has_source && (!s->batch.output || s->batch.folder)) {
        cli_wrong_call("no output; give -o FILE, which may be the base itself");
    }
    if (s->base_path && !read_base(s)) {
        return false;
    }
    return has_source ? cli_run_batch(&s->batch, inputs, "SYS", build, s) : change(s);
}

int main(int argc, char **argv)
{
    settings s = {0};
    const cli_option options[] = {
        CLI_BATCH_OPTIONS(&s.batch),
        {"decompile", 0, NULL, "turn a system file into YAML that builds the same bytes",
         cli_set_flag, &s.decompile},
        {"base", 0, "FILE", "start from this file, and change only the named fields", cli_set_text,
         &s.base_path},
        {"set", 0, "FIELD=VALUE", "set a field of a config, style or logo; may be repeated",
         add_change, &s.changes},
        {0}};
    const bool ok = run(&s, cli_parse(&tool, options, argc, argv));
    lk_buffer_free(&s.changes);
    lk_buffer_free(&s.base);
    return cli_finish(ok);
}
