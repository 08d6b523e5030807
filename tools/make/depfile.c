#include "tools/make/depfile.h"

#include <stdlib.h>

#include "tools/cli/paths.h"

void make_depfile_add(make_depfile *depfile, const char *neighbour, const char *path)
{
    lk_buffer *joined = LK_PUSH(&depfile->paths, lk_buffer);
    if (joined) {
        cli_put_path_beside(joined, neighbour, path);
        depfile->paths.failed = joined->failed;
    }
}

void make_depfile_free(make_depfile *depfile)
{
    for (size_t i = 0; i < LK_LENGTH(&depfile->paths, lk_buffer); i++) {
        lk_buffer_free(&LK_ELEMENTS(&depfile->paths, lk_buffer)[i]);
    }
    lk_buffer_free(&depfile->paths);
}

/* A character that make and ninja have no common spelling for becomes the wildcard ?. make finds
 * the file by it; ninja takes it for missing, and so runs the build every time. */
static void put_path(lk_buffer *text, const char *path)
{
    for (; *path; path++) {
        if ((uint8_t)*path < ' ' || strchr(";=|\\\x7F", *path)) {
            lk_put_u8(text, '?');
            continue;
        }
        if (strchr(" #:$", *path)) {
            lk_put_u8(text, *path == '$' ? '$' : '\\');
        }
        lk_put_u8(text, (uint8_t)*path);
    }
}

static int by_text(const void *a, const void *b)
{
    return strcmp(lk_buffer_text(a), lk_buffer_text(b));
}

bool make_depfile_write(make_depfile *depfile, const char *target, lk_buffer *text, lk_error *err)
{
    lk_buffer *paths = LK_ELEMENTS(&depfile->paths, lk_buffer);
    const size_t count = LK_LENGTH(&depfile->paths, lk_buffer);
    if (count > 0) {
        qsort(paths, count, sizeof *paths, by_text);
    }
    lk_buffer empty_rules = {0};
    put_path(text, target);
    lk_put_text(text, ":");
    for (size_t i = 0; i < count; i++) {
        const char *path = lk_buffer_text(&paths[i]);
        if (i > 0 && by_text(&paths[i - 1], &paths[i]) == 0) {
            continue;
        }
        lk_put_text(text, " \\\n ");
        put_path(text, path);
        if (!strchr(path, '%')) { /* which would make it a pattern rule */
            put_path(&empty_rules, path);
            lk_put_text(&empty_rules, ":\n");
        }
    }
    lk_put_format(text, "\n%s", lk_buffer_text(&empty_rules));
    lk_free_scratch(&empty_rules, text);
    return lk_buffer_ok(&depfile->paths, err) && lk_buffer_ok(text, err);
}
