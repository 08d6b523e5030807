#include "formats/base/names.h"

#include "formats/base/buffer.h"

enum {
    LONGEST_WORD = 48, /* anything longer is no typing mistake */
    LONGEST_LIST = 300 /* characters of names that one message lists */
};

bool lk_same_word(const char *a, const char *b)
{
    while (*a && lk_lower(*a) == lk_lower(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

static int fold(char c)
{
    return c == '-' ? '_' : lk_lower((uint8_t)c);
}

int lk_compare_keys(const char *a, const char *b)
{
    while (*a && fold(*a) == fold(*b)) {
        a++;
        b++;
    }
    return fold(*a) - fold(*b);
}

const char *lk_name_of(const lk_name *names, uint32_t value)
{
    while (names->name && names->value != value) {
        names++;
    }
    return names->name;
}

const lk_name *lk_find_name(const lk_name *names, const char *word)
{
    for (; names->name; names++) {
        if (lk_same_word(names->name, word)) {
            return names;
        }
    }
    return NULL;
}

/* How many insertions, deletions, changes and swaps of neighbours turn `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t gap = LK_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            const size_t change = cost[i - 1][j - 1] + (lk_lower(a[i - 1]) != lk_lower(b[j - 1]));
            cost[i][j] = LK_MIN(gap, change);
            if (i > 1 && j > 1 && lk_lower(a[i - 1]) == lk_lower(b[j - 2]) &&
                lk_lower(a[i - 2]) == lk_lower(b[j - 1])) {
                cost[i][j] = LK_MIN(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_size][b_size];
}

void lk_offer(lk_nearest *nearest, const char *candidate)
{
    const size_t typed_size = strlen(nearest->typed);
    const size_t size = strlen(candidate);
    if (typed_size > LONGEST_WORD || size > LONGEST_WORD) {
        return;
    }
    const size_t distance = edit_distance(nearest->typed, typed_size, candidate, size);
    const bool close = distance <= (LK_MAX(typed_size, size) + 1) / 3;
    const bool shortened = typed_size >= 3 && strncmp(candidate, nearest->typed, typed_size) == 0;
    if ((close || shortened) && (!nearest->best || distance < nearest->distance)) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

static void list_names(const lk_name *names, lk_buffer *list)
{
    for (const lk_name *row = names; row->name; row++) {
        if (list->size > LONGEST_LIST) {
            lk_put_text(list, ", ...");
            return;
        }
        if (lk_name_of(names, row->value) == row->name) {
            lk_put_format(list, "%s%s", list->size ? ", " : "", row->name);
        }
    }
}

bool lk_parse_name(const lk_name *names, const char *what, const char *word, uint32_t *value,
                   lk_error *err)
{
    const lk_name *found = lk_find_name(names, word);
    if (found) {
        *value = found->value;
        return true;
    }
    lk_nearest nearest = {.typed = word};
    for (const lk_name *row = names; row->name; row++) {
        lk_offer(&nearest, row->name);
    }
    if (nearest.best && !lk_is_digit(*word)) { /* a near number is no likelier than a far one */
        return lk_refuse(err, "unknown %s '%.60s'; did you mean %s?", what, word, nearest.best);
    }
    lk_buffer list = {0};
    list_names(names, &list);
    lk_set_error(err, LK_AT(LK_NOWHERE), "unknown %s '%.60s'; use one of: %s", what, word,
                 lk_buffer_text(&list));
    lk_buffer_free(&list);
    return false;
}
