/* Drawing a page of a layout: grounds first, then shadows, then letters and pictures. */
#include "fonts/layout.h"

typedef enum { GROUNDS, SHADOWS, INK, LAYERS } layer;

typedef struct {
    int64_t x, y;
    lk_size size;
} box;

/* The part of `area` that lies on the picture, counted from the area's own corner. */
typedef struct {
    uint32_t left, top, right, bottom;
} window;

static uint32_t clamp(int64_t value, uint32_t most)
{
    return (uint32_t)LK_MAX(0, LK_MIN(value, (int64_t)most));
}

static window visible_part(box area, const lk_picture *picture)
{
    return (window){clamp(-area.x, area.size.width), clamp(-area.y, area.size.height),
                    clamp(picture->size.width - area.x, area.size.width),
                    clamp(picture->size.height - area.y, area.size.height)};
}

static lk_color *pixel_at(lk_picture *picture, box area, uint32_t x, uint32_t y)
{
    return &lk_picture_row(picture, (uint32_t)(area.y + y))[area.x + x];
}

/* Black is unlit, and lets a ground show through. */
static void fill(lk_picture *picture, box area, lk_color color, const lk_picture *source)
{
    const window part = visible_part(area, picture);
    for (uint32_t y = part.top; y < part.bottom; y++) {
        for (uint32_t x = part.left; x < part.right; x++) {
            const lk_color found = source ? lk_picture_row(source, y)[x] : color;
            if (lk_is_lit(found)) {
                *pixel_at(picture, area, x, y) = found;
            }
        }
    }
}

static void draw_glyph(lk_picture *picture, box area, const lk_piece *piece, lk_ink ink,
                       uint32_t letter)
{
    const window part = visible_part(area, picture);
    for (uint32_t y = part.top; y < part.bottom; y++) {
        for (uint32_t x = part.left; x < part.right; x++) {
            if (lk_glyph_pixel(piece->glyph, piece->first_column + x, y)) {
                *pixel_at(picture, area, x, y) = lk_ink_at(ink, (lk_spot){letter, x, y, area.size});
            }
        }
    }
}

static void draw_piece(lk_picture *picture, box area, const lk_piece *piece, layer which,
                       uint32_t letter)
{
    const lk_text_style *style = &piece->style;
    if (piece->kind == LK_PIECE_PICTURE) {
        if (which == INK) {
            fill(picture, area, piece->color, piece->picture);
        }
    } else if (which == GROUNDS) {
        area.size.width += piece->gap;
        fill(picture, area, style->background, NULL);
    } else if (which == INK) {
        draw_glyph(picture, area, piece, style->ink, letter);
    } else {
        for (uint32_t depth = 1; depth <= style->shadow; depth++) {
            const box shifted = {area.x + depth, area.y + depth, area.size};
            draw_glyph(picture, shifted, piece, (lk_ink){.color = style->shadow_color}, letter);
        }
    }
}

static void draw_line(lk_picture *picture, const lk_piece *pieces, const lk_line *line,
                      int64_t left, layer which, bool lit)
{
    if (which == GROUNDS && line->ground) {
        fill(picture, (box){0, line->y, {picture->size.width, line->size.height}},
             line->ground->color, NULL);
    }
    int64_t x = line->x - left;
    uint32_t letter = 0;
    for (size_t i = line->first; i < line->end && x < picture->size.width; i++) {
        const lk_piece *piece = &pieces[i];
        if (lit || !piece->style.flash || which == GROUNDS) {
            const box area = {x, line->y + line->size.height - piece->size.height, piece->size};
            draw_piece(picture, area, piece, which, letter);
        }
        x += piece->size.width + piece->gap;
        letter += piece->kind <= LK_PIECE_IDEOGRAPH;
    }
}

void lk_draw_page(const lk_layout *layout, const lk_page *page, int64_t left, bool lit,
                  lk_picture *picture)
{
    lk_picture_fill(picture, (lk_color){0});
    if (page->ground) {
        const lk_picture *source = page->ground->picture;
        fill(picture, (box){0, 0, source ? source->size : picture->size}, page->ground->color,
             source);
    }
    for (layer which = GROUNDS; which < LAYERS; which++) {
        for (size_t i = page->first; i < page->end; i++) {
            draw_line(picture, LK_ELEMENTS(&layout->pieces, lk_piece),
                      &LK_ELEMENTS(&layout->lines, lk_line)[i], left, which, lit);
        }
    }
}
