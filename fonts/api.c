/* The public functions for markup and fonts. */
#include "formats/api/call.h"

#include "fonts/convert.h"
#include "fonts/message.h"
#include "formats/base/calendar.h"

typedef struct {
    lk_message_options message;
    const char *encoding;
    uint32_t is_string;
} markup_settings;

enum { KIND, SIGN_ENCODING, HEADER, SIZE, ENCODING };

static const lk_name markup_keys[] = {{"kind", KIND}, {"sign-encoding", SIGN_ENCODING}, {0}};
static const lk_name compile_keys[] = {
    {"header", HEADER}, {"size", SIZE}, {"encoding", ENCODING}, {0}};

static bool set_markup_option(void *settings, const lk_name *key, const char *value, lk_error *err)
{
    markup_settings *s = settings;
    switch (key->value) {
    case KIND:
        return lk_parse_name(lk_text_kinds, "value", value, &s->is_string, err);
    case HEADER:
        return lk_parse_name(lk_text_headers, "value", value, &s->message.header, err);
    case SIZE:
        return lk_parse_size(value, &s->message.size, err);
    case ENCODING:
        s->encoding = value;
        return true;
    default:
        s->message.sign_encoding = value;
        return true;
    }
}

lk_result *lk_compile_markup(const void *source, size_t size, const lk_option *options,
                             const lk_file *files)
{
    markup_settings s = {.message.folder = lk_call_folder(&files)};
    lk_result *result = lk_call_begin(options, markup_keys, compile_keys, set_markup_option, &s);
    if (s.is_string) {
        s.message.header = LK_HEADER_NONE;
    }
    lk_buffer text = {0};
    if (lk_result_ok(result) &&
        lk_call_source(result, lk_call_bytes(source, size), s.encoding, &text)) {
        lk_message_compile(lk_buffer_bytes(&text), &s.message, &result->data, &result->log);
    }
    lk_buffer_free(&text);
    return lk_call_end(result);
}

static bool decompile(lk_result *result, lk_bytes file, const markup_settings *s, lk_error *err)
{
    const lk_visitor visitor = {lk_warn_of_problem, &result->log};
    lk_reader in = lk_reader_of(file, &visitor);
    lk_text text;
    if (!(s->is_string ? lk_string_read : lk_text_read)(&in, &text, err) ||
        !lk_markup_decompile(&text, &(lk_decompile_options){s->message.sign_encoding},
                             &result->data, err)) {
        return false;
    }
    lk_buffer name = {0};
    for (size_t label = 0; label < LK_LABELS; label++) {
        if (text.pictures[label].size > 0) {
            lk_buffer_truncate(&name, 0);
            lk_put_picture_name(&name, NULL, (uint8_t)label);
            lk_call_add_file(result, lk_buffer_text(&name), text.pictures[label]);
        }
    }
    const bool ok = lk_buffer_ok(&name, err);
    lk_buffer_free(&name);
    return ok;
}

lk_result *lk_decompile_markup(const void *file, size_t size, const lk_option *options)
{
    markup_settings s = {0};
    lk_result *result = lk_call_begin(options, markup_keys, NULL, set_markup_option, &s);
    lk_error err;
    if (lk_result_ok(result)) {
        lk_call_check(result, decompile(result, lk_call_bytes(file, size), &s, &err), &err);
    }
    return lk_call_end(result);
}

static const lk_name font_keys[] = {{"to", 0}, {0}};

static bool set_font_option(void *settings, const lk_name *key, const char *value, lk_error *err)
{
    lk_font_options *font = settings;
    return key == font_keys ? lk_parse_name(lk_font_targets, "format", value, &font->to, err)
                            : lk_font_options_set(font, key->name, value, err);
}

lk_result *lk_convert_font(const void *font, size_t size, const lk_option *options,
                           const lk_file *files)
{
    lk_font_options settings = {.time = LK_FIXED_TIME};
    lk_result *result =
        lk_call_begin(options, font_keys, lk_font_option_names, set_font_option, &settings);
    const lk_folder folder = lk_call_folder(&files);
    lk_font_files fonts = {0};
    lk_error err;
    if (lk_result_ok(result)) {
        const bool ok =
            lk_font_files_add_bytes(&fonts, "the font", lk_call_bytes(font, size), &err) &&
            lk_font_options_apply(&settings, &folder, &fonts, &err) &&
            lk_font_convert(&fonts, &settings, &result->data, &result->log, &err);
        lk_call_check(result, ok, &err);
    }
    lk_font_files_free(&fonts);
    return lk_call_end(result);
}
