#include "formats/wire/jetfile_ascii.h"

#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"
#include "formats/wire/jetfile_status.h"

#define START "\001Z"
#define ANSWER "\x55\xA6"
#define VERSION_QUERY "QS:VER"
#define TEXT_HEADER "\001Z00\002AA"

enum {
    STX = 0x02,
    END_WITH_REPLY = 0x03,
    END = 0x04,
    JETFILE_CODES = 0x06, /* without it, a sign reads a text's codes as those of ADP */
    PATH_FOLLOWS = 0x0F,
    PATH_LABEL_SIZE = 5,
    CODE_AT = 5,
    LONGEST_FRAME = 4096,
    FACTORY_DRIVE = 'D',
};

/* ---- Labels: one character on the default drive, or 0F drive folder name[2] ---- */

static size_t label_size(lk_bytes labels)
{
    return labels.size > 0 && labels.data[0] == PATH_FOLLOWS ? PATH_LABEL_SIZE : 1;
}

static lk_tree_path label_text(lk_bytes label)
{
    const uint8_t *at = label.data;
    return label.size == PATH_LABEL_SIZE
               ? lk_format_path("%c:\\%c\\%c%c", at[1], at[2], at[3], at[4])
               : lk_format_path("%c", label.size ? at[0] : '\0');
}

bool lk_ascii_take_label(lk_bytes *labels, char folder, lk_tree_path *path)
{
    const lk_bytes label = lk_slice(*labels, 0, label_size(*labels));
    *labels = lk_slice(*labels, label.size, SIZE_MAX);
    lk_tree_path text = label_text(label);
    if (label.size == 1) {
        text = lk_format_path("%c/%c/%s", FACTORY_DRIVE, folder, text.text);
    }
    lk_error unused;
    return lk_jetfile_tree_path(text.text, path, &unused) && strlen(path->text) > strlen("D/T");
}

static lk_item_kind format_labels(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    bytes = lk_before(bytes, '\0');
    for (const char *gap = ""; bytes.size > 0; gap = " ") {
        const size_t size = label_size(bytes);
        lk_put_format(text, "%s%s", gap, label_text(lk_slice(bytes, 0, size)).text);
        bytes = lk_slice(bytes, size, SIZE_MAX);
    }
    return LK_ITEM_TEXT;
}

static bool put_label(lk_buffer *out, const char *word, lk_error *err)
{
    lk_tree_path path;
    const char *at = path.text;
    if (strlen(word) == 1 && word[0] > ' ') {
        lk_put_text(out, word);
    } else if (lk_jetfile_tree_path(word, &path, err) && strlen(at) == strlen("D/T/AB") &&
               at[3] == '/') {
        lk_put_format(out, "%c%c%c%s", PATH_FOLLOWS, at[0], lk_upper(at[2]), at + 4);
    } else {
        return lk_refuse(err,
                         "the first format cannot name '%.60s'; give one character, or a path "
                         "with a name of two such as D:/T/AB",
                         word);
    }
    return true;
}

static bool parse_labels(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                         lk_error *err)
{
    const bool is_list = strcmp(field->name, "files") == 0;
    lk_buffer labels = {0};
    bool ok;
    do {
        const size_t word = strcspn(text, is_list ? " " : "");
        ok = put_label(&labels, lk_format_path("%.*s", (int)word, text).text, err);
        text += word + strspn(text + word, " ");
    } while (ok && *text);
    ok = ok && lk_buffer_ok(&labels, err) &&
         lk_type_string.parse(field, lk_buffer_text(&labels), bytes, size, err);
    lk_buffer_free(&labels);
    return ok;
}

static const lk_field_type labels_type = {0, format_labels, parse_labels};

/* ---- Commands ---- */

/* clang-format off */
static const lk_field a_file[] = {{"file", 0, &labels_type}, {0}};

