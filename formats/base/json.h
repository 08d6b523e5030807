/* What a parser tells its visitor, gathered into one JSON object. */
#ifndef LK_BASE_JSON_H
#define LK_BASE_JSON_H

#include "formats/base/buffer.h"
#include "formats/base/reader.h"

typedef struct {
    struct json_t *open[LK_DEEPEST_ITEM + 1]; /* the first is the whole object, and owns the rest */
    size_t depth;
    struct json_t *problems;
    bool failed;
} lk_json;

/* Starts the object with "file", "format" and "problems". */
void lk_json_begin(lk_json *json, const char *file, const char *format);

void lk_json_add(lk_json *json, const lk_item *item);

/* Appends the object as one line, and frees it. */
bool lk_json_end(lk_json *json, lk_buffer *out, lk_error *err);

#endif
