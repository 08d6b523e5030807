/* The simulated JetFileII sign's drives. */
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"
#include "formats/wire/jetfile_status.h"
#include "tools/cli/paths.h"
#include "tools/sim/jetfile.h"
#include "tools/sim/store.h"

enum { LARGEST_PACKET = 1500, MOST_ENTRIES = 256, KIB = 1024 };

/* 0 for a drive that is not there. E is as large as on a real sign. */
static uint32_t capacity_of(const sim_device *device, const char *path)
{
    sign_entry folder;
    switch (path[0]) {
    case 'C':
        return 2048 * KIB;
    case 'D':
        return 8192 * KIB;
    case 'E':
        return 382 * KIB;
    default:
        return sim_find(device, (char[]){path[0], '\0'}, &folder) ? 8192 * KIB : 0;
    }
}

static uint32_t room_for(const sim_device *device, const char *path)
{
    return sim_room(device, (char[]){path[0], '\0'}, capacity_of(device, path), path);
}

/* Gives the path in a field, if it is on a drive and every name fits a directory entry. */
static bool path_in(const sim_jetfile_call *call, const char *field, lk_tree_path *path)
{
    lk_buffer scratch = {0};
    const bool named = lk_jetfile_path_in(call->request, field, path, &scratch);
    lk_buffer_free(&scratch);
    if (!named || !capacity_of(call->device, path->text)) {
        return false;
    }
    for (lk_tree_path part = *path; part.text[0]; part = sign_folder_of(part.text)) {
        if (!lk_fits_directory(cli_name_of(part.text))) {
            return false;
        }
    }
    return true;
}

static uint16_t done_or(bool ok, uint16_t failure)
{
    return ok ? LK_STATUS_DONE : failure;
}

/* ---- Reading and writing ---- */

static uint16_t answer_with_packet(sim_jetfile_call *call, const char *path)
{
    const uint32_t packet = lk_body_get(call->request, "packet");
    const uint32_t packet_size = lk_body_get(call->request, "packet_size");
    const uint64_t offset = (uint64_t)(packet - 1) * packet_size;
    sign_entry file;
    if (!sim_find(call->device, path, &file) || file.is_folder) {
        return LK_STATUS_NO_FILE;
    }
    if (packet_size > LARGEST_PACKET) {
        return LK_STATUS_PACKET_TOO_LARGE;
    }
    if (packet == 0 || (packet > 1 && offset >= file.size)) {
        return LK_STATUS_PAST_THE_END;
    }
    lk_body_set(&call->reply, "short_size", file.size);
    lk_body_set(&call->reply, "size", file.size);
    lk_body_set(&call->reply, "packet", packet);
    return sim_read(call->device, path, offset, packet_size, &call->data) ? SIM_ANSWER
                                                                          : LK_STATUS_CANNOT_OPEN;
}

static uint16_t read_packet(sim_jetfile_call *call)
{
    lk_tree_path path;
    return path_in(call, "path", &path) ? answer_with_packet(call, path.text) : LK_STATUS_NO_FILE;
}

static uint16_t store(sim_device *device, const char *path, lk_bytes content)
{
    if (!strchr(path, '/') || !capacity_of(device, path)) {
        return LK_STATUS_CANNOT_OPEN;
    }
    return content.size > room_for(device, path)
               ? LK_STATUS_NO_SPACE
               : done_or(sim_write(device, path, content), LK_STATUS_CANNOT_WRITE);
}

/* The file takes its place only once it is whole. */
static uint16_t write_packet(sim_jetfile_call *call)
{
    const lk_body *request = call->request;
    const uint32_t size = lk_body_get(request, "size");
    const uint32_t packet_size = lk_body_get(request, "packet_size");
    lk_assembly *file = &call->device->incoming;
    lk_tree_path path;
    if (!path_in(call, "path", &path)) {
        return LK_STATUS_CANNOT_OPEN;
    }
    if (packet_size > LARGEST_PACKET || request->data.size > packet_size) {
        return LK_STATUS_PACKET_TOO_LARGE;
    }
    if (lk_body_get(request, "packet") == 1 && size > room_for(call->device, path.text)) {
        return LK_STATUS_NO_SPACE;
    }
    if (lk_jetfile_add_packet(file, path.text, size, request, request->data) ==
        LK_ARRIVAL_MISPLACED) {
        return LK_STATUS_OUT_OF_ORDER;
    }
    if (lk_assembly_is_whole(file)) {
        return store(call->device, path.text, lk_buffer_bytes(&file->content));
    }
    return done_or(lk_body_get(request, "packet") < lk_body_get(request, "packets"),
                   LK_STATUS_WRONG_LENGTH);
}

