/* ASCII for characters that a display lacks. */
#ifndef LK_BASE_SPELLING_H
#define LK_BASE_SPELLING_H

#include "formats/base/buffer.h"

bool lk_is_dash(uint32_t character);

/* The ASCII form of a quote, dash, space or invisible mark, which loses nothing; or NULL. */
const char *lk_plain_form(uint32_t character);

/* Appends UTF-8 text with each such character in its plain form. */
void lk_put_plain_word(lk_buffer *out, lk_bytes text);

/* Appends a spelling that a reader would understand, such as "oe" or "EUR", if there is one. The
 * characters on either side, or 0, decide its case and spacing. */
bool lk_put_spelling(lk_buffer *out, uint32_t before, uint32_t character, uint32_t after);

#endif
