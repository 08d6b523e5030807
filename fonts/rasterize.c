#include "fonts/rasterize.h"

#include <stdio.h>
#include <stdlib.h>

#include "fonts/character_list.h"
#include "fonts/fit.h"
#include "fonts/repertoire.h"
#include "formats/base/names.h"

enum {
    FIRST_IDEOGRAPH = 0x4E00,
    LAST_IDEOGRAPH = 0x9FFF,
    FIRST_BOX_DRAWING = 0x2500,
    LAST_BLOCK = 0x259F,
    IDEOGRAPHS_MEASURED = 256,
    NARROWEST_PERCENT = 75, /* of its own width, at which a glyph goes without a warning */
};

/* Characters that many fonts leave to another of the same look. */
static const struct {
    uint32_t character, twin;
} twins[] = {{0xA0, ' '}, {0xAD, '-'}, {0x2015, 0x2014}, {0x30FB, 0xB7}, {0x2027, 0xB7}};

typedef struct {
    const lk_raster_options *options;
    lk_faces faces;
    const char *charset_name; /* empty if a sign's font does not say */
    lk_repertoire repertoire;
    bool proportional;
    lk_fitting fitting;
    lk_buffer missing, narrowed, cut; /* characters to warn of */
} job;

static const lk_face *primary_face(const job *j)
{
    return &j->faces.faces[0];
}

/* ---- Which glyphs ---- */

static bool open_charset(job *j, lk_error *err)
{
    j->charset_name = j->options->charset;
    if (!j->charset_name) {
        j->charset_name = primary_face(j)->from_sign ? primary_face(j)->charset : "ascii";
    }
    return lk_repertoire_open(&j->repertoire, *j->charset_name ? j->charset_name : "latin1", err);
}

/* A sign's font keeps even the codes that stand for no character, unless it is being recoded. */
static bool keeps_codes(const job *j)
{
    const lk_face *face = primary_face(j);
    return face->from_sign && !lk_same_word(j->charset_name, "ascii") &&
           (!*face->charset || lk_same_word(face->charset, j->charset_name));
}

static lk_letter find_letter(const job *j, uint32_t slot, bool by_code)
{
    const uint32_t character = j->repertoire.characters[slot];
    const uint32_t code = lk_code_of(j->repertoire.order, slot);
    lk_letter letter = {slot, character ? character : code};
    if (by_code && (letter.glyph = FT_Get_Char_Index(primary_face(j)->ft, code))) {
        letter.face = primary_face(j);
    } else if (character) {
        letter.face = lk_faces_find(&j->faces, character, code, &letter.glyph);
    }
    for (size_t i = 0; !letter.face && !by_code && i < LK_COUNT(twins); i++) {
        if (twins[i].character == character) {
            letter.face = lk_faces_find(&j->faces, twins[i].twin, code, &letter.glyph);
        }
    }
    return letter;
}

/* Whether anyone would miss the character of an empty slot. */
static bool is_missed(const job *j, uint32_t slot)
{
    const uint32_t c = j->repertoire.characters[slot];
    if (c == 0 || (lk_is_invisible(c) && j->options->pitch != LK_PITCH_PROPORTIONAL)) {
        return false;
    }
    if (j->options->charset) {
        return true;
    }
    /* No charset was asked for. A proportional font then ends where its source does. */
    const lk_letter *letters = j->fitting.letters;
    return !primary_face(j)->from_sign &&
           (!j->proportional ||
            (slot > letters[0].slot && slot < letters[j->fitting.count - 1].slot));
}

/* Ideographs are all of a size, so some stand for all. A few tall symbols must not shrink them. */
static void choose_what_sets_size(job *j)
{
    lk_letter *const end = j->fitting.letters + j->fitting.count;
    size_t ideographs = 0;
    for (lk_letter *letter = j->fitting.letters; letter < end && ideographs < IDEOGRAPHS_MEASURED;
         letter++) {
        letter->sets_size =
            letter->character >= FIRST_IDEOGRAPH && letter->character <= LAST_IDEOGRAPH;
        ideographs += letter->sets_size;
    }
    j->fitting.square = ideographs > 0;
    for (lk_letter *letter = j->fitting.letters; letter < end && ideographs == 0; letter++) {
        letter->sets_size = !j->options->fills_cell || letter->character <= '~';
    }
}

static bool gather(job *j, lk_error *err)
{
    const uint32_t slots = lk_slot_count(j->repertoire.order);
    const bool by_code = keeps_codes(j);
    lk_fitting *fitting = &j->fitting;
    fitting->letters = calloc(slots, sizeof *fitting->letters);
    if (!fitting->letters) {
        return lk_no_memory(err);
    }
    for (uint32_t slot = 0; slot < slots; slot++) {
        const lk_letter letter = find_letter(j, slot, by_code);
        if (letter.face) {
            fitting->letters[fitting->count++] = letter;
        }
    }
    if (fitting->count == 0) {
        return lk_refuse(err, "%s: the font has no character of %s; name its --charset",
                         primary_face(j)->name, *j->charset_name ? j->charset_name : "any set");
    }
    for (uint32_t slot = 0, next = 0; slot < slots; slot++) {
        if (next < fitting->count && fitting->letters[next].slot == slot) {
            next++;
        } else if (is_missed(j, slot)) {
            lk_note_character(&j->missing, j->repertoire.characters[slot]);
        }
    }
    choose_what_sets_size(j);
    return true;
}

/* ---- Where in the cell ---- */

