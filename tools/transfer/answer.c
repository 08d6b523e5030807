#include "tools/transfer/answer.h"

#include <jansson.h>
#include <stdio.h>

#include "formats/base/utf8.h"
#include "tools/cli/messages.h"

enum { DEEPEST = 3, NAME_WIDTH = 20 };

typedef struct {
    json_t *open[DEEPEST]; /* the first owns the others */
    size_t depth;
    bool failed;
} answer;

static json_t *value_of(const lk_item *item)
{
    if (lk_item_opens(item->kind)) {
        return item->kind == LK_ITEM_RECORD ? json_object() : json_array();
    }
    if (item->kind != LK_ITEM_TEXT) {
        return json_loadb((const char *)item->value.data, item->value.size, JSON_DECODE_ANY, NULL);
    }
    lk_buffer text = {0};
    lk_put_escaped(&text, item->value);
    json_t *string = text.failed ? NULL : json_string(lk_buffer_text(&text));
    lk_buffer_free(&text);
    return string;
}

static void visit(void *context, const lk_item *item)
{
    answer *a = context;
    json_t *parent = a->open[a->depth];
    if (item->kind == LK_ITEM_END) {
        a->depth -= a->depth > 0;
    } else if (!a->failed && !json_object_get(parent, item->name)) {
        json_t *value = value_of(item);
        a->failed = json_is_array(parent) ? json_array_append_new(parent, value)
                                          : json_object_set_new(parent, item->name, value);
        if (!a->failed && lk_item_opens(item->kind) && a->depth + 1 < DEEPEST) {
            a->open[++a->depth] = value;
        }
    }
}

static void print_value(const json_t *value)
{
    if (json_is_string(value)) {
        fputs(json_string_value(value), stdout);
    } else {
        json_dumpf(value, stdout, JSON_ENCODE_ANY);
    }
}

static void print_row(json_t *record)
{
    const char *name;
    json_t *value;
    const char *gap = "  - ";
    json_object_foreach(record, name, value)
    {
        printf("%s%s ", gap, name);
        print_value(value);
        gap = ", ";
    }
    putchar('\n');
}

static void print_lines(json_t *object)
{
    const char *name;
    json_t *value;
    json_object_foreach(object, name, value)
    {
        if (json_is_array(value)) {
            puts(name);
        } else {
            printf("%-*s ", NAME_WIDTH, name);
            print_value(value);
            putchar('\n');
        }
        for (size_t i = 0; i < json_array_size(value); i++) {
            print_row(json_array_get(value, i));
        }
    }
}

bool sign_print_answer(bool as_json, sign_teller *tell, void *context, lk_error *err)
{
    answer a = {{json_object()}};
    const lk_visitor visitor = {visit, &a};
    const lk_reader in = lk_reader_of(LK_LITERAL(""), &visitor);
    const bool ok = tell(context, &in, err) && ((a.open[0] && !a.failed) || lk_no_memory(err));
    cli_progress_end();
    if (ok && as_json) {
        json_dumpf(a.open[0], stdout, JSON_COMPACT | JSON_ENSURE_ASCII);
        putchar('\n');
    } else if (ok) {
        print_lines(a.open[0]);
    }
    json_decref(a.open[0]);
    return ok;
}
