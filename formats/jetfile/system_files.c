#include "formats/jetfile/system_files.h"

#include "formats/jetfile/config.h"
#include "formats/jetfile/logo_yaml.h"
#include "formats/jetfile/markup.h"
#include "formats/jetfile/playlist_yaml.h"
#include "formats/jetfile/style.h"

static bool build_playlist(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                           lk_log *log, lk_error *err)
{
    lk_playlist list = {0};
    const bool ok = lk_playlist_from_yaml(map, options->limits, &list, log, err) &&
                    lk_playlist_write(&list, file, err);
    lk_playlist_free(&list);
    return ok;
}

static bool decompile_playlist(lk_bytes file, lk_buffer *yaml, lk_error *err)
{
    lk_playlist list = {0};
    lk_reader in = lk_reader_of(file, NULL);
    const bool ok = lk_playlist_read(&in, &list, err) && lk_playlist_keep_bytes(&list, file, err) &&
                    lk_playlist_to_yaml(&list, yaml, err);
    lk_playlist_free(&list);
    return ok;
}

static bool build_logo(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                       lk_log *log, lk_error *err)
{
    const lk_node *markup;
    lk_scalar_log inner;
    lk_buffer codes = {0};
    const bool ok = lk_logo_check_yaml(map, &markup, err) &&
                    lk_markup_compile(lk_string(markup->text), &(lk_markup_options){LK_HEADER_NONE},
                                      &codes, lk_scalar_log_init(&inner, markup, log, err)) &&
                    lk_logo_from_yaml(map, lk_buffer_bytes(&codes), options->limits, file, err);
    lk_buffer_free(&codes);
    return ok;
}

static bool decompile_logo(lk_bytes file, lk_buffer *yaml, lk_error *err)
{
    lk_logo logo;
    lk_reader in = lk_reader_of(file, NULL);
    return lk_logo_read(&in, &logo, err) && lk_logo_to_yaml(&logo, yaml, err);
}

typedef struct {
    const lk_format *format;
    bool (*build)(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                  lk_log *log, lk_error *err);
    bool (*decompile)(lk_bytes file, lk_buffer *yaml, lk_error *err);
    const lk_field *fields;
    bool takes_base;
} system_kind;

/* In the order in which their marks are tried. */
static const system_kind kinds[] = {
    {&lk_style_format, lk_style_from_yaml, lk_style_to_yaml, lk_style_fields, true},
    {&lk_config_format, lk_config_from_yaml, lk_config_to_yaml, lk_config_fields, true},
    {&lk_playlist_format, build_playlist, decompile_playlist},
    {&lk_logo_format, build_logo, decompile_logo, lk_logo_fields},
};

static const system_kind *kind_of_source(const lk_node *root, lk_error *err)
{
    lk_name names[LK_COUNT(kinds) + 1] = {{0}};
    for (uint32_t i = 0; i < LK_COUNT(kinds); i++) {
        names[i] = (lk_name){kinds[i].format->name, i};
    }
    const lk_node *kind = lk_yaml_get(root, "kind");
    if (!kind) {
        lk_set_error(err, root->place, "the key 'kind' is missing; %s",
                     lk_yaml_get(root, "playlist")
                         ? "this looks like a whole sign, which ledmake builds"
                         : "start with 'kind: config', or playlist, logo or style");
        return NULL;
    }
    uint32_t index = 0;
    return lk_yaml_name(kind, names, &index, err) ? &kinds[index] : NULL;
}

static bool build(const lk_node *root, const lk_source_options *options, lk_buffer *file,
                  lk_log *log, lk_error *err)
{
    const system_kind *kind = kind_of_source(root, err);
    return kind &&
           (kind->takes_base || !options->base.data ||
            lk_yaml_refuse(lk_yaml_get(root, "kind"), err,
                           "only a config or a style is built on a base; leave that out")) &&
           kind->build(root, options, file, log, err);
}

bool lk_system_build(lk_bytes source, const lk_source_options *options, lk_buffer *file,
                     lk_log *log, lk_error *err)
{
    lk_yaml yaml;
    const bool ok = lk_yaml_read(&yaml, source, options->limits, err) &&
                    build(yaml.root, options, file, log, err);
    lk_yaml_free(&yaml);
    return ok;
}

static const system_kind *kind_of_file(lk_bytes file)
{
    for (size_t i = 0; i < LK_COUNT(kinds); i++) {
        if (kinds[i].format->matches(file)) {
            return &kinds[i];
        }
    }
    return NULL;
}

bool lk_is_system_file(lk_bytes file)
{
    return kind_of_file(file) != NULL;
}

static const system_kind *check_file(lk_bytes file, lk_log *log, lk_error *err)
{
    const system_kind *kind = kind_of_file(file);
    if (!kind) {
        lk_set_error(err, LK_AT(0),
                     "this is no config, play list, logo or style; ledinfo may tell what it is");
        return NULL;
    }
    const lk_visitor visitor = {lk_warn_of_problem, log};
    lk_reader in = lk_reader_of(file, &visitor);
    return kind->format->explain(&in, err) ? kind : NULL;
}

bool lk_system_decompile(lk_bytes file, lk_buffer *yaml, lk_log *log, lk_error *err)
{
    const size_t limit = lk_default_limits.source_bytes;
    const system_kind *kind =
        lk_check_byte_count(limit, file.size, err) ? check_file(file, log, err) : NULL;
    if (!kind) {
        return false;
    }
    lk_put_format(yaml, "kind: %s\n", kind->format->name);
    return kind->decompile(file, yaml, err) &&
           (yaml->size <= limit ||
            lk_refuse(err,
                      "its source would be over the limit of 4 MiB; ledinfo can show the file"));
}

const lk_field *lk_system_fields(lk_bytes file, lk_error *err)
{
    const system_kind *kind = check_file(file, NULL, err);
    if (kind && !kind->fields) {
        lk_set_error(err, LK_AT(LK_NOWHERE),
                     "a play list has no fields to set; decompile it and edit the YAML");
    }
    return kind ? kind->fields : NULL;
}
