#include "fonts/stand_in.h"

#include "fonts/rasterize.h"

/* Outlines are harder to read below this height than the built-in fonts. */
enum { LOWEST_OUTLINE = 10 };

static const uint8_t bdf_5x5[] = {
#include "fonts/builtin/5x5.bdf.inc"
};

static const uint8_t bdf_6x7[] = {
#include "fonts/builtin/6x7.bdf.inc"
};

static const lk_size cell_6x7 = {6, 7};

/* The first that is installed is used. Each list ends with NULL. */
static const char *const regular[] = {"DejaVu Sans Mono", "monospace", NULL};
static const char *const heavy[] = {"DejaVu Sans Mono Bold", "monospace", NULL};
static const char *const chinese[] = {"WenQuanYi Micro Hei", "WenQuanYi Zen Hei",
                                      "Noto Sans CJK SC",    "Source Han Sans SC",
                                      "Droid Sans Fallback", NULL};

static const char *const charsets[] = {
    [LK_SINGLE_BYTE] = "latin1", [LK_GB2312] = "gb2312", [LK_BIG5] = "big5"};

static bool from_installed(const char *const *families, lk_size cell, lk_code_order order,
                           lk_font *font, lk_error *err)
{
    const lk_raster_options options = {cell, charsets[order],
                                       .fills_cell = order == LK_SINGLE_BYTE};
    bool ok = false;
    for (*err = (lk_error){0}; !ok && !err->out_of_memory && *families; families++) {
        lk_font_files files = {0};
        ok = lk_font_files_add(&files, *families, NULL, err) &&
             lk_rasterize(&files, &options, font, NULL, err);
        lk_font_files_free(&files);
    }
    return ok;
}

static void stretch(const lk_font *from, lk_font *to)
{
    const lk_size cell = to->cell;
    for (uint32_t slot = 0; slot < to->slots; slot++) {
        const lk_glyph glyph = lk_font_slot(from, slot);
        to->widths[slot] = glyph.size.width > 0 ? (uint8_t)cell.width : 0;
        for (uint32_t i = 0; i < cell.width * cell.height; i++) {
            const uint32_t x = i % cell.width;
            const uint32_t y = i / cell.width;
            if (lk_glyph_pixel(glyph, (2 * x + 1) * from->cell.width / (2 * cell.width),
                               (2 * y + 1) * from->cell.height / (2 * cell.height))) {
                lk_font_light(to, slot, x, y);
            }
        }
    }
}

bool lk_make_builtin_font(lk_size cell, lk_font *font, lk_error *err)
{
    const bool small = cell.width < cell_6x7.width || cell.height < cell_6x7.height;
    const lk_bytes bdf =
        small ? (lk_bytes){bdf_5x5, sizeof bdf_5x5} : (lk_bytes){bdf_6x7, sizeof bdf_6x7};
    lk_font_files files = {0};
    lk_font builtin = {0};
    const bool ok = lk_font_files_add_bytes(&files, "the built-in font", bdf, err) &&
                    lk_rasterize(&files, &(lk_raster_options){0}, &builtin, NULL, err) &&
                    lk_font_init(font, cell, LK_SINGLE_BYTE, builtin.slots, err);
    if (ok) {
        stretch(&builtin, font);
    }
    lk_font_free(&builtin);
    lk_font_files_free(&files);
    return ok;
}

static bool from_boxes(lk_size cell, lk_code_order order, lk_font *font, lk_error *err)
{
    if (!lk_font_init(font, cell, order, lk_slot_count(order), err)) {
        return false;
    }
    const uint32_t right = LK_MAX(cell.width, 2) - 2;
    const uint32_t bottom = LK_MAX(cell.height, 2) - 2;
    memset(font->widths, (int)cell.width, font->slots);
    for (uint32_t slot = 1; slot < font->slots; slot++) { /* slot 0 is the space */
        for (uint32_t x = 0; x <= right; x++) {
            lk_font_light(font, slot, x, 0);
            lk_font_light(font, slot, x, bottom);
        }
        for (uint32_t y = 0; y <= bottom; y++) {
            lk_font_light(font, slot, 0, y);
            lk_font_light(font, slot, right, y);
        }
    }
    return true;
}

bool lk_make_stand_in(lk_size cell, lk_code_order order, bool bold, lk_font *font, lk_log *log,
                      lk_error *err)
{
    const bool single = order == LK_SINGLE_BYTE;
    *font = (lk_font){0};
    if (!lk_check_cell(cell, err)) {
        return false;
    }
    if (!single || cell.height >= LOWEST_OUTLINE) {
        const char *const *western = bold ? heavy : regular;
        const char *const *families = single ? western : chinese;
        const bool found = from_installed(families, cell, order, font, err);
        if (found || err->out_of_memory) {
            return found;
        }
        lk_warn(log, LK_AT(LK_NOWHERE), "text of %ux%u is drawn as %s; install the font %s",
                cell.width, cell.height, single ? "enlarged small letters" : "boxes", families[0]);
    }
    return single ? lk_make_builtin_font(cell, font, err) : from_boxes(cell, order, font, err);
}
