#include "tools/make/tree.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>

#include "fonts/installed.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/make/hash.h"

enum { MOST_MESSAGES = 100 }; /* of one task, besides its first error */

/* ---- Inputs ---- */

static uint64_t stamp_input(const make_build *build, const char *path, lk_buffer *opened,
                            int64_t *changed)
{
    cli_put_path_beside(opened, build->report->file, path);
    return make_stamp(AT_FDCWD, lk_buffer_text(opened), changed);
}

/* The stamp is taken before the file is read, so a change in between shows next time. */
static void use_input(const make_build *build, make_result *result, const char *path,
                      lk_buffer *opened)
{
    int64_t changed;
    make_note_input(result, path, stamp_input(build, path, opened, &changed));
}

void make_use_input(make_task *task, const char *path, lk_buffer *opened)
{
    use_input(task->tree->build, &task->output.result, path, opened);
}

/* A name that is no file may yet be that of an installed font, which is then the input. */
static void use_installed_font(const make_build *build, make_result *result, const char *name)
{
    lk_buffer path = {0};
    lk_buffer opened = {0};
    uint32_t face;
    lk_error absent;
    if (lk_find_installed_font(name, &path, &face, &absent)) {
        use_input(build, result, lk_buffer_text(&path), &opened);
    }
    lk_buffer_free(&opened);
    lk_buffer_free(&path);
}

/* Loads `name` from beside the file `neighbour`, which is as seen from the source. */
static bool load(const make_build *build, make_result *result, const char *neighbour,
                 const char *name, lk_buffer *content, lk_error *err)
{
    lk_buffer path = {0};
    lk_buffer opened = {0};
    cli_put_path_beside(&path, neighbour, name);
    use_input(build, result, lk_buffer_text(&path), &opened);
    const bool ok = lk_buffer_ok(&path, err) && lk_buffer_ok(&opened, err) &&
                    cli_read_file(lk_buffer_text(&opened), content, err);
    if (!ok) {
        use_installed_font(build, result, name);
    }
    lk_buffer_free(&opened);
    lk_buffer_free(&path);
    return ok;
}

static bool load_for_step(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    make_build *build = context;
    return load(build, &build->loose, "", path, content, err);
}

static bool load_beside_source(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    make_task *task = context;
    return load(task->tree->build, &task->output.result, "", path, content, err);
}

static bool load_beside_entry(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    make_task *task = context;
    const char *neighbour = task->entry->file ? task->entry->file->text : "";
    return load(task->tree->build, &task->output.result, neighbour, path, content, err);
}

lk_folder make_folder_of_source(make_task *task)
{
    return (lk_folder){load_beside_source, task};
}

lk_folder make_folder_of_entry(make_task *task)
{
    return (lk_folder){load_beside_entry, task};
}

/* ---- Tasks ---- */

static void say_for_sign(void *context, lk_severity severity, const lk_error *message)
{
    const make_tree *tree = context;
    lk_error named = *message;
    if (*tree->sign->name) {
        lk_add_context(&named, "sign %.60s", tree->sign->name);
    }
    lk_report(&tree->build->report->log, severity, &named);
}

void make_tree_init(make_tree *tree, const make_sign *sign, make_build *build)
{
    *tree = (make_tree){sign, build, {say_for_sign, tree}, {load_for_step, build}};
}

static void keep_message(void *context, lk_severity severity, const lk_error *message)
{
    make_task *task = context;
    if (task->message_count++ < MOST_MESSAGES || (severity == LK_ERROR && task->log.errors == 1)) {
        make_note_message(&task->output.result, severity, message);
    }
}

static make_task *new_task(make_tree *tree, uint64_t recipe)
{
    lk_buffer *tasks = &tree->build->tasks;
    make_task *task = calloc(1, sizeof *task);
    make_task **slot = task ? LK_PUSH(tasks, make_task *) : NULL;
    if (!slot) {
        free(task);
        return NULL;
    }
    *slot = task;
    *task = (make_task){tree, .log = {keep_message, task}};
    task->output.number = LK_LENGTH(tasks, make_task *);
    task->output.result.recipe =
        make_hash_text(make_hash_text(recipe, tree->sign->name), LK_VERSION);
    return task;
}

void make_task_free(make_task *task)
{
    if (task) {
        make_result_free(&task->output.result);
        lk_buffer_free(&task->stem);
        free(task);
    }
}

make_task *make_add_task(make_tree *tree, const make_entry *entry, const char *stem,
                         make_converter *convert, uint64_t context)
{
    const uint64_t section = make_hash_text(entry->recipe, entry->node->key->text);
    make_task *task = new_task(tree, make_hash_number(make_hash_text(section, stem), context));
    if (!task) {
        return NULL;
    }
    task->entry = entry;
    task->convert = convert;
    lk_put_text(&task->stem, stem);
    return task->stem.failed ? NULL : task;
}

