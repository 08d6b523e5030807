/* Builds the tree from libyaml's events.
 *
 * An alias shares the children of its anchor, so it costs one node. What it would expand to is
 * counted all the same, which keeps every walk of the tree within the limits.
 */
#include "formats/base/yaml.h"

#include <inttypes.h>
#include <search.h>
#include <stdlib.h>
#include <yaml.h>

#include "formats/base/utf8.h"

enum { TEXT_GROWTH = 16 }; /* how many times the largest source its aliases may spell out */

/* How much a node stands for with its aliases expanded. */
typedef struct {
    uint64_t nodes, bytes;
    size_t depth;
} extent;

typedef struct {
    const char *name;
    const lk_node *node; /* NULL until it is complete */
    extent extent;
} anchor;

/* A list or map that is being read. */
typedef struct {
    lk_node *node;
    anchor *anchor;
    const lk_node *key; /* one that waits for its value */
    size_t first_child; /* in the loader's `children` */
    extent before;
    size_t depth; /* of its deepest child */
} collection;

typedef struct {
    lk_yaml *yaml;
    lk_bytes text;
    const lk_limits *limits;
    lk_place cursor;
    size_t cursor_index; /* in characters, as libyaml counts */
    lk_buffer open;      /* of collection */
    lk_buffer children;  /* of child, for all that are open */
    void *anchors;       /* a search tree */
    extent total;
} loader;

typedef struct {
    lk_node *node;
    size_t order;
} child;

static lk_place place_of(loader *l, yaml_mark_t mark)
{
    if (mark.index < l->cursor_index) {
        l->cursor = LK_SOURCE_START;
        l->cursor_index = 0;
    }
    const lk_bytes rest = lk_slice(l->text, l->cursor.offset, SIZE_MAX);
    size_t size = 0;
    for (uint32_t character; l->cursor_index < mark.index; l->cursor_index++) {
        size += lk_utf8_next(lk_slice(rest, size, SIZE_MAX), &character);
    }
    lk_advance(&l->cursor, lk_slice(rest, 0, size));
    return l->cursor;
}

/* Zeroed memory that lasts as long as the tree, with a copy of `text` after its `size` bytes. */
static void *allocate(loader *l, size_t size, lk_bytes text)
{
    uint8_t **block = LK_PUSH(&l->yaml->blocks, uint8_t *);
    if (!block || !(*block = calloc(1, size + text.size + 1))) {
        return NULL;
    }
    memcpy(*block + size, text.data, text.size);
    return *block;
}

static lk_node *new_node(loader *l, lk_node_kind kind, lk_place place, lk_bytes text)
{
    lk_node *node = allocate(l, sizeof *node, text);
    if (node) {
        *node = (lk_node){.kind = kind, .place = place, .text = (const char *)(node + 1)};
    }
    return node;
}

static lk_node *copy_node(loader *l, const lk_node *original)
{
    lk_node *node = allocate(l, sizeof *node, LK_LITERAL(""));
    if (node) {
        *node = *original;
        node->next = NULL;
    }
    return node;
}

static collection *innermost(const loader *l)
{
    const size_t depth = LK_LENGTH(&l->open, collection);
    return depth ? &LK_ELEMENTS(&l->open, collection)[depth - 1] : NULL;
}

static const lk_node *current_key(const loader *l)
{
    const collection *parent = innermost(l);
    if (!parent) {
        return NULL;
    }
    return parent->node->kind == LK_NODE_MAP ? parent->key : parent->node->key;
}

static bool grow(loader *l, extent more, lk_place place, lk_error *err)
{
    l->total.nodes += more.nodes;
    l->total.bytes += more.bytes;
    if (LK_LENGTH(&l->open, collection) + more.depth > l->limits->yaml_depth) {
        return lk_fail_at(err, place,
                          "nested deeper than the limit of %" PRIu32 " levels; check the brackets",
                          l->limits->yaml_depth);
    }
    if (l->total.nodes > l->limits->yaml_nodes) {
        return lk_fail_at(err, place,
                          "more than the limit of %" PRIu32 " nodes with aliases expanded; use "
                          "fewer, or split the source",
                          l->limits->yaml_nodes);
    }
    const uint64_t most = (uint64_t)TEXT_GROWTH * l->limits->source_bytes;
    return l->total.bytes <= most ||
           lk_fail_at(err, place,
                      "more than the limit of %" PRIu64 " bytes with aliases expanded; use fewer",
                      most);
}

