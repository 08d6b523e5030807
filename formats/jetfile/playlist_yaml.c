#include "formats/jetfile/playlist_yaml.h"

#include <inttypes.h>

#include "formats/base/record_yaml.h"
#include "formats/base/utf8.h"
#include "formats/base/yaml_write.h"
#include "formats/jetfile/sign_path.h"

enum { ITEM_INDENT = 4 };

#define ITEM_KEYS "repeat", "when", "window", "verbatim", "head_size", "stray", NULL

static const char *const list_keys[] = {"kind", "type", "enabled", "items", "stray", NULL};
static const char *const file_keys[] = {"file", "group", ITEM_KEYS};
static const char *const group_keys[] = {"group", "play", "items", ITEM_KEYS};

/* ---- Reading ---- */

typedef struct {
    lk_playlist *list;
    const lk_limits *limits;
    lk_log *log;
} source;

/* Each character stands for one byte, whatever encoding the sign has. */
static bool read_verbatim(const lk_node *node, lk_buffer *name, lk_error *err)
{
    for (lk_bytes rest = lk_string(node->text); rest.size > 0;) {
        uint32_t character = 0;
        const size_t size = lk_utf8_next(rest, &character);
        if (size == 0 || character > UINT8_MAX) {
            return lk_yaml_refuse(node, err,
                                  "a verbatim name holds bytes; write them as \"\\xB0\"");
        }
        lk_put_u8(name, (uint8_t)character);
        rest = lk_slice(rest, size, SIZE_MAX);
    }
    return true;
}

static bool read_name(const lk_node *node, lk_playlist_item *item, lk_error *err)
{
    const char *text = "";
    if (!lk_yaml_text(node, &text, err)) {
        return false;
    }
    if (item->verbatim) {
        return read_verbatim(node, &item->name, err);
    }
    if (item->is_group) {
        lk_put_text(&item->name, text);
        return true;
    }
    return lk_yaml_path(node, &text, err) &&
           (lk_parse_sign_path(text, &item->name, err) || lk_yaml_fail(node, err));
}

bool lk_playlist_look_from_yaml(const lk_node *map, lk_playlist_item *item, lk_error *err)
{
    const lk_node *window = lk_yaml_get(map, "window");
    item->has_look = window != NULL;
    for (const lk_field *field = lk_look_fields; field->name; field++) {
        item->has_look = item->has_look || lk_yaml_get(map, field->name);
    }
    return lk_yaml_number(window, 0, UINT8_MAX, &item->window, err) &&
           lk_fields_from_yaml(map, lk_look_fields, item->look, sizeof item->look, err);
}

/* Reads a file, or a group without its members. */
static bool read_item(const source *s, const lk_node *map, lk_error *err)
{
    lk_playlist_item *item = lk_playlist_add(s->list);
    if (!item) {
        return lk_no_memory(err);
    }
    item->place = map->place;
    if (map->kind == LK_NODE_SCALAR) {
        return read_name(map, item, err) && lk_buffer_ok(&item->name, err);
    }
    const lk_node *group = lk_yaml_get(map, "group");
    const lk_node *when = lk_yaml_get(map, "when");
    uint32_t play_one = false;
    item->is_group = group != NULL;
    item->no_slot = when && when->kind == LK_NODE_LIST && !when->first;
    const bool ok =
        lk_yaml_map(map, group ? group_keys : file_keys, lk_look_fields, err) &&
        (group || lk_yaml_require(map, "file", err)) &&
        lk_yaml_flag(lk_yaml_get(map, "verbatim"), &item->verbatim, err) &&
        read_name(group ? group : lk_yaml_get(map, "file"), item, err) &&
        lk_yaml_name(lk_yaml_get(map, "play"), lk_play_modes, &play_one, err) &&
        lk_yaml_number(lk_yaml_get(map, "repeat"), 1, UINT8_MAX, &item->repeat, err) &&
        lk_yaml_number(lk_yaml_get(map, "head_size"), 1, UINT16_MAX, &item->head_size, err) &&
        lk_schedule_from_yaml(when, &item->schedule, s->log, err) &&
        lk_playlist_look_from_yaml(map, item, err) &&
        lk_stray_from_yaml(map, s->limits, &item->stray, err) && lk_buffer_ok(&item->name, err);
    item->play_one = play_one;
    return ok;
}

static bool read_members(const source *s, const lk_node *members, lk_error *err)
{
    const size_t group = LK_LENGTH(&s->list->items, lk_playlist_item) - 1;
    if (!lk_yaml_list(members, err)) {
        return false;
    }
    for (const lk_node *member = members ? members->first : NULL; member; member = member->next) {
        if (lk_yaml_get(member, "group")) {
            return lk_yaml_refuse(lk_yaml_get(member, "group"), err,
                                  "a group cannot lie inside a group; move it out");
        }
        if (!read_item(s, member, err)) {
            return false;
        }
        LK_ELEMENTS(&s->list->items, lk_playlist_item)[group].members++;
    }
    return true;
}

