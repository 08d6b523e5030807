/* Signs' own font files as sources. They become BDF, and from there go the way of any font. */
#ifndef LK_FONTS_SIGN_FONT_H
#define LK_FONTS_SIGN_FONT_H

#include "formats/base/format.h"

/* The sign font format that a file has, or NULL. */
const lk_format *lk_sign_font_format_of(lk_bytes file);

/* The one that --as calls `name`. Fails with NULL. */
const lk_format *lk_sign_font_format_named(const char *name, lk_error *err);

/* Appends the font as BDF. `format` comes from one of the above. */
bool lk_sign_font_to_bdf(const lk_format *format, lk_bytes file, lk_buffer *bdf, lk_error *err);

#endif
