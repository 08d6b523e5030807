#include "fonts/face.h"

#include <stdio.h>
#include <utf8proc.h>

#include FT_BDF_H

#include "fonts/sign_font.h"
#include "formats/base/names.h"
#include "formats/base/utf8.h"
#include "formats/image/bdf.h"

enum {
    BLANK_BRAILLE = 0x2800,
    SYMBOL_BASE = 0xF000,   /* where a Windows symbol font keeps its 256 codes */
    X11_PAIR_MASK = 0x7F7F, /* X11's double-byte fonts mostly drop the high bits */
    FACE_MASK = 0xFFFF,     /* the bits above it pick an instance of a variable font */
};

/* Character maps from before Unicode, by iconv's names. */
static const lk_name legacy_maps[] = {{"GBK", FT_ENCODING_PRC},
                                      {"BIG5", FT_ENCODING_BIG5},
                                      {"SHIFT_JIS", FT_ENCODING_SJIS},
                                      {"MACINTOSH", FT_ENCODING_APPLE_ROMAN},
                                      {0}};

bool lk_face_fail(const lk_face *face, const char *action, FT_Error error, lk_error *err)
{
    if (error == FT_Err_Out_Of_Memory) {
        return lk_no_memory(err);
    }
    return lk_refuse(err, "%s: cannot %s (FreeType error 0x%02X); the font is cut off or damaged",
                     face->name, action, (unsigned)error);
}

/* ---- How a face numbers its glyphs ---- */

static bool try_code_page(lk_face *face, const char *name, size_t size)
{
    lk_error unknown;
    snprintf(face->charset, sizeof face->charset, "%.*s", (int)size, name);
    if (!lk_recoder_open(&face->recoder, "UTF-8", face->charset, &unknown)) {
        face->charset[0] = '\0';
        return false;
    }
    face->numbering = LK_BY_CODE_PAGE;
    return true;
}

/* X11 names a set in two parts, as in KOI8-R, GB2312.1980-0 and microsoft-cp1251. */
static void read_x11_charset(lk_face *face, const char *registry, const char *encoding)
{
    char both[LK_CHARSET_NAME_SIZE];
    snprintf(both, sizeof both, "%s-%s", registry, encoding);
    if (!try_code_page(face, both, strlen(both)) &&
        !try_code_page(face, registry, strcspn(registry, ".")) && !lk_is_digit(*encoding)) {
        try_code_page(face, encoding, strlen(encoding));
    }
}

static void read_sign_properties(lk_face *face)
{
    BDF_PropertyRec foundry;
    BDF_PropertyRec width;
    face->from_sign = FT_Get_BDF_Property(face->ft, "FOUNDRY", &foundry) == 0 &&
                      foundry.type == BDF_PROPERTY_TYPE_ATOM && foundry.u.atom &&
                      strcmp(foundry.u.atom, LK_BDF_FOUNDRY) == 0;
    if (face->from_sign && FT_Get_BDF_Property(face->ft, "QUAD_WIDTH", &width) == 0 &&
        width.type == BDF_PROPERTY_TYPE_INTEGER) {
        face->cell_width = width.u.integer;
    }
}

static void choose_numbering(lk_face *face)
{
    FT_Face ft = face->ft;
    const bool unicode = ft->charmap && ft->charmap->encoding == FT_ENCODING_UNICODE;
    face->numbering = unicode ? LK_BY_UNICODE : LK_BY_SIGN_CODE;
    if (!unicode && FT_Select_Charmap(ft, FT_ENCODING_MS_SYMBOL) != 0 && ft->num_charmaps > 0) {
        FT_Set_Charmap(ft, ft->charmaps[0]);
    }
    const char *encoding = NULL;
    const char *registry = NULL;
    const char *legacy = ft->charmap ? lk_name_of(legacy_maps, ft->charmap->encoding) : NULL;
    if (legacy) {
        try_code_page(face, legacy, strlen(legacy));
    } else if (FT_Get_BDF_Charset_ID(ft, &encoding, &registry) == 0 && encoding && registry &&
               !lk_same_word(registry, "ISO10646")) {
        read_x11_charset(face, registry, encoding);
        read_sign_properties(face);
    }
}