static uint16_t write_whole(sim_jetfile_call *call)
{
    lk_tree_path path;
    if (call->request->data.size > LK_ASCII_MOST_DATA) {
        return LK_STATUS_PACKET_TOO_LARGE;
    }
    return lk_ascii_file_of(call->request, &path, &call->data)
               ? store(call->device, path.text, lk_buffer_bytes(&call->data))
               : LK_STATUS_CANNOT_OPEN;
}

/* ---- The play list ---- */

static uint16_t set_playlist(sim_jetfile_call *call)
{
    lk_playlist list = {0};
    lk_error unused;
    bool ok = true;
    for (lk_bytes labels = lk_body_record(call->request); ok && labels.size > 0;) {
        lk_tree_path path;
        lk_playlist_item *item = lk_playlist_add(&list);
        ok = item && lk_ascii_take_label(&labels, 'T', &path);
        if (ok) {
            lk_put_text(&item->name, lk_jetfile_sign_path(path.text).text);
        }
    }
    ok = ok && lk_playlist_write(&list, &call->data, &unused);
    lk_playlist_free(&list);
    return ok ? store(call->device, LK_PLAYLIST_PATH, lk_buffer_bytes(&call->data))
              : LK_STATUS_CANNOT_WRITE;
}

/* The simulator stays on the first file of its list. */
static bool find_playing(const sim_device *device, size_t steps, lk_tree_path *path)
{
    lk_buffer file = {0};
    lk_buffer chosen = {0};
    lk_playlist list = {0};
    lk_error unused;
    bool ok = sim_read(device, LK_PLAYLIST_PATH, 0, SIZE_MAX, &file);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    ok = ok && lk_playlist_read(&in, &list, &unused) &&
         lk_playlist_select(&list, sim_now(device), 0, &chosen, &unused) &&
         LK_LENGTH(&chosen, size_t) > 0;
    if (ok) {
        const size_t index = LK_ELEMENTS(&chosen, size_t)[steps % LK_LENGTH(&chosen, size_t)];
        const lk_playlist_item *item = &LK_ELEMENTS(&list.items, lk_playlist_item)[index];
        ok = lk_jetfile_tree_path(lk_buffer_text(&item->name), path, &unused);
    }
    lk_playlist_free(&list);
    lk_buffer_free(&chosen);
    lk_buffer_free(&file);
    return ok;
}

static uint16_t tell_playing(sim_jetfile_call *call)
{
    const bool wants_content = lk_body_get(call->request, "what") == 2;
    lk_tree_path path;
    if (!find_playing(call->device, strstr(call->request->command->name, "next") != NULL, &path)) {
        return LK_STATUS_NOTHING_PLAYS;
    }
    lk_body_set_text(&call->reply, "path", path.text);
    if (wants_content && lk_body_has(call->request, "packet")) {
        return answer_with_packet(call, path.text);
    }
    if (wants_content && !sim_read(call->device, path.text, 0, LARGEST_PACKET + 1, &call->data)) {
        return LK_STATUS_NO_FILE;
    }
    return call->data.size > LARGEST_PACKET ? LK_STATUS_PLAYING_TOO_LARGE : SIM_ANSWER;
}

/* ---- Housekeeping ---- */

static void put_entry(sim_jetfile_call *call, const sign_entry *entry)
{
    lk_body row = lk_new_body(call->reply.command, call->reply.layout->entry);
    lk_body_set_text(&row, "name", cli_name_of(entry->path.text));
    lk_body_set_text(&row, "modified", "2000-01-01");
    lk_body_set(&row, "attributes", entry->is_folder ? LK_FAT_FOLDER : LK_FAT_FILE);
    lk_body_set(&row, "size", entry->size);
    lk_put_body(&call->data, &row);
}

/* The frame's flag may name a folder instead of the path. */
static uint16_t list_folder(sim_jetfile_call *call)
{
    static const char *const by_flag[] = {"", "D", "C/FONT", "D/T", "D/S", "D/P", "D/A"};
    lk_tree_path folder = lk_format_path("%s", by_flag[call->flag % LK_COUNT(by_flag)]);
    lk_buffer listing = {0};
    const bool ok =
        (folder.text[0] || path_in(call, "path", &folder)) &&
        (sim_list(call->device, folder.text, 0, &listing) || lk_jetfile_has_folder(folder.text));
    const size_t first = lk_body_get(call->request, "first");
    const size_t most =
        lk_body_has(call->request, "count") ? lk_body_get(call->request, "count") : MOST_ENTRIES;
    size_t seen = 0;
    size_t count = 0;
    SIGN_EACH(entry, &listing)
    {
        if (lk_fits_directory(cli_name_of(entry->path.text)) && seen++ >= first &&
            count < LK_MIN(most, (size_t)MOST_ENTRIES)) {
            put_entry(call, entry);
            count++;
        }
    }
    lk_body_set(&call->reply, "count", count);
    lk_buffer_free(&listing);
    return ok ? SIM_ANSWER : LK_STATUS_CANNOT_LIST;
}

