#include "tools/make/build.h"

#include <stdlib.h>

#include "formats/base/encoding.h"
#include "tools/cli/input.h"
#include "tools/cli/output.h"
#include "tools/cli/parallel.h"
#include "tools/cli/paths.h"
#include "tools/make/depfile.h"
#include "tools/make/family.h"
#include "tools/make/tree_size.h"

/* ---- Messages, which wait for the end of their step to come in the source's order ---- */

/* The file is read again for the sake of the caret. */
static void say_in_file(make_tree *tree, const make_entry *entry, lk_severity severity,
                        lk_error *message)
{
    lk_buffer path = {0};
    lk_buffer file = {0};
    lk_buffer text = {0};
    lk_error unreadable;
    cli_put_path_beside(&path, tree->build->report->file, entry->file->text);
    cli_report report;
    cli_report_init(&report, lk_buffer_text(&path));
    if (cli_read_at_most(report.file, lk_default_limits.source_bytes, &file, &unreadable) &&
        lk_decode_source(lk_buffer_bytes(&file), entry->encoding, &text, NULL, &unreadable)) {
        report.source = lk_buffer_bytes(&text);
    }
    if (*tree->sign->name) {
        lk_add_context(message, "sign %.60s", tree->sign->name);
    }
    lk_report(&report.log, severity, message);
    tree->build->report->log.errors += report.log.errors;
    lk_buffer_free(&text);
    lk_buffer_free(&file);
    lk_buffer_free(&path);
}

static void say(make_tree *tree, const make_entry *entry, lk_severity severity, lk_error *message)
{
    if (entry->text) {
        lk_scalar_log inner;
        lk_error error;
        lk_report(lk_scalar_log_init(&inner, entry->text, &tree->log, &error), severity, message);
        if (severity == LK_ERROR) {
            lk_report(&tree->log, severity, &error);
        }
    } else if (message->place.line > 0) {
        say_in_file(tree, entry, severity, message);
    } else {
        if (!lk_starts_with(lk_string(message->message), lk_string(entry->file->text))) {
            lk_add_context(message, "%.200s", entry->file->text);
        }
        lk_yaml_blame(entry->file, message);
        lk_report(&tree->log, severity, message);
    }
}

static void say_messages(make_tree *tree, const make_task *task)
{
    const make_result *result = &task->output.result;
    lk_reader in = lk_reader_of(lk_buffer_bytes(&result->messages), NULL);
    lk_severity severity;
    for (lk_error message; task->entry && make_next_message(&in, &severity, &message);) {
        say(tree, task->entry, severity, &message);
    }
    if (result->path.failed || result->inputs.failed || result->messages.failed) {
        lk_complain_of_memory(&tree->log);
    }
}

/* ---- Steps ---- */

static bool run_task(void *tasks, size_t index)
{
    make_run_task(((make_task **)tasks)[index]);
    return true;
}

static void run_step(make_build *build, make_tree *trees, size_t count, size_t step,
                     uint32_t threads)
{
    const size_t first = LK_LENGTH(&build->tasks, make_task *);
    for (size_t i = 0; i < count; i++) {
        make_step *take = trees[i].sign->family->steps[step];
        lk_error err;
        if (take && !take(&trees[i], &err)) {
            lk_report(&trees[i].log, LK_ERROR, &err);
        }
    }
    const size_t added = LK_LENGTH(&build->tasks, make_task *) - first;
    if (added == 0 || build->report->log.errors > 0) {
        return;
    }
    make_task **tasks = LK_ELEMENTS(&build->tasks, make_task *) + first;
    cli_parallel(added, threads, run_task, tasks);
    for (size_t i = 0; i < added; i++) {
        say_messages(&trees[tasks[i]->tree - trees], tasks[i]);
    }
}

static bool start_tree(make_tree *tree, const make_sign *sign, make_build *build, lk_error *err)
{
    make_tree_init(tree, sign, build);
    tree->state = calloc(1, LK_MAX(sign->family->state_size, 1U));
    lk_buffer note = {0};
    make_put_size_note(&note, sign->picture.size);
    const bool ok = (tree->state || lk_no_memory(err)) && lk_buffer_ok(&note, err) &&
                    make_add_file(tree, MAKE_SIZE_NOTE_NAME, lk_buffer_bytes(&note), err);
    lk_buffer_free(&note);
    return ok;
}

