#include "formats/wire/orbital.h"

#include "formats/base/values.h"
#include "formats/wire/numbers.h"

enum { HEAD_SIZE = 2, LAST_ID = 1023, FIRMWARE_8_4 = 0x84 };

/* clang-format off */
static const lk_name types[] = {
    {"font", 0}, {"bitmap", 1}, {"script", 2}, {"9-slice", 3}, {"animation", 4}, {"bitmap-mask", 5},
    {"9-slice-mask", 6}, {0}};

#define TYPE(name, at) {name, at, LK_U8, .names = types}
#define ID(name, at) {name, at, LK_U16, .max = LAST_ID}
#define SHORT_ID(name, at) {name, at, LK_U8, .max = 127}
#define POINT(at) {"x", at, LK_U8, .fallback = "0"}, {"y", (at) + 1, LK_U8, .fallback = "0"}
#define SLOT {"slot", 0, LK_U8, .max = 15}
#define UNANSWERED .traits = LK_UNANSWERED
#define XMODEM(direction) .traits = LK_BY_XMODEM | (direction), LK_LITERAL_INIT("\x85\x06\x30")

static const lk_field a_size[] = {{"size", 0, LK_U32}, {0}};
static const lk_field a_file[] = {TYPE("type", 0), ID("id", 1), {0}};
static const lk_field id_and_size[] = {ID("id", 0), {"size", 2, LK_U32}, {0}};

/* Page 0 marks an entry that is not in use. */
static const lk_body_layout entry = {LK_FIELDS(
    {"type", 2, LK_U16, .mask = 0xF000, .names = types},
    {"id",   2, LK_U16, .mask = 0x0FFF},
    {"size", 4, LK_U32},
    {"page", 0, LK_U16})};

static const lk_command file_commands[] = {
    {0x36, "get-version", "read the firmware's version",
     .reply = {LK_FIELDS({"firmware", 0, &lk_type_release, 1})}},
    {0x37, "get-model", "read the model's number", .reply = {LK_FIELDS({"model", 0, LK_U8})}},
    {0xAF, "get-free-space", "read the free space", .reply = {LK_FIELDS({"free", 0, LK_U32})}},
    {0xB3, "list", "read the directory",
     .reply = {LK_FIELDS({"count", 0, LK_U16}), .entry = &entry}},
    {0xAD, "delete", "delete a file", {a_file}, UNANSWERED},
    {0xB4, "move", "give a file a type and an ID that are free",
     {LK_FIELDS(TYPE("type", 0), ID("id", 1), TYPE("new_type", 3), ID("new_id", 4))}, UNANSWERED},
    {0x21, "delete-all", "erase every file, the fonts too", .traits = LK_UNANSWERED | LK_ERASES,
     LK_LITERAL_INIT("\x59\x21")},
    {0x24, "upload-font", "store a font", {id_and_size}, .traits = LK_UPLOADS},
    {0x5E, "upload-bitmap", "store a bitmap", {id_and_size}, .traits = LK_UPLOADS},
    {0x5C, "upload", "store a file of another type",
     {LK_FIELDS(TYPE("type", 0), ID("id", 1), {"size", 3, LK_U32})}, .traits = LK_UPLOADS},
    {0xB0, "upload-filesystem", "replace every file", {a_size}, .traits = LK_UPLOADS | LK_ERASES},
    {0xB2, "download", "fetch a file", {a_file}, {a_size}, LK_DOWNLOADS},
    {0x30, "download-filesystem", "fetch the image of all files", {0}, {a_size}, LK_DOWNLOADS},
    {0}};

/* Here the ID comes before the type. */
static const lk_command xmodem_commands[] = {
    {0xDB, "xmodem-upload-filesystem", "replace every file", {a_size},
     XMODEM(LK_UPLOADS | LK_ERASES)},
    {0xDC, "xmodem-upload", "store a file",
     {LK_FIELDS(ID("id", 0), TYPE("type", 2), {"size", 3, LK_U32})}, XMODEM(LK_UPLOADS)},
    {0xDD, "xmodem-download", "fetch a file", {LK_FIELDS(ID("id", 0), TYPE("type", 2))}, {a_size},
     XMODEM(LK_DOWNLOADS)},
    {0xDE, "xmodem-download-filesystem", "fetch the image of all files", {0}, {a_size},
     XMODEM(LK_DOWNLOADS)},
    {0}};

