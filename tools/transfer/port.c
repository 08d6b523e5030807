#include "tools/transfer/port.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "formats/base/names.h"
#include "tools/cli/paths.h"

enum { BACKLOG = 16, NS_PER_MS = 1000000 };

static int64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / NS_PER_MS;
}

bool sign_await(int fd, short events, uint32_t *wait_ms)
{
    const int64_t start = now_ms();
    const int ready =
        poll(&(struct pollfd){fd, events}, 1, (int)LK_MIN(*wait_ms, (uint32_t)INT_MAX));
    const int64_t passed = now_ms() - start;
    *wait_ms = ready == 0 || passed >= *wait_ms ? 0 : *wait_ms - (uint32_t)passed;
    return ready > 0;
}

bool sign_write_all(int fd, lk_bytes bytes, uint32_t timeout_ms)
{
    while (bytes.size > 0) {
        const ssize_t written = write(fd, bytes.data, bytes.size);
        uint32_t wait_ms = timeout_ms;
        if (written >= 0) {
            bytes = lk_slice(bytes, (size_t)written, SIZE_MAX);
        } else if (errno != EAGAIN && errno != EINTR) {
            return false;
        } else if (!sign_await(fd, POLLOUT, &wait_ms)) {
            errno = ETIMEDOUT;
            return false;
        }
    }
    return true;
}

/* Both fail with errno set. */
typedef bool attachment(int fd, const struct addrinfo *address, uint32_t timeout_ms);

static void switch_on(int fd, int level, int option)
{
    setsockopt(fd, level, option, &(int){1}, sizeof(int));
}

static bool connect_to(int fd, const struct addrinfo *address, uint32_t timeout_ms)
{
    if (connect(fd, address->ai_addr, address->ai_addrlen) == 0) {
        return true;
    }
    int cause = errno;
    if (cause == EINPROGRESS) {
        cause = ETIMEDOUT;
        if (sign_await(fd, POLLOUT, &timeout_ms)) {
            getsockopt(fd, SOL_SOCKET, SO_ERROR, &cause, &(socklen_t){sizeof cause});
        }
    }
    errno = cause;
    return cause == 0;
}

static bool listen_at(int fd, const struct addrinfo *address, uint32_t timeout_ms)
{
    (void)timeout_ms;
    const bool is_stream = address->ai_socktype == SOCK_STREAM;
    if (is_stream) {
        switch_on(fd, SOL_SOCKET, SO_REUSEADDR);
    }
    return bind(fd, address->ai_addr, address->ai_addrlen) == 0 &&
           (!is_stream || listen(fd, BACKLOG) == 0);
}

static int open_socket(const sign_url *url, attachment *attach, uint32_t timeout_ms, lk_error *err)
{
    const struct addrinfo hints = {.ai_socktype =
                                       url->transport == SIGN_UDP ? SOCK_DGRAM : SOCK_STREAM};
    struct addrinfo *addresses;
    char port[sizeof "4294967295"];
    snprintf(port, sizeof port, "%u", url->port);
    const int problem = getaddrinfo(url->where, port, &hints, &addresses);
    if (problem) {
        lk_set_error(err, LK_AT(LK_NOWHERE), "cannot find the host: %s; check its name",
                     gai_strerror(problem));
        return -1;
    }
    int fd = -1;
    /* Signs speak IPv4, and a datagram cannot tell that it went to the wrong address of a name. */
    for (int pass = 0; pass < 2; pass++) {
        for (const struct addrinfo *at = addresses; at && fd < 0; at = at->ai_next) {
            if ((at->ai_family == AF_INET) != (pass == 0)) {
                continue;
            }
            fd = socket(at->ai_family, at->ai_socktype | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
            if (fd < 0 || !attach(fd, at, timeout_ms)) {
                lk_set_error(err, LK_AT(LK_NOWHERE),
                             "cannot %s: %s; check the address and the port",
                             attach == listen_at ? "listen" : "connect", strerror(errno));
                close(fd);
                fd = -1;
            }
        }
    }
    freeaddrinfo(addresses);
    if (fd >= 0 && url->transport == SIGN_TCP) {
        switch_on(fd, IPPROTO_TCP, TCP_NODELAY);
    }
    return fd;
}

int sign_connect(const sign_url *url, uint32_t timeout_ms, lk_error *err)
{
    return open_socket(url, connect_to, timeout_ms, err);
}

int sign_listen(sign_url *url, lk_error *err)
{
    const int fd = open_socket(url, listen_at, 0, err);
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char port[NI_MAXSERV];
    if (fd >= 0 && getsockname(fd, (struct sockaddr *)&address, &size) == 0 &&
        getnameinfo((struct sockaddr *)&address, size, NULL, 0, port, sizeof port,
                    NI_NUMERICSERV) == 0) {
        url->port = (uint32_t)strtoul(port, NULL, 10);
    }
    return fd;
}

static bool configure(int fd, speed_t speed)
{
    struct termios settings;
    if (tcgetattr(fd, &settings) != 0) {
        return false;
    }
    cfmakeraw(&settings);
    settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CSTOPB | CRTSCTS);
    settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    return cfsetspeed(&settings, speed) == 0 && tcsetattr(fd, TCSANOW, &settings) == 0 &&
           tcflush(fd, TCIFLUSH) == 0;
}

int sign_open_serial(const char *path, uint32_t baud, lk_error *err)
{
    static const lk_name speeds[] = {{"600", B600},
                                     {"1200", B1200},
                                     {"2400", B2400},
                                     {"4800", B4800},
                                     {"9600", B9600},
                                     {"19200", B19200},
                                     {"38400", B38400},
                                     {"57600", B57600},
                                     {"115200", B115200},
                                     {"230400", B230400},
                                     {0}};
    char digits[sizeof "4294967295"];
    snprintf(digits, sizeof digits, "%u", baud);
    uint32_t speed;
    if (!lk_parse_name(speeds, "baud rate", digits, &speed, err)) {
        return -1;
    }
    const int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0) {
        cli_system_error(err, "open the serial port");
    } else if (!configure(fd, speed)) {
        lk_set_error(err, LK_AT(LK_NOWHERE), "this is no serial port: %s; name one such as %s",
                     strerror(errno), "/dev/ttyUSB0");
        close(fd);
        return -1;
    }
    return fd;
}