static const lk_command framed_commands[] = {
    {'A', "write-text", "store a text: 06, then its codes", {a_file, LK_BINARY_DATA}},
    {'G', "write-string", "store a string", {a_file, LK_TEXT_DATA}},
    {'I', "write-picture", "store a small picture", {a_file, LK_BINARY_DATA}},
    {'K', "write-array", "store a small array picture", {a_file, LK_BINARY_DATA}},
    {'E', "delete-kind", "delete every file of a kind",
     {LK_FIELDS({"kind", 0, LK_U8, .names = LK_NAMES({"text", 'T'}, {"string", 'S'},
                                                     {"picture", 'P'}, {"playlist", 'Q'},
                                                     {"timetable", 'R'}, {"all", 'A'})})},
     .traits = LK_ERASES, .mark = LK_LITERAL_INIT("$")},
    {'E', "delete-all", "delete every message", .traits = LK_ERASES, .mark = LK_LITERAL_INIT("$")},
    {'E', "set-playlist", "play these texts, named with spaces between",
     {LK_FIELDS({"files", 0, &labels_type})}, .mark = LK_LITERAL_INIT(".SL")},
    {'E', "delete-playlist", "delete the play list", .mark = LK_LITERAL_INIT(".")},
    {'E', "set-style", "set defaults by letter and value, as C1DEF1; none restores the factory's",
     {LK_FIELDS({"settings", 0, LK_STRING, .fallback = ""})}, .mark = LK_LITERAL_INIT("#")},
    {'E', "get-time", "read the clock", .reply = {lk_jetfile_clock}, .mark = LK_LITERAL_INIT("A")},
    {'E', "set-time", "set the clock", {lk_jetfile_new_clock}, .mark = LK_LITERAL_INIT("B")},
    {'F', "get-system", "read the versions and the size", .reply = {lk_jetfile_system},
     .mark = LK_LITERAL_INIT("0")},
    {0}};

const lk_command lk_jetfile_bare_commands[] = {
    {0, "version", "send QS:VER, which needs no address",
     .reply = {LK_FIELDS({"cpu_version",  3, LK_VERSION_CODE, 2},
                         {"fpga_version", 5, LK_VERSION_CODE, 2},
                         {"ip",          10, LK_IPV4_REVERSED})},
     .traits = LK_STANDS_ALONE, .mark = LK_LITERAL_INIT(VERSION_QUERY)},
    {0}};
/* clang-format on */

const lk_command *const lk_ascii_commands[] = {framed_commands, lk_jetfile_bare_commands, NULL};

/* The folder in which each command that writes a file keeps it. */
static const lk_name folders[] = {
    {"write-text", 'T'}, {"write-string", 'S'}, {"write-picture", 'P'}, {"write-array", 'A'}, {0}};

/* ---- Frames ---- */

/* `bytes` run from a command's code to the end of the frame. */
static void take_command(lk_bytes bytes, lk_ascii_request *request)
{
    lk_bytes after = lk_slice(bytes, 1, SIZE_MAX);
    const lk_command *command =
        bytes.size ? lk_command_coded(lk_ascii_commands, bytes.data[0], after) : NULL;
    request->rest = LK_LITERAL("");
    if (!command) {
        request->body = lk_split_body(&lk_unknown_command, &lk_unknown_command.request, bytes);
        return;
    }
    after = lk_slice(after, command->mark.size, SIZE_MAX);
    if (lk_command_is(command, "write-string")) {
        request->rest = lk_slice(after, lk_before(after, STX).size + 1, SIZE_MAX);
        after = lk_before(after, STX);
    }
    const size_t size = command->request.data ? label_size(after) : SIZE_MAX;
    request->body = lk_body_of(command, &command->request, lk_slice(after, 0, size),
                               lk_slice(after, size, SIZE_MAX));
}

bool lk_ascii_next_command(lk_ascii_request *request)
{
    const bool more = request->rest.size > 0;
    if (more) {
        take_command(request->rest, request);
    }
    return more;
}

