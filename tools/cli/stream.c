#include "tools/cli/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "tools/cli/paths.h"

static bool read_some(void *context, uint8_t *bytes, size_t size, size_t *got, lk_error *err)
{
    const cli_stream *stream = context;
    ssize_t count;
    do {
        count = read(stream->fd, bytes, size);
    } while (count < 0 && errno == EINTR);
    *got = count < 0 ? 0 : (size_t)count;
    return count >= 0 || cli_system_error(err, "read");
}

bool cli_stream_open(cli_stream *stream, const char *path, lk_error *err)
{
    *stream = (cli_stream){lk_input_from(read_some, stream), STDIN_FILENO};
    if (cli_is_standard_stream(path)) {
        return !isatty(STDIN_FILENO) ||
               lk_refuse(err,
                         "will not read a picture from a terminal; name a file, or use a pipe");
    }
    stream->fd = open(path, O_RDONLY | O_CLOEXEC);
    return stream->fd >= 0 || cli_system_error(err, "open");
}

void cli_stream_free(cli_stream *stream)
{
    if (stream->fd > STDIN_FILENO) {
        close(stream->fd);
    }
    lk_input_free(&stream->in);
    stream->fd = -1;
}