static const lk_command screen_commands[] = {
    {0x58, "clear", "clear the screen", UNANSWERED},
    {0x48, "home", "move the cursor to the top left", UNANSWERED},
    {0x47, "set-cursor", "move the cursor to a cell",
     {LK_FIELDS({"column", 0, LK_U8}, {"row", 1, LK_U8})}, UNANSWERED},
    {0x79, "set-cursor-pixel", "move the cursor to a pixel", {LK_FIELDS(POINT(0))}, UNANSWERED},
    {0x31, "set-font", "choose a font", {LK_FIELDS(ID("id", 0))}, UNANSWERED},
    {0x32, "set-font-metrics", "set the margins and gaps of text",
     {LK_FIELDS({"left", 0, LK_U8}, {"top", 1, LK_U8}, {"gap", 2, LK_U8}, {"line_gap", 3, LK_U8},
                {"scroll_row", 4, LK_U8})}, UNANSWERED},
    {0x62, "draw-bitmap", "draw a stored bitmap", {LK_FIELDS(ID("id", 0), POINT(2))}, UNANSWERED},
    {0x64, "draw-pixels", "draw the pixels in the data",
     {LK_FIELDS(POINT(0), {"width", 2, LK_U8}, {"height", 3, LK_U8}), LK_BINARY_DATA}, UNANSWERED},
    {0x5B, "draw-9-slice", "draw a stored 9-slice",
     {LK_FIELDS(ID("id", 0), POINT(2), {"right", 4, LK_U8}, {"bottom", 5, LK_U8})}, UNANSWERED},
    {0xC1, "place-animation", "place an animation, stopped",
     {LK_FIELDS(SLOT, ID("id", 1), POINT(3))}, UNANSWERED},
    {0xC2, "run-animation", "start or stop an animation",
     {LK_FIELDS(SLOT, {"run", 1, LK_FLAG, .fallback = "true"})}, UNANSWERED},
    {0xC7, "remove-animation", "remove an animation", {LK_FIELDS(SLOT)}, UNANSWERED},
    {0x5D, "run-script", "run a script", {LK_FIELDS(ID("id", 0))}, UNANSWERED},
    {0xB8, "get-screen", "read the screen's size and pixels",
     .reply = {LK_FIELDS({"width", 0, LK_U8}, {"height", 1, LK_U8}), LK_BINARY_DATA}},
    {0x39, "set-baud", "change the baud rate at once",
     {LK_FIELDS({"baud", 0, LK_U8,
                 .names = LK_NAMES({"9600", 207}, {"14400", 138}, {"19200", 103}, {"28800", 68},
                                   {"38400", 51}, {"57600", 34}, {"76800", 25}, {"115200", 16})})},
     UNANSWERED},
    {0xA0, "set-reply-port", "choose where replies go",
     {LK_FIELDS({"port", 0, LK_U8, .names = LK_NAMES({"i2c", 0}, {"serial", 1})})},
     .traits = LK_UNANSWERED | LK_STANDS_ALONE},
    {0x41, "send-keys", "send key presses unasked", UNANSWERED},
    {0x4F, "hold-keys", "keep key presses back", UNANSWERED},
    {0xFD, "restart", "restart the display", .reply = {.size = 2}, .mark = LK_LITERAL_INIT("MOun")},
    {0}};

/* Rows of older firmware, which hide those of the same name above. */

static const lk_command only_8_4[] = {
    {0xC1, "place-animation", "place an animation, stopped", {LK_FIELDS(SLOT, POINT(1))},
     UNANSWERED},
    {0}};

static const lk_command before_8_5[] = {
    {0x31, "set-font", "choose a font", {LK_FIELDS({"id", 0, LK_U8})}, UNANSWERED},
    {0}};

static const lk_field short_file[] = {TYPE("type", 0), SHORT_ID("id", 1), {0}};
static const lk_field short_id_and_size[] = {SHORT_ID("id", 0), {"size", 1, LK_U16}, {0}};
static const lk_body_layout short_entry = {LK_FIELDS(
    {"type", 1, LK_U8, .mask = 0x80, .names = types},
    {"id",   1, LK_U8, .mask = 0x7F},
    {"size", 2, LK_U16},
    {"page", 0, LK_U8})};

static const lk_command before_8_1[] = {
    {0xB3, "list", "read the directory",
     .reply = {LK_FIELDS({"count", 0, LK_U8}), .entry = &short_entry}},
    {0xAD, "delete", "delete a file", {short_file}, UNANSWERED},
    {0xB4, "move", "give a file a type and an ID that are free",
     {LK_FIELDS(TYPE("type", 0), SHORT_ID("id", 1), TYPE("new_type", 2), SHORT_ID("new_id", 3))},
     UNANSWERED},
    {0x24, "upload-font", "store a font", {short_id_and_size}, .traits = LK_UPLOADS},
    {0x5E, "upload-bitmap", "store a bitmap", {short_id_and_size}, .traits = LK_UPLOADS},
    {0xB2, "download", "fetch a file", {short_file}, {a_size}, LK_DOWNLOADS},
    {0x62, "draw-bitmap", "draw a stored bitmap", {LK_FIELDS(SHORT_ID("id", 0), POINT(1))},
     UNANSWERED},
    {0}};

static const struct {
    uint8_t since;
    const lk_command *groups[6];
} generations[] = {
    {LK_ORBITAL_LATEST, {file_commands, xmodem_commands, screen_commands}},
    {FIRMWARE_8_4,      {only_8_4, before_8_5, file_commands, xmodem_commands, screen_commands}},
    {LK_ORBITAL_XMODEM, {before_8_5, file_commands, xmodem_commands, screen_commands}},
    {LK_ORBITAL_WIDE,   {before_8_5, file_commands, screen_commands}},
    {0,                 {before_8_1, before_8_5, file_commands, screen_commands}},
};
/* clang-format on */

