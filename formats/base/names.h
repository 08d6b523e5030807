/* Words that stand for numbers, and what to say when a word is not one of them.
 *
 * Nothing here depends on the locale.
 */
#ifndef LK_BASE_NAMES_H
#define LK_BASE_NAMES_H

#include "formats/base/error.h"

/* A table of these ends with a NULL name. Where rows share a value, the first is its proper name
 * and the others are spellings that are also understood. */
typedef struct {
    const char *name;
    uint32_t value;
} lk_name;

static inline bool lk_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline int lk_lower(int c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline int lk_upper(int c)
{
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

static inline bool lk_is_letter(int c)
{
    return lk_lower(c) >= 'a' && lk_lower(c) <= 'z';
}

/* Equal but for the case of ASCII letters. */
bool lk_same_word(const char *a, const char *b);

/* Orders keys as strcmp does, but in any letter case and with - for _. */
int lk_compare_keys(const char *a, const char *b);

/* The proper name of `value`, or NULL. */
const char *lk_name_of(const lk_name *names, uint32_t value);

/* The row for `word` in any letter case, or NULL. */
const lk_name *lk_find_name(const lk_name *names, const char *word);

/* Like lk_find_name, but fails with the nearest name or the list of them. `what` is the kind of
 * word, for the message: "effect". */
bool lk_parse_name(const lk_name *names, const char *what, const char *word, uint32_t *value,
                   lk_error *err);

/* Finds what a mistyped word was meant to be: set `typed`, offer each candidate, then read `best`,
 * which stays NULL if none came close. */
typedef struct {
    const char *typed;
    const char *best;
    size_t distance;
} lk_nearest;

void lk_offer(lk_nearest *nearest, const char *candidate);

#endif
