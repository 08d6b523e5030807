/* Hinting moves edges by whole pixels, so only drawing shows whether a size fits. The search starts
 * a little above the size that the outlines suggest, and at each size tries the highest and the
 * lowest glyph first. That way the whole set is seldom drawn more than once.
 */
#include "fonts/fit.h"

enum { LARGEST_EM = 3 }; /* in cell heights, for fonts whose glyphs are tiny */

/* The letters that reach farthest, and how far in ems. */
typedef struct {
    lk_letter *highest, *lowest;
    double top, bottom;
} extremes;

static bool is_outline(const lk_letter *letter)
{
    return FT_IS_SCALABLE(letter->face->ft);
}

static bool draw(lk_fitting *fitting, lk_letter *letter, lk_size em, lk_error *err)
{
    letter->em = em;
    return lk_face_scale(letter->face, em, err) &&
           lk_ink_draw(letter->face, letter->glyph, &fitting->pool, &letter->ink, err);
}

/* ---- Bitmap fonts ---- */

static bool draw_bitmaps(lk_fitting *fitting, const lk_face *primary, lk_extent *of_primary,
                         lk_error *err)
{
    for (lk_letter *letter = fitting->letters; letter < fitting->letters + fitting->count;
         letter++) {
        if (!is_outline(letter) && !draw(fitting, letter, (lk_size){0}, err)) {
            return false;
        }
        if (!is_outline(letter) && letter->face == primary) {
            *of_primary = lk_extent_join(*of_primary, lk_ink_extent(&letter->ink));
        }
    }
    return true;
}

/* The rows of a bitmap font's cell. A height that is given may drop rows that no glyph uses. */
static bool frame_bitmaps(lk_fitting *fitting, const lk_face *primary, lk_extent ink,
                          lk_extent *frame, lk_error *err)
{
    lk_extent rows = lk_face_extent(primary);
    const int32_t height = (int32_t)fitting->height;
    if (height == 0) {
        *frame = lk_extent_rows(rows) > 0 ? rows : ink;
        fitting->height = (uint32_t)lk_extent_rows(*frame);
        return true;
    }
    if (lk_extent_rows(ink) > height) {
        return lk_refuse(err,
                         "%s: this bitmap font cannot be scaled, and its glyphs need %d rows, not "
                         "%d; give a larger height, or use an outline font",
                         primary->name, lk_extent_rows(ink), height);
    }
    rows = lk_extent_join(rows, ink);
    const int32_t ascent =
        lk_centred_ascent(lk_extent_rows(rows) <= height ? rows : ink, fitting->height);
    *frame = (lk_extent){ascent, ascent - height};
    return true;
}

/* ---- Outline fonts ---- */

static extremes measure(const lk_fitting *fitting)
{
    extremes found = {0};
    for (lk_letter *letter = fitting->letters; letter < fitting->letters + fitting->count;
         letter++) {
        FT_Face ft = letter->face->ft;
        if (!letter->sets_size || !is_outline(letter) ||
            FT_Load_Glyph(ft, letter->glyph, FT_LOAD_NO_SCALE) != 0 ||
            ft->glyph->metrics.height <= 0) {
            continue;
        }
        const double em = LK_MAX(ft->units_per_EM, 1);
        const double top = (double)ft->glyph->metrics.horiBearingY / em;
        const double bottom = top - (double)ft->glyph->metrics.height / em;
        if (!found.highest || top > found.top) {
            found.highest = letter;
            found.top = top;
        }
        if (!found.lowest || bottom < found.bottom) {
            found.lowest = letter;
            found.bottom = bottom;
        }
    }
    return found;
}

/* Draws the letters that set the size, widening `extent`, until it outgrows the cell. */
static bool try_size(lk_fitting *fitting, const extremes *known, uint32_t em, lk_extent *extent,
                     lk_error *err)
{
    lk_letter *const first[] = {known->highest, known->lowest};
    for (size_t i = 0; i < LK_COUNT(first) + fitting->count; i++) {
        lk_letter *letter = i < LK_COUNT(first) ? first[i] : &fitting->letters[i - LK_COUNT(first)];
        if (!letter || !letter->sets_size || !is_outline(letter)) {
            continue;
        }
        if (!draw(fitting, letter, (lk_size){em, em}, err)) {
            return false;
        }
        *extent = lk_extent_join(*extent, lk_ink_extent(&letter->ink));
        if (lk_extent_rows(*extent) > (int32_t)fitting->height) {
            break;
        }
    }
    return true;
}

