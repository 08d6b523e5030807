/* What a sign puts in place of a clock, a date, a counter or a sensor. */
#ifndef LK_FONTS_LIVE_TEXT_H
#define LK_FONTS_LIVE_TEXT_H

#include "formats/jetfile/codes.h"

/* Appends the characters for such a code at `now`. The sign's own zone is taken to be UTC, and a
 * sensor gives a made-up reading of the usual width. */
void lk_put_live_text(lk_buffer *out, const lk_token *token, lk_moment now);

#endif
