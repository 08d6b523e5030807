#include "tools/cli/input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/base/calendar.h"
#include "formats/base/encoding.h"
#include "formats/base/values.h"
#include "tools/cli/paths.h"

enum { PIECE_SIZE = 32 * 1024 };

static bool read_all(int fd, size_t limit, lk_buffer *content, lk_error *err)
{
    struct stat status;
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode) &&
        !lk_check_byte_count(limit, (uint64_t)status.st_size, err)) {
        return false;
    }
    for (;;) {
        uint8_t piece[PIECE_SIZE];
        const ssize_t got = read(fd, piece, sizeof piece);
        if (got == 0) {
            return true;
        }
        if (got < 0 && errno != EINTR) {
            return cli_system_error(err, "read");
        }
        const size_t size = got < 0 ? 0 : (size_t)got;
        if (!lk_check_byte_count(limit, (uint64_t)content->size + size, err)) {
            return false;
        }
        lk_put(content, (lk_bytes){piece, size});
        if (!lk_buffer_ok(content, err)) {
            return false;
        }
    }
}

bool cli_read_at_most(const char *path, size_t limit, lk_buffer *content, lk_error *err)
{
    if (cli_is_standard_stream(path)) {
        return read_all(STDIN_FILENO, limit, content, err);
    }
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        return cli_system_error(err, "open");
    }
    const bool ok = read_all(fd, limit, content, err);
    close(fd);
    return ok;
}

bool cli_read_file(const char *path, lk_buffer *content, lk_error *err)
{
    return cli_read_at_most(path, lk_default_limits.input_bytes, content, err);
}

bool cli_take_source(cli_report *report, lk_bytes source, const char *encoding, lk_buffer *text)
{
    lk_error err;
    if (!lk_decode_source(source, encoding, text, &report->log, &err)) {
        return cli_fail(report, &err);
    }
    report->source = lk_buffer_bytes(text);
    return true;
}

bool cli_read_source(cli_report *report, const char *encoding, lk_buffer *text)
{
    lk_buffer file = {0};
    lk_error err;
    const bool ok = cli_read_at_most(report->file, lk_default_limits.source_bytes, &file, &err)
                        ? cli_take_source(report, lk_buffer_bytes(&file), encoding, text)
                        : cli_fail(report, &err);
    lk_buffer_free(&file);
    return ok;
}

static bool load_beside(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    const cli_report *report = context;
    lk_buffer joined = {0};
    cli_put_path_beside(&joined, report->file ? report->file : "", path);
    const bool ok =
        lk_buffer_ok(&joined, err) && cli_read_file(lk_buffer_text(&joined), content, err);
    lk_buffer_free(&joined);
    return ok;
}

lk_folder cli_folder_beside(cli_report *report)
{
    return (lk_folder){load_beside, report};
}

int64_t cli_build_time(void)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    int64_t seconds = LK_FIXED_TIME;
    lk_error err;
    if (epoch && *epoch && !lk_parse_integer(epoch, 0, UINT32_MAX, &seconds, &err)) {
        cli_wrong_call("SOURCE_DATE_EPOCH: %s", err.message);
    }
    return seconds;
}
