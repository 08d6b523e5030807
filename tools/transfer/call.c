#include "tools/transfer/call.h"

#include <stdlib.h>
#include <time.h>

#include "formats/base/calendar.h"
#include "formats/base/values.h"
#include "formats/wire/cpower.h"
#include "formats/wire/cpower_display.h"
#include "tools/cli/input.h"
#include "tools/transfer/answer.h"

enum { MOST_FIELDS = 32, MOST_DATA = 4096, MINUTES_PER_HOUR = 60 };

void sign_typed_call_free(sign_typed_call *call)
{
    lk_buffer_free(&call->data);
}

/* A code goes out with plain bytes, but is as dangerous as the command that has it. */
static const lk_command *numbered_command(const sign_client *client, const char *name,
                                          lk_command *row, lk_error *err)
{
    const bool is_wide = client->url->family == SIGN_JETFILE && client->url->format == 2;
    int64_t code;
    if (!lk_parse_integer(name, 0, is_wide ? UINT16_MAX : UINT8_MAX, &code, err)) {
        return NULL;
    }
    *row = lk_unknown_command;
    row->code = (uint16_t)code;
    row->name = name;
    for (lk_commands group = client->family->commands(client); *group; group++) {
        for (const lk_command *known = *group; known->name; known++) {
            row->traits |= known->code == code ? known->traits : 0;
        }
    }
    return row;
}

static bool has_data(const lk_body_layout *layout)
{
    return layout->data || layout->entry;
}

/* Whether the command takes the fields of its entries, rather than their bytes as data. */
static bool spells_entries(const lk_command *command, const lk_body_layout *layout)
{
    return layout->entry && (command->traits & LK_IN_PACKETS);
}

/* The layout's fields, and after them those of its entries, or `data` if it has any. */
static size_t list_fields(const lk_command *command, const lk_body_layout *layout,
                          lk_field fields[MOST_FIELDS])
{
    size_t count = 0;
    for (const lk_field *field = layout->fields; field && field->name; field++) {
        fields[count] = *field;
        count += !spells_entries(command, layout) || strcmp(field->name, "count") != 0;
    }
    if (spells_entries(command, layout)) {
        for (const lk_field *field = layout->entry->fields; field->name; field++) {
            fields[count++] = *field;
        }
    } else if (has_data(layout)) {
        fields[count++] = (lk_field){"data", .fallback = ""};
    }
    fields[count] = (lk_field){0};
    return count;
}

static bool set_data(sign_typed_call *call, const char *text, lk_error *err)
{
    /* Packets have a limit of their own, which they name. */
    const size_t most =
        call->request.command->traits & LK_IN_PACKETS ? LK_CPOWER_LARGEST_FILE : MOST_DATA;
    bool ok = true;
    if (*text == '@') {
        ok = cli_read_at_most(text + 1, most, &call->data, err);
    } else if (call->request.layout->data == LK_TEXT_DATA) {
        lk_put_text(&call->data, text);
    } else {
        ok = lk_parse_hex(text, &call->data, err);
    }
    lk_body_set_data(&call->request, lk_buffer_bytes(&call->data));
    return ok && lk_buffer_ok(&call->data, err) && lk_check_byte_count(most, call->data.size, err);
}

/* Gives the field the first value of a list, and moves past it. Characters need no commas. */
static bool take_value(lk_body *entry, const lk_field *field, const char **list, lk_error *err)
{
    const bool is_text = field->type == &lk_type_cpower_character;
    const size_t size = is_text ? lk_cpower_character_size(lk_string(*list)) : strcspn(*list, ",");
    const lk_tree_path value = lk_format_path("%.*s", (int)size, *list);
    *list += size + (!is_text && (*list)[size] == ',');
    *list = **list ? *list : NULL;
    const bool ok = lk_body_parse(entry, field->name, value.text, err);
    if (!ok) {
        lk_add_context(err, "%s", field->name);
    }
    return ok;
}

/* `lists` has one for each field, or NULL. The last value of a shorter list is repeated. */
static bool set_entries(sign_typed_call *call, const char **lists, lk_error *err)
{
    const lk_body_layout *layout = call->request.layout->entry;
    lk_body entry = lk_new_body(call->request.command, layout);
    for (bool more = true; more; lk_put_body(&call->data, &entry)) {
        more = false;
        for (size_t i = 0; layout->fields[i].name; i++) {
            if (lists[i] && !take_value(&entry, &layout->fields[i], &lists[i], err)) {
                return false;
            }
            more = more || lists[i];
        }
    }
    call->request.data = lk_buffer_bytes(&call->data);
    return lk_buffer_ok(&call->data, err);
}

/* The time here, with this computer's zone; or the time in the zone that was given. */
static bool set_now(lk_body *request, bool has_zone, lk_error *err)
{
    const time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    long minutes = local.tm_gmtoff / 60;
    if (has_zone) {
        minutes = lk_zone_minutes(lk_body_get(request, "zone"));
    } else {
        const lk_tree_path zone =
            lk_format_path("%c%02ld:%02ld", minutes < 0 ? '-' : '+',
                           labs(minutes) / MINUTES_PER_HOUR, labs(minutes) % MINUTES_PER_HOUR);
        lk_body_set_text(request, "zone", zone.text);
    }
    lk_buffer text = {0};
    lk_put_moment(&text, lk_moment_of(now + minutes * 60));
    const bool ok = lk_body_parse(request, "time", lk_buffer_text(&text), err);
    lk_buffer_free(&text);
    return ok;
}

