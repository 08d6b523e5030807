/* Paths on this computer. The path "-" is standard input or output. */
#ifndef LK_CLI_PATHS_H
#define LK_CLI_PATHS_H

#include "formats/base/buffer.h"

bool cli_is_standard_stream(const char *path);
bool cli_is_folder(const char *path);

/* Whether both paths lead to one ordinary file. */
bool cli_same_file(const char *a, const char *b);

/* Parts of "a/b.c", within the path: the name "b.c", the stem "b", the extension "c" (or ""). */
const char *cli_name_of(const char *path);
lk_bytes cli_stem_of(const char *path);
const char *cli_extension_of(const char *path);

/* Appends `path` as seen from the folder that holds `file`. */
void cli_put_path_beside(lk_buffer *out, const char *file, const char *path);

/* Appends FOLDER/NAME. */
void cli_put_path_in(lk_buffer *out, const char *folder, const char *name);

/* Whether a path from a file or a device stays inside the folder that it is joined to: it is
 * relative, and has no empty, "." or ".." part, no backslash and no control character. */
bool cli_path_stays_inside(const char *path);

/* Makes a folder and those above it, or only the folders above a file. */
bool cli_make_folder(const char *path, lk_error *err);
bool cli_make_folder_of(const char *file, lk_error *err);

/* Fails with "cannot ACTION: " and what errno says, with a remedy where there is one. */
bool cli_system_error(lk_error *err, const char *action);

/* The same with "cannot write WHAT: ". */
bool cli_write_error(lk_error *err, const char *format, ...) LK_PRINTF(2, 3);

#endif
