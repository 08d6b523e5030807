/* DEFAULT.SYS: how a sign shows text until a code says otherwise. */
#ifndef LK_JETFILE_STYLE_H
#define LK_JETFILE_STYLE_H

#include "formats/base/field.h"
#include "formats/base/format.h"

enum { LK_STYLE_SHORT_SIZE = 16, LK_STYLE_LONG_SIZE = 52 };

/* Each character is the operand of the text code that sets the same thing. */
typedef struct {
    uint8_t drive; /* what "_" stands for in a text */
    uint8_t background, color, font;
    uint8_t align, valign;
    uint8_t in, out, speed;
    uint32_t line_spacing; /* in pixels */
    uint32_t stay_seconds;
    bool wrap;
} lk_style;

extern const lk_field lk_style_fields[];

/* It starts as a CONFIG.SYS does, so try this one first. */
extern const lk_format lk_style_format;

bool lk_style_read(lk_reader *in, lk_style *style, lk_error *err);

/* Appends a file of `length` bytes with the factory's settings. */
bool lk_style_put_blank(lk_buffer *out, size_t length, lk_error *err);

#endif