static uint16_t tell_drive(sim_jetfile_call *call)
{
    const sim_device *device = call->device;
    lk_tree_path drive;
    if (!path_in(call, "drive", &drive)) {
        return LK_STATUS_NO_DRIVE;
    }
    lk_body_set(&call->reply, "capacity",
                device->capacity ? device->capacity : capacity_of(device, drive.text));
    lk_body_set(&call->reply, "free", room_for(device, drive.text));
    lk_body_set_text(&call->reply, "label", drive.text);
    return SIM_ANSWER;
}

static uint16_t clear_folder(sim_jetfile_call *call)
{
    static const lk_name folders[] = {{"format", 0},           {"delete-texts", 'T'},
                                      {"delete-strings", 'S'}, {"delete-pictures", 'P'},
                                      {"delete-arrays", 'A'},  {0}};
    const lk_name *folder = lk_find_name(folders, call->request->command->name);
    lk_tree_path drive;
    if (!path_in(call, "drive", &drive)) {
        return LK_STATUS_NO_DRIVE;
    }
    const lk_tree_path path =
        folder->value ? lk_format_path("%s/%c", drive.text, (char)folder->value) : drive;
    return done_or(sim_clear(call->device, path.text), LK_STATUS_CANNOT_DELETE);
}

/* The first format's deletions, which reach the default drive. */
static uint16_t delete_kind(sim_jetfile_call *call)
{
    const bool only_list = lk_command_is(call->request->command, "delete-playlist");
    const uint32_t kind = only_list ? 'Q' : lk_body_get(call->request, "kind");
    const bool all = kind == 0 || kind == 'A';
    for (const char *folder = "TSPA"; *folder; folder++) {
        if (all || kind == (uint8_t)*folder) {
            sim_clear(call->device, lk_format_path("D/%c", *folder).text);
        }
    }
    if (all || kind == 'Q') {
        sim_remove(call->device, LK_PLAYLIST_PATH);
    }
    if (all || kind == 'R') {
        sim_remove(call->device, "C/RUNTIME.SYS");
    }
    return LK_STATUS_DONE;
}

static uint16_t make_folder(sim_jetfile_call *call)
{
    lk_tree_path path;
    return done_or(path_in(call, "path", &path) && sim_make_folder(call->device, path.text),
                   LK_STATUS_CANNOT_CREATE);
}

static uint16_t move_file(sim_jetfile_call *call)
{
    lk_tree_path from;
    lk_tree_path to;
    return done_or(path_in(call, "from", &from) && path_in(call, "to", &to) &&
                       strchr(from.text, '/') && strchr(to.text, '/') &&
                       sim_rename(call->device, from.text, to.text),
                   lk_command_is(call->request->command, "move") ? LK_STATUS_CANNOT_MOVE
                                                                 : LK_STATUS_CANNOT_RENAME);
}

static uint16_t delete_file(sim_jetfile_call *call)
{
    lk_tree_path path;
    return done_or(path_in(call, "path", &path) && sim_remove(call->device, path.text),
                   LK_STATUS_CANNOT_DELETE);
}

static uint16_t find_file(sim_jetfile_call *call)
{
    lk_tree_path path;
    sign_entry entry;
    return done_or(path_in(call, "path", &path) && sim_find(call->device, path.text, &entry),
                   LK_STATUS_ABSENT);
}

sim_jetfile_handler *sim_jetfile_file_handler(const lk_command *command)
{
    static const struct {
        const char *command;
        sim_jetfile_handler *handle;
    } handlers[] = {
        {"list", list_folder},
        {"list-part", list_folder},
        {"get-drive", tell_drive},
        {"format", clear_folder},
        {"delete-texts", clear_folder},
        {"delete-strings", clear_folder},
        {"delete-pictures", clear_folder},
        {"delete-arrays", clear_folder},
        {"delete-kind", delete_kind},
        {"delete-all", delete_kind},
        {"delete-playlist", delete_kind},
        {"make-folder", make_folder},
        {"rename", move_file},
        {"move", move_file},
        {"delete", delete_file},
        {"exists", find_file},
        {"set-playlist", set_playlist},
        {"get-playing", tell_playing},
        {"get-next", tell_playing},
        {"read-playing", tell_playing},
        {"read-next", tell_playing},
    };
    if (lk_body_layout_field(&command->request, "file")) {
        return write_whole;
    }
    if (lk_jetfile_access(command) != LK_NO_ACCESS) {
        return lk_jetfile_access(command) == LK_WRITING ? write_packet : read_packet;
    }
    for (size_t i = 0; i < LK_COUNT(handlers); i++) {
        if (lk_command_is(command, handlers[i].command)) {
            return handlers[i].handle;
        }
    }
    return NULL;
}
