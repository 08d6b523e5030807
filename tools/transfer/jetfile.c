/* Files on a JetFileII sign. */
#include "tools/transfer/jetfile.h"

#include "formats/base/checksum.h"
#include "formats/base/limits.h"
#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"
#include "formats/wire/jetfile_status.h"
#include "tools/cli/messages.h"

enum { PACKET = LK_JETFILE_PACKET_SIZE, MOST_ENTRIES = UINT16_MAX, DELETED_ENTRY = 0xE5 };

static lk_commands commands(const sign_client *client)
{
    return client->url->format == 1 ? lk_ascii_commands : lk_jetfile_commands;
}

static bool log_in(sign_client *client, lk_error *err)
{
    const sign_url *url = client->url;
    lk_body request = sign_request(client, "log-in");
    lk_body_set_text(&request, "user", url->user);
    lk_body_set_text(&request, "password", url->password);
    if (!url->user[0] && !url->password[0]) {
        return true;
    }
    client->logged_in = sign_call(client, &request, NULL, err);
    return client->logged_in;
}

/* A sign admits one user at a time. The work is done, so a failure here changes nothing. */
static void log_out(sign_client *client)
{
    const lk_body request = sign_request(client, "log-out");
    lk_error unimportant;
    if (client->logged_in) {
        client->logged_in = !sign_call(client, &request, NULL, &unimportant);
    }
}

static bool call_on(sign_client *client, const char *name, const char *path, lk_body *reply,
                    lk_error *err)
{
    lk_body request = sign_request(client, name);
    lk_body_set_text(&request, "drive", (char[]){path[0], '\0'});
    client->failure = SIGN_REFUSED;
    return lk_body_parse(&request, "path", path, err) && sign_call(client, &request, reply, err);
}

static bool is_large(size_t size)
{
    return lk_piece_count(size, PACKET) > UINT16_MAX;
}

static bool lacks_command(const sign_client *client)
{
    return client->status == LK_STATUS_UNKNOWN_COMMAND || client->status == LK_STATUS_UNSUPPORTED;
}

/* ---- Listing ---- */

static bool add_entries(const lk_body *reply, const char *folder, lk_buffer *listing, lk_error *err)
{
    lk_buffer name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < lk_entry_count(reply); i++) {
        const lk_body row = lk_entry_at(reply, i);
        const uint32_t attributes = lk_body_get(&row, "attributes");
        lk_buffer_truncate(&name, 0);
        lk_body_format(&row, "name", &name);
        const char *text = lk_buffer_text(&name);
        if (strspn(text, ".") < name.size && !(attributes & LK_FAT_LABEL) &&
            name.data[0] != DELETED_ENTRY) {
            const sign_entry entry = {sign_path_in(folder, text), lk_body_get(&row, "size"),
                                      attributes & LK_FAT_FOLDER};
            ok = sign_add_entry(listing, &entry, err);
        }
    }
    ok = ok && lk_buffer_ok(&name, err);
    lk_buffer_free(&name);
    return ok;
}

static bool list_folder(sign_client *client, const char *folder, lk_buffer *listing, lk_error *err)
{
    lk_body request = sign_request(client, "list-part");
    lk_body reply;
    if (!lk_body_parse(&request, "path", folder, err)) {
        return false;
    }
    const size_t wanted = lk_body_get(&request, "count");
    for (size_t first = 0; first <= MOST_ENTRIES; first += wanted) {
        lk_body_set(&request, "first", first);
        if (!sign_call(client, &request, &reply, err)) {
            if (first == 0 && lacks_command(client)) {
                return call_on(client, "list", folder, &reply, err) &&
                       add_entries(&reply, folder, listing, err);
            }
            return client->status == LK_STATUS_PAST_THE_END;
        }
        if (!add_entries(&reply, folder, listing, err)) {
            return false;
        }
        if (lk_entry_count(&reply) != wanted) {
            return true;
        }
    }
    return sign_fail(client, SIGN_GARBLED, err, "the sign's listing of %s does not end", folder);
}

/* No command lists the drives, so each is tried. Every sign has C and D. */
static bool list(sign_client *client, const char *folder, lk_buffer *listing, lk_error *err)
{
    if (*folder) {
        return list_folder(client, folder, listing, err);
    }
    bool ok = true;
    for (const char *letter = "CDEF"; ok && *letter; letter++) {
        const sign_entry drive = {lk_format_path("%c", *letter), .is_folder = true};
        lk_buffer unused = {0};
        if (*letter <= 'D' || list_folder(client, drive.path.text, &unused, err)) {
            ok = sign_add_entry(listing, &drive, err);
        } else {
            ok = client->failure >= SIGN_REFUSED && client->status != LK_STATUS_LOG_IN_FIRST;
        }
        lk_buffer_free(&unused);
    }
    return ok;
}

static bool free_space(sign_client *client, const char *path, uint64_t *bytes, lk_error *err)
{
    lk_body reply;
    if (!call_on(client, "get-drive", path, &reply, err)) {
        return false;
    }
    *bytes = lk_body_get(&reply, "free");
    return lk_body_has(&reply, "free") ||
           sign_fail(client, SIGN_REFUSED, err, "the sign does not tell its free space");
}

/* ---- Moving files ---- */

