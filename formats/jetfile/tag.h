/* One tag of markup, and the code that it stands for.
 *
 *   {name}   {name=value}   {name=value key=value ...}
 *
 * A value runs to the next " key=" or to the closing brace, so it may hold spaces. In double quotes
 * it may hold anything but a line end, with "" for a quote.
 */
#ifndef LK_JETFILE_TAG_H
#define LK_JETFILE_TAG_H

#include "formats/jetfile/alphabet.h"
#include "formats/jetfile/codes.h"

enum { LK_MOST_OPERANDS = 8 };

/* It starts zeroed, and can be scanned into again and again. */
typedef struct {
    lk_buffer words; /* the name, then each key and its value, all ending in NUL */
    struct {
        size_t key, value; /* offsets in `words` */
    } operands[LK_MOST_OPERANDS];
    size_t count;
} lk_tag;

void lk_tag_free(lk_tag *tag);

/* Scans the tag whose brace starts `source`. Sets `size` to how much to step over, even when it
 * fails. Errors here have no place: the caller knows where the tag is. */
bool lk_tag_scan(lk_tag *tag, lk_bytes source, size_t *size, lk_error *err);

/* The value given for `key`, or NULL. */
const char *lk_tag_value(const lk_tag *tag, const char *key);

/* Finds the tag's row and appends its code, if it has one. Text in an operand goes through
 * `alphabet`, which reports its own errors; with NULL it must be ASCII. Fails with NULL. */
const lk_code *lk_tag_encode(const lk_tag *tag, lk_alphabet *alphabet, lk_buffer *out,
                             lk_error *err);

/* Appends a tag that encodes to exactly `code`: {raw=...}, returning false, if there is no better
 * one. */
bool lk_put_tag_of(lk_buffer *out, lk_bytes code, lk_alphabet *alphabet);

/* Appends a value, in quotes if it needs them. */
void lk_put_tag_value(lk_buffer *out, lk_bytes value);

/* Appends {NAME=HEX}. */
void lk_put_hex_tag(lk_buffer *out, const char *name, lk_bytes bytes);

#endif