lk_commands lk_orbital_commands(uint8_t firmware)
{
    size_t i = 0;
    while (firmware < generations[i].since) {
        i++;
    }
    return generations[i].groups;
}

/* Pixels are one stream of bits, padded only at the end. */
static size_t data_size(const lk_body *body)
{
    if (body->layout->entry) {
        return lk_body_get(body, "count") * lk_body_layout_size(body->layout->entry);
    }
    return lk_piece_count((size_t)lk_body_get(body, "width") * lk_body_get(body, "height"), 8);
}

/* The first row with the code. Unlike lk_command_coded, this goes by neither mark nor size, which
 * may not have arrived. */
static const lk_command *command_of(uint8_t firmware, uint8_t code)
{
    for (lk_commands group = lk_orbital_commands(firmware); *group; group++) {
        for (const lk_command *command = *group; command->name; command++) {
            if (command->code == code) {
                return command;
            }
        }
    }
    return &lk_unknown_command;
}

lk_cut lk_orbital_cut(lk_bytes stream, uint8_t firmware, lk_body *request)
{
    if (stream.size > 0 && stream.data[0] != LK_ORBITAL_PREFIX) {
        return LK_STRAY_BYTE;
    }
    if (stream.size < HEAD_SIZE) {
        return LK_PARTIAL_FRAME;
    }
    const lk_command *command = command_of(firmware, stream.data[1]);
    if (!lk_may_start_with(lk_slice(stream, HEAD_SIZE, SIZE_MAX), command->mark)) {
        command = &lk_unknown_command;
    }
    const size_t start = HEAD_SIZE + command->mark.size;
    const size_t size = lk_body_layout_size(&command->request);
    *request = lk_split_body(command, &command->request, lk_slice(stream, start, size));
    request->data = lk_slice(stream, start + size, data_size(request));
    return lk_cut_of_size(stream, start + size + data_size(request));
}

void lk_put_orbital_request(lk_buffer *out, const lk_body *request)
{
    lk_put_u8(out, LK_ORBITAL_PREFIX);
    lk_put_u8(out, (uint8_t)request->command->code);
    lk_put(out, request->command->mark);
    lk_put_body(out, request);
}

size_t lk_orbital_reply_size(const lk_command *command, lk_bytes start)
{
    const lk_body reply = lk_split_body(command, &command->reply, start);
    return lk_body_layout_size(&command->reply) + data_size(&reply);
}

bool lk_orbital_tree_path(const char *text, lk_tree_path *path, lk_error *err)
{
    if (lk_same_word(text, LK_ORBITAL_FILESYSTEM)) {
        *path = lk_format_path(LK_ORBITAL_FILESYSTEM);
        return true;
    }
    const size_t size = strcspn(text, "/");
    const char *digits = text + size + (text[size] == '/');
    uint32_t type;
    int64_t id = 0;
    if (!lk_parse_name(types, "type", lk_format_path("%.*s", (int)size, text).text, &type, err) ||
        (*digits && !lk_parse_integer(digits, 0, LAST_ID, &id, err))) {
        lk_add_context(err, "'%.60s' is no TYPE/ID such as font/3", text);
        return false;
    }
    const char *name = lk_name_of(types, type);
    *path = *digits ? lk_format_path("%s/%d", name, (int)id) : lk_format_path("%s", name);
    return true;
}

lk_tree_path lk_orbital_path_in(const lk_body *body)
{
    if (!lk_body_has(body, "id")) {
        return lk_format_path(LK_ORBITAL_FILESYSTEM);
    }
    const char *type = lk_body_has(body, "type") ? lk_name_of(types, lk_body_get(body, "type"))
                                                 : body->command->name + strlen("upload-");
    return lk_format_path("%s/%u", type ? type : "unknown", lk_body_get(body, "id"));
}

bool lk_orbital_set_path(lk_body *body, const char *path, lk_error *err)
{
    const size_t size = strcspn(path, "/");
    return lk_body_parse(body, "type", lk_format_path("%.*s", (int)size, path).text, err) &&
           lk_body_parse(body, "id", path + size + (path[size] == '/'), err);
}

bool lk_orbital_transfer_request(uint8_t firmware, const char *path, unsigned direction,
                                 lk_body *request, lk_error *err)
{
    const bool by_xmodem = firmware >= LK_ORBITAL_XMODEM;
    const bool whole = strcmp(path, LK_ORBITAL_FILESYSTEM) == 0;
    const int type_size = (int)strcspn(path, "/");
    const bool named = whole || (!by_xmodem && direction == LK_UPLOADS);
    const lk_tree_path name = lk_format_path("%s%s%s%.*s", by_xmodem ? "xmodem-" : "",
                                             direction == LK_UPLOADS ? "upload" : "download",
                                             named ? "-" : "", named ? type_size : 0, path);
    *request = lk_new_request(lk_orbital_commands(firmware), name.text);
    if (request->command == &lk_unknown_command) {
        return lk_refuse(err, "firmware before 8.3 stores only fonts and bitmaps");
    }
    return lk_orbital_set_path(request, path, err);
}
