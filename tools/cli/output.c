#include "tools/cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/cli/paths.h"

enum { PIECE_SIZE = 32 * 1024, PERMISSION_BITS = 0777 };

static bool cannot_write(const char *path, lk_error *err)
{
    return cli_write_error(err, "%.300s", cli_is_standard_stream(path) ? "standard output" : path);
}

static bool write_all(int fd, lk_bytes bytes)
{
    while (bytes.size > 0) {
        const ssize_t written = write(fd, bytes.data, bytes.size);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes = lk_slice(bytes, written < 0 ? 0 : (size_t)written, SIZE_MAX);
    }
    return true;
}

static bool write_at(void *context, uint64_t offset, lk_bytes bytes, lk_error *err)
{
    const cli_output *output = context;
    return (lseek(output->fd, (off_t)offset, SEEK_SET) >= 0 && write_all(output->fd, bytes)) ||
           cannot_write(output->path, err);
}

static bool read_at(void *context, uint64_t offset, uint8_t *bytes, size_t size, lk_error *err)
{
    const cli_output *output = context;
    errno = EIO; /* for a short read, which sets none */
    return pread(output->fd, bytes, size, (off_t)offset) == (ssize_t)size ||
           cannot_write(output->path, err);
}

static void remove_temporary(void *context)
{
    const cli_output *output = context;
    unlink(lk_buffer_text(&output->temporary));
}

/* Creates a file of a new name beside `neighbour`. */
static bool create_temporary(cli_output *output, const char *neighbour, mode_t mode, lk_error *err)
{
    static atomic_uint serial;
    do {
        lk_buffer_truncate(&output->temporary, 0);
        cli_put_path_beside(&output->temporary, neighbour, ".ledkit-");
        lk_put_format(&output->temporary, "%ld-%u.tmp", (long)getpid(), serial++);
        if (!lk_buffer_ok(&output->temporary, err)) {
            return false;
        }
        cli_hold_interrupts();
        output->fd =
            open(lk_buffer_text(&output->temporary), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (output->fd >= 0) {
            output->cleanup = (cli_cleanup){remove_temporary, output};
            cli_add_cleanup(&output->cleanup);
        }
        cli_release_interrupts();
    } while (output->fd < 0 && errno == EEXIST);
    return output->fd >= 0 || cannot_write(neighbour, err);
}

static bool open_for_copy(cli_output *output, lk_error *err)
{
    const char *folder = getenv("TMPDIR");
    lk_buffer neighbour = {0};
    cli_put_path_in(&neighbour, folder && *folder ? folder : "/tmp", "");
    const bool ok = lk_buffer_ok(&neighbour, err) &&
                    create_temporary(output, lk_buffer_text(&neighbour), 0600, err);
    lk_buffer_free(&neighbour);
    return ok;
}

/* `old` is the file that is there now, if any. */
static bool open_for_rename(cli_output *output, const struct stat *old, lk_error *err)
{
    char *resolved = old ? realpath(output->path, NULL) : NULL;
    if (old && !resolved) {
        return cannot_write(output->path, err);
    }
    lk_put_text(&output->target, resolved ? resolved : output->path);
    free(resolved);
    if (!lk_buffer_ok(&output->target, err) ||
        !create_temporary(output, lk_buffer_text(&output->target), 0666, err)) {
        return false;
    }
    if (old) {
        fchmod(output->fd, old->st_mode & PERMISSION_BITS); /* not every filesystem has modes */
    }
    return true;
}

static bool is_standard_output(const char *path)
{
    return cli_is_standard_stream(path) || strcmp(path, "/dev/stdout") == 0;
}

bool cli_output_open(cli_output *output, const char *path, cli_content content, lk_error *err)
{
    *output = (cli_output){.stream = {write_at, read_at, output}, .path = path, .fd = -1};
    if (is_standard_output(path)) {
        if (content == CLI_BINARY && isatty(STDOUT_FILENO)) {
            return lk_refuse(err, "will not write binary data to a terminal; name a file with -o, "
                                  "or redirect the output");
        }
        return open_for_copy(output, err);
    }
    struct stat old;
    if (stat(path, &old) != 0) {
        return open_for_rename(output, NULL, err);
    }
    if (S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return cannot_write(path, err);
    }
    return S_ISREG(old.st_mode) ? open_for_rename(output, &old, err) : open_for_copy(output, err);
}

static bool copy_to(int to, int from)
{
    for (off_t offset = 0;;) {
        uint8_t piece[PIECE_SIZE];
        const ssize_t got = pread(from, piece, sizeof piece, offset);
        if (got <= 0 || !write_all(to, (lk_bytes){piece, (size_t)got})) {
            return got == 0;
        }
        offset += got;
    }
}

static bool commit_copy(const cli_output *output, lk_error *err)
{
    if (is_standard_output(output->path)) {
        return (fflush(stdout) == 0 && copy_to(STDOUT_FILENO, output->fd)) ||
               cannot_write(output->path, err);
    }
    const int to = open(output->path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    if (to < 0) {
        return cannot_write(output->path, err);
    }
    const bool ok = copy_to(to, output->fd) || cannot_write(output->path, err);
    close(to);
    return ok;
}

static void forget_temporary(cli_output *output)
{
    cli_hold_interrupts();
    cli_remove_cleanup(&output->cleanup);
    cli_release_interrupts();
    output->cleanup = (cli_cleanup){0};
}

bool cli_output_commit(cli_output *output, lk_error *err)
{
    if (output->target.size == 0) {
        return commit_copy(output, err);
    }
    const int fd = output->fd;
    output->fd = -1;
    if (close(fd) != 0 ||
        rename(lk_buffer_text(&output->temporary), lk_buffer_text(&output->target)) != 0) {
        return cannot_write(output->path, err);
    }
    forget_temporary(output);
    return true;
}

void cli_output_free(cli_output *output)
{
    if (output->cleanup.run) {
        if (output->fd >= 0) {
            close(output->fd);
        }
        remove_temporary(output);
        forget_temporary(output);
    }
    lk_buffer_free(&output->target);
    lk_buffer_free(&output->temporary);
    *output = (cli_output){0};
}

bool cli_write_file(const char *path, lk_bytes bytes, cli_content content, lk_error *err)
{
    cli_output output;
    const bool ok = cli_output_open(&output, path, content, err) &&
                    lk_output_append(&output.stream, bytes, err) && cli_output_commit(&output, err);
    cli_output_free(&output);
    return ok;
}

bool cli_write_inside(const char *folder, const char *path, lk_bytes bytes, lk_error *err)
{
    if (!cli_path_stays_inside(path)) {
        return lk_refuse(err, "will not write '%.100s', which leads outside %.300s", path, folder);
    }
    lk_buffer joined = {0};
    cli_put_path_in(&joined, *folder ? folder : ".", path);
    const bool ok = lk_buffer_ok(&joined, err) &&
                    cli_make_folder_of(lk_buffer_text(&joined), err) &&
                    cli_write_file(lk_buffer_text(&joined), bytes, CLI_BINARY, err);
    lk_buffer_free(&joined);
    return ok;
}

bool cli_deliver(cli_report *report, const char *path, lk_bytes bytes, cli_content content)
{
    lk_error err;
    if (report->file && cli_same_file(report->file, path)) {
        lk_complain(&report->log, LK_AT(LK_NOWHERE),
                    "the output would replace this input; give -o another name");
    }
    return report->log.errors == 0 &&
           (cli_write_file(path, bytes, content, &err) || cli_fail(report, &err));
}
