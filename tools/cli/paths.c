#include "tools/cli/paths.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

#include "formats/base/names.h"

bool cli_is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool cli_is_folder(const char *path)
{
    struct stat status;
    return !cli_is_standard_stream(path) && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool cli_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return !cli_is_standard_stream(a) && stat(a, &first) == 0 && stat(b, &second) == 0 &&
           S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *cli_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

lk_bytes cli_stem_of(const char *path)
{
    const char *name = cli_name_of(path);
    const char *dot = strrchr(name, '.');
    return lk_slice(lk_string(name), 0, dot && dot != name ? (size_t)(dot - name) : SIZE_MAX);
}

const char *cli_extension_of(const char *path)
{
    const char *end = cli_name_of(path) + cli_stem_of(path).size;
    return *end ? end + 1 : end;
}

void cli_put_path_beside(lk_buffer *out, const char *file, const char *path)
{
    if (*path != '/') {
        lk_put(out, lk_slice(lk_string(file), 0, (size_t)(cli_name_of(file) - file)));
    }
    if (out->size == 0 && cli_is_standard_stream(path)) {
        lk_put_text(out, "./"); /* a file that a source names is never standard input */
    }
    lk_put_text(out, path);
}

void cli_put_path_in(lk_buffer *out, const char *folder, const char *name)
{
    lk_put_format(out, "%s%s%s", folder, *cli_name_of(folder) ? "/" : "", name);
}

bool cli_path_stays_inside(const char *path)
{
    for (const char *at = path; *at; at++) {
        if ((uint8_t)*at < ' ' || *at == '\x7F' || *at == '\\') {
            return false;
        }
    }
    for (;; path++) {
        const size_t size = strcspn(path, "/");
        if (size <= 2 && strspn(path, ".") >= size) {
            return false;
        }
        path += size;
        if (!*path) {
            return true;
        }
    }
}

static bool make_one_folder(const char *path, lk_error *err)
{
    if (mkdir(path, 0777) == 0) {
        return true;
    }
    const int cause = errno == EEXIST ? ENOTDIR : errno;
    if (cli_is_folder(path)) {
        return true;
    }
    errno = cause;
    return cli_system_error(err, "make the folder");
}

/* Makes the folder that each slash of `path` ends, and frees it. */
static bool make_folders(lk_buffer *path, lk_error *err)
{
    bool ok = lk_buffer_ok(path, err);
    for (size_t i = 1; ok && i < path->size; i++) {
        if (path->data[i] == '/') {
            path->data[i] = '\0';
            ok = make_one_folder(lk_buffer_text(path), err);
            path->data[i] = '/';
        }
    }
    lk_buffer_free(path);
    return ok;
}

bool cli_make_folder(const char *path, lk_error *err)
{
    lk_buffer copy = {0};
    lk_put_format(&copy, "%s/", path);
    return make_folders(&copy, err);
}

bool cli_make_folder_of(const char *file, lk_error *err)
{
    lk_buffer copy = {0};
    lk_put_text(&copy, file);
    return make_folders(&copy, err);
}

bool cli_system_error(lk_error *err, const char *action)
{
    static const lk_name remedies[] = {
        {"; check the path", ENOENT},      {"; check the path", ENOTDIR},
        {"; name a file", EISDIR},         {"; check the permissions", EACCES},
        {"; choose another place", EROFS}, {"; free some space", ENOSPC},
        {"; free some space", EDQUOT},     {0}};
    const int cause = errno;
    const char *remedy = lk_name_of(remedies, (uint32_t)cause);
    return lk_refuse(err, "cannot %s: %s%s", action, strerror(cause), remedy ? remedy : "");
}

bool cli_write_error(lk_error *err, const char *format, ...)
{
    const int cause = errno;
    char action[LK_MESSAGE_SIZE] = "write ";
    const size_t used = strlen(action);
    va_list args;
    va_start(args, format);
    vsnprintf(action + used, sizeof action - used, format, args);
    va_end(args);
    errno = cause;
    return cli_system_error(err, action);
}
