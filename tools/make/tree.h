/* One sign's tree while it is being built, as its family sees it. */
#ifndef LK_MAKE_TREE_H
#define LK_MAKE_TREE_H

#include "formats/base/format.h"
#include "tools/cli/messages.h"
#include "tools/make/project.h"
#include "tools/make/store.h"

/* What the trees of one project share. */
typedef struct {
    cli_report *report; /* of the project's source */
    make_store store;
    lk_buffer tasks;   /* of make_task *, which it owns */
    make_result loose; /* holds the inputs that steps read themselves */
} make_build;

typedef struct {
    const make_sign *sign;
    make_build *build;
    lk_log log;       /* for steps; places are in the project's source */
    lk_folder beside; /* for steps; the files beside that source */
    void *state;      /* the family's */
} make_tree;

typedef struct make_task make_task;

/* Fills the empty `file` from the task's entry, and names it with make_name_output. Several run at
 * once. It may fail without filling `err` if it has logged an error. */
typedef bool make_converter(make_task *task, lk_buffer *file, lk_error *err);

struct make_task {
    const make_tree *tree;
    const make_entry *entry;
    make_converter *convert;
    lk_buffer stem; /* what the family chose to name it after */
    /* A place with a line is within the entry's markup; any other stands for the entry. */
    lk_log log;
    size_t message_count;
    make_output output;
};

/* The tree must stay where it is afterwards. */
void make_tree_init(make_tree *tree, const make_sign *sign, make_build *build);

/* Adds a task, which runs only if its entry, stem, inputs or `context` have changed. That is a hash
 * of whatever else the converter looks at. NULL without memory. */
make_task *make_add_task(make_tree *tree, const make_entry *entry, const char *stem,
                         make_converter *convert, uint64_t context);

/* Adds a file whose bytes are at hand. Paths are within the tree, with slashes. */
bool make_add_file(make_tree *tree, const char *path, lk_bytes bytes, lk_error *err);

/* Fails if the files whose paths start with `prefix` are more than the sign's capacity. */
bool make_check_capacity(const make_tree *tree, const char *prefix, lk_error *err);

/* For converters. */

void make_name_output(make_task *task, const char *format, ...) LK_PRINTF(2, 3);

/* Notes an input, as seen from the project's source, and appends the path by which to open it. */
void make_use_input(make_task *task, const char *path, lk_buffer *opened);

/* The files beside the entry's own, or beside the source; each that is read becomes an input. */
lk_folder make_folder_of_entry(make_task *task);
lk_folder make_folder_of_source(make_task *task);

/* For later steps. */

const char *make_path_of(const make_task *task);
bool make_read_output(const make_task *task, lk_buffer *bytes, lk_error *err);

/* For the build. */

/* Brings the task's output up to date, keeping its messages. */
void make_run_task(make_task *task);
void make_task_free(make_task *task);

#endif
