/* The client of C-Power cards.
 *
 * Their frames have no serial numbers and their plain reads and writes no offsets, so a block that
 * goes unanswered cannot be sent again: the whole transfer is.
 */
#include "tools/transfer/cpower.h"

#include "formats/base/calendar.h"
#include "formats/base/checksum.h"
#include "formats/cpower/playbill.h"
#include "formats/wire/cpower.h"
#include "formats/wire/cpower_display.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"

enum {
    BLOCK = LK_CPOWER_BLOCK_SIZE,
    BLOCK_GAP_MS = 50, /* between quick blocks, which are not answered */
    FLASH_PAGE = 4096, /* the card writes a file when it is closed, and takes its time */
    FLASH_PAGE_MS = 200,
    LONGEST_NAME = 44,
};

/* ---- Calls ---- */

typedef struct {
    lk_cpower_frame request, reply;
    lk_buffer *scratch;
} call_in_flight;

static lk_cut match(void *context, lk_bytes stream)
{
    call_in_flight *call = context;
    const lk_cpower_frame *asked = &call->request;
    const lk_cut cut = lk_cpower_cut(stream, asked->framing, &call->reply, call->scratch);
    const bool is_foreign =
        cut.kind == LK_CUT_WHOLE &&
        (call->reply.code != asked->code ||
         (asked->card != LK_CPOWER_EVERY_CARD && call->reply.card != asked->card));
    return is_foreign ? LK_STRAY_BYTE : cut;
}

/* `exchange` brings the traits and the extra wait. */
static bool converse(sign_client *client, const lk_body *request, sign_exchange exchange,
                     lk_body *reply, lk_error *err)
{
    const sign_url *url = client->url;
    const lk_command *command = request->command;
    const bool answered = !(exchange.traits & LK_UNANSWERED);
    call_in_flight call = {{url->transport == SIGN_SERIAL ? LK_CPOWER_SERIAL : LK_CPOWER_NETWORK,
                            url->id_code, false, (uint8_t)url->card, (uint8_t)command->code,
                            answered ? LK_CPOWER_PLEASE_ANSWER : 0},
                           .scratch = &client->scratch};
    exchange.match = match;
    exchange.context = &call;
    lk_put_cpower_frame(&exchange.frame, &call.request, request);
    if (!sign_run_exchange(client, &exchange, err)) {
        return false;
    }
    if (!answered) {
        *reply = lk_new_body(command, &command->reply);
        return true;
    }
    *reply = lk_cpower_reply(&call.reply, command);
    const char *refusal = lk_cpower_refusal(&call.reply, reply);
    return !refusal ||
           sign_fail(client, SIGN_REFUSED, err, "the card refused %s: %s", command->name, refusal);
}

/* The reply to a packet does not say which it answers. If one was sent twice, another question
 * therefore clears the line of a second reply. */
static bool send_packet(sign_client *client, const lk_body *packet, lk_body *reply, lk_error *err)
{
    const lk_body question = sign_request(client, "get-version");
    lk_body unwanted;
    return converse(client, packet, (sign_exchange){0}, reply, err) &&
           (!client->repeated || converse(client, &question, (sign_exchange){0}, &unwanted, err));
}

/* A refusal may mean that the card is out of step, so all the packets then go again. */
static bool call_in_packets(sign_client *client, const lk_body *request, lk_body *reply,
                            lk_error *err)
{
    lk_buffer payload = {0};
    uint32_t retries = client->retries;
    *reply = lk_new_body(request->command, &request->command->reply);
    client->failure = SIGN_BROKEN;
    bool ok = lk_cpower_payload(request, &payload, err);
    const size_t count = lk_piece_count(payload.size, LK_CPOWER_PACKET_SIZE);
    for (size_t number = 0; ok && number < count;) {
        const lk_body packet = lk_cpower_packet(lk_buffer_bytes(&payload), number);
        const bool taken = send_packet(client, &packet, reply, err);
        ok = taken || (client->failure == SIGN_REFUSED && retries-- > 0);
        number = taken ? number + 1 : 0;
        cli_progress(request->command->name, number, count);
    }
    lk_buffer_free(&payload);
    return ok;
}

static bool call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    if (request->command->traits & LK_IN_PACKETS) {
        return call_in_packets(client, request, reply, err);
    }
    return converse(client, request, (sign_exchange){.traits = request->command->traits}, reply,
                    err);
}

static bool call_with(sign_client *client, const char *name, const char *field, uint32_t value,
                      lk_body *reply, lk_error *err)
{
    lk_body request = sign_request(client, name);
    lk_body_set(&request, field, value);
    return sign_call(client, &request, reply, err);
}