static uint32_t glyph_in_code_page(const lk_face *face, uint32_t character)
{
    lk_buffer text = {0};
    lk_buffer bytes = {0};
    lk_put_utf8(&text, character);
    lk_recode(&face->recoder, lk_buffer_bytes(&text), &bytes);
    uint32_t glyph = 0;
    if (bytes.size == 1 || bytes.size == 2) {
        const FT_ULong code = lk_load_be(bytes.data, bytes.size);
        glyph = FT_Get_Char_Index(face->ft, code);
        if (!glyph && bytes.size == 2 && !face->from_sign) {
            glyph = FT_Get_Char_Index(face->ft, code & X11_PAIR_MASK);
        }
    }
    lk_buffer_free(&text);
    lk_buffer_free(&bytes);
    return glyph;
}

static uint32_t look_up(const lk_face *face, uint32_t character, uint32_t code)
{
    if (face->numbering == LK_BY_CODE_PAGE) {
        return glyph_in_code_page(face, character);
    }
    if (face->numbering == LK_BY_UNICODE) {
        return FT_Get_Char_Index(face->ft, character);
    }
    const uint32_t glyph = FT_Get_Char_Index(face->ft, code);
    return glyph || code > UINT8_MAX ? glyph : FT_Get_Char_Index(face->ft, SYMBOL_BASE + code);
}

/* Some fonts map characters that they do not have to glyphs without an outline. */
static bool is_hollow(FT_Face ft, uint32_t glyph)
{
    return FT_IS_SCALABLE(ft) && !FT_HAS_FIXED_SIZES(ft) &&
           FT_Load_Glyph(ft, glyph, FT_LOAD_NO_RECURSE) == 0 &&
           ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE && ft->glyph->outline.n_points == 0;
}

bool lk_is_invisible(uint32_t character)
{
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)character);
    return property->category == UTF8PROC_CATEGORY_ZS || property->ignorable ||
           character == BLANK_BRAILLE;
}

uint32_t lk_face_glyph(const lk_face *face, uint32_t character, uint32_t code)
{
    const uint32_t glyph = look_up(face, character, code);
    return glyph && is_hollow(face->ft, glyph) && !lk_is_invisible(character) ? 0 : glyph;
}

const lk_face *lk_faces_find(const lk_faces *faces, uint32_t character, uint32_t code,
                             uint32_t *glyph)
{
    for (size_t i = 0; i < faces->count; i++) {
        *glyph = lk_face_glyph(&faces->faces[i], character, code);
        if (*glyph) {
            return &faces->faces[i];
        }
    }
    return NULL;
}

/* ---- Opening ---- */

static FT_Error open_bytes(FT_Library library, lk_bytes bytes, uint32_t index, FT_Face *ft)
{
    return FT_New_Memory_Face(library, bytes.data, (FT_Long)bytes.size, index, ft);
}

/* FreeType refuses a BDF that an editor saved with a byte-order mark or as UTF-16. */
static bool clean_bdf(lk_bytes file, lk_buffer *bdf)
{
    lk_error not_text;
    if (file.size > lk_default_limits.input_bytes / 16 ||
        !lk_decode_source(file, NULL, bdf, NULL, &not_text)) {
        return false;
    }
    const size_t blank = strspn(lk_buffer_text(bdf), " \t\n");
    const lk_bytes text = lk_slice(lk_buffer_bytes(bdf), blank, SIZE_MAX);
    if (!lk_starts_with(text, LK_LITERAL("STARTFONT"))) {
        return false;
    }
    memmove(bdf->data, text.data, text.size);
    lk_buffer_truncate(bdf, text.size);
    lk_put_u8(bdf, '\n');
    return true;
}

