#include "formats/base/record_yaml.h"

#include "formats/base/utf8.h"
#include "formats/base/yaml_write.h"

bool lk_field_update(const lk_field *field, const char *text, uint8_t *record, size_t size,
                     lk_error *err)
{
    const lk_bytes all = {record, size};
    if (!lk_field_fits(field, size)) {
        return lk_refuse(err, "the file has %zu bytes and ends before this field; leave it out",
                         size);
    }
    lk_buffer old_bytes = {0};
    lk_buffer old_text = {0};
    lk_buffer new_text = {0};
    lk_put(&old_bytes, lk_field_bytes(field, all));
    lk_field_format(field, all, &old_text);
    bool ok = lk_field_parse(field, text, record, size, err);
    lk_field_format(field, all, &new_text);
    ok = ok && lk_buffer_ok(&old_bytes, err) && lk_buffer_ok(&old_text, err) &&
         lk_buffer_ok(&new_text, err);
    if (ok && lk_equal(lk_buffer_bytes(&old_text), lk_buffer_bytes(&new_text))) {
        memcpy(record + field->offset, lk_buffer_bytes(&old_bytes).data, old_bytes.size);
    }
    lk_buffer_free(&new_text);
    lk_buffer_free(&old_text);
    lk_buffer_free(&old_bytes);
    return ok;
}

bool lk_fields_from_yaml(const lk_node *map, const lk_field *fields, uint8_t *record, size_t size,
                         lk_error *err)
{
    for (; fields->name; fields++) {
        const lk_node *value = lk_yaml_get(map, fields->name);
        const char *text = "";
        if (!lk_yaml_text(value, &text, err)) {
            return false;
        }
        if (value && !lk_field_update(fields, text, record, size, err)) {
            return lk_yaml_fail(value, err);
        }
    }
    return true;
}

bool lk_record_from_yaml(const lk_node *map, const lk_field *fields, const lk_limits *limits,
                         uint8_t *record, size_t size, lk_error *err)
{
    lk_stray stray = {0};
    const bool ok = lk_fields_from_yaml(map, fields, record, size, err) &&
                    lk_stray_from_yaml(map, limits, &stray, err) &&
                    lk_lay_stray(&stray, record, size, err) &&
                    lk_fields_from_yaml(map, fields, record, size, err);
    lk_stray_free(&stray);
    return ok;
}

void lk_field_to_yaml(const lk_field *field, lk_bytes record, size_t indent, lk_buffer *yaml)
{
    lk_buffer text = {0};
    const lk_item_kind kind = lk_field_format(field, record, &text);
    lk_put_yaml_key(yaml, indent, field->name);
    if (kind == LK_ITEM_TEXT) {
        lk_put_yaml_text(yaml, lk_buffer_bytes(&text));
    } else {
        lk_put(yaml, lk_buffer_bytes(&text));
    }
    lk_end_yaml_line(yaml, field->help);
    lk_free_scratch(&text, yaml);
}

/* Sets the field of `plain` from the text of the one in `record`, as a source would. If that gives
 * another value or none, `plain` stays as it was. */
static bool carries_over(const lk_field *field, lk_bytes record, lk_buffer *plain)
{
    if (!lk_field_fits(field, plain->size)) {
        return false;
    }
    lk_buffer before = {0};
    lk_buffer text = {0};
    lk_buffer again = {0};
    lk_error unfit;
    lk_put(&before, lk_field_bytes(field, lk_buffer_bytes(plain)));
    lk_field_format(field, record, &text);
    bool same = lk_utf8_valid_size(lk_buffer_bytes(&text)) == text.size &&
                lk_field_update(field, lk_buffer_text(&text), plain->data, plain->size, &unfit);
    lk_field_format(field, lk_buffer_bytes(plain), &again);
    same = same && lk_equal(lk_buffer_bytes(&again), lk_buffer_bytes(&text));
    if (!same) {
        memcpy(plain->data + field->offset, lk_buffer_bytes(&before).data, before.size);
    }
    lk_free_scratch(&again, plain);
    lk_free_scratch(&text, plain);
    lk_free_scratch(&before, plain);
    return same;
}

bool lk_record_to_yaml(const lk_field *fields, lk_bytes record, lk_bytes blank, lk_buffer *yaml,
                       lk_error *err)
{
    lk_buffer plain = {0};
    lk_put(&plain, blank);
    for (; fields->name; fields++) {
        if (carries_over(fields, record, &plain)) {
            lk_field_to_yaml(fields, record, 0, yaml);
        } else if (lk_field_fits(fields, record.size)) {
            lk_put_format(yaml, "# %s holds no valid value; its bytes are under stray\n",
                          fields->name);
        }
    }
    lk_stray stray = {0};
    const bool ok =
        lk_buffer_ok(&plain, err) && lk_find_stray(lk_buffer_bytes(&plain), record, &stray, err);
    lk_stray_to_yaml(&stray, 0, yaml);
    lk_stray_free(&stray);
    lk_buffer_free(&plain);
    return ok && lk_buffer_ok(yaml, err);
}
