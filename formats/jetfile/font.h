/* JetFileII font files (.FNT). */
#ifndef LK_JETFILE_FONT_H
#define LK_JETFILE_FONT_H

#include "formats/base/format.h"
#include "formats/image/font.h"

extern const lk_format lk_fnt_format;

/* How a file's glyphs are stored, as its trailer or its entry in the font list says. */
typedef struct {
    lk_size cell;
    uint32_t stride; /* bytes in a row */
    uint32_t rows;   /* stored for each glyph */
} lk_fnt_geometry;

/* Fails, naming the limit, if the format cannot hold glyphs of this size. */
bool lk_fnt_check_cell(lk_size cell, lk_error *err);

/* Fails if no glyph could be read by this geometry. */
bool lk_fnt_check_geometry(lk_fnt_geometry geometry, lk_error *err);

/* The geometry in a file's trailer. Fails if it has none, or an impossible one. */
bool lk_fnt_geometry_of(lk_bytes file, lk_fnt_geometry *geometry, lk_error *err);

/* Reads a file by its trailer. The number of glyphs tells the order of their codes.
 * The caller frees the font. */
bool lk_fnt_read(lk_reader *in, lk_font *font, lk_error *err);

/* The same by a list entry's geometry, as signs do. The file then needs no trailer. */
bool lk_fnt_read_as(lk_bytes file, lk_fnt_geometry geometry, lk_font *font, lk_error *err);

/* Appends a file with every slot of the font's order. The trailer records the font code, and the
 * time in seconds since 1970. */
bool lk_fnt_write(const lk_font *font, uint8_t code, int64_t time, lk_buffer *out, lk_error *err);

#endif