static bool open_content(FT_Library library, const lk_font_file *file, lk_face *face, lk_error *err)
{
    lk_bytes bytes = file->bytes;
    const lk_format *format = file->as ? file->as : lk_sign_font_format_of(bytes);
    if (format) {
        if (!lk_sign_font_to_bdf(format, bytes, &face->bdf, err)) {
            lk_add_context(err, "%s", face->name);
            return false;
        }
        bytes = lk_buffer_bytes(&face->bdf);
    }
    FT_Error error = open_bytes(library, bytes, 0, &face->ft);
    if (error && !format && clean_bdf(bytes, &face->bdf)) {
        error = open_bytes(library, lk_buffer_bytes(&face->bdf), 0, &face->ft);
        return !error || lk_face_fail(face, "read this BDF", error, err);
    }
    if (error) {
        return lk_refuse(err, "%s: %s; give a TrueType, OpenType, BDF, PCF or sign's font file",
                         face->name,
                         bytes.size ? "this is no font, or a damaged one" : "the file is empty");
    }
    const FT_Long count = face->ft->num_faces;
    if ((file->face & FACE_MASK) >= count) {
        return lk_refuse(err, "%s: there is no face %u; the last one is %ld", face->name,
                         file->face, count - 1);
    }
    if (file->face > 0) {
        FT_Done_Face(face->ft);
        face->ft = NULL;
        error = open_bytes(library, bytes, file->face, &face->ft);
    }
    return !error || lk_face_fail(face, "open it", error, err);
}

static bool open_face(FT_Library library, const lk_font_file *file, lk_face *face, lk_error *err)
{
    face->name = lk_buffer_text(&file->path);
    if (file->installed) {
        const FT_Error error = FT_New_Face(library, face->name, file->face, &face->ft);
        if (error) {
            return lk_face_fail(face, "open it", error, err);
        }
    } else if (!open_content(library, file, face, err)) {
        return false;
    }
    choose_numbering(face);
    return true;
}

bool lk_faces_open(lk_faces *faces, const lk_font_files *files, lk_error *err)
{
    *faces = (lk_faces){0};
    if (files->count == 0) {
        return lk_refuse(err, "no font was named");
    }
    bool ok = FT_Init_FreeType(&faces->library) == 0 || lk_no_memory(err);
    for (size_t i = 0; ok && i < files->count; i++) {
        ok = open_face(faces->library, &files->files[i], &faces->faces[faces->count++], err);
    }
    return ok;
}

void lk_faces_free(lk_faces *faces)
{
    FT_Done_FreeType(faces->library); /* and with it every face */
    for (size_t i = 0; i < faces->count; i++) {
        lk_recoder_free(&faces->faces[i].recoder);
        lk_buffer_free(&faces->faces[i].bdf);
    }
    *faces = (lk_faces){0};
}

/* ---- Sizes ---- */

bool lk_face_scale(const lk_face *face, lk_size em, lk_error *err)
{
    const FT_Size_Metrics *now = &face->ft->size->metrics;
    if (!FT_IS_SCALABLE(face->ft) || (now->x_ppem == em.width && now->y_ppem == em.height)) {
        return true;
    }
    const FT_Error error = FT_Set_Pixel_Sizes(face->ft, em.width, em.height);
    return !error || lk_face_fail(face, "scale it", error, err);
}

static int best_bitmap_size(FT_Face ft, int32_t limit)
{
    int best = 0;
    for (int i = 1; i < ft->num_fixed_sizes; i++) {
        const int32_t height = ft->available_sizes[i].height;
        const int32_t so_far = ft->available_sizes[best].height;
        if (so_far > limit ? height < so_far : height > so_far && height <= limit) {
            best = i;
        }
    }
    return best;
}

bool lk_faces_choose_bitmaps(const lk_faces *faces, uint32_t height, lk_error *err)
{
    for (const lk_face *face = faces->faces; face < faces->faces + faces->count; face++) {
        if (!FT_IS_SCALABLE(face->ft)) {
            const int best = best_bitmap_size(face->ft, height ? (int32_t)height : INT32_MAX);
            const FT_Error error = FT_Select_Size(face->ft, best);
            if (error) {
                return lk_face_fail(face, "use its bitmaps", error, err);
            }
        }
    }
    return true;
}
