/* A tool's command line as a table, which also gives its --help. */
#ifndef LK_CLI_OPTIONS_H
#define LK_CLI_OPTIONS_H

#include "formats/base/names.h"
#include "tools/cli/messages.h"

typedef struct cli_option cli_option;

/* Stores an option's argument in its target. `text` is NULL for an option that takes none. */
typedef bool cli_setter(const cli_option *option, const char *text, lk_error *err);

/* A table of these ends with a NULL name. */
struct cli_option {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* its name in the help, or NULL */
    const char *help;     /* it may hold line ends */
    cli_setter *set;
    void *target;
    const lk_name *names; /* for cli_set_choice */
};

/* Each setter, by the type of its target. */
cli_setter cli_set_flag;     /* bool */
cli_setter cli_set_text;     /* const char * */
cli_setter cli_add_text;     /* lk_buffer of const char *, for an option that may repeat */
cli_setter cli_set_choice;   /* uint32_t, or an enum */
cli_setter cli_set_number;   /* uint32_t, 0 or more */
cli_setter cli_set_count;    /* uint32_t, 1 to 65535 */
cli_setter cli_set_size;     /* lk_size */
cli_setter cli_set_duration; /* uint32_t, in milliseconds */

/* clang-format off */
#define CLI_OUTPUT_OPTION(path) \
    {"output", 'o', "FILE", "write FILE; - is standard output", cli_set_text, path}

#define CLI_AS_OPTION(set, format) \
    {"as", 0, "KIND", "the format of an input that has no magic number", set, format}
/* clang-format on */

typedef struct {
    const char *name;
    const char *usage;    /* one form a line, each without the tool's name */
    const char *about;    /* what it does, in a few lines */
    const char *examples; /* one a line */
} cli_tool;

typedef struct {
    char *const *words;
    size_t count;
} cli_arguments;

/* Starts a tool: call it first. Sets the options' targets and returns the other arguments.
 * It handles --help, --version and --strict itself, and exits after a wrong call. */
cli_arguments cli_parse(const cli_tool *tool, const cli_option *options, int argc, char **argv);

/* Ends a tool: `return cli_finish(ok)`. Fails, too, if standard output could not be written. */
int cli_finish(bool ok);

#endif
