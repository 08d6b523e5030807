/* Drawing a set of glyphs as large as a cell allows. */
#ifndef LK_FONTS_FIT_H
#define LK_FONTS_FIT_H

#include "fonts/ink.h"

/* One glyph of the font that is being made. */
typedef struct {
    uint32_t slot, character;
    const lk_face *face;
    uint32_t glyph;
    bool sets_size; /* the size suits these; any other is moved or made smaller if need be */
    lk_size em;     /* at which `ink` was drawn */
    lk_ink ink;
} lk_letter;

typedef struct {
    lk_letter *letters;
    size_t count;
    lk_buffer pool;  /* of the inks */
    uint32_t height; /* of the cell */
    int32_t ascent;  /* its rows above the baseline */
    bool square;     /* for ideographs, whose em must fit the cell, not just their ink */
} lk_fitting;

/* Draws every letter, and settles the height and the ascent. `primary` is the face that is not a
 * fallback. If it is a bitmap font, it gives the cell its baseline, and a height of 0 its own. */
bool lk_fit_height(lk_fitting *fitting, const lk_face *primary, lk_error *err);

/* Draws a letter of an outline font again, so that its advance is about `width`. */
bool lk_fit_advance(lk_fitting *fitting, lk_letter *letter, int32_t width, lk_error *err);

/* Draws a letter of an outline font again, narrower, until its ink is within `width`. */
bool lk_fit_width(lk_fitting *fitting, lk_letter *letter, int32_t width, lk_error *err);

#endif
