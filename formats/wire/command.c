#include "formats/wire/command.h"

#include "formats/base/values.h"

static const lk_field plain_arguments[] = {{"arguments", 0, LK_HEX, .fallback = ""}, {0}};

const lk_command lk_unknown_command = {
    0, "unknown", "", {plain_arguments, LK_BINARY_DATA}, {plain_arguments, LK_BINARY_DATA}};

bool lk_command_is(const lk_command *command, const char *name)
{
    return command && strcmp(command->name, name) == 0;
}

static const lk_command *find_command(lk_commands commands, const char *name)
{
    for (; *commands; commands++) {
        for (const lk_command *command = *commands; command->name; command++) {
            if (lk_same_word(command->name, name)) {
                return command;
            }
        }
    }
    return NULL;
}

const lk_command *lk_command_named(lk_commands commands, const char *name, lk_error *err)
{
    const lk_command *found = find_command(commands, name);
    if (found) {
        return found;
    }
    lk_nearest nearest = {.typed = name};
    for (; *commands; commands++) {
        for (const lk_command *command = *commands; command->name; command++) {
            lk_offer(&nearest, command->name);
        }
    }
    if (nearest.best) {
        lk_set_error(err, LK_AT(LK_NOWHERE), "unknown command '%.60s'; did you mean %s?", name,
                     nearest.best);
    } else {
        lk_set_error(err, LK_AT(LK_NOWHERE), "unknown command '%.60s'; see call --list", name);
    }
    return NULL;
}

const lk_command *lk_command_coded(lk_commands commands, uint16_t code, lk_bytes after)
{
    const lk_command *too_short = NULL;
    for (; *commands; commands++) {
        for (const lk_command *command = *commands; command->name; command++) {
            if (command->code != code || !lk_starts_with(after, command->mark)) {
                continue;
            }
            if (after.size >= command->mark.size + lk_body_layout_size(&command->request)) {
                return command;
            }
            too_short = too_short ? too_short : command;
        }
    }
    return too_short;
}

size_t lk_body_layout_size(const lk_body_layout *layout)
{
    const size_t of_fields = layout->fields ? lk_record_size(layout->fields) : 0;
    return LK_MAX(layout->size, of_fields);
}

const lk_field *lk_body_layout_field(const lk_body_layout *layout, const char *name)
{
    for (const lk_field *field = layout->fields; field && field->name; field++) {
        if (strcmp(field->name, name) == 0) {
            return field;
        }
    }
    return NULL;
}

lk_body lk_new_body(const lk_command *command, const lk_body_layout *layout)
{
    lk_body body = {command, layout, .size = lk_body_layout_size(layout)};
    for (const lk_field *field = layout->fields; field && field->name; field++) {
        if (field->fallback) {
            lk_body_set_text(&body, field->name, field->fallback);
        }
    }
    return body;
}

lk_body lk_new_request(lk_commands commands, const char *name)
{
    const lk_command *command = find_command(commands, name);
    command = command ? command : &lk_unknown_command;
    return lk_new_body(command, &command->request);
}

lk_body lk_body_of(const lk_command *command, const lk_body_layout *layout, lk_bytes record,
                   lk_bytes data)
{
    record = lk_slice(record, 0, LK_LONGEST_RECORD);
    lk_body body = {command, layout, data, record.size};
    memcpy(body.record, record.data, record.size);
    return body;
}

lk_body lk_split_body(const lk_command *command, const lk_body_layout *layout, lk_bytes bytes)
{
    const size_t size = layout->data || layout->entry ? lk_body_layout_size(layout) : SIZE_MAX;
    return lk_body_of(command, layout, lk_slice(bytes, 0, size), lk_slice(bytes, size, SIZE_MAX));
}

lk_bytes lk_body_record(const lk_body *body)
{
    return (lk_bytes){body->record, body->size};
}

void lk_put_body(lk_buffer *out, const lk_body *body)
{
    lk_put(out, lk_body_record(body));
    lk_put(out, body->data);
}

static const lk_field *present_field(const lk_body *body, const char *name)
{
    const lk_field *field = lk_body_layout_field(body->layout, name);
    return field && lk_field_fits(field, body->size) ? field : NULL;
}

bool lk_body_has(const lk_body *body, const char *name)
{
    return present_field(body, name) != NULL;
}

