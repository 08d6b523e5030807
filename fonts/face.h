/* Font files opened with FreeType. Each set of faces has its own library, so threads share none. */
#ifndef LK_FONTS_FACE_H
#define LK_FONTS_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "fonts/font_file.h"
#include "formats/base/encoding.h"
#include "formats/image/font.h"

typedef enum {
    LK_BY_UNICODE,
    LK_BY_CODE_PAGE, /* the one in `charset` */
    LK_BY_SIGN_CODE, /* the font does not say, as with symbol fonts: code 41 is its glyph 41 */
} lk_numbering;

typedef struct {
    FT_Face ft;
    const char *name; /* for messages */
    lk_numbering numbering;
    char charset[LK_CHARSET_NAME_SIZE];
    bool from_sign;     /* a sign's font, or a BDF that ledkit wrote: all of its codes count */
    int32_t cell_width; /* of such a font, which no glyph need reach */
    lk_recoder recoder; /* from UTF-8 to `charset` */
    lk_buffer bdf;      /* what FreeType reads, where it cannot read the file as it is */
} lk_face;

typedef struct {
    FT_Library library;
    lk_face faces[LK_MOST_FONT_FILES];
    size_t count;
} lk_faces;

/* Opens whatever FreeType does, and sign fonts too. `files` must outlive the faces, which the
 * caller frees even after a failure. An error names the file. */
bool lk_faces_open(lk_faces *faces, const lk_font_files *files, lk_error *err);
void lk_faces_free(lk_faces *faces);

/* Whether a character is meant to leave no mark, as spaces and joiners are. */
bool lk_is_invisible(uint32_t character);

/* The index of the face's glyph for a character that has `code` on the sign, or 0. */
uint32_t lk_face_glyph(const lk_face *face, uint32_t character, uint32_t code);

/* The first face that has such a glyph, or NULL. */
const lk_face *lk_faces_find(const lk_faces *faces, uint32_t character, uint32_t code,
                             uint32_t *glyph);

/* Sets an outline font's pixels to the em, across and down. It leaves a bitmap font alone. */
bool lk_face_scale(const lk_face *face, lk_size em, lk_error *err);

/* Has each bitmap font use its largest size within `height`, or else its smallest.
 * A height of 0 is no limit. */
bool lk_faces_choose_bitmaps(const lk_faces *faces, uint32_t height, lk_error *err);

/* Fails with "NAME: cannot ACTION" and FreeType's error. */
bool lk_face_fail(const lk_face *face, const char *action, FT_Error error, lk_error *err);

#endif