void make_name_output(make_task *task, const char *format, ...)
{
    lk_buffer *path = &task->output.result.path;
    const char *sign = task->tree->sign->name;
    lk_buffer_truncate(path, 0);
    lk_put_format(path, "%s%s", sign, *sign ? "/" : "");
    va_list args;
    va_start(args, format);
    lk_put_format_v(path, format, args);
    va_end(args);
}

const char *make_path_of(const make_task *task)
{
    const size_t prefix = strlen(task->tree->sign->name);
    const lk_bytes path = lk_buffer_bytes(&task->output.result.path);
    return (const char *)lk_slice(path, prefix ? prefix + 1 : 0, SIZE_MAX).data;
}

/* An input that changed in the tick in which the record was written may have changed twice. */
static bool is_current(const make_build *build, const make_result *old)
{
    int64_t changed;
    bool current =
        make_stamp(build->store.fd, lk_buffer_text(&old->path), &changed) == old->stamp &&
        old->stamp != 0;
    lk_reader inputs = lk_reader_of(lk_buffer_bytes(&old->inputs), NULL);
    lk_buffer opened = {0};
    const char *path;
    for (uint64_t stamp; current && make_next_input(&inputs, &path, &stamp);) {
        lk_buffer_truncate(&opened, 0);
        current = stamp_input(build, path, &opened, &changed) == stamp &&
                  changed < build->store.record_time;
    }
    lk_buffer_free(&opened);
    return current;
}

static bool reuse(make_task *task)
{
    make_result *result = &task->output.result;
    const make_build *build = task->tree->build;
    const make_result *old = make_record_find(&build->store.record, result->recipe);
    if (!old || !is_current(build, old)) {
        return false;
    }
    *result = (make_result){
        .recipe = old->recipe, .size = old->size, .hash = old->hash, .stamp = old->stamp};
    lk_put(&result->path, lk_buffer_bytes(&old->path));
    lk_put(&result->inputs, lk_buffer_bytes(&old->inputs));
    lk_put(&result->messages, lk_buffer_bytes(&old->messages));
    return true;
}

static bool store(make_task *task, lk_bytes bytes, lk_error *err)
{
    return lk_buffer_ok(&task->output.result.path, err) &&
           make_store_put(&task->tree->build->store, &task->output, bytes, err);
}

void make_run_task(make_task *task)
{
    if (!task->convert || reuse(task)) {
        return;
    }
    lk_buffer file = {0};
    lk_error err = {LK_AT(LK_NOWHERE)};
    const bool ok = task->convert(task, &file, &err) && lk_buffer_ok(&file, &err) &&
                    store(task, lk_buffer_bytes(&file), &err);
    if (!ok && (*err.message || task->log.errors == 0)) {
        lk_report(&task->log, LK_ERROR, &err);
    }
    lk_buffer_free(&file);
}

bool make_add_file(make_tree *tree, const char *path, lk_bytes bytes, lk_error *err)
{
    make_task *task = new_task(tree, make_hash(make_hash_text(MAKE_HASH_START, path), bytes));
    if (!task) {
        return lk_no_memory(err);
    }
    if (reuse(task)) {
        return true;
    }
    make_name_output(task, "%s", path);
    return store(task, bytes, err);
}

bool make_read_output(const make_task *task, lk_buffer *bytes, lk_error *err)
{
    return make_store_get(&task->tree->build->store, &task->output, bytes, err);
}

bool make_check_capacity(const make_tree *tree, const char *prefix, lk_error *err)
{
    const lk_buffer *tasks = &tree->build->tasks;
    const make_task *largest = NULL;
    uint64_t total = 0;
    for (size_t i = 0; tree->sign->capacity_node && i < LK_LENGTH(tasks, make_task *); i++) {
        const make_task *task = LK_ELEMENTS(tasks, make_task *)[i];
        const uint64_t size = task->output.result.size;
        if (task->tree == tree &&
            lk_starts_with(lk_string(make_path_of(task)), lk_string(prefix))) {
            total += size;
            largest = largest && largest->output.result.size >= size ? largest : task;
        }
    }
    return !largest || total <= tree->sign->capacity ||
           lk_yaml_refuse(tree->sign->capacity_node, err,
                          "the files take %" PRIu64 " bytes, but there is room for %" PRIu64
                          "; drop or shorten some, such as %.60s with %" PRIu64,
                          total, tree->sign->capacity, make_path_of(largest),
                          largest->output.result.size);
}
