/* The bytes of one file on their way to or from a Matrix Orbital display. */
#include "formats/wire/orbital.h"
#include "formats/wire/xmodem.h"
#include "tools/cli/messages.h"
#include "tools/transfer/orbital.h"

enum { SIZE_BYTES = 4, LARGEST_IMAGE = 16 * 1024 * 1024, RESET_MARGIN_MS = 200 };

static bool send_built(sign_client *client, lk_buffer *bytes, lk_error *err)
{
    client->failure = SIGN_BROKEN;
    const bool ok = lk_buffer_ok(bytes, err) && sign_send(client, lk_buffer_bytes(bytes), err);
    lk_buffer_free(bytes);
    return ok;
}

bool sign_orbital_send(sign_client *client, const lk_body *request, lk_error *err)
{
    lk_buffer bytes = {0};
    lk_put_orbital_request(&bytes, request);
    return send_built(client, &bytes, err);
}

static bool send_byte(sign_client *client, uint8_t byte, lk_error *err)
{
    return sign_send(client, (lk_bytes){&byte, 1}, err);
}

static bool expect(sign_client *client, uint8_t byte, const char *what, lk_error *err)
{
    return sign_receive(client, 1, err) &&
           (client->inbox.data[0] == byte ||
            sign_fail(client, SIGN_GARBLED, err,
                      "the display answered %s with %02X instead of %02X; check the cable%s", what,
                      client->inbox.data[0], byte,
                      client->firmware >= LK_ORBITAL_XMODEM ? ", or try the other of blocks=up|down"
                                                            : ""));
}

/* Declines whatever the display is waiting for, and gives it the time to notice by itself. */
static bool abandon(sign_client *client, const lk_body *request)
{
    static const uint8_t nak[] = {LK_XMODEM_NAK};
    static const uint8_t decline[] = {LK_ORBITAL_DECLINE, LK_ORBITAL_DECLINE};
    const sign_failure failure = client->failure;
    const bool by_xmodem = request->command->traits & LK_BY_XMODEM;
    const uint32_t wait_ms = LK_ORBITAL_PATIENCE_MS + RESET_MARGIN_MS;
    lk_error secondary;
    if (sign_may_recover(client) &&
        sign_send(client, by_xmodem ? (lk_bytes){nak, 1} : (lk_bytes){decline, 2}, &secondary)) {
        sign_pause(client, LK_MIN(client->timeout_ms, wait_ms), &secondary);
    }
    client->failure = failure;
    return false;
}

/* ---- Uploading ---- */

static bool send_blocks(sign_client *client, const char *label, lk_bytes content, lk_error *err)
{
    for (size_t at = 0; at < content.size; at += LK_XMODEM_DATA_SIZE) {
        lk_buffer block = {0};
        lk_put_xmodem_block(&block, content, at, client->url->counts_down);
        if (!send_built(client, &block, err) || !expect(client, LK_XMODEM_ACK, "a block", err)) {
            return false;
        }
        cli_progress(label, at, content.size);
    }
    return true;
}

static bool send_echoed(sign_client *client, const char *label, lk_bytes content, lk_error *err)
{
    for (size_t at = 0; at < content.size; at++) {
        if (!send_byte(client, content.data[at], err) ||
            !expect(client, content.data[at], "a byte", err) ||
            !send_byte(client, LK_ORBITAL_CONFIRM, err)) {
            return false;
        }
        cli_progress(label, at, content.size);
    }
    return true;
}

bool sign_orbital_upload(sign_client *client, const lk_body *request, lk_bytes content,
                         bool *delivered, lk_error *err)
{
    const bool by_xmodem = request->command->traits & LK_BY_XMODEM;
    const lk_tree_path path = lk_orbital_path_in(request);
    *delivered = false;
    if (!sign_orbital_send(client, request, err) || !sign_receive(client, 1, err)) {
        return abandon(client, request);
    }
    const uint8_t answer = client->inbox.data[0];
    if (answer == (by_xmodem ? LK_XMODEM_NAK : LK_ORBITAL_DECLINE)) {
        return sign_fail(client, SIGN_GARBLED, err,
                         "the display declined it; check the free space and the data lock");
    }
    /* An older manual has the display acknowledge the size. */
    const bool ready =
        (by_xmodem && answer == LK_XMODEM_ACK) ||
        expect(client, by_xmodem ? LK_XMODEM_READY : LK_ORBITAL_CONFIRM, "the size", err);
    *delivered = ready && (by_xmodem ? send_blocks : send_echoed)(client, path.text, content, err);
    const bool ok = *delivered && (!by_xmodem || (send_byte(client, LK_XMODEM_END, err) &&
                                                  expect(client, LK_XMODEM_ACK, "the end", err)));
    return ok || abandon(client, request);
}

/* ---- Downloading ---- */

static bool receive_blocks(sign_client *client, const char *label, size_t size, lk_buffer *content,
                           lk_error *err)
{
    while (content->size < size && !content->failed) {
        lk_xmodem_block block;
        if (!send_byte(client, content->size ? LK_XMODEM_ACK : LK_XMODEM_READY, err) ||
            !sign_receive(client, LK_XMODEM_BLOCK_SIZE, err)) {
            return false;
        }
        if (lk_xmodem_cut(lk_buffer_bytes(&client->inbox), &block).kind != LK_CUT_WHOLE ||
            !lk_xmodem_is_due(block.number, content->size, size)) {
            return sign_fail(client, SIGN_GARBLED, err, "a block came damaged; check the cable");
        }
        lk_put(content, lk_slice(block.data, 0, size - content->size));
        cli_progress(label, content->size, size);
    }
    return send_byte(client, LK_XMODEM_ACK, err) &&
           expect(client, LK_XMODEM_END, "the last block", err) &&
           send_byte(client, LK_XMODEM_ACK, err);
}

static bool receive_stream(sign_client *client, const char *label, size_t size, lk_buffer *content,
                           lk_error *err)
{
    while (client->inbox.size < SIZE_BYTES + size) {
        if (!sign_receive(client, client->inbox.size + 1, err)) {
            return false;
        }
        cli_progress(label, client->inbox.size - SIZE_BYTES, size);
    }
    lk_put(content, lk_slice(lk_buffer_bytes(&client->inbox), SIZE_BYTES, size));
    return true;
}

bool sign_orbital_download(sign_client *client, const lk_body *request, size_t size,
                           lk_buffer *content, lk_error *err)
{
    const bool by_xmodem = request->command->traits & LK_BY_XMODEM;
    const lk_tree_path path = lk_orbital_path_in(request);
    if (!sign_orbital_send(client, request, err) || !sign_receive(client, SIZE_BYTES, err)) {
        return abandon(client, request);
    }
    /* Old firmware is known to give a wrong size here, so there the directory's counts. */
    const size_t told = (size_t)lk_load_le(client->inbox.data, SIZE_BYTES);
    size = size ? size : told;
    const bool ok = (size > 0 && size <= LARGEST_IMAGE && (told == size || !by_xmodem)) ||
                    sign_fail(client, SIGN_GARBLED, err,
                              "the display gave the wrong size %zu; check the cable", told);
    if (!ok ||
        !(by_xmodem ? receive_blocks : receive_stream)(client, path.text, size, content, err)) {
        return abandon(client, request);
    }
    client->failure = SIGN_BROKEN;
    return lk_buffer_ok(content, err);
}