static bool call_on(sign_client *client, const char *name, const char *path, lk_body *reply,
                    lk_error *err)
{
    lk_body request = sign_request(client, name);
    lk_body_set_text(&request, "name", path);
    return sign_call(client, &request, reply, err);
}

/* ---- The directory ---- */

static bool list(sign_client *client, const char *folder, lk_buffer *listing, lk_error *err)
{
    if (*folder) {
        return sign_fail(client, SIGN_MISSING, err, "a card has no folders; leave the name out");
    }
    uint32_t retries = client->retries;
    for (uint32_t first = 0; first <= UINT16_MAX;) {
        lk_body reply;
        if (!call_with(client, "list", "first", first, &reply, err)) {
            return false;
        }
        const size_t count = lk_body_get(&reply, "any") ? lk_entry_count(&reply) : 0;
        if (count > 0 && lk_body_get(&reply, "last") < first) { /* a late copy of the page before */
            if (retries-- == 0) {
                return sign_fail(client, SIGN_GARBLED, err, "the card's listing does not advance");
            }
            continue;
        }
        for (size_t i = 0; i < count; i++) {
            const lk_body row = lk_entry_at(&reply, i);
            const sign_entry entry = {lk_cpower_name_in(&row), lk_body_get(&row, "size"),
                                      .sum = lk_body_get(&row, "sum")};
            if (!sign_add_entry(listing, &entry, err)) {
                return false;
            }
        }
        if (count < LK_CPOWER_ENTRIES_PER_REPLY) {
            break;
        }
        first = lk_body_get(&reply, "last") + 1;
    }
    return true;
}

static uint16_t sum_of(lk_bytes content)
{
    return (uint16_t)lk_byte_sum(content);
}

/* Whether the directory shows the file as `content`, or with NULL not at all. */
static bool confirm(sign_client *client, const char *path, const lk_bytes *content, lk_error *err)
{
    lk_buffer listing = {0};
    bool ok = list(client, "", &listing, err);
    const sign_entry *entry = sign_find_entry(&listing, path);
    if (ok && !(content ? entry && entry->size == content->size && entry->sum == sum_of(*content)
                        : !entry)) {
        ok = sign_fail(client, SIGN_GARBLED, err,
                       "the card's directory does not show the change; try again");
    }
    lk_buffer_free(&listing);
    return ok;
}

static bool free_space(sign_client *client, const char *path, uint64_t *bytes, lk_error *err)
{
    lk_body reply;
    if (!call_on(client, "get-free-space", path, &reply, err)) {
        return false;
    }
    *bytes = lk_body_get(&reply, "free");
    return true;
}

static bool remove_file(sign_client *client, const char *path, lk_error *err)
{
    if (call_on(client, "delete", path, NULL, err)) {
        return true;
    }
    return client->failure == SIGN_REFUSED &&
           (client->repeated ? confirm(client, path, NULL, err)
                             : lk_refuse(err, "the card cannot delete it; see what ls lists"));
}

/* ---- Uploading ---- */

static bool open_file(sign_client *client, const char *name, const char *path, size_t size,
                      lk_error *err)
{
    lk_body request = sign_request(client, name);
    lk_buffer time = {0};
    lk_put_moment(&time, lk_moment_of(cli_build_time()));
    lk_body_set_text(&request, "time", lk_buffer_text(&time));
    lk_buffer_free(&time);
    lk_body_set_text(&request, "name", path);
    lk_body_set(&request, "size", size);
    bool ok = sign_call(client, &request, NULL, err);
    if (!ok && client->failure == SIGN_REFUSED) {
        /* A card opens one file at a time, and a broken upload may have left one open. */
        call_with(client, "close", "sum", 0, NULL, err);
        ok = sign_call(client, &request, NULL, err);
    }
    return ok ||
           (client->failure == SIGN_REFUSED &&
            lk_refuse(err,
                      "the card cannot open it; check the free space, and that the name fits 8.3"));
}

static bool close_file(sign_client *client, const char *name, lk_bytes content, lk_body *reply,
                       lk_error *err)
{
    lk_body request = sign_request(client, name);
    lk_body_set(&request, "sum", sum_of(content));
    lk_body_set(&request, "blocks", lk_piece_count(content.size, BLOCK));
    const uint32_t writing_ms = (uint32_t)(content.size / FLASH_PAGE + 1) * FLASH_PAGE_MS;
    return converse(client, &request, (sign_exchange){.extra_wait_ms = writing_ms}, reply, err);
}

