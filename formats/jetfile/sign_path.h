/* Paths on a JetFileII sign as its own files name them: D:\T\hello.Nmg, in 8.3 names. */
#ifndef LK_JETFILE_SIGN_PATH_H
#define LK_JETFILE_SIGN_PATH_H

#include "formats/base/buffer.h"

/* Where a sign keeps its own files, as paths in its tree. */
#define LK_CONFIG_PATH "C/CONFIG.SYS"
#define LK_PLAYLIST_PATH "C/SEQUENT.SYS"
#define LK_LOGO_PATH "C/LOGO.SYS"
#define LK_STYLE_PATH "C/DEFAULT.SYS"
#define LK_FONT_FOLDER "C/FONT/"

enum { LK_LONGEST_STEM = 8, LK_LONGEST_EXTENSION = 3 };

/* Whether `name` is a FAT name of at most eight characters, and three more after a dot. */
bool lk_is_short_name(lk_bytes name);

/* Checks a path written with either kind of slash, and appends it with backslashes. */
bool lk_parse_sign_path(const char *text, lk_buffer *path, lk_error *err);

/* Gives "D/S/A", the path in a sign's tree, for "D:\S\A". */
void lk_tree_path_of(lk_bytes sign_path, char *path, size_t size);

/* Appends "D:\S\A" for "D/S/A". */
void lk_put_sign_path(lk_buffer *out, const char *tree_path);

#endif