bool lk_playlist_from_yaml(const lk_node *map, const lk_limits *limits, lk_playlist *list,
                           lk_log *log, lk_error *err)
{
    const source s = {list, limits, log};
    const lk_node *items = lk_yaml_get(map, "items");
    bool enabled = true;
    if (!lk_yaml_map(map, list_keys, NULL, err) || !lk_yaml_require(map, "items", err) ||
        !lk_yaml_number(lk_yaml_get(map, "type"), LK_FIRST_LIST_TYPE, LK_LAST_LIST_TYPE,
                        &list->type, err) ||
        !lk_yaml_flag(lk_yaml_get(map, "enabled"), &enabled, err) ||
        !lk_stray_from_yaml(map, limits, &list->stray, err) || !lk_yaml_list(items, err)) {
        return false;
    }
    list->disabled = !enabled;
    for (const lk_node *item = items->first; item; item = item->next) {
        if (!read_item(&s, item, err) || !read_members(&s, lk_yaml_get(item, "items"), err)) {
            return false;
        }
    }
    return true;
}

/* ---- Writing ---- */

static void put_name(const lk_playlist_item *item, size_t indent, lk_buffer *yaml)
{
    lk_buffer text = {0};
    for (size_t i = 0; item->verbatim && i < item->name.size; i++) {
        lk_put_utf8(&text, item->name.data[i]);
    }
    lk_put_yaml_key(yaml, indent - strlen("- "), item->is_group ? "- group" : "- file");
    lk_put_yaml_text(yaml, lk_buffer_bytes(item->verbatim ? &text : &item->name));
    lk_end_yaml_line(yaml, NULL);
    lk_free_scratch(&text, yaml);
}

static void put_number(lk_buffer *yaml, size_t indent, const char *key, uint32_t value,
                       uint32_t usual)
{
    if (value != usual) {
        lk_put_yaml_key(yaml, indent, key);
        lk_put_format(yaml, "%" PRIu32 "\n", value);
    }
}

static void put_look(const lk_playlist_item *item, size_t indent, lk_buffer *yaml)
{
    const lk_bytes look = {item->look, sizeof item->look};
    put_number(yaml, indent, "window", item->window, 0);
    for (const lk_field *field = lk_look_fields; field->name; field++) {
        if (!field->names || lk_field_get(field, look) != 0) {
            lk_field_to_yaml(field, look, indent, yaml);
        }
    }
}

static void put_item(const lk_playlist_item *item, size_t indent, lk_buffer *yaml)
{
    put_name(item, indent, yaml);
    if (item->verbatim) {
        lk_put_yaml_key(yaml, indent, "verbatim");
        lk_put_text(yaml, "true\n");
    }
    if (item->is_group) {
        lk_put_yaml_key(yaml, indent, "play");
        lk_put_format(yaml, "%s\n", lk_name_of(lk_play_modes, item->play_one));
    }
    put_number(yaml, indent, "repeat", item->repeat, 1);
    if (item->schedule.size > 0 || item->no_slot) {
        lk_schedule_to_yaml(&item->schedule, indent, yaml);
    }
    if (item->has_look) {
        put_look(item, indent, yaml);
    }
    put_number(yaml, indent, "head_size", item->head_size, 0);
    lk_stray_to_yaml(&item->stray, indent, yaml);
    if (item->members > 0) {
        lk_put_fill(yaml, ' ', indent);
        lk_put_text(yaml, "items:\n");
    }
}

bool lk_playlist_to_yaml(const lk_playlist *list, lk_buffer *yaml, lk_error *err)
{
    const lk_playlist_item *items = LK_ELEMENTS(&list->items, lk_playlist_item);
    const size_t count = LK_LENGTH(&list->items, lk_playlist_item);
    put_number(yaml, 0, "type", list->type, 0);
    lk_put_text(yaml, list->disabled ? "enabled: false\n" : "");
    lk_put_text(yaml, count ? "items:\n" : "items: []\n");
    for (size_t i = 0; i < count; i += 1 + items[i].members) {
        for (size_t member = 0; member <= items[i].members; member++) {
            put_item(&items[i + member], member ? 2 * ITEM_INDENT : ITEM_INDENT, yaml);
        }
    }
    lk_stray_to_yaml(&list->stray, 0, yaml);
    return lk_buffer_ok(yaml, err);
}
