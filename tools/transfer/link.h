/* What carries a client's bytes: UDP, TCP or a serial line. All of a client's waiting is done here.
 */
#ifndef LK_TRANSFER_LINK_H
#define LK_TRANSFER_LINK_H

#include "formats/base/buffer.h"
#include "tools/transfer/url.h"

typedef struct {
    bool (*send)(void *context, lk_bytes frame, lk_error *err);
    /* Waits until bytes arrive, and appends them. It takes the time that passed off *wait_ms;
     * silence is no failure, and leaves 0 there. */
    bool (*receive)(void *context, uint32_t *wait_ms, lk_buffer *inbox, lk_error *err);
    void *context;
} sign_link;

typedef struct {
    const sign_url *url;
    uint32_t timeout_ms;
    int fd;
} sign_connection;

/* The link connects when it first sends, and again if the device hangs up between frames.
 * `connection` and `url` must stay where they are. */
sign_link sign_link_to(const sign_url *url, uint32_t timeout_ms, sign_connection *connection);
void sign_disconnect(sign_connection *connection);

#endif
