/* Values as people type them, in options, markup and YAML alike.
 *
 * Each parser takes the whole of `text`, in any letter case, and leaves its result alone when it
 * fails. The error has no place: the caller knows it.
 */
#ifndef LK_BASE_VALUES_H
#define LK_BASE_VALUES_H

#include "formats/base/buffer.h"
#include "formats/base/limits.h"

typedef struct {
    uint8_t r, g, b;
} lk_color;

static inline bool lk_is_lit(lk_color color)
{
    return color.r || color.g || color.b;
}

/* 42, -7 or 0x2A. A leading zero does not mean octal. */
bool lk_parse_integer(const char *text, int64_t min, int64_t max, int64_t *value, lk_error *err);
bool lk_parse_u32(const char *text, uint32_t min, uint32_t max, uint32_t *value, lk_error *err);

/* 2, 2.5 or .5, as a count of 10^-decimals: "2.5" with 3 decimals is 2500. */
bool lk_parse_decimal(const char *text, unsigned decimals, int64_t *value, lk_error *err);

/* true, yes, on or 1; false, no, off or 0. */
bool lk_parse_flag(const char *text, bool *value, lk_error *err);

/* 128x32, also with X or a multiplication sign. Each side is 1 to 65535. */
bool lk_parse_size(const char *text, lk_size *size, lk_error *err);

/* 250ms, 3s, 1.5s or 2min. */
bool lk_parse_duration(const char *text, uint32_t *milliseconds, lk_error *err);

/* Writes 3s for whole seconds, otherwise 250ms. */
void lk_put_duration(lk_buffer *out, uint32_t milliseconds);

/* #RRGGBB, #RGB, or a name such as white. */
bool lk_parse_color(const char *text, lk_color *color, lk_error *err);

/* D or D:, which gives the capital letter. */
bool lk_parse_drive(const char *text, char *drive, lk_error *err);

/* Appends the bytes that pairs of hex digits stand for. Spaces and colons may part the pairs. */
bool lk_parse_hex(const char *text, lk_buffer *out, lk_error *err);

/* Pieces for other parsers. Each moves *text past what it accepts, and only then. */

/* Accepts `word` in any letter case. */
bool lk_scan_word(const char **text, const char *word);

/* Accepts a run of `fewest` to `most` decimal digits; `most` is at most 9. */
bool lk_scan_digits(const char **text, unsigned fewest, unsigned most, uint32_t *value);

void lk_scan_spaces(const char **text);

/* 0 to 15, or -1 if `c` is no hex digit. */
int lk_hex_digit(int c);

#endif