/* How many bytes from the code on are certain to be no end: a clock's, or all of a BMP. */
static size_t certain_size(lk_bytes bytes)
{
    const lk_bytes after = lk_slice(bytes, 1, SIZE_MAX);
    const lk_bytes file = lk_slice(after, label_size(after), SIZE_MAX);
    if (lk_starts_with(bytes, LK_LITERAL("EB"))) {
        return strlen("EB") + lk_record_size(lk_jetfile_new_clock);
    }
    if (lk_starts_with(bytes, LK_LITERAL("I")) && lk_starts_with(file, LK_LITERAL("BM"))) {
        const lk_bytes size = lk_slice(file, 2, sizeof(uint16_t));
        return bytes.size - file.size + (size_t)lk_load_le(size.data, size.size);
    }
    return 0;
}

static bool ends_frame(lk_bytes stream, size_t at)
{
    if (stream.data[at] != END && stream.data[at] != END_WITH_REPLY) {
        return false;
    }
    const bool padded = at + 1 < stream.size && stream.data[at + 1] == 0; /* as on TCP */
    const lk_bytes next = lk_slice(stream, at + 1 + padded, SIZE_MAX);
    return next.size == 0 || lk_starts_with(next, LK_LITERAL(START)) ||
           lk_starts_with(next, LK_LITERAL(VERSION_QUERY)) ||
           lk_starts_with(next, LK_LITERAL("\x55\xA7")) ||
           lk_starts_with(next, LK_LITERAL("\x55\xA3"));
}

lk_cut lk_ascii_cut_request(lk_bytes stream, lk_ascii_request *request)
{
    if (lk_may_start_with(stream, LK_LITERAL(VERSION_QUERY))) {
        *request = (lk_ascii_request){0, true, lk_new_request(lk_ascii_commands, "version")};
        return lk_cut_of_size(stream, strlen(VERSION_QUERY));
    }
    if (!lk_may_start_with(stream, LK_LITERAL(START))) {
        return LK_STRAY_BYTE;
    }
    if (stream.size <= CODE_AT) {
        return LK_PARTIAL_FRAME;
    }
    const uint8_t *head = stream.data;
    if (!lk_is_digit(head[2]) || !lk_is_digit(head[3]) || head[4] != STX) {
        return LK_STRAY_BYTE;
    }
    size_t end = CODE_AT + certain_size(lk_slice(stream, CODE_AT, SIZE_MAX));
    while (end < LK_MIN(stream.size, (size_t)LONGEST_FRAME) && !ends_frame(stream, end)) {
        end++;
    }
    if (end >= LONGEST_FRAME) {
        return LK_STRAY_BYTE;
    }
    if (end < stream.size) {
        request->unit = (uint8_t)((head[2] - '0') * 10 + head[3] - '0');
        take_command(lk_slice(stream, CODE_AT, end - CODE_AT), request);
        request->wants_reply = head[end] == END_WITH_REPLY || request->body.command->reply.fields;
    }
    return lk_cut_of_size(stream, end + 1);
}

lk_cut lk_ascii_cut_reply(lk_bytes stream, const lk_command *command, lk_body *reply)
{
    const size_t size = lk_body_layout_size(&command->reply);
    const uint8_t answer[] = {(uint8_t)ANSWER[0], (uint8_t)ANSWER[1], (uint8_t)size, 0};
    const bool is_version = command == lk_jetfile_bare_commands;
    const lk_bytes head = is_version ? LK_LITERAL("QS:") : (lk_bytes){answer, sizeof answer};
    if (size > 0 && lk_may_start_with(stream, head)) {
        const size_t start = is_version ? 0 : head.size;
        *reply = lk_split_body(command, &command->reply, lk_slice(stream, start, size));
        return lk_cut_of_size(stream, start + size);
    }
    *reply = lk_split_body(command, &lk_status_layout, lk_slice(stream, 0, sizeof(uint16_t)));
    const bool is_noise =
        reply->size == sizeof(uint16_t) && !lk_name_of(lk_statuses, lk_body_get(reply, "status"));
    return is_noise ? LK_STRAY_BYTE : lk_cut_of_size(stream, sizeof(uint16_t));
}

