#include "formats/image/font.h"

#include <stdlib.h>

/* Each order is a grid with a row for each lead byte and a column for each trail byte. */
static const struct {
    uint32_t first_lead, rows, first_trail, columns;
} grids[] = {
    [LK_SINGLE_BYTE] = {0, 1, 0, 256},
    [LK_GB2312] = {0xA1, 87, 0xA1, 94},
    [LK_BIG5] = {0xA1, 89, 0x40, 191},
};

uint32_t lk_slot_count(lk_code_order order)
{
    return grids[order].rows * grids[order].columns;
}

uint32_t lk_slot_of(lk_code_order order, uint32_t code)
{
    const uint32_t row = (code >> 8) - grids[order].first_lead;
    const uint32_t column = (code & 0xFF) - grids[order].first_trail;
    const bool inside = row < grids[order].rows && column < grids[order].columns;
    return inside ? row * grids[order].columns + column : LK_NO_SLOT;
}

uint32_t lk_code_of(lk_code_order order, uint32_t slot)
{
    const uint32_t lead = grids[order].first_lead + slot / grids[order].columns;
    return lead << 8 | (grids[order].first_trail + slot % grids[order].columns);
}

bool lk_check_cell(lk_size cell, lk_error *err)
{
    if (cell.width == 0 || cell.height == 0 || LK_MAX(cell.width, cell.height) > LK_LARGEST_CELL) {
        return lk_refuse(err, "the glyphs are %ux%u, but a sign's font holds 1 to %d pixels a side",
                         cell.width, cell.height, LK_LARGEST_CELL);
    }
    return true;
}

static uint8_t *cell_of(const lk_font *font, uint32_t slot)
{
    return font->bits + lk_glyph_stride(font->cell.width) * font->cell.height * slot;
}

bool lk_font_init(lk_font *font, lk_size cell, lk_code_order order, uint32_t slots, lk_error *err)
{
    *font = (lk_font){cell, order, slots};
    if (!lk_check_cell(cell, err)) {
        return false;
    }
    font->widths = calloc(LK_MAX(slots, 1), 1);
    font->bits = calloc(LK_MAX(slots, 1), lk_glyph_stride(cell.width) * cell.height);
    if (!font->widths || !font->bits) {
        lk_font_free(font);
        return lk_no_memory(err);
    }
    return true;
}

void lk_font_free(lk_font *font)
{
    free(font->widths);
    free(font->bits);
    *font = (lk_font){0};
}

void lk_font_light(lk_font *font, uint32_t slot, uint32_t x, uint32_t y)
{
    cell_of(font, slot)[y * lk_glyph_stride(font->cell.width) + x / 8] |= (uint8_t)(0x80 >> x % 8);
}

lk_glyph lk_font_slot(const lk_font *font, uint32_t slot)
{
    if (slot >= font->slots) {
        return (lk_glyph){{0, font->cell.height}, 0, font->bits};
    }
    return (lk_glyph){{font->widths[slot], font->cell.height},
                      lk_glyph_stride(font->cell.width),
                      cell_of(font, slot)};
}

lk_glyph lk_font_glyph(const lk_font *font, uint32_t code)
{
    return lk_font_slot(font, lk_slot_of(font->order, code));
}

static bool column_is_lit(lk_glyph glyph, uint32_t x)
{
    for (uint32_t y = 0; y < glyph.size.height; y++) {
        if (lk_glyph_pixel(glyph, x, y)) {
            return true;
        }
    }
    return false;
}

lk_columns lk_lit_columns(lk_glyph glyph)
{
    uint32_t first = 0;
    uint32_t end = glyph.size.width;
    while (end > 0 && !column_is_lit(glyph, end - 1)) {
        end--;
    }
    while (first < end && !column_is_lit(glyph, first)) {
        first++;
    }
    return (lk_columns){first, end - first};
}
