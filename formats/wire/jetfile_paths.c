#include "formats/wire/jetfile_paths.h"

#include "formats/base/values.h"
#include "formats/wire/jetfile_commands.h"

enum { STEM_SIZE = 8, EXTENSION_SIZE = 3, NAME_SIZE = STEM_SIZE + 1 + EXTENSION_SIZE };

/* Where the commands for each kind of file keep it. */
typedef struct {
    const char *read, *write;
    const char *folder; /* NULL where the request has the whole path */
    bool on_any_drive;
} place;

static const place places[] = {
    {"read-system-file", "write-system-file", "C"},
    {"read-font", "write-font", "C/FONT"},
    {"read-text", "write-text", "T", true},
    {"read-string", "write-string", "S", true},
    {"read-picture", "write-picture", "P", true},
    {"read-array", "write-array", "A", true},
    {"read-file", "write-file"},
    {"read-large-file", "write-large-file"},
};

static const place *const anywhere = &places[LK_COUNT(places) - 2];
static const place *const anywhere_large = &places[LK_COUNT(places) - 1];

static void replace(char *text, char from, char to)
{
    for (char *at = text; (at = strchr(at, from)); at++) {
        *at = to;
    }
}

static bool is_plain_name(lk_bytes name)
{
    for (size_t i = 0; i < name.size; i++) {
        if (name.data[i] < ' ' || name.data[i] == ':' || name.data[i] == 0x7F) {
            return false;
        }
    }
    return name.size > 0 && name.data[0] != '.';
}

static bool is_system_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && lk_same_word(dot, ".SYS") && !strpbrk(name, ":/\\");
}

bool lk_jetfile_tree_path(const char *sign_path, lk_tree_path *path, lk_error *err)
{
    const char *rest = sign_path + (*sign_path != '\0');
    *path = is_system_name(sign_path)
                ? lk_format_path("C/%s", sign_path)
                : lk_format_path("%c%s", lk_upper(*sign_path), rest + (*rest == ':'));
    replace(path->text, '\\', '/');
    const size_t size = strlen(path->text);
    if (size > 0 && path->text[size - 1] == '/') {
        path->text[size - 1] = '\0';
    }
    if (!lk_is_letter(path->text[0]) || (path->text[1] && path->text[1] != '/')) {
        return lk_refuse(err, "'%.80s' is no path on a drive; write it as D:/T/hello.Nmg",
                         sign_path);
    }
    for (const char *slash = path->text; (slash = strchr(slash, '/')); slash++) {
        if (!is_plain_name(lk_before(lk_string(slash + 1), '/'))) {
            return lk_refuse(err,
                             "a part of '%.80s' is empty, starts with a dot or holds a colon or a "
                             "control character; write it as D:/T/hello.Nmg",
                             sign_path);
        }
    }
    return true;
}

lk_tree_path lk_jetfile_sign_path(const char *path)
{
    lk_tree_path sign_path = lk_format_path("%c:%s", path[0], path + (*path != '\0'));
    replace(sign_path.text, '/', '\\');
    return sign_path;
}

bool lk_fits_directory(const char *name)
{
    const size_t stem = strcspn(name, ".");
    const char *extension = name + stem + (name[stem] == '.');
    return is_plain_name(lk_string(name)) && stem <= STEM_SIZE && !strpbrk(name, "/\\ ") &&
           strlen(extension) <= EXTENSION_SIZE && !strchr(extension, '.') &&
           (*extension || !name[stem]);
}

static const place *place_of_folder(const char *folder)
{
    for (const place *at = places; at->folder; at++) {
        if (at->on_any_drive ? strlen(folder) > 2 && lk_same_word(folder + 2, at->folder)
                             : lk_same_word(folder, at->folder)) {
            return at;
        }
    }
    return anywhere;
}

bool lk_jetfile_has_folder(const char *folder)
{
    return strlen(folder) == 1 || place_of_folder(folder) != anywhere;
}

lk_body lk_jetfile_file_request(const char *path, lk_access access, bool large)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : "";
    const lk_tree_path folder = lk_format_path("%.*s", slash ? (int)(slash - path) : 0, path);
    const place *at = strlen(name) <= NAME_SIZE ? place_of_folder(folder.text) : anywhere;
    at = large ? anywhere_large : at;
    lk_body request =
        lk_new_request(lk_jetfile_commands, access == LK_WRITING ? at->write : at->read);
    lk_body_set_text(&request, "drive", (char[]){path[0], '\0'});
    lk_body_set_text(&request, "name", name);
    lk_body_set_text(&request, "path", lk_jetfile_sign_path(path).text);
    return request;
}

static const place *place_of_command(const lk_command *command)
{
    for (size_t i = 0; i < LK_COUNT(places); i++) {
        if (lk_command_is(command, places[i].read) || lk_command_is(command, places[i].write)) {
            return &places[i];
        }
    }
    return NULL;
}

lk_access lk_jetfile_access(const lk_command *command)
{
    const place *at = place_of_command(command);
    if (!at) {
        return LK_NO_ACCESS;
    }
    return lk_command_is(command, at->write) ? LK_WRITING : LK_READING;
}