void lk_put_ascii_request(lk_buffer *out, uint8_t unit, const lk_body *request)
{
    const lk_command *command = request->command;
    if (command == lk_jetfile_bare_commands) {
        lk_put(out, command->mark);
        return;
    }
    lk_put_format(out, START "%02u%c%c", unit, STX, command->code);
    lk_put(out, command->mark);
    const bool is_string = request->layout->fields && lk_body_layout_size(request->layout) == 0;
    lk_put(out, is_string ? lk_before(lk_body_record(request), '\0') : lk_body_record(request));
    lk_put(out, request->data);
    lk_put_u8(out, lk_command_is(command, "get-time") ? END : END_WITH_REPLY);
}

void lk_put_ascii_reply(lk_buffer *out, const lk_body *reply)
{
    const lk_bytes record = lk_body_record(reply);
    if (reply->command == lk_jetfile_bare_commands) {
        lk_put_text(out, "QS:");
        lk_put(out, lk_slice(record, 3, 4));
        lk_put_text(out, "AD:");
        lk_put(out, lk_slice(record, 10, 4));
        return;
    }
    if (reply->layout != &lk_status_layout) {
        lk_put_text(out, ANSWER);
        lk_put_u16(out, (uint16_t)record.size);
    }
    lk_put(out, record);
}

/* ---- Files: a text travels without its header and its last 04 ---- */

static lk_bytes text_codes(lk_bytes file)
{
    if (lk_starts_with(file, LK_LITERAL(START)) || lk_starts_with(file, LK_LITERAL("QZ00SAX"))) {
        file = lk_slice(file, strlen(TEXT_HEADER), SIZE_MAX);
        file.size -= file.size > 0 && file.data[file.size - 1] == END;
    }
    return file;
}

static bool holds(lk_bytes bytes, uint8_t byte)
{
    return lk_before(bytes, byte).size < bytes.size;
}

static bool check_data(char folder, lk_bytes data, lk_error *err)
{
    if (data.size > LK_ASCII_MOST_DATA) {
        return lk_refuse(err, "the first format carries %d bytes, not %zu; use format=2",
                         LK_ASCII_MOST_DATA, data.size);
    }
    if ((folder == 'T' || folder == 'S') &&
        (holds(data, END) || holds(data, END_WITH_REPLY) || (folder == 'S' && holds(data, STX)))) {
        return lk_refuse(err, "a byte of the file would end a frame of the first format, as a "
                              "picture or a note in a text does; use format=2");
    }
    return true;
}

bool lk_ascii_file_request(const char *path, lk_bytes file, lk_buffer *data, lk_body *request,
                           lk_error *err)
{
    const size_t size = strlen(path);
    const char folder = (char)(size > strlen("D/T/") && path[3] == '/' ? lk_upper(path[2]) : 0);
    const char *name = lk_name_of(folders, (uint32_t)folder);
    if (!name) {
        return lk_refuse(err, "the first format reaches only the folders T, S, P and A; "
                              "use format=2");
    }
    if (folder == 'T') {
        lk_put_u8(data, JETFILE_CODES);
        file = text_codes(file);
    }
    lk_put(data, file);
    *request = lk_new_request(lk_ascii_commands, name);
    request->data = lk_buffer_bytes(data);
    const bool is_bare = path[0] == FACTORY_DRIVE && size == strlen("D/T/A");
    return lk_buffer_ok(data, err) && check_data(folder, request->data, err) &&
           lk_body_parse(request, "file", is_bare ? &path[size - 1] : path, err);
}

bool lk_ascii_file_of(const lk_body *request, lk_tree_path *path, lk_buffer *file)
{
    const lk_name *folder = lk_find_name(folders, request->command->name);
    lk_bytes label = lk_body_record(request);
    if (!folder || !lk_ascii_take_label(&label, (char)folder->value, path)) {
        return false;
    }
    const lk_bytes data = request->data;
    if (folder->value == 'T') {
        lk_put_text(file, TEXT_HEADER);
        lk_put(file, lk_slice(data, data.size > 0 && data.data[0] == JETFILE_CODES, SIZE_MAX));
        lk_put_u8(file, END);
    } else {
        lk_put(file, data);
    }
    return !file->failed;
}
