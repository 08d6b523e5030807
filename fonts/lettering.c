#include "fonts/lettering.h"

#include <raqm.h>
#include <utf8proc.h>

#include "fonts/character_list.h"
#include "fonts/ink.h"
#include "formats/base/utf8.h"

enum { MOST_CHARACTERS = 16384 };

/* Their ascenders and descenders keep "ace" from coming out larger than "Hello". */
static const char yardstick[] = "Hbdgjpy";

typedef struct {
    lk_faces faces;
    lk_buffer characters; /* of uint32_t */
    lk_buffer inks;       /* of lk_ink, placed from the start of the baseline */
    lk_buffer pool;
    lk_buffer missing;
    lk_extent rows;
    int32_t left, right;
} line;

static bool decode(lk_bytes text, lk_buffer *characters, lk_error *err)
{
    while (text.size > 0) {
        uint32_t c;
        const size_t size = lk_utf8_next(text, &c);
        if (size == 0) {
            return lk_refuse(err, "the text is not UTF-8");
        }
        if (c < ' ' && c != '\t') {
            return lk_refuse(err, "drawn text is one line, without control codes; start another "
                                  "picture for the next line");
        }
        if (LK_LENGTH(characters, uint32_t) == MOST_CHARACTERS) {
            return lk_refuse(err, "drawn text holds at most %d characters; split it",
                             MOST_CHARACTERS);
        }
        lk_note_character(characters, c == '\t' ? ' ' : c);
        text = lk_slice(text, size, SIZE_MAX);
    }
    return lk_buffer_ok(characters, err) &&
           (characters->size > 0 || lk_refuse(err, "there is no text to draw"));
}

/* Accents, joiners and spaces are shaped with what they follow, so they try to keep its face. */
static bool stays_with(const lk_face *face, uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    const bool mark = category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
    return (mark || lk_is_invisible(character)) && lk_face_glyph(face, character, character);
}

/* Gives each character the first face that has it. One that none has stays with its neighbour. */
static bool assign_faces(const line *l, raqm_t *shaper)
{
    const uint32_t *text = LK_ELEMENTS(&l->characters, uint32_t);
    const lk_face *face = &l->faces.faces[0];
    bool ok = true;
    for (size_t i = 0; ok && i < LK_LENGTH(&l->characters, uint32_t); i++) {
        uint32_t glyph;
        const lk_face *found = lk_faces_find(&l->faces, text[i], text[i], &glyph);
        face = found && !stays_with(face, text[i]) ? found : face;
        ok = raqm_set_freetype_face_range(shaper, face->ft, i, 1);
    }
    return ok;
}

static const lk_face *face_of(const line *l, FT_Face ft)
{
    const lk_face *face = l->faces.faces;
    while (face->ft != ft) {
        face++;
    }
    return face;
}

/* The first character from `index` on that no face has: a cluster may start with one that is. */
static uint32_t lacking_character(const line *l, size_t index)
{
    const uint32_t *text = LK_ELEMENTS(&l->characters, uint32_t);
    for (size_t i = index; i < LK_LENGTH(&l->characters, uint32_t); i++) {
        uint32_t glyph;
        if (!lk_faces_find(&l->faces, text[i], text[i], &glyph)) {
            return text[i];
        }
    }
    return text[index];
}

static bool add_glyph(line *l, const raqm_glyph_t *shaped, int32_t *pen, lk_error *err)
{
    const lk_face *face = face_of(l, shaped->ftface);
    const uint32_t character = LK_ELEMENTS(&l->characters, uint32_t)[shaped->cluster];
    /* The shaper can only order the glyphs of a font that it cannot look characters up in. */
    const bool unicode = face->numbering == LK_BY_UNICODE;
    const uint32_t glyph = unicode ? shaped->index : lk_face_glyph(face, character, character);
    lk_ink *ink = LK_PUSH(&l->inks, lk_ink);
    if (!ink) {
        return lk_no_memory(err);
    }
    if (!lk_ink_draw(face, glyph, &l->pool, ink, err)) {
        return false;
    }
    if (glyph == 0 || (ink->width == 0 && !lk_face_glyph(face, character, character) &&
                       !lk_is_invisible(character))) {
        lk_note_character(&l->missing, lacking_character(l, shaped->cluster));
    }
    ink->left += *pen + lk_whole_pixels(shaped->x_offset);
    ink->top += lk_whole_pixels(shaped->y_offset);
    *pen += unicode ? lk_whole_pixels(shaped->x_advance) : ink->advance;
    l->rows = lk_extent_join(l->rows, lk_ink_extent(ink));
    l->left = LK_MIN(l->left, ink->left);
    l->right = LK_MAX(l->right, LK_MAX(*pen, ink->left + ink->width));
    return true;
}

static bool shape(line *l, lk_error *err)
{
    raqm_t *shaper = raqm_create();
    size_t count = 0;
    const raqm_glyph_t *glyphs = NULL;
    /* Without a language of its own, the shaper would take the locale's. */
    const size_t length = LK_LENGTH(&l->characters, uint32_t);
    if (shaper && raqm_set_text(shaper, LK_ELEMENTS(&l->characters, uint32_t), length) &&
        raqm_set_language(shaper, "und", 0, length) && assign_faces(l, shaper) &&
        raqm_set_freetype_load_flags(shaper, LK_LOAD_FLAGS) && raqm_layout(shaper)) {
        glyphs = raqm_get_glyphs(shaper, &count);
    }
    bool ok = glyphs || lk_refuse(err, "the text cannot be shaped with this font");
    int32_t pen = 0;
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_glyph(l, &glyphs[i], &pen, err);
    }
    raqm_destroy(shaper);
    return ok;
}

