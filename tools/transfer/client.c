#include "tools/transfer/client.h"

#include "formats/base/values.h"
#include "formats/wire/orbital.h"

enum {
    MOST_NOISE = 256 * 1024, /* bytes without a reply among them that end a wait */
};

sign_client sign_client_of(const sign_url *url, sign_link link)
{
    static const sign_family *const families[] = {[SIGN_JETFILE] = &sign_jetfile,
                                                  [SIGN_CPOWER] = &sign_cpower,
                                                  [SIGN_ORBITAL] = &sign_orbital};
    return (sign_client){url,
                         url->format == 1 ? &sign_jetfile_ascii : families[url->family],
                         link,
                         SIGN_USUAL_TIMEOUT_MS,
                         SIGN_USUAL_RETRIES,
                         .firmware = LK_ORBITAL_LATEST};
}

static void trace(const sign_client *client, char direction, lk_bytes bytes)
{
    if (client->trace && bytes.size > 0) {
        fputc(direction, client->trace);
        for (size_t i = 0; i < bytes.size; i++) {
            fprintf(client->trace, " %02X", bytes.data[i]);
        }
        fputc('\n', client->trace);
        fflush(client->trace);
    }
}

/* Bytes are traced late, so that a reply that came in pieces is still one line. */
static void trace_inbox(sign_client *client)
{
    trace(client, '<', lk_slice(lk_buffer_bytes(&client->inbox), client->traced, SIZE_MAX));
    client->traced = client->inbox.size;
}

void sign_client_free(sign_client *client)
{
    trace_inbox(client);
    lk_buffer_free(&client->inbox);
    lk_buffer_free(&client->scratch);
}

lk_body sign_request(const sign_client *client, const char *name)
{
    return lk_new_request(client->family->commands(client), name);
}

bool sign_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    lk_body unwanted;
    return client->family->call(client, request, reply ? reply : &unwanted, err);
}

bool sign_may_recover(const sign_client *client)
{
    return client->failure == SIGN_SILENT || client->failure == SIGN_GARBLED;
}

static bool listen_for(sign_client *client, uint32_t *wait_ms, lk_error *err)
{
    client->failure = SIGN_BROKEN;
    return client->link.receive(client->link.context, wait_ms, &client->inbox, err);
}

static bool transmit(sign_client *client, lk_bytes bytes, lk_error *err)
{
    trace_inbox(client);
    trace(client, '>', bytes);
    client->failure = SIGN_BROKEN;
    return client->link.send(client->link.context, bytes, err);
}

bool sign_send(sign_client *client, lk_bytes bytes, lk_error *err)
{
    const size_t start = client->inbox.size;
    size_t before;
    do {
        before = client->inbox.size;
        if (!listen_for(client, &(uint32_t){0}, err)) {
            return false;
        }
    } while (client->inbox.size > before && client->inbox.size - start < MOST_NOISE);
    trace_inbox(client);
    lk_buffer_truncate(&client->inbox, 0);
    client->traced = 0;
    return transmit(client, bytes, err);
}

static bool give_up(sign_client *client, lk_error *err)
{
    static const char *const by_transport[] = {
        [SIGN_UDP] = "the address, whether the sign wants TCP instead of UDP",
        [SIGN_TCP] = "the address, the port (JetFileII signs may want UDP instead of TCP)",
        [SIGN_SERIAL] = "the cable, the baud rate"};
    lk_buffer time = {0};
    lk_put_duration(&time, client->timeout_ms);
    lk_set_error(err, LK_AT(LK_NOWHERE), "no %sanswer within %s; check %s, and %s",
                 client->inbox.size ? "valid " : "", lk_buffer_text(&time),
                 by_transport[client->url->transport], client->family->what_to_check);
    lk_buffer_free(&time);
    client->failure = SIGN_SILENT;
    return false;
}

bool sign_receive(sign_client *client, size_t size, lk_error *err)
{
    uint32_t wait_ms = client->timeout_ms;
    while (client->inbox.size < size) {
        const size_t before = client->inbox.size;
        if (!listen_for(client, &wait_ms, err)) {
            return false;
        }
        if (client->inbox.size > before) {
            wait_ms = client->timeout_ms;
        } else if (wait_ms == 0) {
            return give_up(client, err);
        }
    }
    return true;
}

bool sign_pause(sign_client *client, uint32_t wait_ms, lk_error *err)
{
    const size_t start = client->inbox.size;
    while (wait_ms > 0 && client->inbox.size - start < MOST_NOISE) {
        if (!listen_for(client, &wait_ms, err)) {
            return false;
        }
    }
    return true;
}

/* A damaged length must not hide the frames behind it, so every offset is tried. Nothing before
 * *settled can still become a reply. */
static bool find_reply(const sign_client *client, const sign_exchange *exchange, size_t *settled)
{
    const lk_bytes inbox = lk_buffer_bytes(&client->inbox);
    for (size_t at = *settled; at < inbox.size; at++) {
        const lk_cut cut = exchange->match(exchange->context, lk_slice(inbox, at, SIZE_MAX));
        if (cut.kind == LK_CUT_WHOLE) {
            return true;
        }
        *settled += cut.kind != LK_CUT_PARTIAL && at == *settled;
    }
    return false;
}

static bool await_reply(sign_client *client, const sign_exchange *exchange, lk_error *err)
{
    const size_t start = client->inbox.size;
    size_t settled = 0;
    uint32_t wait_ms = client->timeout_ms + exchange->extra_wait_ms;
    do {
        if (!listen_for(client, &wait_ms, err)) {
            return false;
        }
        if (find_reply(client, exchange, &settled)) {
            return true;
        }
    } while (wait_ms > 0 && client->inbox.size - start < MOST_NOISE);
    return give_up(client, err);
}

bool sign_run_exchange(sign_client *client, sign_exchange *exchange, lk_error *err)
{
    const lk_bytes frame = lk_buffer_bytes(&exchange->frame);
    uint32_t retries = exchange->traits & LK_UNREPEATABLE ? 0 : client->retries;
    client->failure = SIGN_BROKEN;
    client->repeated = false;
    bool ok = lk_buffer_ok(&exchange->frame, err) && sign_send(client, frame, err);
    while (ok && !(exchange->traits & LK_UNANSWERED) && !await_reply(client, exchange, err)) {
        ok = client->failure == SIGN_SILENT && retries-- > 0 && transmit(client, frame, err);
        client->repeated |= ok;
    }
    lk_buffer_free(&exchange->frame);
    return ok;
}
