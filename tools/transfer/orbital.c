/* The client of Matrix Orbital displays.
 *
 * No sum covers a command or a reply, so a damaged byte can send a transfer to another file. Every
 * answer is therefore read twice, and every change is held against the directory.
 */
#include "tools/transfer/orbital.h"

#include "formats/wire/orbital.h"

#define DEFAULT_FONT "font/1"

static lk_commands commands(const sign_client *client)
{
    return lk_orbital_commands(client->firmware);
}

/* ---- Reading twice ---- */

typedef struct {
    lk_body request;
    size_t size; /* of a file, or 0 */
    bool once_is_enough;
} reading;

static bool read_once(sign_client *client, const reading *what, lk_buffer *bytes, lk_error *err)
{
    const lk_command *command = what->request.command;
    if (command->traits & LK_DOWNLOADS) {
        return sign_orbital_download(client, &what->request, what->size, bytes, err);
    }
    bool ok = sign_orbital_send(client, &what->request, err);
    size_t size = 0;
    while (ok && client->inbox.size <
                     (size = lk_orbital_reply_size(command, lk_buffer_bytes(&client->inbox)))) {
        ok = sign_receive(client, size, err);
    }
    lk_put(bytes, lk_slice(lk_buffer_bytes(&client->inbox), 0, size));
    return ok;
}

/* Reads until two readings in a row agree. */
static bool read_surely(sign_client *client, const reading *what, lk_buffer *bytes, lk_error *err)
{
    lk_buffer earlier = {0};
    bool has_earlier = false;
    bool ok = false;
    for (uint32_t retries = client->retries; !ok;) {
        lk_buffer_truncate(bytes, 0);
        if (read_once(client, what, bytes, err)) {
            const bool is_first = !has_earlier;
            ok = what->once_is_enough ||
                 (has_earlier && lk_equal(lk_buffer_bytes(bytes), lk_buffer_bytes(&earlier)));
            lk_buffer_truncate(&earlier, 0);
            lk_put(&earlier, lk_buffer_bytes(bytes));
            has_earlier = true;
            if (ok || is_first) {
                continue;
            }
            ok = sign_fail(client, SIGN_GARBLED, err,
                           "the display answers differently each time; check the cable");
        }
        if (!sign_may_recover(client) || retries-- == 0) {
            break;
        }
    }
    lk_buffer_free(&earlier);
    return ok && lk_buffer_ok(bytes, err);
}

static bool call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    const lk_command *command = request->command;
    if (command->traits & (LK_UPLOADS | LK_DOWNLOADS)) {
        return sign_fail(client, SIGN_REFUSED, err, "%s moves a file; use put or get",
                         command->name);
    }
    const reading what = {*request,
                          .once_is_enough = !command->reply.fields || command->reply.data};
    const bool ok = read_surely(client, &what, &client->scratch, err);
    *reply = lk_split_body(command, &command->reply, lk_buffer_bytes(&client->scratch));
    return ok;
}

static bool ask(sign_client *client, const char *name, lk_body *reply, lk_error *err)
{
    const lk_body request = sign_request(client, name);
    return call(client, &request, reply, err);
}

static bool start(sign_client *client, lk_error *err)
{
    lk_body reply;
    if (!ask(client, "get-version", &reply, err)) {
        return false;
    }
    client->firmware = reply.record[0];
    return true;
}

/* ---- The directory ---- */

static bool list(sign_client *client, const char *folder, lk_buffer *listing, lk_error *err)
{
    lk_body reply;
    bool ok = ask(client, "list", &reply, err);
    for (size_t i = 0; ok && i < lk_entry_count(&reply); i++) {
        const lk_body row = lk_entry_at(&reply, i);
        const sign_entry entry = {lk_orbital_path_in(&row), lk_body_get(&row, "size")};
        if (lk_body_get(&row, "page") != 0 &&
            (!*folder || lk_same_word(sign_folder_of(entry.path.text).text, folder))) {
            ok = sign_add_entry(listing, &entry, err);
        }
    }
    return ok;
}

static bool is_filesystem(const char *path)
{
    return strcmp(path, LK_ORBITAL_FILESYSTEM) == 0;
}

