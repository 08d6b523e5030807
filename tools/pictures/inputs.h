/* The inputs of a command line, with each folder replaced by the pictures in it. */
#ifndef LK_PICTURES_INPUTS_H
#define LK_PICTURES_INPUTS_H

#include "formats/base/buffer.h"
#include "tools/cli/options.h"

typedef struct {
    cli_arguments files;
    lk_buffer paths; /* char *, each of them its own */
} picture_inputs;

/* Lists a folder in natural order, so that 2 comes before 10. Unless `any_file` is set, it leaves
 * out what is no picture. Prints its own errors. */
bool picture_list_inputs(picture_inputs *inputs, cli_arguments words, bool any_file);

void picture_inputs_free(picture_inputs *inputs);

/* Warns if the words look sorted by a shell, which puts frame10 before frame2. */
void picture_check_order(cli_arguments words, lk_log *log);

#endif
