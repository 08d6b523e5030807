/* Reading a file piece by piece. */
#ifndef LK_CLI_STREAM_H
#define LK_CLI_STREAM_H

#include "formats/base/input.h"

typedef struct {
    lk_input in; /* what decoders read from */
    int fd;
} cli_stream;

/* The stream must stay where it is afterwards. */
bool cli_stream_open(cli_stream *stream, const char *path, lk_error *err);

/* Accepts a zeroed stream, and one that failed to open. */
void cli_stream_free(cli_stream *stream);

#endif
