#include "tools/transfer/listing.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "formats/base/names.h"
#include "tools/cli/paths.h"

bool sign_add_entry(lk_buffer *listing, const sign_entry *entry, lk_error *err)
{
    LK_APPEND(listing, *entry);
    return lk_buffer_ok(listing, err);
}

const sign_entry *sign_find_entry(const lk_buffer *listing, const char *path)
{
    SIGN_EACH(entry, listing)
    {
        if (lk_same_word(entry->path.text, path)) {
            return entry;
        }
    }
    return NULL;
}

lk_tree_path sign_path_in(const char *folder, const char *name)
{
    return lk_format_path("%s%s%s", folder, *folder ? "/" : "", name);
}

lk_tree_path sign_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return lk_format_path("%.*s", slash ? (int)(slash - path) : 0, path);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool add_local(const char *root, const lk_tree_path *path, unsigned how, lk_buffer *listing,
                      lk_error *err)
{
    if (!path->text[0]) {
        return lk_refuse(err, "a path is longer than %d bytes; shorten it", LK_LONGEST_TREE_PATH);
    }
    lk_buffer whole = {0};
    cli_put_path_in(&whole, root, path->text);
    struct stat status;
    bool ok = lk_buffer_ok(&whole, err);
    if (ok && (how & SIGN_FOLLOW_LINKS ? stat : lstat)(lk_buffer_text(&whole), &status) != 0) {
        ok = cli_system_error(err, "read it");
        lk_add_context(err, "%s", lk_buffer_text(&whole));
    } else if (ok && (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode))) {
        const bool is_folder = S_ISDIR(status.st_mode);
        const sign_entry entry = {*path, is_folder ? 0 : (uint64_t)status.st_size, is_folder};
        ok = sign_add_entry(listing, &entry, err);
    }
    lk_buffer_free(&whole);
    return ok;
}

static bool list_one(const char *root, const char *folder, unsigned how, lk_buffer *listing,
                     lk_error *err)
{
    lk_buffer whole = {0};
    cli_put_path_in(&whole, root, folder);
    struct dirent **names = NULL;
    const int count =
        whole.failed ? -1 : scandir(lk_buffer_text(&whole), &names, is_visible, by_bytes);
    bool ok = count >= 0 || cli_system_error(err, "read the folder");
    if (!ok) {
        lk_add_context(err, "%s", lk_buffer_text(&whole));
    }
    for (int i = 0; i < count; i++) {
        const lk_tree_path path = sign_path_in(folder, names[i]->d_name);
        ok = ok && add_local(root, &path, how, listing, err);
        free(names[i]);
    }
    free(names);
    lk_buffer_free(&whole);
    return ok;
}

bool sign_list_local(const char *root, const char *folder, unsigned how, lk_buffer *listing,
                     lk_error *err)
{
    size_t next = LK_LENGTH(listing, sign_entry);
    bool ok = list_one(root, folder, how, listing, err);
    for (; ok && (how & SIGN_RECURSIVE) && next < LK_LENGTH(listing, sign_entry); next++) {
        const sign_entry entry = LK_ELEMENTS(listing, sign_entry)[next];
        ok = !entry.is_folder || list_one(root, entry.path.text, how, listing, err);
    }
    return ok;
}
