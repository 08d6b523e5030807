#include "tools/make/short_names.h"

#include <search.h>
#include <stdlib.h>
#include <utf8proc.h>

#include "formats/base/utf8.h"
#include "tools/cli/paths.h"
#include "tools/make/hash.h"

enum { KEPT_CHARACTERS = 4, HASH_CHARACTERS = 4, STABLE_ATTEMPTS = 4, LONGEST_DECOMPOSITION = 4 };

typedef struct {
    const make_entry *entries;
    make_short_name *names;
    size_t count;
    void *taken; /* a search tree of the stems in `names` */
} naming;

static bool is_plain(uint8_t c)
{
    return lk_is_digit(c) || lk_is_letter(c) || c == '_' || c == '-';
}

/* FAT and Windows keep some names for devices, whatever their extension. */
static bool is_device(const char *stem)
{
    static const lk_name devices[] = {{"con"}, {"prn"}, {"aux"}, {"nul"}, {0}};
    const bool port = strncasecmp(stem, "com", 3) == 0 || strncasecmp(stem, "lpt", 3) == 0;
    return lk_find_name(devices, stem) || (port && lk_is_digit(stem[3]) && !stem[4]);
}

/* Copies `wish` if it can be a stem as it is. */
static bool set_stem(make_short_name *name, lk_bytes wish)
{
    for (size_t i = 0; i < wish.size; i++) {
        if (i == LK_LONGEST_STEM || !is_plain(wish.data[i])) {
            return false;
        }
    }
    memset(name->stem, 0, sizeof name->stem);
    memcpy(name->stem, wish.data, wish.size);
    name->stem[is_device(name->stem) ? 0 : wish.size] = '\0';
    return *name->stem != '\0';
}

static int by_stem(const void *a, const void *b)
{
    return strcasecmp(((const make_short_name *)a)->stem, ((const make_short_name *)b)->stem);
}

static int by_recipe(const void *a, const void *b)
{
    const uint64_t first = ((const make_entry *)a)->recipe;
    const uint64_t second = ((const make_entry *)b)->recipe;
    return (first > second) - (first < second);
}

static void leave(void *element)
{
    (void)element;
}

static bool find_twins(const naming *n, lk_error *err)
{
    void *seen = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < n->count; i++) {
        const make_entry *const *first = tsearch(&n->entries[i], &seen, by_recipe);
        ok = first || lk_no_memory(err);
        n->names[i].first = first ? (size_t)(*first - n->entries) : i;
    }
    tdestroy(seen, leave);
    return ok;
}

static bool needs_stem(const naming *n, size_t index)
{
    return !n->entries[index].is_group && n->names[index].first == index && !*n->names[index].stem;
}

/* Gives whichever name has this stem now: `name` itself if it was free. NULL without memory. */
static make_short_name *claim(naming *n, make_short_name *name)
{
    make_short_name **holder = tsearch(name, &n->taken, by_stem);
    return holder ? *holder : NULL;
}

static bool take_given_name(naming *n, size_t index, lk_error *err)
{
    const lk_node *node = lk_yaml_get(n->entries[index].node, "name");
    if (!set_stem(&n->names[index], lk_string(node->text))) {
        return lk_yaml_refuse(node, err,
                              "'%.60s' cannot name a file on the sign; use up to 8 letters or "
                              "digits, with no extension",
                              node->text);
    }
    const make_short_name *holder = claim(n, &n->names[index]);
    return holder == &n->names[index] ||
           (holder ? lk_yaml_refuse(node, err, "the item on line %u is called '%s' too; rename one",
                                    n->entries[holder - n->names].node->place.line, node->text)
                   : lk_no_memory(err));
}

