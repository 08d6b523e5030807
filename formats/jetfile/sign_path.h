/* Paths on a JetFileII sign as its own files name them: D:\T\hello.Nmg, in 8.3 names. */
#ifndef LK_JETFILE_SIGN_PATH_H
#define LK_JETFILE_SIGN_PATH_H

#include "formats/base/buffer.h"

enum { LK_LONGEST_STEM = 8, LK_LONGEST_EXTENSION = 3 };

/* Whether `name` is a FAT name of at most eight characters, and three more after a dot. */
bool lk_is_short_name(lk_bytes name);

/* Checks a path written with either kind of slash, and appends it with backslashes. */
bool lk_parse_sign_path(const char *text, lk_buffer *path, lk_error *err);

#endif
