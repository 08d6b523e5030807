/* A bitmap font in memory: what every font reader fills and every font writer takes.
 *
 * Glyphs lie in numbered slots, in the order in which signs store them. A code is what text holds:
 * one byte, or two as lead << 8 | trail.
 */
#ifndef LK_IMAGE_FONT_H
#define LK_IMAGE_FONT_H

#include "formats/base/limits.h"

enum { LK_LARGEST_CELL = 255 }; /* a side; every sign format stores it in one byte */

enum { LK_TALLEST_LETTERING = 1024 }; /* a line of text that is drawn as a picture */

enum { LK_CHARSET_NAME_SIZE = 40 };

#define LK_NO_SLOT UINT32_MAX

typedef enum { LK_SINGLE_BYTE, LK_GB2312, LK_BIG5 } lk_code_order;

typedef struct {
    lk_size cell; /* the gap between letters is part of it */
    lk_code_order order;
    uint32_t slots;
    uint32_t descent; /* rows below the baseline; 0 where the format does not say */
    uint8_t *widths;  /* of each slot's glyph, at most the cell's; 0 where there is none */
    uint8_t *bits;    /* a cell for each slot: whole-byte rows from the top, bit 7 leftmost */
    char charset[LK_CHARSET_NAME_SIZE]; /* what the codes mean; empty if that is not known */
} lk_font;

/* A view of one glyph. It holds as long as its font does. */
typedef struct {
    lk_size size; /* the width is the pen's advance; 0 if the font has no such glyph */
    size_t stride;
    const uint8_t *rows;
} lk_glyph;

typedef struct {
    uint32_t first, count;
} lk_columns;

/* How many slots a full font has. */
uint32_t lk_slot_count(lk_code_order order);

/* A code's slot, or LK_NO_SLOT; and a slot's code. */
uint32_t lk_slot_of(lk_code_order order, uint32_t code);
uint32_t lk_code_of(lk_code_order order, uint32_t slot);

/* Fails, naming the limit, unless each side is 1 to LK_LARGEST_CELL. */
bool lk_check_cell(lk_size cell, lk_error *err);

/* Makes a font whose slots are all empty. */
bool lk_font_init(lk_font *font, lk_size cell, lk_code_order order, uint32_t slots, lk_error *err);
void lk_font_free(lk_font *font);

/* Lights a pixel, which must lie within the font. */
void lk_font_light(lk_font *font, uint32_t slot, uint32_t x, uint32_t y);

/* The glyph in a slot, and the glyph for a code. Both take any number. */
lk_glyph lk_font_slot(const lk_font *font, uint32_t slot);
lk_glyph lk_font_glyph(const lk_font *font, uint32_t code);

/* From a glyph's first lit column to its last; a count of 0 if it is blank. */
lk_columns lk_lit_columns(lk_glyph glyph);

/* Whether a pixel is lit. None is outside the glyph. */
static inline bool lk_glyph_pixel(lk_glyph glyph, uint32_t x, uint32_t y)
{
    return x < glyph.size.width && y < glyph.size.height &&
           (glyph.rows[y * glyph.stride + x / 8] & 0x80 >> x % 8);
}

/* The bytes in a row of `width` pixels. */
static inline size_t lk_glyph_stride(uint32_t width)
{
    return ((size_t)width + 7) / 8;
}

#endif
