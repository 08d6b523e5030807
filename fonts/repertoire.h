/* The characters that a sign's font is to hold. */
#ifndef LK_FONTS_REPERTOIRE_H
#define LK_FONTS_REPERTOIRE_H

#include "formats/image/font.h"

typedef struct {
    lk_code_order order;
    uint32_t *characters; /* one for each slot; 0 where its code is unused or a control code */
} lk_repertoire;

/* `name` is ascii, latin1, gb2312, big5, or a single-byte code page that iconv knows. */
bool lk_repertoire_open(lk_repertoire *set, const char *name, lk_error *err);
void lk_repertoire_free(lk_repertoire *set);

/* Fails as lk_repertoire_open would. */
bool lk_check_charset(const char *name, lk_error *err);

#endif
