#include "formats/jetfile/settings_yaml.h"

#include "formats/base/record_yaml.h"
#include "formats/base/yaml_write.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/style.h"

typedef struct {
    const lk_format *format;
    const lk_field *fields;
    bool (*put_blank)(lk_buffer *out, size_t length, lk_error *err);
    uint32_t shortest;
    uint32_t usual, longer; /* its length, and that if a field beyond it is named */
} settings;

static const settings config = {
    .format = &lk_config_format,
    .fields = lk_config_fields,
    .put_blank = lk_config_put_blank,
    .shortest = LK_CONFIG_SHORTEST,
    .usual = LK_CONFIG_USUAL_SIZE,
    .longer = LK_CONFIG_LONG_SIZE,
};

static const settings style = {
    .format = &lk_style_format,
    .fields = lk_style_fields,
    .put_blank = lk_style_put_blank,
    .shortest = LK_STYLE_SHORT_SIZE,
    .usual = LK_STYLE_SHORT_SIZE,
    .longer = LK_STYLE_LONG_SIZE,
};

/* Fails, too, for a config that is given as a style's base or the other way round. */
static bool check_file(const settings *kind, const lk_buffer *file, lk_error *err)
{
    lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
    return lk_buffer_ok(file, err) && kind->format->explain(&in, err);
}

static bool load_base(const settings *kind, const lk_node *map, const lk_source_options *options,
                      lk_buffer *file, lk_error *err)
{
    if (options->base.data) {
        lk_put(file, options->base);
        return check_file(kind, file, err) || lk_yaml_fail(map, err);
    }
    const lk_node *base = lk_yaml_get(map, "base");
    const lk_folder *beside = &options->beside;
    const char *path = "";
    if (!lk_yaml_path(base, &path, err)) {
        return false;
    }
    if (!beside->load) {
        return lk_yaml_refuse(base, err, "no other file can be read here; leave it out");
    }
    if (!beside->load(beside->context, path, file, err) || !check_file(kind, file, err)) {
        lk_add_context(err, "%.200s", path);
        return lk_yaml_fail(base, err);
    }
    return true;
}

static uint32_t length_for(const settings *kind, const lk_node *map)
{
    for (const lk_field *field = kind->fields; field->name; field++) {
        if (!lk_field_fits(field, kind->usual) && lk_yaml_get(map, field->name)) {
            return kind->longer;
        }
    }
    return kind->usual;
}

static bool has_base(const lk_node *map, const lk_source_options *options)
{
    return options->base.data || lk_yaml_get(map, "base");
}

static bool start(const settings *kind, const lk_node *map, const lk_source_options *options,
                  lk_buffer *file, lk_error *err)
{
    const lk_node *given = lk_yaml_get(map, "length");
    uint32_t length = length_for(kind, map);
    if (!lk_yaml_number(given, kind->shortest, (uint32_t)options->limits->source_bytes, &length,
                        err)) {
        return false;
    }
    if (!has_base(map, options)) {
        return kind->put_blank(file, length, err) &&
               (check_file(kind, file, err) ||
                lk_yaml_refuse(given ? given : map, err,
                               "no such file has this length; use %u or %u", kind->usual,
                               kind->longer));
    }
    if (!load_base(kind, map, options, file, err)) {
        return false;
    }
    return !given || length == file->size ||
           lk_yaml_refuse(given, err, "the base has %zu bytes and keeps them; leave this out",
                          file->size);
}

static bool from_yaml(const settings *kind, const lk_node *map, const lk_source_options *options,
                      lk_buffer *file, lk_error *err)
{
    static const char *const keys[] = {"kind", "base", "length", "stray", NULL};
    return lk_yaml_map(map, keys, kind->fields, err) && start(kind, map, options, file, err) &&
           lk_record_from_yaml(map, kind->fields, options->limits, file->data, file->size, err) &&
           (check_file(kind, file, err) || lk_yaml_fail(map, err));
}

static bool to_yaml(const settings *kind, lk_bytes file, lk_buffer *yaml, lk_error *err)
{
    lk_buffer blank = {0};
    lk_put_format(yaml, "length: %zu", file.size);
    lk_end_yaml_line(yaml, "in bytes; keep that of the sign's own file");
    const bool ok = kind->put_blank(&blank, file.size, err) &&
                    lk_record_to_yaml(kind->fields, file, lk_buffer_bytes(&blank), yaml, err);
    lk_buffer_free(&blank);
    return ok;
}

bool lk_config_from_yaml(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                         lk_log *log, lk_error *err)
{
    if (!from_yaml(&config, map, options, file, err)) {
        return false;
    }
    if (!has_base(map, options) && !lk_yaml_get(map, "fpga_type")) {
        lk_config_warn_of_blank(lk_buffer_bytes(file), map->place, log);
    }
    return true;
}

bool lk_style_from_yaml(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                        lk_log *log, lk_error *err)
{
    (void)log;
    return from_yaml(&style, map, options, file, err);
}

bool lk_config_to_yaml(lk_bytes file, lk_buffer *yaml, lk_error *err)
{
    return to_yaml(&config, file, yaml, err);
}

bool lk_style_to_yaml(lk_bytes file, lk_buffer *yaml, lk_error *err)
{
    return to_yaml(&style, file, yaml, err);
}
