/* The sheet is a table. A row is headed by its first code and a column by what it adds to that,
 * both in hex. Rows without a glyph are left out.
 */
#include "fonts/specimen.h"

#include <stdio.h>

#include "fonts/stand_in.h"

enum { RULE = 2, SINGLE_BYTE_COLUMNS = 16, DOUBLE_BYTE_COLUMNS = 32, CODES = 0x10000 };

static const lk_size digit_cell = {6, 7};
static const lk_color paper = {0x30, 0x30, 0x38};
static const lk_color heading = {0x70, 0x78, 0x7F};
static const lk_color unlit = {0, 0, 0};
static const lk_color lit = {0xFF, 0xFF, 0xFF};

typedef struct {
    const lk_font *font;
    lk_font digits;
    uint32_t columns;
    int row_digits, column_digits;
    lk_size margin; /* for the headings */
    lk_size step;   /* from one cell to the next */
    lk_picture *picture;
} table;

static void draw_glyph(lk_picture *picture, lk_glyph glyph, uint32_t left, uint32_t top,
                       lk_color on, lk_color off)
{
    for (uint32_t y = 0; y < glyph.size.height; y++) {
        lk_color *row = lk_picture_row(picture, top + y) + left;
        for (uint32_t x = 0; x < glyph.size.width; x++) {
            row[x] = lk_glyph_pixel(glyph, x, y) ? on : off;
        }
    }
}

static void draw_heading(const table *t, uint32_t number, int digits, uint32_t left, uint32_t top)
{
    char text[sizeof "FFFFFFFF"];
    snprintf(text, sizeof text, "%0*X", digits, number);
    for (const char *c = text; *c; c++, left += digit_cell.width) {
        draw_glyph(t->picture, lk_font_glyph(&t->digits, (uint8_t)*c), left, top, heading, paper);
    }
}

static bool row_is_used(const table *t, uint32_t first_code)
{
    for (uint32_t i = 0; i < t->columns; i++) {
        if (lk_font_glyph(t->font, first_code + i).size.width > 0) {
            return true;
        }
    }
    return false;
}

static void draw_table(const table *t)
{
    lk_picture_fill(t->picture, paper);
    for (uint32_t i = 0; i < t->columns; i++) {
        draw_heading(t, i, t->column_digits, t->margin.width + i * t->step.width, RULE);
    }
    uint32_t top = t->margin.height;
    for (uint32_t code = 0; code < CODES; code += t->columns) {
        if (!row_is_used(t, code)) {
            continue;
        }
        draw_heading(t, code, t->row_digits, RULE,
                     top + (t->step.height - RULE - digit_cell.height) / 2);
        for (uint32_t i = 0; i < t->columns; i++) {
            draw_glyph(t->picture, lk_font_glyph(t->font, code + i),
                       t->margin.width + i * t->step.width, top, lit, unlit);
        }
        top += t->step.height;
    }
}

bool lk_draw_specimen(const lk_font *font, lk_picture *sheet, lk_error *err)
{
    const uint32_t code_size = font->order == LK_SINGLE_BYTE ? 1 : 2;
    table t = {
        .font = font,
        .columns = code_size == 1 ? SINGLE_BYTE_COLUMNS : DOUBLE_BYTE_COLUMNS,
        .row_digits = 2 * (int)code_size,
        .column_digits = (int)code_size,
        .margin = {2 * code_size * digit_cell.width + 2 * RULE, digit_cell.height + 2 * RULE},
        .step = {LK_MAX(font->cell.width, code_size * digit_cell.width) + RULE,
                 LK_MAX(font->cell.height, digit_cell.height) + RULE},
        .picture = sheet,
    };
    lk_size size = {t.margin.width + t.columns * t.step.width, t.margin.height};
    for (uint32_t code = 0; code < CODES; code += t.columns) {
        size.height += row_is_used(&t, code) ? t.step.height : 0;
    }
    *sheet = (lk_picture){0};
    const bool ok =
        lk_make_builtin_font(digit_cell, &t.digits, err) && lk_picture_init(sheet, size, err);
    if (ok) {
        draw_table(&t);
    }
    lk_font_free(&t.digits);
    return ok;
}
