/* The fonts that text is laid out with: a sign's own where they are at hand, else stand-ins. */
#ifndef LK_FONTS_FONT_SET_H
#define LK_FONTS_FONT_SET_H

#include "formats/base/format.h"
#include "formats/image/font.h"

/* A zeroed set is ready, and holds only stand-ins. Fonts are made when they are first asked for,
 * so a set serves one thread at a time. */
typedef struct {
    lk_log *log; /* told when a font has to be replaced by something poorer; may be NULL */
    lk_folder folder;
    lk_buffer list; /* the bytes of the folder's font list */
    struct lk_held_font *held;
} lk_font_set;

/* Uses the FONTLIST.LST of `folder` and the fonts that it names. Call it before asking for a font.
 * The folder's context must outlive the set. */
bool lk_font_set_use_folder(lk_font_set *set, const lk_folder *folder, lk_error *err);

/* Has a code stand for the font in a .FNT file's bytes, which are copied. Call it before asking for
 * that code. It wins over the folder. */
bool lk_font_set_add(lk_font_set *set, uint8_t code, lk_bytes fnt, lk_error *err);

/* The font for a single-byte or a double-byte character under a font code. The set owns it.
 * Fails with NULL, for want of memory only.
 *
 * A stand-in has the cell that the list gives, or else the stock font's; a custom font that is not
 * listed counts as the default font. Where the code's font is for the other kind of character, the
 * stand-in has its height, and is square for double-byte ones and half as wide for the others. */
const lk_font *lk_font_set_get(lk_font_set *set, uint8_t code, bool double_byte, lk_error *err);

/* Whether a font that the set gave is a stand-in. */
bool lk_font_set_is_stand_in(const lk_font_set *set, const lk_font *font);

void lk_font_set_free(lk_font_set *set);

#endif