static bool put_plainly(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    lk_body request = sign_request(client, "write");
    lk_body reply;
    if (!open_file(client, "open", path, content.size, err)) {
        return false;
    }
    for (size_t at = 0; at < content.size; at += BLOCK) {
        lk_body_set_data(&request, lk_slice(content, at, BLOCK));
        if (!call(client, &request, &reply, err)) {
            return false;
        }
        cli_progress(path, at + request.data.size, content.size);
    }
    if (close_file(client, "close", content, &reply, err)) {
        return true;
    }
    if (client->failure != SIGN_REFUSED) {
        return false;
    }
    client->failure = SIGN_GARBLED;
    /* If the first close worked and its reply was lost, the second finds no file open. */
    return client->repeated && reply.record[0] == LK_CPOWER_FAILED &&
           confirm(client, path, &content, err);
}

static bool send_block(sign_client *client, lk_bytes content, size_t block, lk_error *err)
{
    lk_body request = sign_request(client, "quick-write");
    lk_body reply;
    lk_body_set(&request, "block", block);
    lk_body_set_data(&request, lk_slice(content, block * BLOCK, BLOCK));
    return converse(client, &request, (sign_exchange){.traits = LK_UNANSWERED}, &reply, err) &&
           sign_pause(client, BLOCK_GAP_MS, err);
}

/* Closes the file, and sends what the card still lacks for as long as that gets anywhere. */
static bool fill_gaps(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    size_t fewest = SIZE_MAX;
    uint32_t furthest = 0;
    for (uint64_t stalls = 0; stalls <= client->retries;) {
        lk_body reply;
        if (!close_file(client, "quick-close", content, &reply, err)) {
            return false;
        }
        if (lk_body_has(&reply, "missing") && lk_body_get(&reply, "missing") == 0) {
            return true;
        }
        if (lk_body_get(&reply, "missing") == LK_CPOWER_NO_FILE) {
            return client->repeated ? confirm(client, path, &content, err)
                                    : sign_fail(client, SIGN_GARBLED, err,
                                                "the card has lost the upload; try again");
        }
        uint32_t blocks[LK_CPOWER_MOST_MISSING] = {0};
        const size_t count = LK_MIN(lk_entry_count(&reply), LK_COUNT(blocks));
        for (size_t i = 0; i < count; i++) {
            const lk_body row = lk_entry_at(&reply, i);
            blocks[i] = lk_body_get(&row, "block");
        }
        for (size_t i = 0; i < count; i++) {
            if (!send_block(client, content, blocks[i], err)) {
                return false;
            }
        }
        stalls = count < fewest || blocks[0] > furthest ? 0 : stalls + 1;
        fewest = LK_MIN(fewest, count);
        furthest = LK_MAX(furthest, blocks[0]);
    }
    return sign_fail(client, SIGN_GARBLED, err,
                     "the card keeps missing blocks; raise --retries, or use upload=plain");
}

static bool put_quickly(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    bool ok = open_file(client, "quick-open", path, content.size, err);
    for (size_t at = 0; ok && at < content.size; at += BLOCK) {
        ok = send_block(client, content, at / BLOCK, err);
        cli_progress(path, at, content.size);
    }
    return ok && fill_gaps(client, path, content, err);
}

/* A request that has used up its own retries is not worth another round of them. */
static bool may_start_again(const sign_client *client, uint32_t *retries)
{
    const bool gone = client->failure == SIGN_SILENT && client->repeated;
    return sign_may_recover(client) && !gone && (*retries)-- > 0;
}

static bool put(sign_client *client, const char *path, lk_bytes content, lk_error *err)
{
    if (content.size > LK_CPOWER_LARGEST_FILE) {
        return lk_refuse(err, "it has %zu bytes, and a card takes files of up to %d; shorten it",
                         content.size, LK_CPOWER_LARGEST_FILE);
    }
    uint32_t retries = client->retries;
    while (
        !(client->url->uploads_quickly ? put_quickly : put_plainly)(client, path, content, err)) {
        if (!may_start_again(client, &retries)) {
            return false;
        }
    }
    return true;
}

/* ---- Downloading ---- */

