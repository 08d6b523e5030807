/* A folder on this computer that holds a sign's files, searched as the sign would search. */
#ifndef LK_CLI_SIGN_FOLDER_H
#define LK_CLI_SIGN_FOLDER_H

#include "formats/base/format.h"

/* Appends where the file or folder at `path`, such as "D/T/a.Nmg", lies below `root`. Names match
 * in any letter case, and one without an extension matches a file that has one. The path cannot
 * lead outside. Returns whether it was found. */
bool cli_find_in_folder(const char *root, const char *path, lk_buffer *found);

/* Loads files that are found in that way. `*root` must outlive the folder. */
lk_folder cli_sign_folder(const char **root);

#endif
