/* Characters as a sign stores them: ASCII, a custom font's code page, GB2312 or Big5. */
#ifndef LK_JETFILE_ALPHABET_H
#define LK_JETFILE_ALPHABET_H

#include "formats/base/encoding.h"

typedef enum {
    LK_ALPHABET_ASCII,
    LK_ALPHABET_CODE_PAGE,
    LK_ALPHABET_GB2312,
    LK_ALPHABET_BIG5
} lk_alphabet_kind;

/* A zeroed one is ASCII, and reports nothing. */
typedef struct {
    lk_alphabet_kind kind;
    lk_recoder to_sign, from_sign;

    /* The caller keeps these up to date. */
    uint8_t font; /* the code of the selected font; 0 if it is not known */
    lk_log *log;
    lk_place place; /* of the text that comes next */

    lk_buffer warned; /* the characters that have had their warning */
    uint32_t before;  /* the last character */
    bool in_error;    /* it could not be written, so the next one needs no message of its own */
} lk_alphabet;

/* Switches to "ascii", "gb2312", "big5", or any single-byte code page that iconv knows. */
bool lk_alphabet_select(lk_alphabet *alphabet, const char *name, lk_error *err);
void lk_alphabet_free(lk_alphabet *alphabet);

/* Fails as lk_alphabet_select would. */
bool lk_check_sign_encoding(const char *name, lk_error *err);

/* Appends the first character of UTF-8 `text`, with the accents that follow it, and returns how
 * many bytes that took. One that the sign lacks is spelt out with a warning, or is an error. */
size_t lk_alphabet_encode_next(lk_alphabet *alphabet, lk_bytes text, lk_buffer *out);

/* The same for all of `text`. */
void lk_alphabet_encode(lk_alphabet *alphabet, lk_bytes text, lk_buffer *out);

/* Appends the first character of `bytes` as UTF-8 and returns how many bytes it took, or 0 if they
 * are no character of this alphabet. */
size_t lk_alphabet_decode_next(const lk_alphabet *alphabet, lk_bytes bytes, lk_buffer *text);

/* The same for as many characters as there are. */
void lk_alphabet_decode_all(const lk_alphabet *alphabet, lk_bytes bytes, lk_buffer *text);

#endif
