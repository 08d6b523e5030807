#include "tools/cli/sign_folder.h"

#include <dirent.h>

#include "formats/base/names.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"

typedef enum { NO_MATCH, SAME_STEM, SAME_LETTERS, SAME_BYTES } likeness;

static bool same_letters(lk_bytes a, lk_bytes b)
{
    size_t same = 0;
    while (same < a.size && same < b.size && lk_lower(a.data[same]) == lk_lower(b.data[same])) {
        same++;
    }
    return same == a.size && same == b.size;
}

static likeness likeness_of(const char *name, lk_bytes wanted)
{
    if (lk_equal(lk_string(name), wanted)) {
        return SAME_BYTES;
    }
    if (same_letters(lk_string(name), wanted)) {
        return SAME_LETTERS;
    }
    return same_letters(cli_stem_of(name), wanted) ? SAME_STEM : NO_MATCH;
}

/* Appends the best match to `folder`, which ends in a slash. Among equals it takes the first by
 * name, so that the order of the listing does not matter. */
static bool descend(lk_buffer *folder, lk_bytes wanted)
{
    DIR *listing = opendir(lk_buffer_text(folder));
    const size_t start = folder->size;
    likeness best = NO_MATCH;
    for (const struct dirent *entry; listing && !folder->failed && (entry = readdir(listing));) {
        const likeness this = likeness_of(entry->d_name, wanted);
        if (this > best ||
            (this == best && strcmp(entry->d_name, lk_buffer_text(folder) + start) < 0)) {
            best = this;
            lk_buffer_truncate(folder, start);
            lk_put_text(folder, entry->d_name);
        }
    }
    if (listing) {
        closedir(listing);
    }
    return best != NO_MATCH;
}

bool cli_find_in_folder(const char *root, const char *path, lk_buffer *found)
{
    bool exists = cli_path_stays_inside(path);
    cli_put_path_in(found, *root ? root : ".", "");
    for (lk_bytes rest = lk_string(path); exists && rest.size > 0;) {
        const lk_bytes name = lk_before(rest, '/');
        rest = lk_slice(rest, name.size + 1, SIZE_MAX);
        exists = descend(found, name);
        lk_put_fill(found, '/', rest.size > 0);
    }
    return exists && !found->failed;
}

static bool load(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    const char *root = *(const char **)context;
    lk_buffer found = {0};
    const bool ok =
        cli_find_in_folder(root, path, &found)
            ? cli_read_file(lk_buffer_text(&found), content, err)
            : lk_buffer_ok(&found, err) && lk_refuse(err, "%.200s has no %.100s; check the name",
                                                     *root ? root : "this folder", path);
    lk_buffer_free(&found);
    return ok;
}

lk_folder cli_sign_folder(const char **root)
{
    return (lk_folder){load, root};
}
