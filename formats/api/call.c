#include "formats/api/call.h"

#include <stdlib.h>

#include "formats/base/encoding.h"
#include "formats/base/utf8.h"
#include "formats/base/values.h"

enum { MOST_KEYS = 80 };

/* Has the result own the buffer's bytes, and returns them. */
static const void *keep(lk_result *result, lk_buffer *buffer)
{
    void **block = buffer->failed ? NULL : LK_PUSH(&result->blocks, void *);
    if (!block) {
        result->out_of_memory = true;
        lk_buffer_free(buffer);
        return "";
    }
    *block = buffer->data;
    return lk_buffer_text(buffer);
}

static void add_message(void *context, lk_severity severity, const lk_error *message)
{
    lk_result *result = context;
    const lk_place place = message->place;
    lk_buffer text = {0};
    lk_put_escaped(&text, lk_string(message->message));
    const lk_message kept = {keep(result, &text), severity == LK_ERROR, place.line, place.column,
                             place.line > 0 ? LK_NO_OFFSET : place.offset};
    LK_APPEND(&result->messages, kept);
}

void lk_call_add_file(lk_result *result, const char *name, lk_bytes content)
{
    lk_buffer name_copy = {0};
    lk_buffer copy = {0};
    lk_put_text(&name_copy, name);
    lk_put(&copy, content);
    const lk_file kept = {keep(result, &name_copy), keep(result, &copy), content.size};
    LK_APPEND(&result->files, kept);
}

static bool set_option(lk_result *result, const lk_option *option, const lk_name *keys,
                       const lk_name *more_keys, lk_option_setter *set, void *settings,
                       lk_error *err)
{
    const lk_name *rows[MOST_KEYS] = {NULL};
    lk_name all[MOST_KEYS + 1] = {{"strict", 0}};
    uint32_t count = 1;
    const lk_name *const tables[] = {keys, more_keys};
    for (size_t i = 0; i < LK_COUNT(tables); i++) {
        for (const lk_name *row = tables[i]; row && row->name && count < MOST_KEYS;
             row++, count++) {
            rows[count] = row;
            all[count] = (lk_name){row->name, count};
        }
    }
    uint32_t index;
    if (!lk_parse_name(all, "option", option->name, &index, err)) {
        return false;
    }
    const char *value = option->value ? option->value : "";
    if (rows[index] ? set(settings, rows[index], value, err)
                    : lk_parse_flag(value, &result->log.strict, err)) {
        return true;
    }
    lk_add_context(err, "%s", all[index].name);
    return false;
}

lk_result *lk_call_begin(const lk_option *options, const lk_name *keys, const lk_name *more_keys,
                         lk_option_setter *set, void *settings)
{
    lk_result *result = calloc(1, sizeof *result);
    if (result) {
        result->log = (lk_log){add_message, result};
    }
    for (; result && options && options->name; options++) {
        lk_error err;
        lk_call_check(result, set_option(result, options, keys, more_keys, set, settings, &err),
                      &err);
    }
    return result;
}

bool lk_call_check(lk_result *result, bool ok, const lk_error *err)
{
    if (!ok) {
        lk_report(&result->log, LK_ERROR, err);
    }
    return ok;
}

lk_result *lk_call_end(lk_result *result)
{
    if (!result) {
        return NULL;
    }
    if (!lk_result_ok(result)) {
        lk_buffer_free(&result->data);
        lk_buffer_free(&result->files);
    }
    if (result->out_of_memory || result->data.failed || !LK_PUSH(&result->messages, lk_message) ||
        !LK_PUSH(&result->files, lk_file)) {
        lk_result_free(result);
        return NULL;
    }
    return result;
}

lk_bytes lk_call_bytes(const void *data, size_t size)
{
    return data ? (lk_bytes){data, size} : LK_LITERAL("");
}

bool lk_call_source(lk_result *result, lk_bytes source, const char *encoding, lk_buffer *text)
{
    lk_error err;
    const bool ok = lk_check_byte_count(lk_default_limits.source_bytes, source.size, &err) &&
                    lk_decode_source(source, encoding, text, &result->log, &err);
    return lk_call_check(result, ok, &err);
}

const lk_file *lk_call_file(const lk_file *files, const char *name, lk_error *err)
{
    for (; files && files->name; files++) {
        if (strcmp(files->name, name) == 0) {
            return files;
        }
    }
    lk_set_error(err, LK_AT(LK_NOWHERE), "no file called %.200s was passed; add it to the list",
                 name);
    return NULL;
}

static bool load(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    const lk_file *file = lk_call_file(*(const lk_file **)context, path, err);
    if (file) {
        lk_put(content, lk_call_bytes(file->data, file->size));
    }
    return file && lk_buffer_ok(content, err);
}

lk_folder lk_call_folder(const lk_file **files)
{
    return (lk_folder){load, files};
}

bool lk_result_ok(const lk_result *result)
{
    return result && result->log.errors == 0;
}

const void *lk_result_data(const lk_result *result)
{
    return result ? lk_buffer_text(&result->data) : "";
}

size_t lk_result_size(const lk_result *result)
{
    return result ? result->data.size : 0;
}

const lk_file *lk_result_files(const lk_result *result)
{
    static const lk_file none = {0};
    return result ? LK_ELEMENTS(&result->files, lk_file) : &none;
}

const lk_message *lk_result_messages(const lk_result *result)
{
    static const lk_message no_memory[] = {{"out of memory", true, 0, 0, LK_NO_OFFSET}, {0}};
    return result ? LK_ELEMENTS(&result->messages, lk_message) : no_memory;
}

void lk_result_free(lk_result *result)
{
    if (!result) {
        return;
    }
    for (size_t i = 0; i < LK_LENGTH(&result->blocks, void *); i++) {
        free(LK_ELEMENTS(&result->blocks, void *)[i]);
    }
    lk_buffer_free(&result->blocks);
    lk_buffer_free(&result->messages);
    lk_buffer_free(&result->files);
    lk_buffer_free(&result->data);
    free(result);
}

const char *lk_version(void)
{
    return LK_VERSION;
}
