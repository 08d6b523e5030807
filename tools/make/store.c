#include "tools/make/store.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/cli/input.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/make/hash.h"

#define WAITING_ROOM ".ledmake-new"

typedef struct {
    char text[sizeof WAITING_ROOM "/18446744073709551615"];
} waiting_name;

static waiting_name waiting_name_of(const make_output *output)
{
    waiting_name name;
    snprintf(name.text, sizeof name.text, WAITING_ROOM "/%zu", output->number);
    return name;
}

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)((uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec);
}

uint64_t make_stamp(int folder, const char *path, int64_t *changed)
{
    struct stat status;
    *changed = 0;
    if (fstatat(folder, path, &status, 0) != 0) {
        return 0;
    }
    *changed = nanoseconds(status.st_ctim);
    uint64_t stamp = make_hash_number(MAKE_HASH_START, (uint64_t)status.st_size);
    stamp = make_hash_number(stamp, status.st_ino);
    stamp = make_hash_number(stamp, (uint64_t)nanoseconds(status.st_mtim));
    return make_hash_number(stamp, (uint64_t)*changed) | 1;
}

static bool cannot_write(const make_store *store, const char *path, lk_error *err)
{
    return cli_write_error(err, "%.200s/%.100s", store->path, path);
}

/* Anything but a plain file, such as a pipe that would never end, counts as missing. */
static bool read_inside(const make_store *store, const char *path, size_t limit, lk_buffer *bytes,
                        lk_error *err)
{
    struct stat status;
    lk_buffer joined = {0};
    cli_put_path_in(&joined, store->path, path);
    const bool ok = ((fstatat(store->fd, path, &status, 0) == 0 && S_ISREG(status.st_mode)) ||
                     lk_refuse(err, "%.300s has gone; build again", lk_buffer_text(&joined))) &&
                    lk_buffer_ok(&joined, err) &&
                    cli_read_at_most(lk_buffer_text(&joined), limit, bytes, err);
    lk_buffer_free(&joined);
    return ok;
}

/* Whether the tree has the result's bytes at its path. */
static bool is_in_tree(const make_store *store, const make_result *result)
{
    lk_buffer bytes = {0};
    lk_error absent;
    const bool same =
        read_inside(store, lk_buffer_text(&result->path), (size_t)result->size, &bytes, &absent) &&
        bytes.size == result->size &&
        make_hash(MAKE_HASH_START, lk_buffer_bytes(&bytes)) == result->hash;
    lk_buffer_free(&bytes);
    return same;
}

