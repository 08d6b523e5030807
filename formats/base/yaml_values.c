/* Taking values out of the tree. */
#include "formats/base/yaml.h"

#include "formats/base/utf8.h"
#include "formats/base/values.h"

const lk_node *lk_yaml_get(const lk_node *map, const char *key)
{
    const lk_node *value = map && map->kind == LK_NODE_MAP ? map->first : NULL;
    while (value && lk_compare_keys(value->key->text, key) != 0) {
        value = value->next;
    }
    return value;
}

void lk_yaml_blame(const lk_node *node, lk_error *err)
{
    err->place = node->place;
    if (node->key) {
        lk_add_context(err, "%.60s", node->key->text);
    }
}

/* Looks for each line of the text in the source, which finds it unless it has escapes or folds. */
static lk_place place_in(const lk_node *scalar, size_t offset)
{
    const lk_bytes text = lk_string(scalar->text);
    size_t searched = 0;
    for (size_t start = 0; start <= text.size;) {
        const lk_bytes line = lk_before(lk_slice(text, start, SIZE_MAX), '\n');
        const lk_bytes rest = lk_slice(scalar->source, searched, SIZE_MAX);
        const uint8_t *found = memmem(rest.data, rest.size, line.data, line.size);
        if (!found) {
            break;
        }
        searched += (size_t)(found - rest.data);
        if (offset <= start + line.size) {
            lk_place place = scalar->place;
            lk_advance(&place, lk_slice(scalar->source, 0, searched + offset - start));
            return place;
        }
        searched += line.size;
        start += line.size + 1;
    }
    return scalar->place;
}

static void relay(void *context, lk_severity severity, const lk_error *message)
{
    const lk_scalar_log *log = context;
    if (severity == LK_ERROR && log->log.errors > 1) {
        return;
    }
    lk_error moved = *message;
    lk_yaml_blame(log->scalar, &moved);
    if (message->place.line > 0) {
        moved.place = place_in(log->scalar, message->place.offset);
    }
    if (severity == LK_ERROR) {
        *log->err = moved;
    } else {
        lk_report(log->outer, severity, &moved);
    }
}

lk_log *lk_scalar_log_init(lk_scalar_log *log, const lk_node *scalar, lk_log *outer, lk_error *err)
{
    *log = (lk_scalar_log){{relay, log}, scalar, outer, err};
    return &log->log;
}

bool lk_yaml_require(const lk_node *map, const char *key, lk_error *err)
{
    return lk_yaml_get(map, key) ||
           lk_yaml_refuse(map, err, "the key '%s' is missing; add it", key);
}

bool lk_yaml_any_map(const lk_node *node, lk_error *err)
{
    return !node || node->kind == LK_NODE_MAP || node->kind == LK_NODE_EMPTY ||
           lk_yaml_refuse(node, err, "expected keys with values; write each as 'key: value'");
}

bool lk_yaml_list(const lk_node *node, lk_error *err)
{
    return !node || node->kind == LK_NODE_LIST || node->kind == LK_NODE_EMPTY ||
           lk_yaml_refuse(node, err, "expected a list; start each entry with '- '");
}

static bool is_known(const char *key, const char *const *keys, const lk_field *fields)
{
    for (; *keys; keys++) {
        if (lk_compare_keys(key, *keys) == 0) {
            return true;
        }
    }
    for (; fields && fields->name; fields++) {
        if (lk_compare_keys(key, fields->name) == 0) {
            return true;
        }
    }
    return false;
}

static void add_name(lk_buffer *names, const char *name)
{
    const lk_name row = {name, (uint32_t)LK_LENGTH(names, lk_name)};
    LK_APPEND(names, row);
}

static bool refuse_key(const lk_node *key, const char *const *keys, const lk_field *fields,
                       lk_error *err)
{
    lk_buffer names = {0};
    for (; *keys; keys++) {
        add_name(&names, *keys);
    }
    for (; fields && fields->name; fields++) {
        add_name(&names, fields->name);
    }
    add_name(&names, NULL);
    uint32_t unused;
    if (lk_buffer_ok(&names, err)) {
        lk_parse_name(LK_ELEMENTS(&names, lk_name), "key", key->text, &unused, err);
    }
    lk_buffer_free(&names);
    err->place = key->place;
    return false;
}

bool lk_yaml_map(const lk_node *node, const char *const *keys, const lk_field *fields,
                 lk_error *err)
{
    if (!lk_yaml_any_map(node, err)) {
        return false;
    }
    for (const lk_node *value = node ? node->first : NULL; value; value = value->next) {
        if (!is_known(value->key->text, keys, fields)) {
            return refuse_key(value->key, keys, fields, err);
        }
    }
    return true;
}

bool lk_yaml_text(const lk_node *node, const char **text, lk_error *err)
{
    if (!node) {
        return true;
    }
    if (node->kind == LK_NODE_EMPTY) {
        return lk_yaml_refuse(node, err,
                              "no value; give one, in quotes if it starts with # or is 'null'");
    }
    if (node->kind != LK_NODE_SCALAR) {
        return lk_yaml_refuse(node, err,
                              "expected one value; put quotes around text that starts with { or [");
    }
    *text = node->text;
    return true;
}

static bool is_scalar(const lk_node *node, lk_error *err)
{
    const char *text;
    return lk_yaml_text(node, &text, err);
}

bool lk_yaml_flag(const lk_node *node, bool *value, lk_error *err)
{
    return !node || (is_scalar(node, err) &&
                     (lk_parse_flag(node->text, value, err) || lk_yaml_fail(node, err)));
}

bool lk_yaml_name(const lk_node *node, const lk_name *names, uint32_t *value, lk_error *err)
{
    return !node ||
           (is_scalar(node, err) &&
            (lk_parse_name(names, "value", node->text, value, err) || lk_yaml_fail(node, err)));
}

bool lk_yaml_number(const lk_node *node, uint32_t min, uint32_t max, uint32_t *value, lk_error *err)
{
    return !node || (is_scalar(node, err) &&
                     (lk_parse_u32(node->text, min, max, value, err) || lk_yaml_fail(node, err)));
}

bool lk_yaml_path(const lk_node *node, const char **path, lk_error *err)
{
    if (!node || !is_scalar(node, err)) {
        return !node;
    }
    if (!*node->text) {
        return lk_yaml_refuse(node, err, "the path is empty; name a file");
    }
    for (lk_bytes rest = lk_string(node->text); rest.size > 0;) {
        uint32_t character;
        const size_t size = lk_utf8_next(rest, &character);
        if (size == 0 || lk_is_control(character)) {
            return lk_yaml_refuse(node, err,
                                  "the path holds a control character: in double quotes a "
                                  "backslash starts an escape; drop the quotes or use /");
        }
        rest = lk_slice(rest, size, SIZE_MAX);
    }
    *path = node->text;
    return true;
}