/* ---- Anchors ---- */

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const anchor *)a)->name, ((const anchor *)b)->name);
}

/* Sets *defined to NULL if there is no name. A name that is used again takes over. */
static bool define_anchor(loader *l, const yaml_char_t *name, anchor **defined, lk_error *err)
{
    *defined = NULL;
    if (!name) {
        return true;
    }
    anchor *made = allocate(l, sizeof *made, lk_string((const char *)name));
    if (!made) {
        return lk_no_memory(err);
    }
    made->name = (const char *)(made + 1);
    tdelete(made, &l->anchors, compare_anchors);
    *defined = made;
    return tsearch(made, &l->anchors, compare_anchors) || lk_no_memory(err);
}

static void leave_anchor(void *owned_by_the_tree)
{
    (void)owned_by_the_tree;
}

/* ---- Maps and lists ---- */

static bool push_child(loader *l, lk_node *node, lk_error *err)
{
    const size_t order = LK_LENGTH(&l->children, child);
    child *slot = node ? LK_PUSH(&l->children, child) : NULL;
    if (!slot) {
        return lk_no_memory(err);
    }
    *slot = (child){node, order};
    return true;
}

/* Gives a complete node to the collection that holds it. */
static bool attach(loader *l, lk_node *node, size_t depth, lk_error *err)
{
    collection *parent = innermost(l);
    node->key = current_key(l);
    if (!parent) {
        l->yaml->root = node;
        return true;
    }
    parent->depth = LK_MAX(parent->depth, depth);
    if (parent->node->kind == LK_NODE_MAP && !parent->key) {
        parent->key = node;
        return node->kind == LK_NODE_SCALAR || node->kind == LK_NODE_EMPTY ||
               lk_fail_at(err, node->place,
                          "a key must be a word; put quotes around text that starts with { or [");
    }
    parent->key = NULL;
    return push_child(l, node, err);
}

static bool is_merge(const lk_node *value)
{
    return lk_equal(value->key->source, LK_LITERAL("<<"));
}

/* Adds the values of the map, or list of maps, that follows <<. */
static bool merge(loader *l, const lk_node *from, lk_error *err)
{
    for (const lk_node *map = lk_yaml_first(from); map; map = lk_yaml_next(from, map)) {
        if (map->kind != LK_NODE_MAP) {
            return lk_yaml_refuse(from, err, "only a map can be merged; give its alias, as *name");
        }
        for (const lk_node *value = map->first; value; value = value->next) {
            if (!push_child(l, copy_node(l, value), err)) {
                return false;
            }
        }
    }
    return true;
}

static int by_order(const void *a, const void *b)
{
    const size_t first = ((const child *)a)->order;
    const size_t second = ((const child *)b)->order;
    return (first > second) - (first < second);
}

static int compare_children(const child *a, const child *b)
{
    return lk_compare_keys(a->node->key->text, b->node->key->text);
}

static int by_key(const void *a, const void *b)
{
    const int order = compare_children(a, b);
    return order ? order : by_order(a, b);
}

/* Resolves <<, and leaves one value for each key. Values that drop out become NULL. */
static bool settle_map(loader *l, size_t first, lk_error *err)
{
    const size_t written = LK_LENGTH(&l->children, child);
    for (size_t i = first; i < written; i++) {
        const lk_node *value = LK_ELEMENTS(&l->children, child)[i].node;
        if (is_merge(value) && !merge(l, value, err)) {
            return false;
        }
    }
    const size_t count = LK_LENGTH(&l->children, child) - first;
    if (count == 0) {
        return true;
    }
    child *values = LK_ELEMENTS(&l->children, child) + first;
    qsort(values, count, sizeof *values, by_key);
    for (size_t i = count; i-- > 0;) {
        const bool repeated = i > 0 && compare_children(&values[i - 1], &values[i]) == 0;
        if (repeated && values[i].order < written) {
            const lk_node *key = values[i].node->key;
            return lk_fail_at(err, key->place,
                              "repeated key '%.60s', first given on line %" PRIu32 "; keep one",
                              key->text, values[i - 1].node->key->place.line);
        }
        if (repeated || is_merge(values[i].node)) {
            values[i].node = NULL;
        }
    }
    qsort(values, count, sizeof *values, by_order);
    return true;
}

