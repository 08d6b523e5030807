/* Everything that a tool says on standard error. Safe to call from several threads. */
#ifndef LK_CLI_MESSAGES_H
#define LK_CLI_MESSAGES_H

#include "formats/base/error.h"

enum { CLI_DONE = 0, CLI_FAILED = 1, CLI_WRONG_CALL = 2 };

/* Set once, by cli_parse. */
extern const char *cli_tool_name;
extern bool cli_strict;

/* The messages about one file. */
typedef struct {
    lk_log log;       /* for library functions that take one */
    const char *file; /* may be NULL */
    lk_bytes source;  /* if set, a message shows its line of this text, with a caret */
} cli_report;

/* The report must stay where it is afterwards. */
void cli_report_init(cli_report *report, const char *file);

/* Prints an error. Returns false, for `return ok || cli_fail(report, &err)`. */
bool cli_fail(cli_report *report, const lk_error *err);

/* Prints an error that has no report to go to. `file` may be NULL. Returns CLI_FAILED. */
int cli_error(const char *file, const lk_error *err);

/* Says what is wrong with the command line, and exits with CLI_WRONG_CALL. */
_Noreturn void cli_wrong_call(const char *format, ...) LK_PRINTF(1, 2);

/* Draws a progress bar if standard error is a terminal. `total` is 0 if it is not known. */
void cli_progress(const char *label, uint64_t done, uint64_t total);
void cli_progress_end(void);

/* Whether `fd` is a terminal that takes escape sequences. */
bool cli_is_terminal(int fd);

#endif
