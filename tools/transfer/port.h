/* Sockets and serial ports, as descriptors that never block. Functions that give one fail with -1.
 */
#ifndef LK_TRANSFER_PORT_H
#define LK_TRANSFER_PORT_H

#include "tools/transfer/url.h"

int sign_connect(const sign_url *url, uint32_t timeout_ms, lk_error *err);

/* Listens at the URL, and puts the port that it got into it. */
int sign_listen(sign_url *url, lk_error *err);

/* Raw, 8N1, without flow control, and with whatever was waiting thrown away. */
int sign_open_serial(const char *path, uint32_t baud, lk_error *err);

/* Whether `events` happened within the time. It takes the time that passed off *wait_ms. */
bool sign_await(int fd, short events, uint32_t *wait_ms);

/* Fails, with errno set, if the other end takes nothing for `timeout_ms`. */
bool sign_write_all(int fd, lk_bytes bytes, uint32_t timeout_ms);

#endif