static bool open_collection(loader *l, lk_node_kind kind, const yaml_char_t *name, lk_place place,
                            lk_error *err)
{
    collection made = {.node = new_node(l, kind, place, LK_LITERAL("")),
                       .first_child = LK_LENGTH(&l->children, child),
                       .before = l->total};
    if (!made.node) {
        return lk_no_memory(err);
    }
    made.node->key = current_key(l);
    if (!grow(l, (extent){1, 0, 1}, place, err) || !define_anchor(l, name, &made.anchor, err)) {
        return false;
    }
    LK_APPEND(&l->open, made);
    return lk_buffer_ok(&l->open, err);
}

static bool close_collection(loader *l, lk_error *err)
{
    const collection done = *innermost(l);
    lk_buffer_truncate(&l->open, l->open.size - sizeof done);
    if (done.node->kind == LK_NODE_MAP && !settle_map(l, done.first_child, err)) {
        return false;
    }
    for (size_t i = LK_LENGTH(&l->children, child); i-- > done.first_child;) {
        lk_node *node = LK_ELEMENTS(&l->children, child)[i].node;
        if (node) {
            node->next = done.node->first;
            done.node->first = node;
        }
    }
    lk_buffer_truncate(&l->children, done.first_child * sizeof(child));
    done.node->inner_nodes = (uint32_t)(l->total.nodes - done.before.nodes - 1);
    if (done.anchor) {
        done.anchor->node = done.node;
        done.anchor->extent = (extent){l->total.nodes - done.before.nodes,
                                       l->total.bytes - done.before.bytes, done.depth + 1};
    }
    return attach(l, done.node, done.depth + 1, err);
}

/* ---- Events ---- */

static bool add_scalar(loader *l, const yaml_event_t *event, lk_place place, lk_error *err)
{
    static const lk_name nothing[] = {{""}, {"~"}, {"null"}, {0}};
    const lk_bytes text = {event->data.scalar.value, event->data.scalar.length};
    const char *tag = (const char *)event->data.scalar.tag;
    lk_node *node = new_node(l, LK_NODE_SCALAR, place, text);
    if (!node) {
        return lk_no_memory(err);
    }
    node->key = current_key(l);
    node->source =
        lk_slice(l->text, place.offset, place_of(l, event->end_mark).offset - place.offset);
    const lk_bytes after = lk_slice(l->text, place.offset + node->source.size, strlen(" #x"));
    node->ends_at_hash = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                         after.size == strlen(" #x") && lk_starts_with(after, LK_LITERAL(" #")) &&
                         after.data[after.size - 1] > ' ';
    if (strlen(node->text) != text.size) {
        return lk_yaml_refuse(node, err,
                              "\\0 in double quotes is a NUL; drop the quotes, or use / in a path");
    }
    if ((tag && strncmp(tag, "tag:yaml.org", strlen("tag:yaml.org")) != 0) ||
        (event->data.scalar.anchor && text.size == 0)) {
        return lk_yaml_refuse(node, err, "put quotes around text that starts with ! or &");
    }
    if (event->data.scalar.plain_implicit && lk_find_name(nothing, node->text)) {
        node->kind = LK_NODE_EMPTY;
    }
    const extent size = {1, text.size, 0};
    anchor *named;
    if (!grow(l, size, place, err) || !define_anchor(l, event->data.scalar.anchor, &named, err)) {
        return false;
    }
    if (named) {
        *named = (anchor){named->name, node, size};
    }
    return attach(l, node, 0, err);
}

static bool add_alias(loader *l, const char *name, lk_place place, lk_error *err)
{
    anchor *const *found = tfind(&(anchor){.name = name}, &l->anchors, compare_anchors);
    if (!found || !(*found)->node) {
        return lk_fail_at(err, place,
                          found ? "the alias *%.60s lies inside its own anchor; move it out"
                                : "the alias *%.60s has no anchor before it; put quotes around "
                                  "text that starts with *",
                          name);
    }
    lk_node *node = copy_node(l, (*found)->node);
    if (!node) {
        return lk_no_memory(err);
    }
    return grow(l, (*found)->extent, place, err) && attach(l, node, (*found)->extent.depth, err);
}

static bool take_event(loader *l, const yaml_event_t *event, lk_error *err)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        if (l->yaml->root && event->data.scalar.length == 0) {
            return true; /* a closing --- */
        }
        break;
    case YAML_ALIAS_EVENT:
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT:
        break;
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_collection(l, err);
    default:
        return true;
    }
    const lk_place place = place_of(l, event->start_mark);
    if (l->yaml->root) {
        return lk_fail_at(err, place, "a second document starts here; give each its own file");
    }
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(l, event, place, err);
    case YAML_ALIAS_EVENT:
        return add_alias(l, (const char *)event->data.alias.anchor, place, err);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(l, LK_NODE_LIST, event->data.sequence_start.anchor, place, err);
    default:
        return open_collection(l, LK_NODE_MAP, event->data.mapping_start.anchor, place, err);
    }
}

