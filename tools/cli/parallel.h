/* Running independent jobs on several threads. */
#ifndef LK_CLI_PARALLEL_H
#define LK_CLI_PARALLEL_H

#include "formats/base/bytes.h"

typedef bool cli_job(void *context, size_t index);

/* Runs job 0 to count - 1, all of them whatever fails, with a progress bar. `threads` 0 means one
 * for each core. Returns whether every job succeeded. */
bool cli_parallel(size_t count, uint32_t threads, cli_job *job, void *context);

#endif
