/* Warning of what in a layout does not fit the sign. */
#include "fonts/layout.h"

typedef struct {
    const lk_layout *layout;
    lk_log *log;
    bool font_was_named[LK_LABELS];
} fit_check;

static void check_piece(fit_check *check, const lk_piece *piece)
{
    const lk_size sign = check->layout->size;
    const lk_size size = piece->picture ? piece->picture->size : piece->size;
    const bool too_wide = size.width > sign.width && !lk_is_ticker(&piece->style);
    if (piece->picture && (too_wide || size.height > sign.height)) {
        lk_warn(check->log, LK_AT(piece->offset),
                "this picture is %ux%u and does not fit the sign's %ux%u; shrink it, or for {ttf} "
                "lower the height or break the line",
                size.width, size.height, sign.width, sign.height);
    } else if (piece->kind <= LK_PIECE_IDEOGRAPH && size.height > sign.height &&
               !check->font_was_named[piece->style.font]) {
        const char *name = lk_name_of(lk_font_names, piece->style.font);
        check->font_was_named[piece->style.font] = true;
        lk_warn(check->log, LK_AT(piece->offset),
                "font %s is %u pixels high and does not fit the sign's %u; choose a smaller one",
                name ? name : "of this text", size.height, sign.height);
    }
}

void lk_check_glyphs(const lk_layout *layout, lk_log *log)
{
    enum { MOST_NAMED = 20 };
    const lk_piece *named[MOST_NAMED];
    size_t count = 0;
    for (size_t i = 0; i < LK_LENGTH(&layout->pieces, lk_piece) && count < MOST_NAMED; i++) {
        const lk_piece *piece = &LK_ELEMENTS(&layout->pieces, lk_piece)[i];
        bool is_new = piece->lacking != 0;
        for (size_t j = 0; is_new && j < count; j++) {
            is_new =
                named[j]->lacking != piece->lacking || named[j]->style.font != piece->style.font;
        }
        if (is_new) {
            named[count++] = piece;
            lk_warn(
                log, LK_AT(piece->offset),
                "the font %s has no glyph for the character %02X, so the sign leaves a gap; build "
                "the font with a charset that has it",
                lk_name_of(lk_font_names, piece->style.font), piece->lacking);
        }
    }
}

void lk_check_fit(const lk_layout *layout, lk_log *log)
{
    lk_check_glyphs(layout, log);
    const lk_piece *pieces = LK_ELEMENTS(&layout->pieces, lk_piece);
    const lk_line *lines = LK_ELEMENTS(&layout->lines, lk_line);
    const lk_page *pages = LK_ELEMENTS(&layout->pages, lk_page);
    fit_check check = {layout, log};
    for (const lk_page *page = pages; page < pages + LK_LENGTH(&layout->pages, lk_page); page++) {
        if (page->is_overflow && !page[-1].is_overflow) {
            lk_warn(log, LK_AT(pieces[lines[page->first].first].offset),
                    "the text does not fit %ux%u, so the sign starts a new page here; shorten it, "
                    "choose a smaller font, or add {page}",
                    layout->size.width, layout->size.height);
        }
        for (const lk_line *line = &lines[page->first]; line < &lines[page->end]; line++) {
            for (size_t i = line->first; i < line->end; i++) {
                check_piece(&check, &pieces[i]);
            }
            if (line->splits_word && (line == lines || !line[-1].splits_word)) {
                lk_warn(
                    log, LK_AT(pieces[line->end].offset),
                    "this word does not fit the sign's width of %u, so it is split here; choose "
                    "a narrower font or {proportional}",
                    layout->size.width);
            }
        }
    }
}