static bool free_space(sign_client *client, const char *path, uint64_t *bytes, lk_error *err)
{
    lk_body reply;
    if (is_filesystem(path)) {
        return sign_fail(client, SIGN_REFUSED, err, "an image needs no free space");
    }
    if (!ask(client, "get-free-space", &reply, err)) {
        return false;
    }
    *bytes = lk_body_get(&reply, "free");
    return true;
}

static bool no_such_file(sign_client *client, lk_error *err)
{
    return sign_fail(client, SIGN_MISSING, err, "the display has no such file; see what ls lists");
}

/* ---- Downloading ---- */

/* A CRC and a size that no other file has leave no doubt. */
static bool fetch(sign_client *client, const lk_buffer *directory, const char *path,
                  lk_buffer *content, lk_error *err)
{
    const sign_entry *file = sign_find_entry(directory, path);
    reading what = {.size = file ? file->size : 0};
    if (!file && !is_filesystem(path)) {
        return no_such_file(client, err);
    }
    what.once_is_enough = file && client->firmware >= LK_ORBITAL_XMODEM;
    SIGN_EACH(other, directory)
    {
        what.once_is_enough &= other == file || other->size != what.size;
    }
    return lk_orbital_transfer_request(client->firmware, path, LK_DOWNLOADS, &what.request, err) &&
           read_surely(client, &what, content, err);
}

static bool get(sign_client *client, const char *path, lk_buffer *content, lk_error *err)
{
    lk_buffer directory = {0};
    const bool ok = (is_filesystem(path) || list(client, "", &directory, err)) &&
                    fetch(client, &directory, path, content, err);
    lk_buffer_free(&directory);
    return ok;
}

/* ---- Changing ---- */

typedef struct {
    const char *path;
    const lk_bytes *content; /* NULL to delete the file */
    lk_body request;
    lk_buffer before, after; /* the directory */
} change;

static bool reads_as_content(sign_client *client, const change *c, const char *path, bool *same,
                             lk_error *err)
{
    lk_buffer stored = {0};
    const bool ok = fetch(client, &c->after, path, &stored, err);
    *same = ok && lk_equal(lk_buffer_bytes(&stored), *c->content);
    lk_buffer_free(&stored);
    return ok;
}

/* `sent` says that the transfer itself went through. */
static bool took_effect(sign_client *client, const change *c, bool sent, bool *done, lk_error *err)
{
    const sign_entry *old = sign_find_entry(&c->before, c->path);
    const sign_entry *now = sign_find_entry(&c->after, c->path);
    if (!c->content) {
        *done = !now;
        return true;
    }
    *done = is_filesystem(c->path) ? sent : now && now->size == c->content->size;
    const bool is_news = sent && now && (!old || old->size != now->size);
    return !*done || is_news || reads_as_content(client, c, c->path, done, err);
}

/* Fails if another file was hit. `astray` says that the content went somewhere, but not to its
 * own file. */
static bool check_others(sign_client *client, const change *c, bool astray, lk_error *err)
{
    SIGN_EACH(old, &c->before)
    {
        const sign_entry *now = sign_find_entry(&c->after, old->path.text);
        bool hit = !now || now->size != old->size;
        if (lk_same_word(old->path.text, c->path)) {
            continue;
        }
        if (!hit && astray && old->size == c->content->size &&
            !reads_as_content(client, c, old->path.text, &hit, err)) {
            return false;
        }
        if (hit) {
            return sign_fail(client, SIGN_BROKEN, err,
                             "a damaged command may have hit %s instead; check the cable, and "
                             "send that file again",
                             old->path.text);
        }
    }
    return true;
}

/* Asks for the deletion of files that a damaged command has made, and counts them. */
static bool sweep(sign_client *client, const change *c, size_t *strays, lk_error *err)
{
    SIGN_EACH(now, &c->after)
    {
        lk_body request = sign_request(client, "delete");
        if (!sign_find_entry(&c->before, now->path.text) &&
            !lk_same_word(now->path.text, c->path)) {
            ++*strays;
            if (!lk_orbital_set_path(&request, now->path.text, err) ||
                !sign_orbital_send(client, &request, err)) {
                return false;
            }
        }
    }
    return true;
}

