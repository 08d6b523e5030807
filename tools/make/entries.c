#include "tools/make/entries.h"

#include "formats/base/encoding.h"
#include "formats/base/values.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/playlist.h"
#include "tools/make/hash.h"

#define TIMING_KEYS "when", "repeat", "only", "stay", "in", "out"

static const char *const item_keys[] = {
    "text",     "file",      "group",           "name", "encoding", "to",
    "compress", TIMING_KEYS, MAKE_PICTURE_KEYS, NULL};
static const char *const group_keys[] = {"group", "play", "items", "when", "only", NULL};
static const char *const string_keys[] = {"text", "file", "encoding", "drive", NULL};
static const char *const picture_keys[] = {"file", "drive", MAKE_PICTURE_KEYS, NULL};
static const char *const font_keys[] = {"file", "family", "height",   "width", "charset",
                                        "face", "as",     "fallback", NULL};

static bool changes_no_bytes(const char *key)
{
    static const char *const keys[] = {TIMING_KEYS, "capacity", "list_type", "playlist"};
    for (size_t i = 0; i < LK_COUNT(keys); i++) {
        if (lk_compare_keys(key, keys[i]) == 0) {
            return true;
        }
    }
    return false;
}

uint64_t make_hash_settings(uint64_t hash, const lk_node *map)
{
    for (const lk_node *value = map ? map->first : NULL; value; value = value->next) {
        if (value->kind == LK_NODE_MAP || changes_no_bytes(value->key->text)) {
            continue;
        }
        for (const lk_node *part = lk_yaml_first(value); part; part = lk_yaml_next(value, part)) {
            hash = make_hash_text(make_hash_text(hash, value->key->text), part->text);
        }
    }
    return hash;
}

bool make_read_picture_options(const lk_node *map, lk_picture_options *options, lk_error *err)
{
    for (const lk_node *value = map ? map->first : NULL; value; value = value->next) {
        const char *text = "";
        if (!lk_is_picture_option(value->key->text)) {
            continue;
        }
        if (!lk_yaml_text(value, &text, err) ||
            !(lk_set_picture_option(options, value->key->text, text, err) ||
              lk_yaml_fail(value, err))) {
            return false;
        }
    }
    const lk_node *size = lk_yaml_get(map, "size");
    return !size || lk_check_output_size(&lk_default_limits, options->size, err) ||
           lk_yaml_fail(size, err);
}

bool make_read_drive(const lk_node *map, char *drive, lk_error *err)
{
    const lk_node *node = lk_yaml_get(map, "drive");
    const char *text;
    if (!node || !lk_yaml_text(node, &text, err)) {
        return !node;
    }
    return lk_parse_drive(text, drive, err) || lk_yaml_fail(node, err);
}

static bool read_encoding(const lk_node *node, const char **encoding, lk_error *err)
{
    if (!node || !lk_yaml_text(node, encoding, err)) {
        return !node;
    }
    return lk_check_encoding(*encoding, err) || lk_yaml_fail(node, err);
}

static make_entry *add_entry(const make_sign *sign, lk_buffer *entries, const lk_node *node)
{
    make_entry *entry = LK_PUSH(entries, make_entry);
    if (entry) {
        *entry = (make_entry){node, .picture = sign->picture, .drive = sign->drive, .repeat = 1};
        entry->recipe = make_hash_settings(make_hash_text(sign->recipe, node->text), node);
    }
    return entry;
}

static void drop_from(lk_buffer *entries, size_t first)
{
    for (size_t i = first; i < LK_LENGTH(entries, make_entry); i++) {
        lk_buffer_free(&LK_ELEMENTS(entries, make_entry)[i].schedule);
    }
    lk_buffer_truncate(entries, first * sizeof(make_entry));
}

void make_entries_free(lk_buffer *entries)
{
    drop_from(entries, 0);
    lk_buffer_free(entries);
}

