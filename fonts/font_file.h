/* Finding the fonts that a user names, as a file or as an installed family. */
#ifndef LK_FONTS_FONT_FILE_H
#define LK_FONTS_FONT_FILE_H

#include "formats/base/format.h"

enum { LK_MOST_FONT_FILES = 8 };

typedef struct {
    lk_buffer path; /* as the user wrote it, or where the installed font lies */
    bool installed; /* FreeType then opens `path` itself, and `bytes` is empty */
    lk_bytes bytes;
    lk_buffer content;   /* holds the bytes, unless they are the caller's */
    uint32_t face;       /* which font of a collection, from 0 */
    const lk_format *as; /* the sign format that the file has, or NULL to go by its bytes */
} lk_font_file;

/* A font, then its fallbacks: a character comes from the first that has it. It starts zeroed. */
typedef struct {
    lk_font_file files[LK_MOST_FONT_FILES];
    size_t count;
} lk_font_files;

/* Adds the file `name` of `folder`, or else the installed font of that name: a family, with a
 * style after it if need be ("DejaVu Sans Bold"), or sans-serif, serif or monospace. No other font
 * ever takes its place. With a NULL folder only installed fonts count. An error names `name`. */
bool lk_font_files_add(lk_font_files *fonts, const char *name, const lk_folder *folder,
                       lk_error *err);

/* Adds a font whose bytes are at hand and outlive `fonts`. `name` is for messages. */
bool lk_font_files_add_bytes(lk_font_files *fonts, const char *name, lk_bytes content,
                             lk_error *err);

void lk_font_files_free(lk_font_files *fonts);

#endif