static bool read_blocks(sign_client *client, const sign_entry *file, uint32_t handle,
                        lk_buffer *content, lk_error *err)
{
    lk_body request = sign_request(client, "read");
    lk_body_set(&request, "handle", handle);
    while (content->size < file->size) {
        const size_t wanted = LK_MIN((size_t)BLOCK, file->size - content->size);
        lk_body reply;
        lk_body_set(&request, "count", wanted);
        if (!call(client, &request, &reply, err)) {
            return false;
        }
        if (reply.data.size == 0 || reply.data.size > wanted) {
            return sign_fail(client, SIGN_GARBLED, err, "the card sent %zu bytes of %zu; try again",
                             reply.data.size, wanted);
        }
        lk_put(content, reply.data);
        if (content->failed) {
            return sign_fail(client, SIGN_BROKEN, err, "out of memory");
        }
        cli_progress(file->path.text, content->size, file->size);
    }
    return true;
}

/* Fills in the file's size and sum from its directory entry. */
static bool read_once(sign_client *client, sign_entry *file, lk_buffer *content, lk_error *err)
{
    lk_body reply;
    if (!call_on(client, "open-to-read", file->path.text, &reply, err)) {
        return false;
    }
    const uint32_t handle = lk_body_get(&reply, "handle");
    if (handle == LK_CPOWER_NO_FILE) {
        return sign_fail(client, SIGN_MISSING, err, "the card has no such file; see what ls lists");
    }
    lk_body request = sign_request(client, "get-file");
    lk_body_set(&request, "index", lk_body_get(&reply, "index"));
    if (lk_starts_with(lk_string(file->path.text), LK_LITERAL("S:"))) {
        lk_body_set_text(&request, "disk", "system");
    }
    if (!call(client, &request, &reply, err)) {
        return false;
    }
    file->size = lk_body_get(&reply, "size");
    file->sum = lk_body_get(&reply, "sum");
    const bool ok = ((lk_body_has(&reply, "size") && file->size <= lk_default_limits.input_bytes &&
                      lk_body_get(&reply, "index") == lk_body_get(&request, "index")) ||
                     sign_fail(client, SIGN_GARBLED, err, "the card described another file")) &&
                    read_blocks(client, file, handle, content, err);
    const sign_client before = *client;
    lk_error unimportant;
    call_with(client, "close-read", "handle", handle, NULL, &unimportant);
    client->failure = before.failure;
    client->repeated = before.repeated;
    return ok;
}

/* A repeated reply would pass for the next block. The directory's sum shows that, or else a second
 * reading does. */
static bool get(sign_client *client, const char *path, lk_buffer *content, lk_error *err)
{
    sign_entry file = {lk_format_path("%s", path)};
    lk_buffer earlier = {0};
    bool ok = false;
    for (uint32_t retries = client->retries; !ok;) {
        lk_buffer_truncate(content, 0);
        if (read_once(client, &file, content, err)) {
            const lk_bytes read = lk_buffer_bytes(content);
            const bool is_first = !earlier.data;
            ok = file.sum == sum_of(read) ||
                 (!is_first && lk_equal(read, lk_buffer_bytes(&earlier)));
            lk_buffer_truncate(&earlier, 0);
            lk_put(&earlier, read);
            if (ok || (is_first && !earlier.failed)) {
                continue;
            }
            ok = sign_fail(client, SIGN_GARBLED, err, "it reads differently each time; try again");
        }
        if (!may_start_again(client, &retries)) {
            break;
        }
    }
    lk_buffer_free(&earlier);
    return ok;
}

/* ---- The family ---- */

static lk_commands commands(const sign_client *client)
{
    (void)client;
    return lk_cpower_commands;
}

static bool path_of(const char *remote, lk_tree_path *path, lk_error *err)
{
    *path = lk_format_path("%s", remote);
    return (cli_path_stays_inside(remote) && !strchr(remote, '/') &&
            strlen(remote) <= LONGEST_NAME) ||
           lk_refuse(err, "'%.60s' is no name on a card, which has no folders; give one such as %s",
                     remote, LK_PLAYBILL_NAME);
}

static bool reload(sign_client *client, lk_error *err)
{
    const lk_body request = sign_request(client, "restart-app");
    return sign_call(client, &request, NULL, err);
}

const sign_family sign_cpower = {
    .what_to_check = "idcode= and card=, where 255 reaches any card",
    .info = (const char *const[]){"get-version", "get-free-space", "get-time", "get-power", NULL},
    .last = (const char *const[]){LK_TIMETABLE_NAME, LK_PLAYBILL_NAME, NULL},
    .timetable = LK_TIMETABLE_NAME,
    .all_files = LK_CPOWER_EVERY_FILE,
    .commands = commands,
    .path_of = path_of,
    .call = call,
    .list = list,
    .free_space = free_space,
    .get = get,
    .put = put,
    .remove = remove_file,
    .reload = reload,
    .show = sign_cpower_show,
};