/* Signs put cells edge to edge, so a letter leaves a column free. Lines that join up do not. */
static int32_t gap_after(const job *j, const lk_letter *letter)
{
    const uint32_t c = letter->character;
    const bool joins = c == '_' || (c >= FIRST_BOX_DRAWING && c <= LAST_BLOCK);
    return FT_IS_SCALABLE(letter->face->ft) && !j->proportional && !joins &&
           j->repertoire.order == LK_SINGLE_BYTE;
}

static int32_t width_needed(const job *j, const lk_letter *letter)
{
    return LK_MAX(letter->ink.advance, letter->ink.width + gap_after(j, letter));
}

static uint32_t cell_width(const job *j)
{
    const lk_face *face = primary_face(j);
    if (j->options->cell.width > 0) {
        return j->options->cell.width;
    }
    if (j->fitting.square && FT_IS_SCALABLE(face->ft)) {
        return j->fitting.height;
    }
    int32_t width = face->cell_width;
    for (size_t i = 0; i < j->fitting.count; i++) {
        /* A bitmap font keeps its pitch; what an outline fallback adds is narrowed to it. */
        const lk_letter *letter = &j->fitting.letters[i];
        if (j->proportional || FT_IS_SCALABLE(face->ft) || !FT_IS_SCALABLE(letter->face->ft)) {
            width = LK_MAX(width, width_needed(j, letter));
        }
    }
    return width > 0 ? (uint32_t)width : j->fitting.height;
}

/* Returns whether all of the ink lay within the glyph. */
static bool stamp(const job *j, const lk_letter *letter, int32_t left, lk_font *font)
{
    const int32_t top = j->fitting.ascent - letter->ink.top;
    bool whole = true;
    for (int32_t y = 0; y < letter->ink.height; y++) {
        const bool row_inside = top + y >= 0 && top + y < (int32_t)font->cell.height;
        for (int32_t x = 0; x < letter->ink.width; x++) {
            if (!lk_ink_pixel(&letter->ink, &j->fitting.pool, x, y)) {
                continue;
            }
            if (row_inside && left + x < font->widths[letter->slot]) {
                lk_font_light(font, letter->slot, (uint32_t)(left + x), (uint32_t)(top + y));
            } else {
                whole = false;
            }
        }
    }
    return whole;
}

static bool place(job *j, lk_letter *letter, lk_font *font, lk_error *err)
{
    const int32_t width = j->proportional ? width_needed(j, letter) : (int32_t)font->cell.width;
    const int32_t room = LK_MAX(width - gap_after(j, letter), 1);
    if (j->options->fills_cell && !lk_fit_advance(&j->fitting, letter, width, err)) {
        return false;
    }
    const uint32_t natural = letter->em.width;
    if (!lk_fit_width(&j->fitting, letter, room, err)) {
        return false;
    }
    if (100 * letter->em.width < NARROWEST_PERCENT * natural) {
        lk_note_character(&j->narrowed, letter->character);
    }
    int32_t left = letter->ink.left;
    if (FT_IS_SCALABLE(letter->face->ft)) {
        left += (width - letter->ink.advance) / 2;
    }
    font->widths[letter->slot] = (uint8_t)LK_MIN(width, (int32_t)font->cell.width);
    if (!stamp(j, letter, LK_MAX(LK_MIN(left, room - letter->ink.width), 0), font)) {
        lk_note_character(&j->cut, letter->character);
    }
    return true;
}

static bool fill_font(job *j, lk_font *font, lk_error *err)
{
    const lk_size cell = {cell_width(j), j->fitting.height};
    const lk_code_order order = j->repertoire.order;
    bool ok = lk_font_init(font, cell, order, lk_slot_count(order), err);
    const int32_t ascent = LK_MIN(LK_MAX(j->fitting.ascent, 0), (int32_t)cell.height);
    font->descent = cell.height - (uint32_t)ascent;
    snprintf(font->charset, sizeof font->charset, "%s", j->charset_name);
    for (size_t i = 0; ok && i < j->fitting.count; i++) {
        ok = place(j, &j->fitting.letters[i], font, err);
    }
    return ok;
}

static bool run(job *j, const lk_font_files *files, lk_font *font, lk_error *err)
{
    const lk_raster_options *options = j->options;
    if (!lk_faces_open(&j->faces, files, err) ||
        !lk_faces_choose_bitmaps(&j->faces, options->cell.height, err)) {
        return false;
    }
    const bool bitmap = !FT_IS_SCALABLE(primary_face(j)->ft);
    j->proportional =
        options->cell.width == 0 && (options->pitch == LK_PITCH_PROPORTIONAL ||
                                     (options->pitch == LK_PITCH_OF_BITMAPS && bitmap));
    j->fitting.height = options->cell.height;
    return open_charset(j, err) && gather(j, err) &&
           lk_fit_height(&j->fitting, primary_face(j), err) && fill_font(j, font, err);
}

bool lk_rasterize(const lk_font_files *files, const lk_raster_options *options, lk_font *font,
                  lk_log *log, lk_error *err)
{
    job j = {options};
    *font = (lk_font){0};
    const bool ok = run(&j, files, font, err);
    if (!ok) {
        lk_font_free(font);
        log = NULL;
    }
    lk_warn_of_characters(log, &j.missing, "the font lacks",
                          "these stay blank unless a --fallback font has them");
    lk_warn_of_characters(log, &j.narrowed, "the cell is too narrow for",
                          "these are squeezed to fit, so a larger --width would look better");
    lk_warn_of_characters(log, &j.cut, "the cell cuts off part of",
                          "give a larger --height or --width");
    free(j.fitting.letters);
    lk_buffer_free(&j.fitting.pool);
    lk_repertoire_free(&j.repertoire);
    lk_faces_free(&j.faces);
    return ok;
}