/* Reads where the content comes from: `file`, or the `other` key that its section has. */
static bool read_origin(make_entry *entry, const char *other, lk_error *err)
{
    const lk_node *map = entry->node;
    const lk_node *file = lk_yaml_get(map, "file");
    const lk_node *alternative = other ? lk_yaml_get(map, other) : NULL;
    if (!other && !lk_yaml_require(map, "file", err)) {
        return false;
    }
    if (!file == !alternative) {
        return lk_yaml_refuse(map, err, "give either 'file' or '%s'", other);
    }
    const bool is_text = alternative && strcmp(other, "text") == 0;
    *(is_text ? &entry->text : &entry->file) = file ? file : alternative;
    return true;
}

/* An entry that is one value stands for the first of its section's keys. */
static bool read_content(make_entry *entry, const char *const *keys, const char *other,
                         lk_error *err)
{
    const lk_node *node = entry->node;
    const char *unused;
    if (node->kind != LK_NODE_MAP) {
        *(strcmp(keys[0], "text") == 0 ? &entry->text : &entry->file) = node;
    } else if (!lk_yaml_map(node, keys, NULL, err) || !read_origin(entry, other, err) ||
               !make_read_picture_options(node, &entry->picture, err) ||
               !make_read_drive(node, &entry->drive, err) ||
               !read_encoding(lk_yaml_get(node, "encoding"), &entry->encoding, err)) {
        return false;
    }
    return lk_yaml_text(entry->text, &unused, err) && lk_yaml_path(entry->file, &unused, err);
}

/* ---- Strings, pictures and fonts ---- */

static bool read_font_options(make_entry *entry, lk_error *err)
{
    for (const lk_node *value = entry->node->first; value; value = value->next) {
        if (!lk_find_name(lk_font_option_names, value->key->text)) {
            continue;
        }
        for (const lk_node *part = lk_yaml_first(value); part; part = lk_yaml_next(value, part)) {
            const char *text = "";
            if (!lk_yaml_text(part, &text, err) ||
                !(lk_font_options_set(&entry->font, value->key->text, text, err) ||
                  lk_yaml_fail(part, err))) {
                return false;
            }
        }
    }
    return true;
}

static bool read_named(make_sign *sign, const lk_node *section, lk_buffer *entries,
                       const char *const *keys, const char *other, lk_error *err)
{
    if (!section || !lk_yaml_any_map(section, err)) {
        return !section;
    }
    for (const lk_node *node = section->first; node; node = node->next) {
        if (keys == font_keys && node == sign->font_list) {
            continue;
        }
        make_entry *entry = add_entry(sign, entries, node);
        if (!entry) {
            return lk_no_memory(err);
        }
        entry->name = node->key->text;
        if (!read_content(entry, keys, other, err) || !read_font_options(entry, err)) {
            return false;
        }
    }
    return true;
}

bool make_read_strings(make_sign *sign, const lk_node *section, lk_error *err)
{
    return read_named(sign, section, &sign->strings, string_keys, "text", err);
}

bool make_read_pictures(make_sign *sign, const lk_node *section, lk_error *err)
{
    return read_named(sign, section, &sign->pictures, picture_keys, NULL, err);
}

bool make_read_fonts(make_sign *sign, const lk_node *section, lk_error *err)
{
    const char *unused;
    sign->font_list = lk_yaml_get(section, "base");
    return lk_yaml_path(sign->font_list, &unused, err) &&
           read_named(sign, section, &sign->fonts, font_keys, "family", err);
}

/* ---- The play list ---- */

typedef struct {
    make_sign *sign;
    const lk_node *fleet;
    lk_log *log;
} list_reader;

static bool read_only(const list_reader *r, const lk_node *only, bool *wanted, lk_error *err)
{
    *wanted = !only;
    for (const lk_node *node = lk_yaml_first(only); node; node = lk_yaml_next(only, node)) {
        const char *name = "";
        if (!lk_yaml_text(node, &name, err)) {
            return false;
        }
        if (!lk_yaml_get(r->fleet, name)) {
            return lk_yaml_refuse(node, err, "no sign is called '%.60s'; use a name under 'signs'",
                                  name);
        }
        *wanted = *wanted || lk_compare_keys(name, r->sign->name) == 0;
    }
    return true;
}

