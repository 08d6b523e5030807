/* A text laid out as a sign would: pieces, on lines, on pages.
 *
 * The rules come from the specification and from the vendor's preview program. No sign has
 * confirmed them.
 */
#ifndef LK_FONTS_LAYOUT_H
#define LK_FONTS_LAYOUT_H

#include "fonts/font_set.h"
#include "formats/base/calendar.h"
#include "formats/image/picture.h"
#include "formats/jetfile/ink.h"
#include "formats/jetfile/text.h"

/* The sign that shows the text. */
typedef struct {
    lk_size size;
    lk_font_set *fonts;
    lk_moment now;
    lk_folder drives;  /* its files, as "D/S/A"; `load` is NULL if they are not at hand */
    char drive;        /* the one that codes mean when they name none; 0 for D */
    bool has_no_clock; /* clocks, counters and sensors are left out */
} lk_scene;

/* How a page comes and goes. */
typedef struct {
    uint8_t in, out; /* of lk_effects */
    uint8_t speed;   /* of lk_speeds */
    bool pause_includes_effect;
    uint32_t pause_ms;
} lk_timing;

/* All that the codes so far have set. */
typedef struct {
    uint8_t font;
    bool proportional, flash, wrap;
    uint8_t gap, line_space, shadow;
    uint8_t align, valign; /* as their codes have them */
    lk_ink ink;
    lk_color background, shadow_color;
    lk_timing timing;
} lk_text_style;

/* Without wrapping, text that moves in from the right runs on for as long as it is. */
static inline bool lk_is_ticker(const lk_text_style *style)
{
    return !style->wrap && style->timing.in == LK_EFFECT_MOVE_LEFT;
}

typedef enum {
    LK_PIECE_LETTER,
    LK_PIECE_IDEOGRAPH, /* a line may break on either side of it, as of a picture */
    LK_PIECE_PICTURE,
    LK_PIECE_SPACE,
    LK_PIECE_BLANK,       /* of a width that a code gave */
    LK_PIECE_LINE_GROUND, /* the rest take no room */
    LK_PIECE_PAGE_GROUND,
    LK_PIECE_LINE_END,
    LK_PIECE_PAGE_END,
} lk_piece_kind;

typedef struct {
    lk_piece_kind kind;
    size_t offset; /* in the codes */
    lk_text_style style;
    lk_size size;
    uint32_t gap; /* after it, unless it ends the line */
    lk_glyph glyph;
    uint32_t lacking;          /* its code, if the sign's font has no glyph for it */
    uint32_t first_column;     /* of the glyph */
    const lk_picture *picture; /* of a picture or a page's ground, if it was found */
    lk_color color;            /* of a ground without one */
} lk_piece;

typedef struct {
    size_t first, end; /* its pieces */
    lk_size size;
    int64_t x, y;
    const lk_piece *last; /* whose style is the line's */
    const lk_piece *ground;
    bool splits_word; /* it ends inside one */
} lk_line;

typedef struct {
    size_t first, end; /* its lines */
    uint32_t width;    /* the sign's, or more for a ticker */
    lk_timing timing;
    const lk_piece *ground;
    bool flashes;
    bool is_overflow; /* it exists only because the page before it was full */
} lk_page;

/* It starts zeroed, and holds as long as the scene's fonts do. */
typedef struct {
    lk_size size;
    lk_buffer pieces, lines, pages; /* of lk_piece, lk_line, lk_page */
    struct lk_layout_picture *pictures;
} lk_layout;

/* There is always at least one page. A font or file that is not at hand is a warning, placed by its
 * offset in the codes. */
bool lk_lay_out(const lk_text *text, const lk_scene *scene, lk_layout *layout, lk_log *log,
                lk_error *err);
void lk_layout_free(lk_layout *layout);

/* Warns of each thing that does not fit the sign, placed by its offset in the codes. */
void lk_check_fit(const lk_layout *layout, lk_log *log);

/* The part of that which lists the characters that the sign's own fonts lack. */
void lk_check_glyphs(const lk_layout *layout, lk_log *log);

/* Draws the part of a page that starts at column `left`, which may be negative, over all of
 * `picture`. Flashing text is left out unless `lit`. */
void lk_draw_page(const lk_layout *layout, const lk_page *page, int64_t left, bool lit,
                  lk_picture *picture);

/* The first half of lk_lay_out: fills `pieces` and `pictures`, ending with a page end. */
bool lk_read_pieces(const lk_text *text, const lk_scene *scene, lk_layout *layout, lk_log *log,
                    lk_error *err);

#endif
