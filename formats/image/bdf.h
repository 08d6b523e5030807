/* Writing BDF, the text format that bitmap font editors share. FreeType reads it. */
#ifndef LK_IMAGE_BDF_H
#define LK_IMAGE_BDF_H

#include "formats/base/buffer.h"
#include "formats/image/font.h"

/* The FOUNDRY of these files. It tells a reader that their codes are a sign's own. */
#define LK_BDF_FOUNDRY "ledkit"

/* Appends each glyph under its code, as a whole cell. */
bool lk_bdf_write(const lk_font *font, lk_buffer *out, lk_error *err);

#endif