static bool read_group(make_entry *entry, lk_error *err)
{
    const lk_node *map = entry->node;
    uint32_t play_one = false;
    const bool ok = lk_yaml_map(map, group_keys, NULL, err) &&
                    lk_yaml_text(lk_yaml_get(map, "group"), &entry->name, err) &&
                    lk_yaml_name(lk_yaml_get(map, "play"), lk_play_modes, &play_one, err) &&
                    lk_yaml_require(map, "items", err) &&
                    lk_yaml_list(lk_yaml_get(map, "items"), err);
    entry->is_group = true;
    entry->play_one = play_one;
    return ok;
}

static bool read_item(make_entry *entry, lk_error *err)
{
    const lk_node *map = entry->node;
    if (map->kind != LK_NODE_MAP) {
        return lk_yaml_refuse(map, err, "start each item with 'text:', 'file:' or 'group:'");
    }
    return read_content(entry, item_keys, "text", err) &&
           lk_yaml_text(lk_yaml_get(map, "name"), &entry->name, err) &&
           lk_yaml_text(lk_yaml_get(map, "to"), &entry->to, err) &&
           lk_yaml_name(lk_yaml_get(map, "compress"), lk_compressions, &entry->compression, err) &&
           lk_yaml_number(lk_yaml_get(map, "repeat"), 1, UINT8_MAX, &entry->repeat, err);
}

/* Adds an item, or a group without its members. One for other signs is checked all the same. */
static bool read_entry(const list_reader *r, const lk_node *map, bool *wanted, lk_error *err)
{
    make_entry *entry = add_entry(r->sign, &r->sign->playlist, map);
    const lk_node *text = lk_yaml_get(map, "text");
    if (text && text->ends_at_hash) {
        lk_warn(r->log, text->place,
                "text: YAML takes all from the # on for a comment; put the text in quotes");
    }
    return (entry || lk_no_memory(err)) &&
           (lk_yaml_get(map, "group") ? read_group : read_item)(entry, err) &&
           lk_schedule_from_yaml(lk_yaml_get(map, "when"), &entry->schedule, r->log, err) &&
           read_only(r, lk_yaml_get(map, "only"), wanted, err);
}

static bool read_members(const list_reader *r, const lk_node *members, lk_error *err)
{
    lk_buffer *entries = &r->sign->playlist;
    const size_t group = LK_LENGTH(entries, make_entry) - 1;
    for (const lk_node *member = members ? members->first : NULL; member; member = member->next) {
        bool wanted;
        if (lk_yaml_get(member, "group")) {
            return lk_yaml_refuse(lk_yaml_get(member, "group"), err,
                                  "a group cannot lie inside a group; move it out");
        }
        if (!read_entry(r, member, &wanted, err)) {
            return false;
        }
        LK_ELEMENTS(entries, make_entry)[group].members += wanted;
        drop_from(entries, group + 1 + LK_ELEMENTS(entries, make_entry)[group].members);
    }
    return true;
}

bool make_read_playlist(make_sign *sign, const lk_node *section, const lk_node *fleet, lk_log *log,
                        lk_error *err)
{
    const list_reader r = {sign, fleet, log};
    sign->has_playlist = section != NULL;
    if (!section || !lk_yaml_list(section, err)) {
        return !section;
    }
    for (const lk_node *map = section->first; map; map = map->next) {
        const size_t first = LK_LENGTH(&sign->playlist, make_entry);
        bool wanted;
        if (!read_entry(&r, map, &wanted, err) ||
            !read_members(&r, lk_yaml_get(map, "items"), err)) {
            return false;
        }
        const make_entry *entry = &LK_ELEMENTS(&sign->playlist, make_entry)[first];
        if (!wanted || (entry->is_group && entry->members == 0)) {
            drop_from(&sign->playlist, first);
        }
    }
    return true;
}
