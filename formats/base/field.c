#include "formats/base/field.h"

static size_t own_size(const lk_field *field)
{
    return field->type->size ? field->type->size : field->size;
}

lk_bytes lk_field_bytes(const lk_field *field, lk_bytes record)
{
    return lk_slice(record, field->offset, own_size(field) ? own_size(field) : SIZE_MAX);
}

bool lk_field_fits(const lk_field *field, size_t record_size)
{
    return field->offset + own_size(field) <= record_size;
}

size_t lk_record_size(const lk_field *fields)
{
    size_t size = 0;
    for (; fields->name; fields++) {
        size = LK_MAX(size, fields->offset + own_size(fields));
    }
    return size;
}

const lk_field *lk_find_field(const lk_field *fields, const char *name, lk_error *err)
{
    for (const lk_field *field = fields; field->name; field++) {
        if (lk_compare_keys(field->name, name) == 0) {
            return field;
        }
    }
    lk_buffer names = {0};
    for (uint32_t i = 0; fields[i].name; i++) {
        const lk_name row = {fields[i].name, i};
        LK_APPEND(&names, row);
    }
    uint32_t unused;
    if (LK_PUSH(&names, lk_name)) {
        lk_parse_name(LK_ELEMENTS(&names, lk_name), "field", name, &unused, err);
    } else {
        lk_set_out_of_memory(err);
    }
    lk_buffer_free(&names);
    return NULL;
}

lk_item_kind lk_field_format(const lk_field *field, lk_bytes record, lk_buffer *text)
{
    return field->type->format(field, lk_field_bytes(field, record), text);
}

bool lk_field_parse(const lk_field *field, const char *text, uint8_t *record, size_t size,
                    lk_error *err)
{
    if (!lk_field_fits(field, size)) {
        return lk_refuse(err, "the record has %zu bytes and ends before this field", size);
    }
    const size_t own = lk_field_bytes(field, (lk_bytes){record, size}).size;
    return field->type->parse(field, text, record + field->offset, own, err);
}

uint8_t *lk_put_record(lk_buffer *out, const lk_field *fields, size_t size)
{
    uint8_t *record = lk_put_space(out, size);
    for (; record && fields->name; fields++) {
        lk_error err; /* a fallback is valid, so only memory can fail it */
        if (fields->fallback && lk_field_fits(fields, size) &&
            !lk_field_parse(fields, fields->fallback, record, size, &err) && err.out_of_memory) {
            out->failed = true;
            return NULL;
        }
    }
    return record;
}

/* Tells the fields that `record` holds. Returns the name of the first that it does not. */
static const char *tell_fields(const lk_reader *in, const lk_field *fields, lk_bytes record)
{
    lk_buffer text = {0};
    const char *missing = NULL;
    for (const lk_field *field = fields; field->name; field++) {
        if (!lk_field_fits(field, record.size)) {
            missing = missing ? missing : field->name;
        } else if (in->visitor) {
            lk_buffer_truncate(&text, 0);
            const lk_item_kind kind = lk_field_format(field, record, &text);
            lk_tell(in, &(lk_item){kind, field->name, in->pos + field->offset,
                                   lk_field_bytes(field, record).size, lk_buffer_bytes(&text)});
        }
    }
    lk_tell_if_failed(in, &text);
    lk_buffer_free(&text);
    return missing;
}

lk_bytes lk_read_record(lk_reader *in, const lk_field *fields, size_t size)
{
    const char *missing = tell_fields(in, fields, lk_slice(lk_rest(in), 0, size));
    const lk_reader record = lk_read_part(in, size, missing);
    return lk_rest(&record);
}

void lk_put_values(lk_buffer *out, const lk_field *fields, const int64_t *values, size_t size)
{
    uint8_t *record = lk_put_space(out, size);
    for (; record && fields->name; fields++) {
        lk_field_set(fields, *values++, record, size);
    }
}

void lk_read_values(lk_reader *in, const lk_field *fields, int64_t *values, size_t size)
{
    const lk_bytes record = lk_read_record(in, fields, size);
    for (; fields->name; fields++) {
        *values++ = lk_field_get(fields, record);
    }
}

uint32_t lk_read_named(lk_reader *in, const char *name, const lk_field_type *type,
                       const lk_name *names)
{
    const lk_field fields[] = {{name, 0, type, .names = names}, {0}};
    return (uint32_t)lk_field_get(fields, lk_read_record(in, fields, type->size));
}