static void clear_waiting_room(const make_store *store)
{
    const int fd = openat(store->fd, WAITING_ROOM, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *room = fd < 0 ? NULL : fdopendir(fd);
    if (room) {
        for (const struct dirent *file; (file = readdir(room));) {
            unlinkat(fd, file->d_name, 0);
        }
        closedir(room);
    } else if (fd >= 0) {
        close(fd);
    }
    unlinkat(store->fd, WAITING_ROOM, room ? AT_REMOVEDIR : 0);
}

static void tidy(void *context)
{
    const make_store *store = context;
    clear_waiting_room(store);
    if (store->created) {
        rmdir(store->path); /* which leaves it if anything was built */
    }
}

bool make_store_open(make_store *store, const char *path, lk_error *err)
{
    *store = (make_store){path, -1, .created = !cli_is_folder(path)};
    if (!cli_make_folder(path, err)) {
        return false;
    }
    store->fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (store->fd < 0) {
        return cli_system_error(err, "open the folder");
    }
    flock(store->fd, LOCK_EX); /* not every filesystem has locks */
    clear_waiting_room(store);
    store->cleanup = (cli_cleanup){tidy, store};
    cli_hold_interrupts();
    cli_add_cleanup(&store->cleanup);
    cli_release_interrupts();

    lk_buffer file = {0};
    lk_error unreadable;
    make_stamp(store->fd, MAKE_RECORD_NAME, &store->record_time);
    if (read_inside(store, MAKE_RECORD_NAME, lk_default_limits.input_bytes, &file, &unreadable)) {
        make_record_read(lk_buffer_bytes(&file), &store->record);
    }
    lk_buffer_free(&file);
    return true;
}

void make_store_free(make_store *store)
{
    if (store->cleanup.run) {
        cli_hold_interrupts();
        tidy(store);
        cli_remove_cleanup(&store->cleanup);
        cli_release_interrupts();
        close(store->fd);
    }
    make_record_free(&store->record);
    *store = (make_store){0};
}

/* Interrupts wait meanwhile, so that no file appears after they have tidied up. */
static FILE *create_waiting(const make_store *store, const make_output *output)
{
    const waiting_name name = waiting_name_of(output);
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    cli_hold_interrupts();
    int fd = openat(store->fd, name.text, flags, 0666);
    if (fd < 0 && errno == ENOENT && mkdirat(store->fd, WAITING_ROOM, 0777) == 0) {
        fd = openat(store->fd, name.text, flags, 0666);
    }
    const int cause = errno;
    cli_release_interrupts();
    errno = cause;
    FILE *file = fd < 0 ? NULL : fdopen(fd, "wb");
    if (!file && fd >= 0) {
        close(fd);
    }
    return file;
}

bool make_store_put(const make_store *store, make_output *output, lk_bytes bytes, lk_error *err)
{
    make_result *result = &output->result;
    result->size = bytes.size;
    result->hash = make_hash(MAKE_HASH_START, bytes);
    output->fresh = true;
    output->waiting = !is_in_tree(store, result);
    if (!output->waiting) {
        return true;
    }
    FILE *file = create_waiting(store, output);
    const bool written = file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size;
    return (file && fclose(file) == 0 && written) ||
           cannot_write(store, lk_buffer_text(&result->path), err);
}

bool make_store_get(const make_store *store, const make_output *output, lk_buffer *bytes,
                    lk_error *err)
{
    const waiting_name name = waiting_name_of(output);
    return read_inside(store, output->waiting ? name.text : lk_buffer_text(&output->result.path),
                       lk_default_limits.input_bytes, bytes, err);
}

/* ---- Committing ---- */

/* Finds out what would stop a file from being moved, before any is. */
static bool prepare(const make_store *store, const char *path, lk_error *err)
{
    lk_buffer joined = {0};
    cli_put_path_in(&joined, store->path, path);
    bool ok = lk_buffer_ok(&joined, err);
    if (ok && cli_is_folder(lk_buffer_text(&joined))) {
        ok = lk_refuse(err, "%.300s is a folder; remove it", lk_buffer_text(&joined));
    }
    lk_buffer_truncate(&joined, joined.size - strlen(cli_name_of(lk_buffer_text(&joined))));
    const char *folder = lk_buffer_text(&joined);
    if (ok && access(folder, W_OK | X_OK) != 0) {
        ok = (cli_make_folder(folder, err) && access(folder, W_OK | X_OK) == 0) ||
             cannot_write(store, path, err);
    }
    lk_buffer_free(&joined);
    return ok;
}

static bool move_in(const make_store *store, make_output **outputs, size_t count, lk_error *err)
{
    for (size_t i = 0; i < count; i++) {
        if (outputs[i]->waiting && !prepare(store, lk_buffer_text(&outputs[i]->result.path), err)) {
            return false;
        }
    }
    bool ok = true;
    cli_hold_interrupts();
    for (size_t i = 0; ok && i < count; i++) {
        const char *path = lk_buffer_text(&outputs[i]->result.path);
        const waiting_name name = waiting_name_of(outputs[i]);
        int64_t changed;
        ok = !outputs[i]->waiting || renameat(store->fd, name.text, store->fd, path) == 0 ||
             cannot_write(store, path, err);
        if (outputs[i]->fresh) {
            outputs[i]->result.stamp = make_stamp(store->fd, path, &changed);
        }
    }
    cli_release_interrupts();
    return ok;
}

static const char *path_of(const void *element)
{
    return lk_buffer_text(&(*(make_output *const *)element)->result.path);
}

static int against_path(const void *path, const void *element)
{
    return strcasecmp(path, path_of(element));
}

static int by_path(const void *a, const void *b)
{
    return against_path(path_of(a), b);
}

/* Where letter case does not count, the old spelling of a name leads to the new file. */
static bool is_stale(const make_store *store, const char *path, make_output **sorted, size_t count)
{
    make_output **same = bsearch(path, sorted, count, sizeof(make_output *), against_path);
    int64_t changed;
    return !same || (strcmp(path, path_of(same)) != 0 &&
                     make_stamp(store->fd, path, &changed) != (*same)->result.stamp);
}

/* Removes the file, and each folder that this leaves empty. */
static void remove_file(const make_store *store, lk_buffer *path)
{
    for (int flags = 0; unlinkat(store->fd, lk_buffer_text(path), flags) == 0;
         flags = AT_REMOVEDIR) {
        const size_t name_size = strlen(cli_name_of(lk_buffer_text(path)));
        if (name_size == path->size) {
            break;
        }
        lk_buffer_truncate(path, path->size - name_size - 1);
    }
}

static void remove_stale(make_store *store, make_output **outputs, size_t count)
{
    qsort(outputs, count, sizeof(make_output *), by_path);
    for (size_t i = 0; i < LK_LENGTH(&store->record, make_result); i++) {
        make_result *old = &LK_ELEMENTS(&store->record, make_result)[i];
        if (is_stale(store, lk_buffer_text(&old->path), outputs, count) && is_in_tree(store, old)) {
            remove_file(store, &old->path);
        }
    }
}

static bool write_record(const make_store *store, make_output **outputs, size_t count,
                         lk_error *err)
{
    lk_buffer file = {0};
    make_record_begin(&file);
    for (size_t i = 0; i < count; i++) {
        make_record_put(&file, &outputs[i]->result);
    }
    make_record_end(&file);
    const bool ok = lk_buffer_ok(&file, err) &&
                    cli_write_inside(store->path, MAKE_RECORD_NAME, lk_buffer_bytes(&file), err);
    lk_buffer_free(&file);
    return ok;
}

bool make_store_commit(make_store *store, make_output **outputs, size_t count, bool touch,
                       lk_error *err)
{
    bool changed = count != LK_LENGTH(&store->record, make_result);
    for (size_t i = 0; i < count; i++) {
        changed = changed || outputs[i]->fresh;
    }
    if (!changed) {
        return !touch || utimensat(store->fd, MAKE_RECORD_NAME, NULL, 0) == 0 ||
               cannot_write(store, MAKE_RECORD_NAME, err);
    }
    if (!move_in(store, outputs, count, err)) {
        return false;
    }
    remove_stale(store, outputs, count);
    return write_record(store, outputs, count, err);
}
