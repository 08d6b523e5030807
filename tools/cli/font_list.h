/* Building a font list from files on this computer. */
#ifndef LK_CLI_FONT_LIST_H
#define LK_CLI_FONT_LIST_H

#include "tools/cli/options.h"

/* Writes a list of the NAME=FILE words, on top of the list at `base` unless that is NULL.
 * It prints its own errors, and exits if a word is malformed. */
bool cli_build_font_list(const char *base, cli_arguments words, const char *output);

#endif