/* Empties the line, and gives it the rows of the yardstick at this size. */
static bool start_line(line *l, uint32_t em, lk_error *err)
{
    lk_buffer_truncate(&l->inks, 0);
    lk_buffer_truncate(&l->pool, 0);
    lk_buffer_truncate(&l->missing, 0);
    l->rows = (lk_extent){0};
    l->left = l->right = 0;
    for (size_t i = 0; i < l->faces.count; i++) {
        if (!lk_face_scale(&l->faces.faces[i], (lk_size){em, em}, err)) {
            return false;
        }
    }
    const lk_face *primary = &l->faces.faces[0];
    for (const char *c = yardstick; *c; c++) {
        const uint32_t glyph = lk_face_glyph(primary, (uint32_t)*c, (uint32_t)*c);
        lk_ink ink = {0};
        if (glyph && !lk_ink_draw(primary, glyph, &l->pool, &ink, err)) {
            return false;
        }
        l->rows = lk_extent_join(l->rows, lk_ink_extent(&ink));
    }
    return true;
}

static bool has_outlines(const lk_faces *faces)
{
    for (size_t i = 0; i < faces->count; i++) {
        if (FT_IS_SCALABLE(faces->faces[i].ft)) {
            return true;
        }
    }
    return false;
}

/* Leaves the line set at the largest size that fits. */
static bool fit(line *l, uint32_t height, lk_error *err)
{
    const lk_face *primary = &l->faces.faces[0];
    /* Letters seldom take less than two thirds of their em. */
    uint32_t em = FT_IS_SCALABLE(primary->ft) ? height + height / 2 : height;
    while (em > 0) {
        if (!start_line(l, em, err) ||
            (lk_extent_rows(l->rows) <= (int32_t)height && !shape(l, err))) {
            return false;
        }
        const int32_t rows = lk_extent_rows(l->rows);
        if (rows <= (int32_t)height) {
            return true;
        }
        em = has_outlines(&l->faces) ? lk_next_smaller_em(em, rows, (int32_t)height) : 0;
    }
    return lk_refuse(err, "%s: the text needs %d rows in this font, not %u; give a larger height",
                     primary->name, lk_extent_rows(l->rows), height);
}

static bool paint(const line *l, const lk_lettering *style, lk_picture *picture, lk_error *err)
{
    const lk_size size = {(uint32_t)LK_MAX(l->right - l->left, 1), style->height};
    if (!lk_picture_init(picture, size, err)) {
        return false;
    }
    lk_picture_fill(picture, style->background);
    /* A bitmap font keeps its own margins where there is room for them. */
    const lk_face *primary = &l->faces.faces[0];
    const lk_extent cell = lk_extent_join(l->rows, lk_face_extent(primary));
    const bool keeps_cell =
        !FT_IS_SCALABLE(primary->ft) && lk_extent_rows(cell) <= (int32_t)size.height;
    const int32_t ascent = lk_centred_ascent(keeps_cell ? cell : l->rows, size.height);
    for (size_t i = 0; i < LK_LENGTH(&l->inks, lk_ink); i++) {
        const lk_ink *ink = &LK_ELEMENTS(&l->inks, lk_ink)[i];
        for (int32_t y = 0; y < ink->height; y++) {
            lk_color *row = lk_picture_row(picture, (uint32_t)(ascent - ink->top + y));
            for (int32_t x = 0; x < ink->width; x++) {
                if (lk_ink_pixel(ink, &l->pool, x, y)) {
                    row[ink->left - l->left + x] = style->color;
                }
            }
        }
    }
    return true;
}

static bool settle_height(const lk_face *primary, uint32_t *height, lk_error *err)
{
    if (*height == 0 && !FT_IS_SCALABLE(primary->ft)) {
        *height = (uint32_t)lk_extent_rows(lk_face_extent(primary));
    }
    return (*height > 0 && *height <= LK_TALLEST_LETTERING) ||
           lk_refuse(err, "%s: drawn text needs a height from 1 to %d", primary->name,
                     LK_TALLEST_LETTERING);
}

bool lk_draw_lettering(const lk_font_files *fonts, lk_bytes text, const lk_lettering *style,
                       lk_picture *picture, lk_log *log, lk_error *err)
{
    line l = {0};
    lk_lettering settled = *style;
    *picture = (lk_picture){0};
    const bool ok = decode(text, &l.characters, err) && lk_faces_open(&l.faces, fonts, err) &&
                    lk_faces_choose_bitmaps(&l.faces, style->height, err) &&
                    settle_height(&l.faces.faces[0], &settled.height, err) &&
                    fit(&l, settled.height, err) && paint(&l, &settled, picture, err);
    lk_warn_of_characters(ok ? log : NULL, &l.missing, "the font lacks",
                          "use a font that has them");
    lk_buffer_free(&l.characters);
    lk_buffer_free(&l.inks);
    lk_buffer_free(&l.pool);
    lk_faces_free(&l.faces);
    return ok;
}