/* A stem that two files want goes to neither, so that their order does not matter. */
static bool take_own_stems(naming *n, lk_error *err)
{
    make_short_name *wishes = calloc(n->count, sizeof *wishes); /* `first` counts the rivals */
    void *wanted = NULL;
    bool ok = wishes != NULL;
    for (size_t i = 0; ok && i < n->count; i++) {
        const lk_node *file = n->entries[i].file;
        if (needs_stem(n, i) && file && set_stem(&wishes[i], cli_stem_of(file->text))) {
            make_short_name **earliest = tsearch(&wishes[i], &wanted, by_stem);
            ok = earliest != NULL;
            (earliest ? *earliest : &wishes[i])->first++;
        }
    }
    for (size_t i = 0; ok && i < n->count; i++) {
        if (wishes[i].first == 1 && !tfind(&wishes[i], &n->taken, by_stem)) {
            memcpy(n->names[i].stem, wishes[i].stem, sizeof wishes[i].stem);
            ok = claim(n, &n->names[i]) != NULL;
        }
    }
    tdestroy(wanted, leave);
    free(wishes);
    return ok || lk_no_memory(err);
}

static size_t keep_characters(const make_entry *entry, char *stem)
{
    const lk_bytes wish = entry->file ? cli_stem_of(entry->file->text) : LK_LITERAL("text");
    size_t kept = 0;
    for (size_t i = 0; i < wish.size && kept < KEPT_CHARACTERS; i++) {
        if (is_plain(wish.data[i]) && wish.data[i] != '-') {
            stem[kept++] = (char)lk_lower(wish.data[i]);
        }
    }
    return kept;
}

/* Only letters and digits count, without accents, so that the way in which an editor writes quotes,
 * spaces or an é does not change the name. */
static uint64_t hash_words(lk_bytes text)
{
    uint64_t hash = MAKE_HASH_START;
    uint32_t character;
    for (size_t size; (size = lk_utf8_next(text, &character)) > 0;) {
        utf8proc_int32_t parts[LONGEST_DECOMPOSITION] = {0};
        utf8proc_decompose_char((utf8proc_int32_t)character, parts, LK_COUNT(parts),
                                UTF8PROC_DECOMPOSE, NULL);
        if (strchr("LN", *utf8proc_category_string(parts[0]))) {
            hash = make_hash_number(hash, (uint64_t)parts[0]);
        }
        text = lk_slice(text, size, SIZE_MAX);
    }
    return hash;
}

/* The folders of an absolute path tell where the project is, so they do not count. */
static uint64_t identity_of(const make_entry *entry)
{
    if (!entry->file) {
        return hash_words(lk_string(entry->text->text));
    }
    const char *path = entry->file->text;
    return make_hash_text(MAKE_HASH_START, *path == '/' ? cli_name_of(path) : path);
}

static bool take_hashed_stem(naming *n, size_t index, lk_error *err)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    make_short_name *name = &n->names[index];
    memset(name->stem, 0, sizeof name->stem);
    const size_t kept = keep_characters(&n->entries[index], name->stem);
    uint64_t hash = identity_of(&n->entries[index]);
    for (uint64_t attempt = 0;; attempt++) {
        uint64_t rest = hash >> 16;
        for (size_t i = 0; i < HASH_CHARACTERS; i++, rest /= sizeof digits - 1) {
            name->stem[kept + i] = digits[rest % (sizeof digits - 1)];
        }
        const make_short_name *holder = claim(n, name);
        if (!holder || holder == name) {
            return holder || lk_no_memory(err);
        }
        /* A few tries go by the attempt alone, which keeps a name when other items come and go. */
        hash = make_hash_number(hash, attempt < STABLE_ATTEMPTS ? attempt : index);
    }
}

bool make_short_names(const lk_buffer *entries, lk_buffer *names, lk_error *err)
{
    naming n = {LK_ELEMENTS(entries, make_entry), .count = LK_LENGTH(entries, make_entry)};
    if (n.count == 0) {
        return true;
    }
    lk_put_space(names, n.count * sizeof(make_short_name));
    n.names = LK_ELEMENTS(names, make_short_name);
    bool ok = lk_buffer_ok(names, err) && find_twins(&n, err);
    for (size_t i = 0; ok && i < n.count; i++) {
        ok = !needs_stem(&n, i) || !n.entries[i].name || take_given_name(&n, i, err);
    }
    ok = ok && take_own_stems(&n, err);
    for (size_t i = 0; ok && i < n.count; i++) {
        ok = !needs_stem(&n, i) || take_hashed_stem(&n, i, err);
    }
    tdestroy(n.taken, leave);
    return ok;
}
