/* Making a sign's bitmap font from font files. */
#ifndef LK_FONTS_RASTERIZE_H
#define LK_FONTS_RASTERIZE_H

#include "fonts/font_file.h"
#include "formats/image/font.h"

typedef enum {
    LK_PITCH_FIXED,        /* every glyph is as wide as the cell */
    LK_PITCH_PROPORTIONAL, /* each is as wide as its advance, unless a width is given */
    LK_PITCH_OF_BITMAPS,   /* proportional for a bitmap font, fixed for an outline font */
} lk_pitch;

typedef struct {
    lk_size cell;        /* a side of 0 is taken from the font; an outline font needs a height */
    const char *charset; /* see lk_repertoire_open; NULL is ascii, or all of a sign font's codes */
    lk_pitch pitch;
    /* For a font of fixed pitch and a given width: letters are stretched to that width, and
     * accented ones give way instead of making the others smaller. */
    bool fills_cell;
} lk_raster_options;

/* An outline font is drawn at the largest size whose glyphs fit the cell's height; a bitmap font is
 * copied. Warns of characters that are missing, cut off or much narrowed. The caller frees the
 * font. Safe from several threads. */
bool lk_rasterize(const lk_font_files *files, const lk_raster_options *options, lk_font *font,
                  lk_log *log, lk_error *err);

#endif
