/* The public functions for system files and font lists, and for inspecting any file. */
#include "formats/api/call.h"

#include "formats/base/json.h"
#include "formats/catalog.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/system_files.h"

static bool set_text(void *settings, const lk_name *key, const char *value, lk_error *err)
{
    (void)key;
    (void)err;
    *(const char **)settings = value;
    return true;
}

lk_result *lk_build_system_file(const void *source, size_t size, const lk_option *options,
                                const lk_file *files)
{
    static const lk_name keys[] = {{"encoding", 0}, {0}};
    const char *encoding = NULL;
    lk_result *result = lk_call_begin(options, keys, NULL, set_text, &encoding);
    const lk_source_options build = {.beside = lk_call_folder(&files),
                                     .limits = &lk_default_limits};
    lk_buffer text = {0};
    lk_error err;
    if (lk_result_ok(result) &&
        lk_call_source(result, lk_call_bytes(source, size), encoding, &text)) {
        const bool ok =
            lk_system_build(lk_buffer_bytes(&text), &build, &result->data, &result->log, &err);
        lk_call_check(result, ok, &err);
    }
    lk_buffer_free(&text);
    return lk_call_end(result);
}

lk_result *lk_decompile_system_file(const void *file, size_t size, const lk_option *options)
{
    lk_result *result = lk_call_begin(options, NULL, NULL, set_text, NULL);
    lk_error err;
    if (lk_result_ok(result)) {
        const bool ok =
            lk_system_decompile(lk_call_bytes(file, size), &result->data, &result->log, &err);
        lk_call_check(result, ok, &err);
    }
    return lk_call_end(result);
}

typedef struct {
    const lk_file *files;
    lk_font_list base;
    lk_buffer fonts; /* of lk_listed_font */
} list_settings;

static const lk_name list_keys[] = {{"base", 0}, {0}};

static bool set_list_option(void *settings, const lk_name *key, const char *value, lk_error *err)
{
    list_settings *list = settings;
    const lk_file *file = lk_call_file(list->files, value, err);
    if (!file) {
        return false;
    }
    const lk_listed_font font = {(uint8_t)key->value, file->name,
                                 lk_call_bytes(file->data, file->size)};
    if (key == list_keys) {
        lk_reader in = lk_reader_of(font.content, NULL);
        return lk_font_list_read(&in, &list->base, err);
    }
    LK_APPEND(&list->fonts, font);
    return lk_buffer_ok(&list->fonts, err);
}

lk_result *lk_build_font_list(const lk_option *options, const lk_file *files)
{
    list_settings list = {files};
    lk_result *result = lk_call_begin(options, list_keys, lk_font_names, set_list_option, &list);
    lk_error err;
    if (lk_result_ok(result)) {
        const bool ok =
            lk_font_list_build(&list.base, LK_ELEMENTS(&list.fonts, lk_listed_font),
                               LK_LENGTH(&list.fonts, lk_listed_font), &result->data, &err);
        lk_call_check(result, ok, &err);
    }
    lk_buffer_free(&list.fonts);
    return lk_call_end(result);
}

typedef struct {
    lk_result *result;
    lk_json json;
} inspection;

static void visit(void *context, const lk_item *item)
{
    inspection *job = context;
    lk_json_add(&job->json, item);
    lk_warn_of_problem(&job->result->log, item);
    if (item->kind == LK_ITEM_FILE) {
        lk_call_add_file(job->result, item->name, item->value);
    }
}

lk_result *lk_inspect_file(const void *file, size_t size, const lk_option *options)
{
    static const lk_name keys[] = {{"as", 0}, {0}};
    const lk_bytes bytes = lk_call_bytes(file, size);
    const char *kind = NULL;
    inspection job = {lk_call_begin(options, keys, NULL, set_text, &kind)};
    lk_error err;
    const lk_format *format = kind ? lk_format_named(kind, &err) : lk_format_of(bytes, &err);
    if (lk_result_ok(job.result) && lk_call_check(job.result, format, &err)) {
        lk_json_begin(&job.json, "-", format->name);
        lk_inspect(format, bytes, NULL, &(lk_visitor){visit, &job});
        lk_call_check(job.result, lk_json_end(&job.json, &job.result->data, &err), &err);
    }
    return lk_call_end(job.result);
}
