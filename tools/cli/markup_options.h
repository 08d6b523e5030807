/* The options of every tool that reads markup. */
#ifndef LK_CLI_MARKUP_OPTIONS_H
#define LK_CLI_MARKUP_OPTIONS_H

#include "tools/cli/options.h"

/* Each is NULL unless it was given. */
typedef struct {
    const char *source; /* how the markup was saved */
    const char *sign;   /* how the sign is to get its characters */
} cli_encodings;

cli_setter cli_set_encoding, cli_set_sign_encoding; /* const char * */

/* clang-format off */
#define CLI_ENCODING_OPTIONS(encodings) \
    {"encoding", 0, "NAME", "the markup's encoding, if it is not UTF-8 or UTF-16", cli_set_encoding, &(encodings)->source}, \
    {"sign-encoding", 0, "NAME", "ascii (default), gb2312, big5, or the code page of a\ncustom font, such as latin1", cli_set_sign_encoding, &(encodings)->sign}
/* clang-format on */

#endif