static void tree_free(make_tree *tree)
{
    if (tree->state && tree->sign->family->release) {
        tree->sign->family->release(tree->state);
    }
    free(tree->state);
}

/* ---- The end ---- */

static void add_inputs(const make_build *build, const make_result *result, make_depfile *depfile)
{
    lk_reader in = lk_reader_of(lk_buffer_bytes(&result->inputs), NULL);
    const char *path;
    for (uint64_t stamp; make_next_input(&in, &path, &stamp);) {
        if (stamp != 0) {
            make_depfile_add(depfile, build->report->file, path);
        }
    }
}

static bool write_depfile(const make_build *build, const make_options *options, lk_error *err)
{
    const char *source = build->report->file;
    make_depfile depfile = {0};
    lk_buffer target = {0};
    lk_buffer text = {0};
    if (!cli_is_standard_stream(source)) {
        make_depfile_add(&depfile, "", source);
    }
    add_inputs(build, &build->loose, &depfile);
    for (size_t i = 0; i < LK_LENGTH(&build->tasks, make_task *); i++) {
        add_inputs(build, &LK_ELEMENTS(&build->tasks, make_task *)[i]->output.result, &depfile);
    }
    cli_put_path_in(&target, options->folder, MAKE_RECORD_NAME);
    const bool ok = lk_buffer_ok(&target, err) && lk_buffer_ok(&build->loose.inputs, err) &&
                    make_depfile_write(&depfile, lk_buffer_text(&target), &text, err) &&
                    cli_write_file(options->depfile, lk_buffer_bytes(&text), CLI_TEXT, err);
    lk_buffer_free(&text);
    lk_buffer_free(&target);
    make_depfile_free(&depfile);
    return ok;
}

static bool commit(make_build *build, const make_options *options, lk_error *err)
{
    const size_t count = LK_LENGTH(&build->tasks, make_task *);
    make_output **outputs = calloc(count, sizeof(make_output *));
    for (size_t i = 0; outputs && i < count; i++) {
        outputs[i] = &LK_ELEMENTS(&build->tasks, make_task *)[i]->output;
    }
    const bool ok = (outputs || lk_no_memory(err)) &&
                    (!options->depfile || write_depfile(build, options, err)) &&
                    make_store_commit(&build->store, outputs, count, options->depfile != NULL, err);
    free(outputs);
    return ok;
}

/* What goes wrong in a step is printed there; this fails for what concerns the folder. */
static bool build_trees(const make_project *project, const make_options *options, make_build *build,
                        make_tree *trees, lk_error *err)
{
    const size_t count = LK_LENGTH(&project->signs, make_sign);
    for (size_t i = 0; i < count; i++) {
        if (!start_tree(&trees[i], &LK_ELEMENTS(&project->signs, make_sign)[i], build, err)) {
            return false;
        }
    }
    for (size_t step = 0; step < MAKE_MOST_STEPS && build->report->log.errors == 0; step++) {
        run_step(build, trees, count, step, options->threads);
    }
    return build->report->log.errors > 0 || commit(build, options, err);
}

bool make_build_project(const make_project *project, const make_options *options,
                        cli_report *report)
{
    const size_t count = LK_LENGTH(&project->signs, make_sign);
    make_tree *trees = calloc(count, sizeof *trees);
    make_build build = {report};
    lk_error err;
    const bool ok = (trees || lk_no_memory(&err)) &&
                    make_store_open(&build.store, options->folder, &err) &&
                    build_trees(project, options, &build, trees, &err);
    if (!ok) {
        cli_error(options->folder, &err);
    }
    for (size_t i = 0; trees && i < count; i++) {
        tree_free(&trees[i]);
    }
    for (size_t i = 0; i < LK_LENGTH(&build.tasks, make_task *); i++) {
        make_task_free(LK_ELEMENTS(&build.tasks, make_task *)[i]);
    }
    lk_buffer_free(&build.tasks);
    make_result_free(&build.loose);
    make_store_free(&build.store);
    free(trees);
    return ok && report->log.errors == 0;
}