/* libyaml says what it met; this says what people have usually done. */
static const char *remedy_for(const char *problem, lk_bytes line, lk_bytes text)
{
    const lk_bytes no_break_space = LK_LITERAL(":\xC2\xA0");
    if (memmem(text.data, text.size, no_break_space.data, no_break_space.size)) {
        return "a no-break space follows a key; replace those with ordinary spaces";
    }
    if (lk_starts_with(line, LK_LITERAL("```"))) {
        return "delete the lines of Markdown around the source";
    }
    if (strstr(problem, "escape") || strstr(problem, "hexdecimal")) {
        return "in double quotes a backslash starts an escape, so drop the quotes or use /";
    }
    if (strstr(problem, "tab character") || lk_before(line, '\t').size < line.size) {
        return "indent with spaces, not tabs";
    }
    if (lk_before(line, '{').size < line.size) {
        return "check the braces, and put quotes around markup: \"{red}Open\"";
    }
    return "check the indentation, and put quotes around text that holds a colon or a bracket";
}

static bool explain_failure(loader *l, const yaml_parser_t *parser, lk_error *err)
{
    if (parser->error == YAML_MEMORY_ERROR) {
        return lk_no_memory(err);
    }
    lk_place place = LK_SOURCE_START;
    if (parser->error == YAML_READER_ERROR) {
        lk_advance(&place, lk_slice(l->text, 0, parser->problem_offset));
        return lk_fail_at(err, place, "not YAML: %s; check that this is the right file",
                          parser->problem);
    }
    place = place_of(l, parser->problem_mark);
    size_t start = place.offset;
    while (start > 0 && l->text.data[start - 1] != '\n') {
        start--;
    }
    const lk_bytes line = lk_before(lk_slice(l->text, start, SIZE_MAX), '\n');
    lk_fail_at(err, place, "%s; %s", parser->problem, remedy_for(parser->problem, line, l->text));
    if (current_key(l)) {
        lk_add_context(err, "%.60s", current_key(l)->text);
    }
    return false;
}

static bool load(loader *l, yaml_parser_t *parser, lk_error *err)
{
    for (bool more = true; more;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            return explain_failure(l, parser, err);
        }
        more = event.type != YAML_STREAM_END_EVENT;
        const bool ok = take_event(l, &event, err);
        yaml_event_delete(&event);
        if (!ok) {
            return false;
        }
    }
    return l->yaml->root ||
           lk_fail_at(err, LK_SOURCE_START, "the source is empty; check that it is the right file");
}

/* No source needs %TAG, and libyaml takes quadratic time over a long run of them. */
static bool check_directives(lk_bytes text, lk_error *err)
{
    for (lk_place place = LK_SOURCE_START; place.offset < text.size;) {
        const lk_bytes rest = lk_slice(text, place.offset, SIZE_MAX);
        if (lk_starts_with(rest, LK_LITERAL("%TAG"))) {
            return lk_fail_at(err, place, "a source has no use for %%TAG; delete the line");
        }
        place = (lk_place){place.offset + lk_before(rest, '\n').size + 1, place.line + 1, 1};
    }
    return true;
}

bool lk_yaml_read(lk_yaml *yaml, lk_bytes text, const lk_limits *limits, lk_error *err)
{
    *yaml = (lk_yaml){0};
    if (!lk_check_byte_count(limits->source_bytes, text.size, err) ||
        !check_directives(text, err)) {
        return false;
    }
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return lk_no_memory(err);
    }
    loader l = {
        .yaml = yaml,
        .text = lk_slice(text, 0, SIZE_MAX),
        .limits = limits,
        .cursor = LK_SOURCE_START,
    };
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser, l.text.data, l.text.size);
    const bool ok = load(&l, &parser, err);
    yaml_parser_delete(&parser);
    tdestroy(l.anchors, leave_anchor);
    lk_buffer_free(&l.children);
    lk_buffer_free(&l.open);
    return ok;
}

void lk_yaml_free(lk_yaml *yaml)
{
    for (size_t i = 0; i < LK_LENGTH(&yaml->blocks, uint8_t *); i++) {
        free(LK_ELEMENTS(&yaml->blocks, uint8_t *)[i]);
    }
    lk_buffer_free(&yaml->blocks);
    yaml->root = NULL;
}
