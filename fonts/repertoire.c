#include "fonts/repertoire.h"

#include <stdlib.h>

#include "formats/base/encoding.h"
#include "formats/base/names.h"
#include "formats/base/utf8.h"

enum { FIRST_PRIVATE = 0xE000, LAST_PRIVATE = 0xF8FF };

static const lk_name common_charsets[] = {{"ascii", LK_SINGLE_BYTE},
                                          {"latin1", LK_SINGLE_BYTE},
                                          {"gb2312", LK_GB2312},
                                          {"big5", LK_BIG5},
                                          {0}};

/* The character that all of `code` stands for, or 0. */
static uint32_t decode(const lk_recoder *recoder, lk_bytes code, lk_buffer *scratch)
{
    uint32_t character = 0;
    lk_buffer_truncate(scratch, 0);
    const bool whole = lk_recode(recoder, code, scratch) == code.size;
    return whole && lk_utf8_next(lk_buffer_bytes(scratch), &character) ? character : 0;
}

/* Whether a byte that means nothing alone can start a pair. */
static bool is_multibyte(const lk_recoder *recoder, lk_buffer *scratch)
{
    for (uint32_t byte = 1; byte <= UINT8_MAX; byte++) {
        const uint8_t pair[] = {(uint8_t)byte, 0xA1};
        if (!decode(recoder, (lk_bytes){pair, 1}, scratch) &&
            decode(recoder, (lk_bytes){pair, 2}, scratch)) {
            return true;
        }
    }
    return false;
}

static bool fill(lk_repertoire *set, const lk_recoder *recoder, const char *name, lk_error *err)
{
    const size_t code_size = set->order == LK_SINGLE_BYTE ? 1 : 2;
    lk_buffer scratch = {0};
    size_t found = 0;
    for (uint32_t slot = 0; slot < lk_slot_count(set->order); slot++) {
        uint8_t code[2];
        lk_store_be(code, code_size, lk_code_of(set->order, slot));
        const uint32_t c = decode(recoder, (lk_bytes){code, code_size}, &scratch);
        if (!lk_is_control(c) && (c < FIRST_PRIVATE || c > LAST_PRIVATE)) {
            set->characters[slot] = c;
            found++;
        }
    }
    const bool usable = found > 0 && (code_size > 1 || !is_multibyte(recoder, &scratch));
    const bool ok = lk_buffer_ok(&scratch, err) &&
                    (usable || lk_refuse(err,
                                         "%s is not a single-byte code page; give one such as "
                                         "cp1251, or gb2312 or big5",
                                         name));
    lk_buffer_free(&scratch);
    return ok;
}

/* iconv skips odd characters in a name, but the name goes into BDF files as it is. */
static bool is_plain(const char *name)
{
    for (const char *c = name; *c; c++) {
        if (!lk_is_digit(*c) && !lk_is_letter(*c) && !strchr("-_.:", *c)) {
            return false;
        }
    }
    return strlen(name) < LK_CHARSET_NAME_SIZE;
}

static bool refuse_name(const char *name, lk_error *err)
{
    lk_nearest nearest = {.typed = name};
    for (const lk_name *row = common_charsets; row->name; row++) {
        lk_offer(&nearest, row->name);
    }
    if (nearest.best) {
        return lk_refuse(err, "unknown charset '%.60s'; did you mean %s?", name, nearest.best);
    }
    return lk_refuse(err,
                     "unknown charset '%.60s'; give ascii, latin1, gb2312, big5 or a code page "
                     "that `iconv -l` lists",
                     name);
}

static bool fill_through_iconv(lk_repertoire *set, const char *name, lk_error *err)
{
    lk_recoder recoder;
    if (!is_plain(name) || !lk_recoder_open(&recoder, name, "UTF-8", err)) {
        return refuse_name(name, err);
    }
    const bool ok = fill(set, &recoder, name, err);
    lk_recoder_free(&recoder);
    return ok;
}

bool lk_repertoire_open(lk_repertoire *set, const char *name, lk_error *err)
{
    const lk_name *common = lk_find_name(common_charsets, name);
    *set = (lk_repertoire){common ? (lk_code_order)common->value : LK_SINGLE_BYTE};
    set->characters = calloc(lk_slot_count(set->order), sizeof *set->characters);
    if (!set->characters) {
        return lk_no_memory(err);
    }
    if (lk_same_word(name, "ascii")) { /* the default need not wait for iconv to start */
        for (uint32_t c = ' '; c <= '~'; c++) {
            set->characters[c] = c;
        }
    } else if (!fill_through_iconv(set, name, err)) {
        lk_repertoire_free(set);
        return false;
    }
    return true;
}

void lk_repertoire_free(lk_repertoire *set)
{
    free(set->characters);
    *set = (lk_repertoire){0};
}

bool lk_check_charset(const char *name, lk_error *err)
{
    lk_repertoire set = {0};
    const bool ok = lk_find_name(common_charsets, name) || lk_repertoire_open(&set, name, err);
    lk_repertoire_free(&set);
    return ok;
}
