/* FONTLIST.LST, which tells a JetFileII sign the file and the cell of each font code. */
#ifndef LK_JETFILE_FONT_LIST_H
#define LK_JETFILE_FONT_LIST_H

#include "formats/jetfile/font.h"

#define LK_FONT_LIST_NAME "FONTLIST.LST"

enum { LK_FONT_FILE_NAME_SIZE = 12 };

extern const lk_format lk_font_list_format;

/* A view of the entries in a file's bytes. A zeroed list is empty. */
typedef struct {
    lk_bytes entries;
    size_t count;
} lk_font_list;

typedef struct {
    char file[LK_FONT_FILE_NAME_SIZE + 1]; /* may hold any bytes */
    uint16_t code;
    uint32_t size, sum; /* of the file's bytes */
    lk_fnt_geometry geometry;
} lk_font_entry;

/* A font to put in a list. */
typedef struct {
    uint8_t code;
    const char *file; /* its name on the sign, without a folder */
    lk_bytes content; /* a .FNT with its trailer */
} lk_listed_font;

bool lk_font_list_read(lk_reader *in, lk_font_list *list, lk_error *err);
lk_font_entry lk_font_list_entry(const lk_font_list *list, size_t index);

/* The index of the first entry for `code`, or the list's count if there is none. */
size_t lk_font_list_find(const lk_font_list *list, uint16_t code);

/* Fills the empty `out` with a list: the entries of `base`, which may be NULL, where each font
 * replaces the entry with its code or else is added. The other entries keep every byte.
 * An error names the font that it is about. */
bool lk_font_list_build(const lk_font_list *base, const lk_listed_font *fonts, size_t count,
                        lk_buffer *out, lk_error *err);

/* Fills the empty `content` with a file of a sign's font folder. The folder should
 * ignore letter case, as signs do. A name that holds a path is refused. */
bool lk_load_font_file(const lk_folder *folder, const char *name, lk_buffer *content,
                       lk_error *err);

#endif
