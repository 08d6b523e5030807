/* The address of a device: FAMILY+TRANSPORT://WHERE?KEY=VALUE&... */
#ifndef LK_TRANSFER_URL_H
#define LK_TRANSFER_URL_H

#include "formats/base/error.h"

enum { SIGN_JETFILE, SIGN_CPOWER, SIGN_ORBITAL };
enum { SIGN_UDP, SIGN_TCP, SIGN_SERIAL };
enum { SIGN_URL_PART_SIZE = 256 };

typedef struct {
    uint32_t family, transport;
    char scheme[sizeof "jetfile+serial"];
    char where[SIGN_URL_PART_SIZE]; /* a host, which may be empty, or the path of a serial port */
    uint32_t port, baud;
    uint32_t group, unit, uses_crc, format;
    char user[SIGN_URL_PART_SIZE], password[SIGN_URL_PART_SIZE];
    uint32_t card, id_code, uploads_quickly;
    uint32_t counts_down;
} sign_url;

/* Fills in the defaults, and takes a missing password from LEDKIT_PASSWORD. */
bool sign_parse_url(const char *text, sign_url *url, lk_error *err);

/* The URL without its query, which may hold a password. */
typedef struct {
    char text[2 * SIGN_URL_PART_SIZE];
} sign_address;

sign_address sign_address_of(const sign_url *url);

#endif
