#include "fonts/sign_font.h"

#include "formats/base/names.h"
#include "formats/image/bdf.h"
#include "formats/jetfile/font.h"
#include "formats/orbital/font.h"

/* A .FNT has a cell for every code. Only the space is meant to be blank; the others are unused. */
static bool read_fnt(lk_reader *in, lk_font *font, lk_error *err)
{
    if (!lk_fnt_read(in, font, err)) {
        return false;
    }
    const uint32_t space = font->order == LK_SINGLE_BYTE ? ' ' : 0;
    for (uint32_t slot = 0; slot < font->slots; slot++) {
        if (slot != space && lk_lit_columns(lk_font_slot(font, slot)).count == 0) {
            font->widths[slot] = 0;
        }
    }
    return true;
}

static const struct {
    const lk_format *format;
    bool (*read)(lk_reader *in, lk_font *font, lk_error *err);
} readers[] = {{&lk_fnt_format, read_fnt}, {&lk_orbital_font_format, lk_orbital_font_read}};

const lk_format *lk_sign_font_format_of(lk_bytes file)
{
    for (size_t i = 0; i < LK_COUNT(readers); i++) {
        if (readers[i].format->matches(file)) {
            return readers[i].format;
        }
    }
    return NULL;
}

const lk_format *lk_sign_font_format_named(const char *name, lk_error *err)
{
    lk_name names[LK_COUNT(readers) + 1] = {{0}};
    for (uint32_t i = 0; i < LK_COUNT(readers); i++) {
        names[i] = (lk_name){readers[i].format->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "kind", name, &index, err) ? readers[index].format : NULL;
}

/* No sign format stores a baseline. It is where the H stands. */
static uint32_t guess_descent(const lk_font *font)
{
    const lk_glyph glyph = lk_font_glyph(font, 'H');
    for (uint32_t y = glyph.size.height; y-- > 0;) {
        for (uint32_t x = 0; x < glyph.size.width; x++) {
            if (lk_glyph_pixel(glyph, x, y)) {
                return glyph.size.height - 1 - y;
            }
        }
    }
    return 0;
}

bool lk_sign_font_to_bdf(const lk_format *format, lk_bytes file, lk_buffer *bdf, lk_error *err)
{
    size_t i = 0;
    while (i + 1 < LK_COUNT(readers) && readers[i].format != format) {
        i++;
    }
    lk_reader in = lk_reader_of(file, NULL);
    lk_font font;
    if (!readers[i].read(&in, &font, err)) {
        return false;
    }
    font.descent = guess_descent(&font);
    const bool ok = lk_bdf_write(&font, bdf, err);
    lk_font_free(&font);
    return ok;
}
