/* Writing files that appear whole or not at all.
 *
 * Bytes go to a temporary file, which takes the output's name on commit. For standard output, a
 * pipe or a device it is copied there instead, so that an encoder can go back to a header anywhere.
 */
#ifndef LK_CLI_OUTPUT_H
#define LK_CLI_OUTPUT_H

#include "formats/base/output.h"
#include "tools/cli/interrupt.h"
#include "tools/cli/messages.h"

typedef enum { CLI_BINARY, CLI_TEXT } cli_content; /* binary data never goes to a terminal */

typedef struct {
    lk_output stream; /* what encoders write to */
    const char *path;
    lk_buffer target;    /* the file to replace, with links resolved; empty when copying */
    lk_buffer temporary; /* its name, while it has one */
    int fd;
    cli_cleanup cleanup;
} cli_output;

/* The output must stay where it is afterwards. Its errors name the path. */
bool cli_output_open(cli_output *output, const char *path, cli_content content, lk_error *err);
bool cli_output_commit(cli_output *output, lk_error *err);

/* Discards whatever was not committed. Accepts a zeroed output, and one that failed to open. */
void cli_output_free(cli_output *output);

/* All of the above for bytes that are at hand. */
bool cli_write_file(const char *path, lk_bytes bytes, cli_content content, lk_error *err);

/* The same for a path from a file or a device. It makes the folders, and stays in `folder`. */
bool cli_write_inside(const char *folder, const char *path, lk_bytes bytes, lk_error *err);

/* Writes a tool's result unless the report holds an error, and prints its own. It never replaces
 * the report's file. */
bool cli_deliver(cli_report *report, const char *path, lk_bytes bytes, cli_content content);

#endif