/* Sorts the words into `values`, by the place of their field. */
static bool match_words(const lk_field *fields, cli_arguments words, const char **values,
                        lk_error *err)
{
    for (size_t i = 0; i < words.count; i++) {
        const char *word = lk_same_word(words.words[i], "now") ? "time=now" : words.words[i];
        const size_t size = strcspn(word, "=");
        if (!fields->name) {
            return lk_refuse(err, "it takes no fields; leave out '%.60s'", word);
        }
        if (!word[size]) {
            return lk_refuse(err, "'%.60s' is no FIELD=VALUE; write it as %s=%.60s", word,
                             fields->name, word);
        }
        const lk_field *field =
            lk_find_field(fields, lk_format_path("%.*s", (int)size, word).text, err);
        if (!field) {
            return false;
        }
        if (values[field - fields]) {
            return lk_refuse(err, "%s is given twice; drop one", field->name);
        }
        values[field - fields] = word + size + 1;
    }
    return true;
}

static bool set_fields(sign_typed_call *call, cli_arguments words, lk_error *err)
{
    lk_field fields[MOST_FIELDS];
    const char *values[MOST_FIELDS] = {0};
    const size_t count = list_fields(call->request.command, call->request.layout, fields);
    size_t own = 0; /* those that are not an entry's */
    bool is_now = false;
    bool has_zone = false;
    if (!match_words(fields, words, values, err)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const char *name = fields[i].name;
        if (!values[i] && !fields[i].fallback) {
            return lk_refuse(err, "a field is missing; add %s=VALUE", name);
        }
        own += !fields[i].type || lk_body_layout_field(call->request.layout, name);
        if (!values[i] || i >= own) {
            continue;
        }
        has_zone |= strcmp(name, "zone") == 0;
        if (strcmp(name, "time") == 0 && lk_same_word(values[i], "now")) {
            is_now = true;
        } else if (!(fields[i].type ? lk_body_parse(&call->request, name, values[i], err)
                                    : set_data(call, values[i], err))) {
            lk_add_context(err, "%s", name);
            return false;
        }
    }
    return (own == count || set_entries(call, values + own, err)) &&
           (!is_now || set_now(&call->request, has_zone, err));
}

bool sign_parse_call(const sign_client *client, const char *name, cli_arguments fields,
                     sign_typed_call *call, lk_error *err)
{
    const lk_command *command = lk_is_digit(*name)
                                    ? numbered_command(client, name, &call->numbered, err)
                                    : lk_command_named(client->family->commands(client), name, err);
    if (!command) {
        return false;
    }
    call->request = lk_new_body(command, &command->request);
    lk_buffer_truncate(&call->data, 0);
    const bool ok = set_fields(call, fields, err);
    if (!ok) {
        lk_add_context(err, "%s", command->name);
    }
    return ok;
}

/* ---- The list ---- */

/* Writes `drive [speed=2] [direction=left|right]`, a default first among its choices. */
static void put_fields(lk_buffer *out, const lk_command *command, bool is_request)
{
    const lk_body_layout *layout = is_request ? &command->request : &command->reply;
    lk_field fields[MOST_FIELDS];
    list_fields(command, layout, fields);
    for (const lk_field *field = fields; field->name; field++) {
        const char *fallback = is_request ? field->fallback : NULL;
        const char *before = fallback && *fallback ? "|" : "=";
        lk_put_format(out, "%s%s%s", field == fields ? "" : " ", fallback ? "[" : "",
                      !field->type && layout->entry && !is_request ? "entries" : field->name);
        if (fallback && *fallback) {
            lk_put_format(out, "=%s", fallback);
        }
        for (const lk_name *name = field->names; is_request && name && name->name; name++) {
            if (!fallback || strcmp(fallback, name->name) != 0) {
                lk_put_format(out, "%s%s", before, name->name);
                before = "|";
            }
        }
        lk_put_text(out, fallback ? "]" : "");
    }
}

static void describe(const lk_reader *in, const lk_command *command)
{
    lk_buffer request = {0};
    lk_buffer reply = {0};
    put_fields(&request, command, true);
    put_fields(&reply, command, false);
    const lk_tree_path code =
        lk_format_path("%0*X", command->code > UINT8_MAX ? 4 : 2, command->code);
    if (in) {
        lk_begin(in, LK_ITEM_RECORD, "command");
        lk_tell_text(in, 0, "name", "%s", command->name);
        lk_tell_text(in, 0, "code", "%s", code.text);
        lk_tell_text(in, 0, "help", "%s", command->help);
        lk_tell_text(in, 0, "request", "%s", lk_buffer_text(&request));
        lk_tell_text(in, 0, "reply", "%s", lk_buffer_text(&reply));
        lk_end(in);
    } else {
        printf("%-26s %-4s  %s%s\n", command->name, code.text, command->help,
               command->traits & LK_ERASES ? " (needs --force)" : "");
        if (request.size) {
            printf("    takes  %s\n", lk_buffer_text(&request));
        }
        if (reply.size) {
            printf("    gives  %s\n", lk_buffer_text(&reply));
        }
    }
    lk_buffer_free(&request);
    lk_buffer_free(&reply);
}

static void describe_all(const lk_reader *in, lk_commands commands)
{
    for (; *commands; commands++) {
        for (const lk_command *command = *commands; command->name; command++) {
            if (!(command->traits & (LK_UPLOADS | LK_DOWNLOADS))) {
                describe(in, command);
            }
        }
    }
}

static bool tell_commands(void *context, const lk_reader *in, lk_error *err)
{
    (void)err;
    lk_begin(in, LK_ITEM_LIST, "commands");
    describe_all(in, *(lk_commands *)context);
    return true;
}

bool sign_list_commands(const sign_client *client, bool as_json, lk_error *err)
{
    lk_commands commands = client->family->commands(client);
    if (as_json) {
        return sign_print_answer(true, tell_commands, &commands, err);
    }
    describe_all(NULL, commands);
    return true;
}
