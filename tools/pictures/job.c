#include "tools/pictures/job.h"

#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/cli/stream.h"

bool picture_set_source_format(const cli_option *option, const char *text, lk_error *err)
{
    const lk_source_format **format = option->target;
    *format = lk_source_format_named(text, err);
    return *format != NULL;
}

bool picture_set_sink_format(const cli_option *option, const char *text, lk_error *err)
{
    const lk_sink_format **format = option->target;
    *format = lk_sink_format_named(text, err);
    return *format != NULL;
}

void picture_choose_format(picture_job *job, const char *output, const lk_sink_format *usual)
{
    const char *extension = output ? cli_extension_of(output) : "";
    lk_error err;
    if (!job->to) {
        job->to = *extension ? lk_sink_format_for(extension) : usual;
    }
    if (!job->to) {
        lk_sink_format_named(extension, &err);
        cli_wrong_call("the extension of %s picks the format unless --to does: %s", output,
                       err.message);
    }
    if (!lk_check_pixels(job->to, job->options.picture.pixels, &err)) {
        cli_wrong_call("--pixels: %s", err.message);
    }
}

static bool add_file(const picture_job *job, lk_converter *converter, const char *path, bool more,
                     lk_error *err)
{
    cli_stream stream;
    lk_source source = {0};
    const lk_source_format *format = job->from;
    bool ok = cli_stream_open(&stream, path, err) &&
              (format || (format = lk_source_format_of(&stream.in, err))) &&
              lk_source_open(&source, format, &stream.in, err);
    source.size = job->raw_size;
    ok = ok && lk_converter_add(converter, &source, more, err);
    lk_source_free(&source);
    cli_stream_free(&stream);
    return ok;
}

bool picture_run_job(const picture_job *job, const char *const *inputs, size_t count,
                     const char *output)
{
    cli_report report;
    cli_report_init(&report, NULL);
    cli_output file;
    lk_converter converter = {0};
    lk_error err;
    bool ok =
        cli_output_open(&file, output, CLI_BINARY, &err) &&
        lk_converter_open(&converter, job->to, &job->options, &file.stream, &report.log, &err);
    for (size_t i = 0; ok && i < count; i++) {
        report.file = inputs[i];
        ok = add_file(job, &converter, inputs[i], i + 1 < count, &err);
    }
    if (ok && count > 1) {
        report.file = NULL; /* what follows is about all of them */
    }
    ok = ok && lk_converter_finish(&converter, &err) &&
         (report.log.errors > 0 || cli_output_commit(&file, &err));
    if (!ok) {
        cli_fail(&report, &err);
    }
    lk_converter_free(&converter);
    cli_output_free(&file);
    return report.log.errors == 0;
}
