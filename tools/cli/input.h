/* Reading whole files. */
#ifndef LK_CLI_INPUT_H
#define LK_CLI_INPUT_H

#include "formats/base/format.h"
#include "formats/base/limits.h"
#include "tools/cli/messages.h"

/* Fills the empty `content`, or fails once the file proves larger than `limit`. */
bool cli_read_at_most(const char *path, size_t limit, lk_buffer *content, lk_error *err);

/* The same with the usual limit. */
bool cli_read_file(const char *path, lk_buffer *content, lk_error *err);

/* Reads the report's file as markup or YAML: see lk_decode_source. It prints its own errors, and
 * later messages of the report show their line of `text`. */
bool cli_read_source(cli_report *report, const char *encoding, lk_buffer *text);

/* The same for a source that is already in memory, such as the argument of -e. */
bool cli_take_source(cli_report *report, lk_bytes source, const char *encoding, lk_buffer *text);

/* The files beside the report's file. */
lk_folder cli_folder_beside(cli_report *report);

/* The time to store in files, in seconds since 1970: SOURCE_DATE_EPOCH, or else 2000-01-01. */
int64_t cli_build_time(void);

#endif