static bool get(sign_client *client, const char *path, lk_buffer *content, lk_error *err)
{
    size_t size = 0;
    for (uint32_t packet = 1; packet == 1 || content->size < size; packet++) {
        lk_body request = lk_jetfile_file_request(path, LK_READING, is_large(size));
        lk_body reply;
        lk_body_set(&request, "packet", packet);
        if (!sign_call(client, &request, &reply, err)) {
            return packet == 1 && client->status == LK_STATUS_PAST_THE_END;
        }
        size = packet == 1 ? lk_jetfile_size_read(&reply) : size;
        const size_t due = LK_MIN((size_t)PACKET, size - content->size);
        if (lk_body_get(&reply, "packet") != packet || lk_jetfile_size_read(&reply) != size ||
            reply.data.size < due || reply.data.size > PACKET) {
            return sign_fail(client, SIGN_GARBLED, err,
                             "packet %u does not fit the rest of the file, which may have "
                             "changed; try again",
                             packet);
        }
        lk_put(content, lk_slice(reply.data, 0, due));
        client->failure = SIGN_BROKEN;
        if (!lk_check_byte_count(lk_default_limits.input_bytes, size, err) ||
            !lk_buffer_ok(content, err)) {
            return false;
        }
        cli_progress(path, content->size, size);
    }
    return true;
}

bool sign_jetfile_send_packets(sign_client *client, lk_body *request, lk_bytes content,
                               const char *label, lk_error *err)
{
    const size_t packets = LK_MAX(lk_piece_count(content.size, PACKET), 1U);
    lk_body_set(request, "size", content.size);
    lk_body_set(request, "packets", packets);
    for (size_t i = 0; i < packets; i++) {
        lk_body_set(request, "packet", i + 1);
        request->data = lk_slice(content, i * PACKET, PACKET);
        if (!sign_call(client, request, NULL, err)) {
            return false;
        }
        cli_progress(label, i * PACKET + request->data.size, content.size);
    }
    return true;
}

/* A refusal is left to the write that follows: most often the folder is there already. */
static bool make_folders(sign_client *client, const char *path, lk_error *err)
{
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        const lk_tree_path folder = lk_format_path("%.*s", (int)(slash - path), path);
        if (!lk_jetfile_has_folder(folder.text) &&
            !call_on(client, "make-folder", folder.text, NULL, err) &&
            client->failure == SIGN_BROKEN) {
            return false;
        }
    }
    return true;
}

/* The vendor's editor follows a file with its CRC, which many signs do without. */
static void record_crc(sign_client *client, const char *path, lk_bytes content)
{
    lk_body request = sign_request(client, "set-file-crc");
    lk_error optional;
    lk_body_set(&request, "size", content.size);
    lk_body_set(&request, "crc", lk_crc_x25(content));
    if (path[0] != 'C' && !client->lacks_file_crc &&
        lk_body_parse(&request, "path", path, &optional)) {
        client->lacks_file_crc = !sign_call(client, &request, NULL, &optional);
    }
}

bool sign_jetfile_write(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    if (!make_folders(client, path, err)) {
        return false;
    }
    bool large = is_large(content.size);
    for (uint32_t retries = client->retries;;) {
        lk_body request = lk_jetfile_file_request(path, LK_WRITING, large);
        if (sign_jetfile_send_packets(client, &request, content, path, err)) {
            record_crc(client, path, content);
            return true;
        }
        if (client->status == LK_STATUS_FILE_TOO_LARGE && !large) {
            large = true;
        } else if (client->status != LK_STATUS_OUT_OF_ORDER || retries-- == 0) {
            return false;
        }
    }
}

static bool put(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    return lk_same_word(path, LK_CONFIG_PATH) ? sign_jetfile_put_config(client, content, err)
                                              : sign_jetfile_write(client, path, content, err);
}

/* If a reply was lost, the second request finds the file gone. */
static bool remove_file(sign_client *client, const char *path, lk_error *err)
{
    lk_error absent;
    return call_on(client, "delete", path, NULL, err) ||
           (client->repeated && client->failure >= SIGN_REFUSED &&
            !call_on(client, "exists", path, NULL, &absent) && client->failure == SIGN_MISSING);
}

/* Drive C holds the firmware's own files and the fonts that the sign came with. */
static bool is_essential(const char *path)
{
    return path[0] == 'C' && !lk_same_word(path, LK_PLAYLIST_PATH) &&
           !lk_same_word(path, "C/LOGO.SYS");
}

const sign_family sign_jetfile = {
    .what_to_check = "group= and unit=, where 0 reaches any sign",
    .info =
        (const char *const[]){"get-system", "ping", "get-status", "get-time", "get-drive", NULL},
    .last = (const char *const[]){LK_CONFIG_PATH, LK_PLAYLIST_PATH, NULL},
    .commands = commands,
    .path_of = lk_jetfile_tree_path,
    .is_essential = is_essential,
    .start = log_in,
    .stop = log_out,
    .call = sign_jetfile_call,
    .list = list,
    .free_space = free_space,
    .get = get,
    .put = put,
    .remove = remove_file,
    .show = sign_jetfile_show,
};

/* ---- The first format, which can write small files but neither read nor list them ---- */

static bool put_ascii(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    lk_buffer data = {0};
    lk_body request;
    const bool ok = lk_ascii_file_request(path, content, &data, &request, err) &&
                    sign_call(client, &request, NULL, err);
    lk_buffer_free(&data);
    return ok;
}

const sign_family sign_jetfile_ascii = {
    .what_to_check = "unit=, where 0 reaches any sign",
    .info = (const char *const[]){"get-system", "get-time", NULL},
    .commands = commands,
    .path_of = lk_jetfile_tree_path,
    .call = sign_ascii_call,
    .put = put_ascii,
    .show = sign_jetfile_show,
};
