/* Names for the operands of text codes, which other JetFileII files use too. */
#ifndef LK_JETFILE_OPERANDS_H
#define LK_JETFILE_OPERANDS_H

#include "formats/base/names.h"

/* The effects that code singles out; lk_effects has them all. */
enum {
    LK_EFFECT_RANDOM = 0x2F,
    LK_EFFECT_JUMP = 0x30,
    LK_EFFECT_MOVE_LEFT = 0x31,
};

/* The start is the left or the top. The specification reserves the value that is "fill" here. */
enum { LK_ALIGN_CENTER = '0', LK_ALIGN_START, LK_ALIGN_END, LK_ALIGN_FILL };

/* How much of the spare room an alignment puts in front. */
static inline int64_t lk_aligned(uint8_t alignment, int64_t room)
{
    if (alignment == LK_ALIGN_START) {
        return 0;
    }
    return alignment == LK_ALIGN_END ? room : room / 2;
}

extern const lk_name lk_effects[];
extern const lk_name lk_speeds[]; /* "0" to "6" for '0' to '6', the fastest first */
extern const lk_name lk_text_colors[];
extern const lk_name lk_background_colors[];
extern const lk_name lk_font_names[];

typedef enum {
    LK_FONT_WESTERN,     /* one byte a character */
    LK_FONT_SIMPLIFIED,  /* GB2312 */
    LK_FONT_TRADITIONAL, /* Big5 */
    LK_FONT_CUSTOM,      /* whatever its owner put there */
} lk_font_script;

typedef struct {
    uint8_t width, height; /* of a cell; 0 for a custom font */
    lk_font_script script;
    bool adaptive; /* the sign spaces its letters proportionally */
} lk_stock_font;

enum { LK_DEFAULT_FONT = '1' };

/* What the font code stands for on a sign as it is sold. An unknown code counts as custom. */
lk_stock_font lk_stock_font_of(uint8_t code);

#endif
