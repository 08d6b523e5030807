/* Glyph Bitmap Distribution Format 2.1.
 *
 * Glyphs keep the sign's codes, not Unicode's, so that none is lost: a sign's font may use codes
 * that its character set leaves free, and seldom says which set that is.
 */
#include "formats/image/bdf.h"

#include "formats/base/names.h"

enum { DOTS_PER_INCH = 72 /* so that a point is a pixel */, SWIDTH_UNITS = 1000 };

/* The X11 name of the character set: REGISTRY-ENCODING, or only a registry. */
static const char *x11_charset(const lk_font *font)
{
    if (font->order != LK_SINGLE_BYTE) {
        return font->order == LK_GB2312 ? "GB2312.1980-1" : "Big5";
    }
    if (lk_same_word(font->charset, "ascii") || lk_same_word(font->charset, "latin1")) {
        return "ISO8859-1";
    }
    return *font->charset ? font->charset : "FontSpecific";
}

static void put_header(const lk_font *font, lk_buffer *out)
{
    const lk_size cell = font->cell;
    const char *charset = x11_charset(font);
    const char *dash = strrchr(charset, '-');
    uint32_t glyphs = 0;
    for (uint32_t slot = 0; slot < font->slots; slot++) {
        glyphs += font->widths[slot] > 0;
    }
    lk_put_text(out, "STARTFONT 2.1\n");
    lk_put_format(out, "FONT %s-%ux%u\n", LK_BDF_FOUNDRY, cell.width, cell.height);
    lk_put_format(out, "SIZE %u %d %d\n", cell.height, DOTS_PER_INCH, DOTS_PER_INCH);
    lk_put_format(out, "FONTBOUNDINGBOX %u %u 0 %d\n", cell.width, cell.height,
                  -(int)font->descent);
    lk_put_text(out, "STARTPROPERTIES 7\n");
    lk_put_format(out, "FOUNDRY \"%s\"\n", LK_BDF_FOUNDRY);
    lk_put_format(out, "PIXEL_SIZE %u\n", cell.height);
    lk_put_format(out, "QUAD_WIDTH %u\n", cell.width);
    lk_put_format(out, "FONT_ASCENT %u\n", cell.height - font->descent);
    lk_put_format(out, "FONT_DESCENT %u\n", font->descent);
    lk_put_format(out, "CHARSET_REGISTRY \"%.*s\"\n",
                  dash ? (int)(dash - charset) : (int)strlen(charset), charset);
    lk_put_format(out, "CHARSET_ENCODING \"%s\"\n", dash ? dash + 1 : "0");
    lk_put_format(out, "ENDPROPERTIES\nCHARS %u\n", glyphs);
}

static void put_glyph(lk_glyph glyph, uint32_t code, uint32_t descent, lk_buffer *out)
{
    const lk_size size = glyph.size;
    lk_put_format(
        out, "STARTCHAR C%04X\nENCODING %u\nSWIDTH %u 0\nDWIDTH %u 0\nBBX %u %u 0 %d\nBITMAP\n",
        code, code, size.width * SWIDTH_UNITS / size.height, size.width, size.width, size.height,
        -(int)descent);
    for (uint32_t y = 0; y < size.height; y++) {
        lk_put_hex(out, (lk_bytes){glyph.rows + y * glyph.stride, lk_glyph_stride(size.width)}, "");
        lk_put_u8(out, '\n');
    }
    lk_put_text(out, "ENDCHAR\n");
}

bool lk_bdf_write(const lk_font *font, lk_buffer *out, lk_error *err)
{
    put_header(font, out);
    for (uint32_t slot = 0; slot < font->slots; slot++) {
        if (font->widths[slot] > 0) {
            put_glyph(lk_font_slot(font, slot), lk_code_of(font->order, slot), font->descent, out);
        }
    }
    lk_put_text(out, "ENDFONT\n");
    return lk_buffer_ok(out, err);
}