uint32_t lk_body_get(const lk_body *body, const char *name)
{
    const lk_field *field = present_field(body, name);
    return field ? (uint32_t)lk_field_get(field, lk_body_record(body)) : 0;
}

void lk_body_set(lk_body *body, const char *name, uint64_t value)
{
    const lk_field *field = present_field(body, name);
    if (field) {
        lk_field_set(field, (int64_t)value, body->record, body->size);
    }
}

void lk_body_format(const lk_body *body, const char *name, lk_buffer *text)
{
    const lk_field *field = present_field(body, name);
    if (field) {
        lk_field_format(field, lk_body_record(body), text);
    }
}

static bool parse_last_bytes(lk_body *body, const lk_field *field, const char *text, lk_error *err)
{
    const size_t room = LK_LONGEST_RECORD - field->offset;
    lk_buffer bytes = {0};
    const bool ok = lk_parse_hex(text, &bytes, err) &&
                    (bytes.size <= room || lk_refuse(err, "give at most %zu bytes", room));
    if (ok) {
        memcpy(body->record + field->offset, lk_buffer_bytes(&bytes).data, bytes.size);
        body->size = field->offset + bytes.size;
    }
    lk_buffer_free(&bytes);
    return ok;
}

static bool parse_last_text(lk_body *body, const lk_field *field, const char *text, lk_error *err)
{
    if (!lk_field_parse(field, text, body->record, LK_LONGEST_RECORD - 1, err)) {
        return false;
    }
    body->size = field->offset + strlen((const char *)body->record + field->offset) + 1;
    return true;
}

bool lk_body_parse(lk_body *body, const char *name, const char *text, lk_error *err)
{
    const lk_field *field = present_field(body, name);
    if (!field) {
        return true;
    }
    if (field->size || field->type->size) {
        return lk_field_parse(field, text, body->record, body->size, err);
    }
    return (field->type == LK_HEX ? parse_last_bytes : parse_last_text)(body, field, text, err);
}

void lk_body_set_text(lk_body *body, const char *name, const char *text)
{
    lk_error unexpected;
    lk_body_parse(body, name, text, &unexpected);
}

void lk_body_set_data(lk_body *body, lk_bytes data)
{
    body->data = data;
    lk_body_set(body, "length", data.size);
}

size_t lk_entry_count(const lk_body *body)
{
    const size_t size = body->layout->entry ? lk_body_layout_size(body->layout->entry) : 0;
    return size ? body->data.size / size : 0;
}

lk_body lk_entry_at(const lk_body *body, size_t index)
{
    const size_t size = lk_body_layout_size(body->layout->entry);
    return lk_split_body(body->command, body->layout->entry,
                         lk_slice(body->data, index * size, size));
}

static void tell_value(const lk_reader *in, lk_item_kind kind, const char *name, lk_buffer *text)
{
    if (text->failed) {
        lk_tell_problem(in, in->pos, "out of memory");
    } else {
        lk_tell(in, &(lk_item){kind, name, in->pos, 0, lk_buffer_bytes(text)});
    }
    lk_buffer_free(text);
}

static void tell_record(const lk_reader *in, const lk_body *body)
{
    for (const lk_field *field = body->layout->fields; field && field->name; field++) {
        if (field->offset < body->size && lk_field_fits(field, body->size)) {
            lk_buffer text = {0};
            tell_value(in, lk_field_format(field, lk_body_record(body), &text), field->name, &text);
        }
    }
}

void lk_tell_body(const lk_reader *in, const lk_body *body, size_t most)
{
    lk_buffer text = {0};
    tell_record(in, body);
    if (body->layout->entry) {
        lk_begin(in, LK_ITEM_LIST, "entries");
        for (size_t i = 0; i < lk_entry_count(body); i++) {
            const lk_body entry = lk_entry_at(body, i);
            lk_begin(in, LK_ITEM_RECORD, "entry");
            tell_record(in, &entry);
            lk_end(in);
        }
        lk_end(in);
    } else if (body->layout->data == LK_TEXT_DATA) {
        lk_put(&text, body->data);
        tell_value(in, LK_ITEM_TEXT, "data", &text);
    } else if (body->data.size > most) {
        lk_tell_number(in, in->pos, "data_size", (int64_t)body->data.size);
    } else if (body->data.size > 0) {
        lk_put_hex(&text, body->data, "");
        tell_value(in, LK_ITEM_TEXT, "data", &text);
    }
}
