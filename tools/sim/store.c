#include "tools/sim/store.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/cli/output.h"
#include "tools/cli/paths.h"

typedef struct {
    char text[PATH_MAX];
} disk_path;

static disk_path on_disk(const sim_device *device, const char *path)
{
    disk_path whole;
    const int size = snprintf(whole.text, sizeof whole.text, "%s/%s", device->root, path);
    return size < PATH_MAX ? whole : (disk_path){""};
}

/* Appends a name to `entry`, spelt as on disk if it is there. Returns false for a link or such. */
static bool descend(const sim_device *device, sign_entry *entry, const char *name, bool *exists)
{
    const lk_tree_path folder = entry->path;
    struct stat status;
    *entry = (sign_entry){sign_path_in(folder.text, name)};
    if (*exists && lstat(on_disk(device, entry->path.text).text, &status) == 0) {
        entry->is_folder = S_ISDIR(status.st_mode);
        entry->size = entry->is_folder ? 0 : (uint64_t)status.st_size;
        return entry->is_folder || S_ISREG(status.st_mode);
    }
    lk_buffer listing = {0};
    lk_error unused;
    const sign_entry *found =
        *exists && sign_list_local(device->root, folder.text, 0, &listing, &unused)
            ? sign_find_entry(&listing, entry->path.text)
            : NULL;
    *exists = found != NULL;
    *entry = found ? *found : *entry;
    lk_buffer_free(&listing);
    return true;
}

/* Spells as much of the path as exists the way the disk does. Fails for one that names nothing. */
static bool resolve(const sim_device *device, const char *path, sign_entry *entry, bool *exists)
{
    *entry = (sign_entry){.is_folder = true};
    *exists = true;
    if (*path && (!cli_path_stays_inside(path) || strlen(path) > LK_LONGEST_TREE_PATH)) {
        return false;
    }
    while (*path) {
        const size_t size = strcspn(path, "/");
        if (*path == '.' ||
            !descend(device, entry, lk_format_path("%.*s", (int)size, path).text, exists)) {
            return false;
        }
        path += size + (path[size] == '/');
    }
    return true;
}

bool sim_find(const sim_device *device, const char *path, sign_entry *entry)
{
    bool exists;
    return resolve(device, path, entry, &exists) && exists;
}

bool sim_list(const sim_device *device, const char *folder, unsigned how, lk_buffer *listing)
{
    sign_entry entry;
    lk_error unused;
    return sim_find(device, folder, &entry) && entry.is_folder &&
           sign_list_local(device->root, entry.path.text, how, listing, &unused);
}

bool sim_read(const sim_device *device, const char *path, uint64_t offset, size_t size,
              lk_buffer *content)
{
    sign_entry file;
    if (!sim_find(device, path, &file) || file.is_folder) {
        return false;
    }
    size = offset < file.size ? (size_t)LK_MIN(size, file.size - offset) : 0;
    const int fd = open(on_disk(device, file.path.text).text, O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
    if (fd < 0) {
        return false;
    }
    uint8_t *bytes = lk_put_space(content, size);
    const bool ok = bytes && pread(fd, bytes, size, (off_t)offset) == (ssize_t)size;
    close(fd);
    return ok;
}

/* A file keeps the letter case in which it was last written. */
bool sim_write(sim_device *device, const char *path, lk_bytes content)
{
    sign_entry file;
    bool exists;
    lk_error unused;
    if (!resolve(device, path, &file, &exists) || file.is_folder ||
        !cli_write_inside(device->root, file.path.text, content, &unused)) {
        return false;
    }
    const lk_tree_path spelt = sign_path_in(sign_folder_of(file.path.text).text, cli_name_of(path));
    const disk_path target = on_disk(device, spelt.text);
    device->changed = true;
    return rename(on_disk(device, file.path.text).text, target.text) == 0;
}

bool sim_make_folder(sim_device *device, const char *path)
{
    sign_entry folder;
    bool exists;
    lk_error unused;
    return resolve(device, path, &folder, &exists) && !exists &&
           cli_make_folder(on_disk(device, folder.path.text).text, &unused);
}

bool sim_rename(sim_device *device, const char *from, const char *to)
{
    sign_entry source;
    sign_entry target;
    bool exists;
    lk_error unused;
    if (!sim_find(device, from, &source) || !resolve(device, to, &target, &exists) || exists) {
        return false;
    }
    const disk_path new_path = on_disk(device, target.path.text);
    device->changed = true;
    return cli_make_folder_of(new_path.text, &unused) &&
           rename(on_disk(device, source.path.text).text, new_path.text) == 0;
}

bool sim_remove(sim_device *device, const char *path)
{
    sign_entry entry;
    const bool ok = *path && sim_find(device, path, &entry) &&
                    remove(on_disk(device, entry.path.text).text) == 0;
    device->changed |= ok;
    return ok;
}

/* A folder is listed before what it holds, so the last goes first. */
bool sim_clear(sim_device *device, const char *folder)
{
    lk_buffer listing = {0};
    bool ok = true;
    sim_list(device, folder, SIGN_RECURSIVE, &listing);
    for (size_t i = LK_LENGTH(&listing, sign_entry); i-- > 0;) {
        const sign_entry *entry = &LK_ELEMENTS(&listing, sign_entry)[i];
        ok = (sim_remove(device, entry->path.text) || entry->is_folder) && ok;
    }
    lk_buffer_free(&listing);
    return ok;
}

uint32_t sim_room(const sim_device *device, const char *folder, uint32_t capacity,
                  const char *replaced)
{
    lk_buffer listing = {0};
    uint32_t room = device->capacity ? device->capacity : capacity;
    sim_list(device, folder, SIGN_RECURSIVE, &listing);
    SIGN_EACH(entry, &listing)
    {
        room -= lk_same_word(entry->path.text, replaced) ? 0 : (uint32_t)LK_MIN(room, entry->size);
    }
    lk_buffer_free(&listing);
    return room;
}
