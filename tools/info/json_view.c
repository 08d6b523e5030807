/* One JSON object for each file, on one line. */
#include "tools/info/view.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/base/utf8.h"

typedef struct {
    json_t *open[INFO_DEEPEST + 1]; /* the file's object, which owns the rest */
    json_t *problems;
    bool failed;
} tree;

/* JSON can carry control characters but not stray bytes, so only those become \xNN. */
static json_t *string_of(lk_bytes bytes)
{
    lk_buffer text = {0};
    while (bytes.size > 0) {
        const size_t valid = lk_utf8_valid_size(bytes);
        lk_put(&text, lk_slice(bytes, 0, valid));
        lk_put_escaped(&text, lk_slice(bytes, valid, 1));
        bytes = lk_slice(bytes, valid + 1, SIZE_MAX);
    }
    json_t *string = text.failed ? NULL : json_stringn(lk_buffer_text(&text), text.size);
    lk_buffer_free(&text);
    return string;
}

static json_t *number_of(lk_bytes digits)
{
    return json_loadb((const char *)digits.data, digits.size, JSON_DECODE_ANY, NULL);
}

/* Takes over `value`, and returns it or NULL. */
static json_t *add(tree *t, json_t *parent, const char *name, json_t *value)
{
    if (json_is_array(parent) ? json_array_append_new(parent, value)
                              : json_object_set_new(parent, name, value)) {
        t->failed = true;
        return NULL;
    }
    return value;
}

static void begin(info_file *file)
{
    tree *t = calloc(1, sizeof *t);
    file->state = t;
    if (t) {
        t->open[0] = json_object();
        add(t, t->open[0], "file", string_of(lk_string(file->path)));
        add(t, t->open[0], "format", json_string(file->format->name));
        t->problems = add(t, t->open[0], "problems", json_array());
    }
}

static void add_problem(tree *t, const lk_item *item)
{
    json_t *problem = add(t, t->problems, "", json_object());
    add(t, problem, "offset",
        item->offset == LK_NOWHERE ? json_null() : json_integer((json_int_t)item->offset));
    add(t, problem, "message", string_of(item->value));
}

static void show(info_file *file, const lk_item *item)
{
    tree *t = file->state;
    if (!t || t->failed) {
        return;
    }
    json_t *parent = t->open[file->depth];
    switch (item->kind) {
    case LK_ITEM_NUMBER:
        add(t, parent, item->name, number_of(item->value));
        break;
    case LK_ITEM_FLAG:
        add(t, parent, item->name, json_boolean(lk_equal(item->value, LK_LITERAL("true"))));
        break;
    case LK_ITEM_TEXT:
    case LK_ITEM_LINES:
        add(t, parent, item->name, string_of(item->value));
        break;
    case LK_ITEM_RECORD:
        t->open[file->depth + 1] = add(t, parent, item->name, json_object());
        break;
    case LK_ITEM_LIST:
    case LK_ITEM_DETAILS:
        t->open[file->depth + 1] = add(t, parent, item->name, json_array());
        break;
    case LK_ITEM_PROBLEM:
        add_problem(t, item);
        break;
    default:
        break;
    }
}

static bool end(info_file *file)
{
    tree *t = file->state;
    if (!t) {
        return false;
    }
    char *line = t->failed ? NULL : json_dumps(t->open[0], JSON_COMPACT | JSON_ENSURE_ASCII);
    const bool ok = line != NULL;
    if (ok) {
        puts(line);
    }
    free(line);
    json_decref(t->open[0]);
    free(t);
    return ok;
}

const info_view info_json = {begin, show, end};