/* Finds the largest em at which the letters fit, and the rows that they take up at it. */
static bool find_size(lk_fitting *fitting, uint32_t *em, lk_extent *rows, lk_error *err)
{
    const extremes known = measure(fitting);
    const uint32_t height = fitting->height;
    if (known.highest && !fitting->square) {
        const double estimate = (height + LK_HINTING_SLACK) / (known.top - known.bottom);
        *em = (uint32_t)LK_MIN(estimate, LARGEST_EM * height);
    }
    for (const size_t kept = fitting->pool.size; *em > 0; --*em) {
        *rows = (lk_extent){0};
        lk_buffer_truncate(&fitting->pool, kept);
        if (!try_size(fitting, &known, *em, rows, err)) {
            return false;
        }
        if (lk_extent_rows(*rows) <= (int32_t)height) {
            return true;
        }
    }
    return lk_refuse(err, "the glyphs fit a height of %u at no size; give a larger one", height);
}

/* Moves a letter up or down by as little as brings it into the cell. */
static void nudge(const lk_fitting *fitting, lk_ink *ink)
{
    const int32_t lowest_top = fitting->ascent - (int32_t)fitting->height + ink->height;
    ink->top = LK_MIN(LK_MAX(ink->top, lowest_top), fitting->ascent);
}

/* Flattens a letter that is too tall. One that is read along a baseline keeps to it. */
static bool draw_within_cell(lk_fitting *fitting, lk_letter *letter, uint32_t em, lk_error *err)
{
    const int32_t room = fitting->square ? (int32_t)fitting->height : LK_MAX(fitting->ascent, 1);
    for (lk_size size = {em, em}; size.height > 0;) {
        if (!draw(fitting, letter, size, err)) {
            return false;
        }
        const int32_t rows = fitting->square ? letter->ink.height : letter->ink.top;
        size.height = rows > room ? lk_next_smaller_em(size.height, rows, room) : 0;
    }
    nudge(fitting, &letter->ink);
    return true;
}

/* Brings in the letters that had no say in the size or the baseline. */
static bool fit_the_rest(lk_fitting *fitting, const lk_face *primary, uint32_t em, lk_error *err)
{
    for (size_t i = 0; i < fitting->count; i++) {
        lk_letter *letter = &fitting->letters[i];
        const bool drawn = letter->em.height > 0;
        if (is_outline(letter) && !drawn && !draw_within_cell(fitting, letter, em, err)) {
            return false;
        }
        if (letter->face != primary) {
            nudge(fitting, &letter->ink);
        }
    }
    return true;
}

bool lk_fit_height(lk_fitting *fitting, const lk_face *primary, lk_error *err)
{
    const bool outline = FT_IS_SCALABLE(primary->ft);
    if (outline && fitting->height == 0) {
        return lk_refuse(err, "%s: an outline font needs a height; add one, such as --height 16",
                         primary->name);
    }
    lk_extent ink = {0};
    lk_extent frame = {0};
    if (!draw_bitmaps(fitting, primary, &ink, err) ||
        (!outline && !frame_bitmaps(fitting, primary, ink, &frame, err))) {
        return false;
    }
    if (fitting->height == 0 || fitting->height > LK_LARGEST_CELL) {
        return lk_refuse(err, "%s: the font is %u pixels high, but a sign's font holds 1 to %d",
                         primary->name, fitting->height, LK_LARGEST_CELL);
    }
    uint32_t em = fitting->height;
    if (outline && !find_size(fitting, &em, &frame, err)) {
        return false;
    }
    fitting->ascent = lk_centred_ascent(frame, fitting->height);
    return fit_the_rest(fitting, primary, em, err);
}

static bool draw_across(lk_fitting *fitting, lk_letter *letter, uint32_t em, lk_error *err)
{
    const bool ok = draw(fitting, letter, (lk_size){em, letter->em.height}, err);
    nudge(fitting, &letter->ink);
    return ok;
}

bool lk_fit_advance(lk_fitting *fitting, lk_letter *letter, int32_t width, lk_error *err)
{
    const uint32_t advance = (uint32_t)letter->ink.advance;
    if (!is_outline(letter) || advance == 0 || advance == (uint32_t)width) {
        return true;
    }
    return draw_across(fitting, letter, LK_MAX(letter->em.width * (uint32_t)width / advance, 1),
                       err);
}

bool lk_fit_width(lk_fitting *fitting, lk_letter *letter, int32_t width, lk_error *err)
{
    bool ok = true;
    while (ok && is_outline(letter) && letter->ink.width > width && letter->em.width > 1) {
        const uint32_t em = lk_next_smaller_em(letter->em.width, letter->ink.width, width);
        ok = draw_across(fitting, letter, em, err);
    }
    return ok;
}
