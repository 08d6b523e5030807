/* What the colour codes of a text look like. */
#ifndef LK_JETFILE_INK_H
#define LK_JETFILE_INK_H

#include "formats/base/values.h"
#include "formats/jetfile/codes.h"

typedef struct {
    uint8_t palette; /* an operand of lk_text_colors, or 0 for `color` */
    lk_color color;
} lk_ink;

enum { LK_DEFAULT_PALETTE = '1' }; /* red */

/* The ink of a code that sets the colour of text or of a ground. */
lk_ink lk_ink_of(const lk_token *token);

/* The colour that three bytes of a code, blue first, stand for. */
lk_color lk_bgr(lk_bytes operand);

/* A pixel of a letter. */
typedef struct {
    uint32_t letter; /* counts from the start of the line */
    uint32_t x, y;
    lk_size cell;
} lk_spot;

/* The patterns follow descriptions of the palettes; no picture of a sign has confirmed them. */
lk_color lk_ink_at(lk_ink ink, lk_spot spot);

/* One colour that stands for the ink. */
lk_color lk_ink_color(lk_ink ink);

#endif