bool lk_jetfile_path_in(const lk_body *request, const char *field, lk_tree_path *path,
                        lk_buffer *scratch)
{
    const place *at = place_of_command(request->command);
    lk_buffer_truncate(scratch, 0);
    if (lk_body_has(request, field)) {
        lk_body_format(request, field, scratch);
    } else if (at && at->folder) {
        lk_body_format(request, "drive", scratch);
        lk_put_format(scratch, "%s%s/", at->on_any_drive ? "/" : "", at->folder);
        lk_body_format(request, "name", scratch);
    }
    lk_error unused;
    return !scratch->failed && lk_jetfile_tree_path(lk_buffer_text(scratch), path, &unused);
}

/* Some signs leave the 32-bit size out, or zero. */
uint32_t lk_jetfile_size_read(const lk_body *reply)
{
    const uint32_t size = lk_body_get(reply, "size");
    return size ? size : lk_body_get(reply, "short_size");
}

lk_arrival lk_jetfile_add_packet(lk_assembly *file, const char *path, size_t size,
                                 const lk_body *request, lk_bytes packet)
{
    const uint32_t number = lk_body_get(request, "packet");
    if (number == 1) {
        lk_assembly_start(file, path, size);
    }
    if (number == 0 || file->size != size || strcmp(file->path.text, path) != 0) {
        return LK_ARRIVAL_MISPLACED;
    }
    return lk_assembly_add(file, (uint64_t)(number - 1) * lk_body_get(request, "packet_size"),
                           packet);
}

/* ---- Field types ---- */

/* Older software numbers the drives from 1 for C. */
static lk_item_kind format_drive(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const uint8_t drive = bytes.data[0];
    lk_put_u8(text, drive > 0 && drive < '\t' ? (uint8_t)('B' + drive) : drive);
    return LK_ITEM_TEXT;
}

static bool parse_drive(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                        lk_error *err)
{
    (void)field;
    char drive;
    if (!lk_parse_drive(text, &drive, err)) {
        return false;
    }
    memcpy(bytes, (char[]){drive, ':'}, size);
    return true;
}

const lk_field_type lk_type_disk = {0, format_drive, parse_drive};

static lk_item_kind format_path(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    bytes = lk_before(bytes, '\0');
    if (field->type == &lk_type_first_path) {
        bytes = lk_before(bytes, ' ');
    } else if (field->type == &lk_type_second_path) {
        bytes = lk_slice(bytes, lk_before(bytes, ' ').size + 1, SIZE_MAX);
    }
    lk_put(text, bytes);
    return LK_ITEM_TEXT;
}

/* A second path follows the first in the same string, after a space. */
static bool parse_path(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                       lk_error *err)
{
    lk_tree_path path;
    if (!lk_jetfile_tree_path(text, &path, err)) {
        return false;
    }
    lk_buffer all = {0};
    if (field->type == &lk_type_second_path) {
        lk_put(&all, lk_before(lk_before((lk_bytes){bytes, size}, '\0'), ' '));
        lk_put_text(&all, " ");
    }
    lk_put_text(&all, lk_jetfile_sign_path(path.text).text);
    lk_put_text(&all, field->type == &lk_type_folder_path ? "\\" : "");
    const bool ok = lk_buffer_ok(&all, err) &&
                    lk_type_string.parse(field, lk_buffer_text(&all), bytes, size, err);
    lk_buffer_free(&all);
    return ok;
}

const lk_field_type lk_type_file_path = {0, format_path, parse_path};
const lk_field_type lk_type_folder_path = {0, format_path, parse_path};
const lk_field_type lk_type_first_path = {0, format_path, parse_path};
const lk_field_type lk_type_second_path = {0, format_path, parse_path};

static lk_bytes unpadded(lk_bytes part)
{
    part = lk_before(part, '\0');
    while (part.size > 0 && part.data[part.size - 1] == ' ') {
        part.size--;
    }
    return part;
}

static lk_item_kind format_short_name(const lk_field *field, lk_bytes bytes, lk_buffer *text)
{
    (void)field;
    const lk_bytes extension = unpadded(lk_slice(bytes, STEM_SIZE, EXTENSION_SIZE));
    lk_put(text, unpadded(lk_slice(bytes, 0, STEM_SIZE)));
    lk_put_text(text, extension.size ? "." : "");
    lk_put(text, extension);
    return LK_ITEM_TEXT;
}

static bool parse_short_name(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                             lk_error *err)
{
    (void)field;
    if (!lk_fits_directory(text)) {
        return lk_refuse(err, "'%.60s' is no 8.3 name; shorten it", text);
    }
    const lk_bytes stem = lk_before(lk_string(text), '.');
    const lk_bytes extension = lk_slice(lk_string(text), stem.size + 1, SIZE_MAX);
    memset(bytes, ' ', size);
    memcpy(bytes, stem.data, stem.size);
    memcpy(bytes + STEM_SIZE, extension.data, extension.size);
    return true;
}

const lk_field_type lk_type_short_name = {STEM_SIZE + EXTENSION_SIZE, format_short_name,
                                          parse_short_name};
