/* Tools that make one output from each input: -o FILE, or -d DIR with -j N. */
#ifndef LK_CLI_BATCH_H
#define LK_CLI_BATCH_H

#include "tools/cli/options.h"

typedef struct {
    const char *output;
    const char *folder;
    uint32_t threads;
} cli_batch;

/* clang-format off */
#define CLI_JOBS_OPTION(threads) \
    {"jobs", 'j', "N", "work on N files at a time (default: one for each core)", cli_set_count, threads}

#define CLI_BATCH_OPTIONS(batch) \
    CLI_OUTPUT_OPTION(&(batch)->output), \
    {"dir", 'd', "DIR", "convert each input to a file in DIR", cli_set_text, &(batch)->folder}, \
    CLI_JOBS_OPTION(&(batch)->threads)
/* clang-format on */

/* Converts the report's file to `output`, printing its own errors. Several run at once. */
typedef bool cli_converter(const void *settings, cli_report *report, const char *output);

/* Checks the call, then converts every input. In a folder, outputs are named STEM.EXTENSION,
 * or STEM if that is empty.
 * Returns whether all succeeded. */
bool cli_run_batch(const cli_batch *batch, cli_arguments inputs, const char *extension,
                   cli_converter *convert, const void *settings);

#endif
