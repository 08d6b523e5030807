#include "tools/cli/batch.h"

#include <stdlib.h>

#include "tools/cli/parallel.h"
#include "tools/cli/paths.h"

typedef struct {
    const cli_batch *batch;
    cli_arguments inputs;
    const char *extension;
    cli_converter *convert;
    const void *settings;
} run;

static void check_call(const cli_batch *batch, cli_arguments inputs)
{
    if (inputs.count == 0) {
        cli_wrong_call("no input; name a file, or - for standard input");
    }
    if (!batch->output == !batch->folder) {
        cli_wrong_call("give either -o FILE or -d DIR");
    }
    if (!*(batch->output ? batch->output : batch->folder)) {
        cli_wrong_call("the name after -o or -d is empty");
    }
    if (batch->output && inputs.count > 1) {
        cli_wrong_call("-o takes one input, not %zu; use -d DIR for several", inputs.count);
    }
    for (size_t i = 0; batch->folder && i < inputs.count; i++) {
        if (cli_is_standard_stream(inputs.words[i])) {
            cli_wrong_call("standard input has no name for -d to use; give -o FILE");
        }
    }
}

static int compare_stems(const void *first, const void *second)
{
    const lk_bytes a = cli_stem_of(*(char *const *)first);
    const lk_bytes b = cli_stem_of(*(char *const *)second);
    const int order = memcmp(a.data, b.data, LK_MIN(a.size, b.size));
    return order ? order : (a.size > b.size) - (a.size < b.size);
}

static bool check_outputs_differ(const run *r, lk_error *err)
{
    const size_t count = r->inputs.count;
    char **sorted = calloc(count, sizeof *sorted);
    if (!sorted) {
        return lk_no_memory(err);
    }
    memcpy(sorted, r->inputs.words, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_stems);
    bool ok = true;
    for (size_t i = 1; ok && i < count; i++) {
        const lk_bytes stem = cli_stem_of(sorted[i]);
        ok = compare_stems(&sorted[i - 1], &sorted[i]) != 0 ||
             lk_refuse(err, "%s and %s would both become %.*s%s%s; rename one of them",
                       sorted[i - 1], sorted[i], (int)stem.size, stem.data,
                       *r->extension ? "." : "", r->extension);
    }
    free(sorted);
    return ok;
}

static bool name_output(const run *r, const char *input, lk_buffer *path, lk_error *err)
{
    if (r->batch->output) {
        lk_put_text(path, r->batch->output);
        return lk_buffer_ok(path, err);
    }
    cli_put_path_in(path, r->batch->folder, "");
    lk_put(path, cli_stem_of(input));
    lk_put_format(path, "%s%s", *r->extension ? "." : "", r->extension);
    return lk_buffer_ok(path, err) &&
           (!cli_same_file(input, lk_buffer_text(path)) ||
            lk_refuse(err, "the output would replace this input; give -d another folder"));
}

static bool convert_one(void *context, size_t index)
{
    const run *r = context;
    cli_report report;
    cli_report_init(&report, r->inputs.words[index]);
    lk_buffer output = {0};
    lk_error err;
    const bool ok = name_output(r, report.file, &output, &err)
                        ? r->convert(r->settings, &report, lk_buffer_text(&output))
                        : cli_fail(&report, &err);
    lk_buffer_free(&output);
    return ok;
}

bool cli_run_batch(const cli_batch *batch, cli_arguments inputs, const char *extension,
                   cli_converter *convert, const void *settings)
{
    check_call(batch, inputs);
    run r = {batch, inputs, extension, convert, settings};
    lk_error err;
    if (batch->folder &&
        !(check_outputs_differ(&r, &err) && cli_make_folder(batch->folder, &err))) {
        cli_error(batch->folder, &err);
        return false;
    }
    return cli_parallel(inputs.count, batch->threads, convert_one, &r);
}
