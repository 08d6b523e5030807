/* UTF-8, one character at a time, and text made safe to show. */
#ifndef LK_BASE_UTF8_H
#define LK_BASE_UTF8_H

#include "formats/base/buffer.h"

/* Decodes the first character of `text`. Returns its length in bytes, or 0 if there is none or
 * the bytes are not UTF-8. */
size_t lk_utf8_next(lk_bytes text, uint32_t *character);

/* How many bytes at the start of `text` are UTF-8. */
size_t lk_utf8_valid_size(lk_bytes text);

void lk_put_utf8(lk_buffer *out, uint32_t character);

/* Whether a terminal or an editor would act on the character instead of showing it. */
bool lk_is_control(uint32_t character);

/* Whether all of `text` is UTF-8 with no control character but tabs and line ends. */
bool lk_is_plain_text(lk_bytes text);

/* Appends `text` with \xNN in place of control characters and of bytes that are not UTF-8. */
void lk_put_escaped(lk_buffer *out, lk_bytes text);

/* Moves a place in a source over `text`. */
void lk_advance(lk_place *place, lk_bytes text);

#define LK_SOURCE_START ((lk_place){0, 1, 1})

#endif
