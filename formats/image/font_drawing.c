#include "formats/image/font_drawing.h"

#include <stdio.h>

#include "formats/base/buffer.h"

enum { MOST_DRAWN = 256, LINE_WIDTH = 74, LABEL_WIDTH = sizeof "41 A" - 1, GAP = 1 };

/* A character shows two pixels, so that they come out about square: upper + 2 * lower. */
static const char *const blocks[] = {" ", "▀", "▄", "█"};

static void put_label(lk_buffer *out, uint32_t code, uint32_t width)
{
    char label[16];
    const bool ascii = code > ' ' && code <= '~';
    snprintf(label, sizeof label, "%02X %c", code, ascii ? (char)code : ' ');
    lk_put_format(out, "%-*s", (int)width, label);
}

static void put_two_rows(lk_buffer *out, lk_glyph glyph, uint32_t y, uint32_t width)
{
    for (uint32_t x = 0; x < width; x++) {
        const bool upper = lk_glyph_pixel(glyph, x, y);
        const bool lower = lk_glyph_pixel(glyph, x, y + 1);
        lk_put_text(out, blocks[upper + 2 * lower]);
    }
}

/* Glyphs side by side under their codes, each `width` characters wide. */
static void put_band(lk_buffer *out, const lk_font *font, const uint32_t *slots, size_t count,
                     uint32_t width)
{
    for (size_t i = 0; i < count; i++) {
        put_label(out, lk_code_of(font->order, slots[i]), width);
    }
    lk_put_u8(out, '\n');
    for (uint32_t y = 0; y < font->cell.height; y += 2) {
        for (size_t i = 0; i < count; i++) {
            put_two_rows(out, lk_font_slot(font, slots[i]), y, width);
        }
        lk_put_u8(out, '\n');
    }
}

void lk_tell_glyphs(const lk_reader *in, const lk_font *font)
{
    if (!in->visitor) {
        return;
    }
    uint32_t slots[MOST_DRAWN];
    uint32_t lit = 0;
    for (uint32_t slot = 0; slot < font->slots; slot++) {
        if (lk_lit_columns(lk_font_slot(font, slot)).count > 0 && lit++ < MOST_DRAWN) {
            slots[lit - 1] = slot;
        }
    }
    const size_t drawn = LK_MIN(lit, MOST_DRAWN);
    const uint32_t width = LK_MAX(font->cell.width, LABEL_WIDTH + 1) + GAP;
    const size_t across = LK_MAX(LINE_WIDTH / width, 1);
    lk_buffer drawing = {0};
    for (size_t i = 0; i < drawn; i += across) {
        put_band(&drawing, font, slots + i, LK_MIN(across, drawn - i), width);
    }
    if (lit > drawn) {
        lk_put_format(&drawing, "and %zu more; ledfont --to png draws them all\n", lit - drawn);
    }
    lk_tell_number(in, in->pos, "lit_glyphs", lit);
    if (!lk_tell_if_failed(in, &drawing)) {
        lk_tell(in, &(lk_item){LK_ITEM_LINES, "drawing", in->pos, 0, lk_buffer_bytes(&drawing)});
    }
    lk_buffer_free(&drawing);
}
