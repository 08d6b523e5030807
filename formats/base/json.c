#include "formats/base/json.h"

#include <jansson.h>

#include "formats/base/utf8.h"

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
static json_t *add(lk_json *json, json_t *parent, const char *name, json_t *value)
{
    if (json_is_array(parent) ? json_array_append_new(parent, value)
                              : json_object_set_new(parent, name, value)) {
        json->failed = true;
        return NULL;
    }
    return value;
}

void lk_json_begin(lk_json *json, const char *file, const char *format)
{
    *json = (lk_json){.open = {json_object()}};
    add(json, json->open[0], "file", string_of(lk_string(file)));
    add(json, json->open[0], "format", json_string(format));
    json->problems = add(json, json->open[0], "problems", json_array());
}

static void add_problem(lk_json *json, const lk_item *item)
{
    json_t *problem = add(json, json->problems, "", json_object());
    add(json, problem, "offset",
        item->offset == LK_NOWHERE ? json_null() : json_integer((json_int_t)item->offset));
    add(json, problem, "message", string_of(item->value));
}

static void descend(lk_json *json, const char *name, json_t *container)
{
    add(json, json->open[json->depth], name, container);
    if (json->depth < LK_DEEPEST_ITEM) {
        json->open[++json->depth] = container;
    }
}

void lk_json_add(lk_json *json, const lk_item *item)
{
    if (json->failed) {
        return;
    }
    json_t *parent = json->open[json->depth];
    switch (item->kind) {
    case LK_ITEM_NUMBER:
        add(json, parent, item->name, number_of(item->value));
        break;
    case LK_ITEM_FLAG:
        add(json, parent, item->name, json_boolean(lk_equal(item->value, LK_LITERAL("true"))));
        break;
    case LK_ITEM_TEXT:
    case LK_ITEM_LINES:
        add(json, parent, item->name, string_of(item->value));
        break;
    case LK_ITEM_RECORD:
        descend(json, item->name, json_object());
        break;
    case LK_ITEM_LIST:
    case LK_ITEM_DETAILS:
        descend(json, item->name, json_array());
        break;
    case LK_ITEM_END:
        json->depth -= json->depth > 0;
        break;
    case LK_ITEM_PROBLEM:
        add_problem(json, item);
        break;
    default:
        break;
    }
}

static int put_piece(const char *piece, size_t size, void *out)
{
    lk_put(out, (lk_bytes){(const uint8_t *)piece, size});
    return 0;
}

bool lk_json_end(lk_json *json, lk_buffer *out, lk_error *err)
{
    const bool ok = !json->failed && json_dump_callback(json->open[0], put_piece, out,
                                                        JSON_COMPACT | JSON_ENSURE_ASCII) == 0;
    lk_put_text(out, "\n");
    json_decref(json->open[0]);
    *json = (lk_json){0};
    return ok ? lk_buffer_ok(out, err) : lk_no_memory(err);
}
