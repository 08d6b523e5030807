#include "fonts/character_list.h"

#include <stdlib.h>

#include "formats/base/utf8.h"

enum {
    SHORTEST_RUN = 4,     /* of characters that are listed as "a to z" */
    LONGEST_LISTING = 300 /* bytes, which leaves a message room for its remedy */
};

void lk_note_character(lk_buffer *characters, uint32_t character)
{
    LK_APPEND(characters, character);
}

static int compare_characters(const void *first, const void *second)
{
    const uint32_t a = *(const uint32_t *)first;
    const uint32_t b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

/* Returns how many different ones there are. */
static size_t sort_unique(uint32_t *characters, size_t count)
{
    qsort(characters, count, sizeof *characters, compare_characters);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        if (characters[i] != characters[kept - 1]) {
            characters[kept++] = characters[i];
        }
    }
    return kept;
}

static void put_character(lk_buffer *out, const char *before, uint32_t character)
{
    lk_put_text(out, before);
    if (character == ' ' || lk_is_control(character)) {
        lk_put_format(out, "U+%04X", character);
    } else {
        lk_put_utf8(out, character);
        lk_put_format(out, " (U+%04X)", character);
    }
}

static void put_listing(lk_buffer *out, const uint32_t *characters, size_t count)
{
    size_t i = 0;
    while (i < count && out->size < LONGEST_LISTING) {
        size_t run = 1;
        while (i + run < count && characters[i + run] == characters[i] + run) {
            run++;
        }
        put_character(out, i > 0 ? ", " : "", characters[i]);
        if (run >= SHORTEST_RUN) {
            put_character(out, " to ", characters[i + run - 1]);
        }
        i += run >= SHORTEST_RUN ? run : 1;
    }
    if (i < count) {
        lk_put_format(out, " and %zu more", count - i);
    }
}

void lk_warn_of_characters(lk_log *log, lk_buffer *characters, const char *cause,
                           const char *remedy)
{
    lk_buffer listing = {0};
    if (characters->size > 0) {
        uint32_t *all = LK_ELEMENTS(characters, uint32_t);
        put_listing(&listing, all, sort_unique(all, LK_LENGTH(characters, uint32_t)));
    }
    if (characters->failed || listing.failed) {
        lk_complain_of_memory(log);
    } else if (characters->size > 0) {
        lk_warn(log, LK_AT(LK_NOWHERE), "%s %s; %s", cause, lk_buffer_text(&listing), remedy);
    }
    lk_buffer_free(&listing);
    lk_buffer_free(characters);
}
