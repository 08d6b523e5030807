#include "tools/cli/options.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/base/values.h"
#include "tools/cli/interrupt.h"

enum { MOST_OPTIONS = 48, FIRST_LONG_CODE = 256, HELP_COLUMN = 26 };

bool cli_set_flag(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_flag(text ? text : "true", option->target, err);
}

bool cli_set_text(const cli_option *option, const char *text, lk_error *err)
{
    (void)err;
    *(const char **)option->target = text;
    return true;
}

bool cli_add_text(const cli_option *option, const char *text, lk_error *err)
{
    LK_APPEND(option->target, text);
    return lk_buffer_ok(option->target, err);
}

bool cli_set_choice(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_name(option->names, "value", text, option->target, err);
}

bool cli_set_number(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_u32(text, 0, UINT32_MAX, option->target, err);
}

bool cli_set_count(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_u32(text, 1, UINT16_MAX, option->target, err);
}

bool cli_set_size(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_size(text, option->target, err);
}

bool cli_set_duration(const cli_option *option, const char *text, lk_error *err)
{
    return lk_parse_duration(text, option->target, err);
}

/* Prints each line of `text` after a prefix: `first` for the first one, `later` for the others. */
static void print_lines(const char *text, const char *first, const char *later, const char *name)
{
    for (const char *prefix = first; *text; prefix = later) {
        const size_t size = strcspn(text, "\n");
        printf("%s%s%s%.*s\n", prefix, name, *name ? " " : "", (int)size, text);
        text += size + (text[size] == '\n');
    }
}

static void print_option(const cli_option *option)
{
    char indent[HELP_COLUMN + 1];
    snprintf(indent, sizeof indent, "%*s", HELP_COLUMN, "");
    int used = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    used += printf("--%s %s", option->name, option->argument ? option->argument : "");
    if (used >= HELP_COLUMN) {
        putchar('\n');
        used = 0;
    }
    print_lines(option->help, indent + used, indent, "");
}

static void print_help(const cli_tool *tool, const cli_option *const *options)
{
    print_lines(tool->usage, "Usage: ", "       ", tool->name);
    printf("\n%s\n\nOptions:\n", tool->about);
    for (; *options; options++) {
        print_option(*options);
    }
    printf("\nExamples:\n");
    print_lines(tool->examples, "  ", "  ", "");
}

_Noreturn static void refuse_unknown(const char *word, const cli_option *const *options)
{
    char typed[64];
    word += strspn(word, "-");
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    lk_nearest nearest = {.typed = typed};
    for (; *options; options++) {
        lk_offer(&nearest, (*options)->name);
    }
    if (nearest.best) {
        cli_wrong_call("unknown option --%s; did you mean --%s?", typed, nearest.best);
    }
    cli_wrong_call("unknown option --%s", typed);
}

/* The options in the forms that getopt_long takes. */
typedef struct {
    const cli_option *options[MOST_OPTIONS + 1];
    struct option words[MOST_OPTIONS + 1];
    char letters[2 * MOST_OPTIONS + 2];
    size_t count;
} grammar;

static void add_options(grammar *g, const cli_option *option)
{
    for (; option->name && g->count < MOST_OPTIONS; option++, g->count++) {
        const int code = option->letter ? option->letter : FIRST_LONG_CODE + (int)g->count;
        g->options[g->count] = option;
        g->words[g->count] = (struct option){
            option->name, option->argument ? required_argument : no_argument, NULL, code};
        if (option->letter) {
            char *end = strchr(g->letters, '\0');
            end[0] = option->letter;
            end[1] = option->argument ? ':' : '\0';
        }
    }
}

static const cli_option *option_of(const grammar *g, int code)
{
    for (size_t i = 0; i < g->count; i++) {
        if (g->words[i].val == code) {
            return g->options[i];
        }
    }
    return NULL;
}

/* `word` is the last one that getopt_long took. */
_Noreturn static void refuse(const grammar *g, const char *word)
{
    const cli_option *known = option_of(g, optopt);
    if (known && known->argument) {
        cli_wrong_call("--%s needs its %s", known->name, known->argument);
    }
    if (known) {
        cli_wrong_call("--%s takes no value", known->name);
    }
    if (optopt) {
        cli_wrong_call("unknown option -%c; put -- before a file name that starts with a dash",
                       optopt);
    }
    refuse_unknown(word, g->options);
}

cli_arguments cli_parse(const cli_tool *tool, const cli_option *options, int argc, char **argv)
{
    bool help = false;
    bool version = false;
    const cli_option of_every_tool[] = {
        {"strict", 0, NULL, "treat warnings as errors", cli_set_flag, &cli_strict},
        {"help", 'h', NULL, "show this help", cli_set_flag, &help},
        {"version", 0, NULL, "show the version", cli_set_flag, &version},
        {0}};
    grammar g = {.letters = ":"}; /* the colon keeps getopt_long quiet */
    add_options(&g, options);
    add_options(&g, of_every_tool);
    cli_tool_name = tool->name;

    for (int code; (code = getopt_long(argc, argv, g.letters, g.words, NULL)) != -1;) {
        const cli_option *option = option_of(&g, code);
        lk_error err;
        if (!option) {
            refuse(&g, argv[optind - 1]);
        }
        if (!option->set(option, option->argument ? optarg : NULL, &err)) {
            cli_wrong_call("--%s: %s", option->name, err.message);
        }
    }
    if (help) {
        print_help(tool, g.options);
    } else if (version) {
        printf("%s (ledkit) %s\n", tool->name, LK_VERSION);
    }
    if (help || version) {
        exit(cli_finish(true));
    }
    cli_watch_interrupts();
    return (cli_arguments){argv + optind, (size_t)(argc - optind)};
}

int cli_finish(bool ok)
{
    cli_progress_end();
    if (fflush(stdout) != 0 || ferror(stdout)) {
        lk_error err;
        const bool reader_left = errno == EPIPE; /* as `head` does, which needs no comment */
        lk_set_error(&err, LK_AT(LK_NOWHERE), "cannot write: %s", strerror(errno));
        return reader_left ? CLI_FAILED : cli_error("standard output", &err);
    }
    return ok ? CLI_DONE : CLI_FAILED;
}
