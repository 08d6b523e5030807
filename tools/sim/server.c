#include "tools/sim/server.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/cli/paths.h"
#include "tools/transfer/port.h"

enum { MOST_PEERS = 32, LARGEST_READ = 65536 };

/* The first is what was opened; the others are TCP connections, or have the descriptor -1. */
typedef struct {
    struct pollfd polled[MOST_PEERS];
    lk_buffer inboxes[MOST_PEERS];
    size_t last_heard;
} peers;

/* The other end stays open for good, so that this one sees no hang-up between clients. */
static int open_terminal(sign_url *url, lk_error *err)
{
    const int fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0 || grantpt(fd) != 0 || unlockpt(fd) != 0 ||
        ptsname_r(fd, url->where, sizeof url->where) != 0) {
        cli_system_error(err, "make a terminal");
        return -1;
    }
    return sign_open_serial(url->where, url->baud, err) < 0 ? -1 : fd;
}

int sim_open(sign_url *url, lk_error *err)
{
    if (url->transport == SIGN_SERIAL) {
        return strcmp(url->where, "pty") == 0 ? open_terminal(url, err)
                                              : sign_open_serial(url->where, url->baud, err);
    }
    if (!url->where[0]) {
        snprintf(url->where, sizeof url->where, "127.0.0.1");
    }
    return sign_listen(url, err);
}

/* A datagram stands alone, and each reply is one. */
static void serve_datagram(sim_device *device, int fd, lk_buffer *inbox)
{
    uint8_t bytes[LARGEST_READ];
    struct sockaddr_storage sender;
    socklen_t sender_size = sizeof sender;
    const ssize_t size =
        recvfrom(fd, bytes, sizeof bytes, 0, (struct sockaddr *)&sender, &sender_size);
    lk_buffer reply = {0};
    lk_put(inbox, (lk_bytes){bytes, size > 0 ? (size_t)size : 0});
    while (sim_step(device, inbox, &reply)) {
        if (reply.size > 0) {
            sendto(fd, reply.data, reply.size, 0, (struct sockaddr *)&sender, sender_size);
        }
        lk_buffer_truncate(&reply, 0);
    }
    lk_buffer_free(&reply);
    lk_buffer_free(inbox);
}

/* Returns false once the stream has ended. Replies that nobody reads are lost, as on a wire. */
static bool serve_stream(sim_device *device, int fd, lk_buffer *inbox)
{
    uint8_t bytes[LARGEST_READ];
    const ssize_t size = read(fd, bytes, sizeof bytes);
    if (size <= 0) {
        return size < 0 && (errno == EAGAIN || errno == EINTR);
    }
    lk_buffer reply = {0};
    bool is_read = true;
    lk_put(inbox, (lk_bytes){bytes, (size_t)size});
    while (sim_step(device, inbox, &reply)) {
        is_read = is_read && sign_write_all(fd, lk_buffer_bytes(&reply), SIM_IDLE_MS);
        lk_buffer_truncate(&reply, 0);
    }
    lk_buffer_free(&reply);
    return true;
}

static void hang_up(peers *p, size_t i)
{
    close(p->polled[i].fd);
    p->polled[i] = (struct pollfd){-1, POLLIN};
    lk_buffer_free(&p->inboxes[i]);
}

static void admit(peers *p)
{
    const int fd = accept4(p->polled[0].fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (fd < 0) {
        return;
    }
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    for (size_t i = 1; i < MOST_PEERS; i++) {
        if (p->polled[i].fd < 0) {
            p->polled[i].fd = fd;
            return;
        }
    }
    close(fd);
}

/* On a serial line, only silence tells that half a frame will never be finished. */
static void serve_silence(sim_device *device, peers *p)
{
    const int fd = p->polled[p->last_heard].fd;
    lk_buffer reply = {0};
    sim_idle(device, &reply);
    if (fd >= 0) {
        sign_write_all(fd, lk_buffer_bytes(&reply), SIM_IDLE_MS);
    }
    lk_buffer_free(&reply);
    lk_buffer_free(&p->inboxes[0]);
}

static bool serve_ready(sim_device *device, peers *p)
{
    for (size_t i = 1; i < MOST_PEERS; i++) {
        if (p->polled[i].revents) {
            p->last_heard = i;
            if (!serve_stream(device, p->polled[i].fd, &p->inboxes[i])) {
                hang_up(p, i);
            }
        }
    }
    if (!p->polled[0].revents) {
        return true;
    }
    switch (device->url.transport) {
    case SIGN_UDP:
        serve_datagram(device, p->polled[0].fd, &p->inboxes[0]);
        return true;
    case SIGN_TCP:
        admit(p);
        return true;
    default:
        errno = EIO;
        return serve_stream(device, p->polled[0].fd, &p->inboxes[0]);
    }
}

void sim_serve(sim_device *device, int fd, lk_error *err)
{
    peers p = {0};
    for (size_t i = 0; i < MOST_PEERS; i++) {
        p.polled[i] = (struct pollfd){i == 0 ? fd : -1, POLLIN};
    }
    for (bool ok = true; ok;) {
        const int ready = poll(p.polled, MOST_PEERS, SIM_IDLE_MS);
        if (ready == 0) {
            serve_silence(device, &p);
        } else {
            ok = ready > 0 ? serve_ready(device, &p) : errno == EINTR;
        }
    }
    cli_system_error(err, "go on listening");
    for (size_t i = 0; i < MOST_PEERS; i++) {
        if (p.polled[i].fd >= 0) {
            hang_up(&p, i);
        }
    }
}