static bool apply(sign_client *client, change *c, lk_error *err)
{
    bool done = false;
    lk_error cause;
    for (uint64_t attempt = 0; attempt <= client->retries; attempt++) {
        lk_set_error(&cause, LK_AT(LK_NOWHERE),
                     "the display does not show the change; check the cable and the data lock");
        bool delivered = false;
        const bool sent = done || (c->content ? sign_orbital_upload(client, &c->request,
                                                                    *c->content, &delivered, &cause)
                                              : sign_orbital_send(client, &c->request, &cause));
        if (!sent && client->failure == SIGN_BROKEN) {
            break;
        }
        size_t strays = 0;
        lk_buffer_truncate(&c->after, 0);
        if (!(is_filesystem(c->path) || list(client, "", &c->after, err)) ||
            !took_effect(client, c, sent, &done, err) ||
            !check_others(client, c, delivered && !done, err) || !sweep(client, c, &strays, err)) {
            return false;
        }
        if (done && strays == 0) {
            return true;
        }
    }
    *err = cause;
    return false;
}

static bool is_essential(const char *path)
{
    return strcmp(path, DEFAULT_FONT) == 0;
}

static bool make_change(sign_client *client, change *c, lk_error *err)
{
    const bool ok =
        (is_filesystem(c->path) || list(client, "", &c->before, err)) &&
        (c->content || sign_find_entry(&c->before, c->path) || no_such_file(client, err)) &&
        apply(client, c, err);
    if (ok && is_essential(c->path) && sign_find_entry(&c->before, c->path)) {
        lk_warn(client->log, LK_AT(LK_NOWHERE),
                "%s was the default font; if text no longer shows, put it back", c->path);
    }
    lk_buffer_free(&c->before);
    lk_buffer_free(&c->after);
    return ok;
}

static bool put(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    if (content.size == 0) {
        return lk_refuse(err, "it is empty, and to a display that means no file; use rm");
    }
    lk_buffer padded = {0};
    if (is_filesystem(path)) {
        lk_put(&padded, content);
        lk_put_fill(&padded, UINT8_MAX, -content.size % LK_ORBITAL_PAGE_SIZE);
        content = lk_buffer_bytes(&padded);
    }
    change c = {path, &content};
    const bool ok =
        lk_buffer_ok(&padded, err) &&
        lk_orbital_transfer_request(client->firmware, path, LK_UPLOADS, &c.request, err) &&
        lk_body_parse(&c.request, "size", lk_format_path("%zu", content.size).text, err) &&
        make_change(client, &c, err);
    lk_buffer_free(&padded);
    return ok;
}

static bool remove_file(sign_client *client, const char *path, lk_error *err)
{
    change c = {path, NULL, sign_request(client, "delete")};
    if (is_filesystem(path)) {
        return lk_refuse(err, "this is no file; to erase everything, use call delete-all");
    }
    return lk_orbital_set_path(&c.request, path, err) && make_change(client, &c, err);
}

/* Shows the start screen, as a restart would, without the loss of settings that one brings. */
static bool reload(sign_client *client, lk_error *err)
{
    lk_body request = sign_request(client, "draw-bitmap");
    lk_buffer directory = {0};
    lk_body_set(&request, "id", LK_ORBITAL_START_SCREEN);
    const lk_tree_path path = lk_format_path("bitmap/%d", LK_ORBITAL_START_SCREEN);
    const bool ok = list(client, "", &directory, err) && (!sign_find_entry(&directory, path.text) ||
                                                          sign_orbital_draw(client, &request, err));
    lk_buffer_free(&directory);
    return ok;
}

const sign_family sign_orbital = {
    .what_to_check = "that replies go to the serial port (call set-reply-port port=serial)",
    .info = (const char *const[]){"get-version", "get-model", "get-free-space", NULL},
    .all_files = LK_ORBITAL_FILESYSTEM,
    .commands = commands,
    .path_of = lk_orbital_tree_path,
    .is_essential = is_essential,
    .start = start,
    .call = call,
    .list = list,
    .free_space = free_space,
    .get = get,
    .put = put,
    .remove = remove_file,
    .reload = reload,
    .show = sign_orbital_show,
};
