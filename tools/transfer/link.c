#include "tools/transfer/link.h"

#include <errno.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include "formats/wire/assembly.h"
#include "tools/transfer/port.h"

enum {
    LARGEST_DATAGRAM = 65536,
    SHORTEST_PATIENCE_MS = 1000, /* for connecting and writing, however short the time-out */
    BITS_PER_BYTE = 10,
    LONGEST_USUAL_REPLY = 2048,
};

void sign_disconnect(sign_connection *connection)
{
    if (connection->fd >= 0) {
        close(connection->fd);
    }
    connection->fd = -1;
}

static bool fail(const sign_connection *connection, lk_error *err)
{
    return lk_refuse(err, "no answer: %s; check %s", strerror(errno),
                     connection->url->transport == SIGN_SERIAL
                         ? "the cable"
                         : "the address, the port, and whether the sign uses UDP or TCP");
}

static bool send_frame(void *context, lk_bytes frame, lk_error *err)
{
    sign_connection *connection = context;
    const sign_url *url = connection->url;
    const uint32_t patience_ms = LK_MAX(connection->timeout_ms, (uint32_t)SHORTEST_PATIENCE_MS);
    if (connection->fd < 0) {
        connection->fd = url->transport == SIGN_SERIAL
                             ? sign_open_serial(url->where, url->baud, err)
                             : sign_connect(url, patience_ms, err);
    }
    if (connection->fd < 0) {
        return false;
    }
    if (!sign_write_all(connection->fd, frame, patience_ms)) {
        if (url->transport != SIGN_TCP || errno == ETIMEDOUT) {
            return fail(connection, err);
        }
        sign_disconnect(connection); /* the frame is lost like any other */
    } else if (url->transport == SIGN_SERIAL) {
        tcdrain(connection->fd); /* the time-out starts once the frame has left */
    }
    return true;
}

static bool receive(void *context, uint32_t *wait_ms, lk_buffer *inbox, lk_error *err)
{
    sign_connection *connection = context;
    const sign_url *url = connection->url;
    if (!sign_await(connection->fd, POLLIN, wait_ms)) {
        return true;
    }
    uint8_t bytes[LARGEST_DATAGRAM];
    const ssize_t size = read(connection->fd, bytes, sizeof bytes);
    if (size > 0) {
        lk_put(inbox, (lk_bytes){bytes, (size_t)size});
        /* The time that a reply spends on a slow line is not held against it. */
        if (url->baud && inbox->size < LONGEST_USUAL_REPLY) {
            *wait_ms += (uint32_t)lk_piece_count((size_t)size * BITS_PER_BYTE * 1000, url->baud);
        }
        return lk_buffer_ok(inbox, err);
    }
    if (size < 0 ? errno == EAGAIN || errno == EINTR : url->transport == SIGN_UDP) {
        return true;
    }
    if (url->transport != SIGN_TCP) {
        errno = size == 0 ? EIO : errno;
        return fail(connection, err);
    }
    sign_disconnect(connection);
    *wait_ms = 0;
    return true;
}

sign_link sign_link_to(const sign_url *url, uint32_t timeout_ms, sign_connection *connection)
{
    *connection = (sign_connection){url, timeout_ms, -1};
    return (sign_link){send_frame, receive, connection};
}
