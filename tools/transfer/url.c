#include "tools/transfer/url.h"

#include <stdio.h>
#include <stdlib.h>

#include "formats/base/values.h"
#include "formats/wire/command.h"
#include "formats/wire/jetfile_ascii.h"

enum { EVERY_FAMILY = 3, NO_PORT = UINT16_MAX + 1 };

static const struct {
    const char *name;
    uint32_t family, transport, port, baud;
} schemes[] = {
    {"jetfile+udp", SIGN_JETFILE, SIGN_UDP, 9520},
    {"jetfile+tcp", SIGN_JETFILE, SIGN_TCP, 9520},
    {"jetfile+serial", SIGN_JETFILE, SIGN_SERIAL, .baud = 9600},
    {"cpower+tcp", SIGN_CPOWER, SIGN_TCP, 5200},
    {"cpower+serial", SIGN_CPOWER, SIGN_SERIAL, .baud = 115200},
    {"orbital+tcp", SIGN_ORBITAL, SIGN_TCP, NO_PORT},
    {"orbital+serial", SIGN_ORBITAL, SIGN_SERIAL, .baud = 19200},
};

typedef struct key key;
struct key {
    const char *name;
    uint32_t family;
    size_t offset;
    bool (*set)(const key *k, const char *text, void *target, lk_error *err);
    int64_t min, max;
    const lk_name *names;
};

static bool set_number(const key *k, const char *text, void *target, lk_error *err)
{
    int64_t value = 0;
    const bool ok = lk_parse_integer(text, k->min, k->max, &value, err);
    *(uint32_t *)target = (uint32_t)value;
    return ok;
}

static bool set_choice(const key *k, const char *text, void *target, lk_error *err)
{
    return lk_parse_name(k->names, "value", text, target, err);
}

static bool set_text(const key *k, const char *text, void *target, lk_error *err)
{
    snprintf(target, SIGN_URL_PART_SIZE, "%s", text);
    return strlen(text) <= (size_t)k->max ||
           lk_refuse(err, "it is too long; a sign takes %d bytes", (int)k->max);
}

/* Eight hex digits, or four numbers with dots as the vendor's programs show it. */
static bool set_id_code(const key *k, const char *text, void *target, lk_error *err)
{
    (void)k;
    uint8_t bytes[sizeof(uint32_t)] = {0};
    const lk_field field = {"idcode", 0, strchr(text, '.') ? LK_IPV4 : LK_HEX, sizeof bytes};
    lk_scan_word(&text, "0x");
    const bool ok = lk_field_parse(&field, text, bytes, sizeof bytes, err);
    *(uint32_t *)target = (uint32_t)lk_load_be(bytes, sizeof bytes);
    return ok;
}

#define AT(member) offsetof(sign_url, member)

static const key keys[] = {
    {"password", SIGN_JETFILE, AT(password), set_text, .max = 6},
    {"user", SIGN_JETFILE, AT(user), set_text, .max = 13},
    {"baud", EVERY_FAMILY, AT(baud), set_number, 1, 4000000},
    {"group", SIGN_JETFILE, AT(group), set_number, 0, UINT8_MAX},
    {"unit", SIGN_JETFILE, AT(unit), set_number, 0, UINT8_MAX},
    {"check", SIGN_JETFILE, AT(uses_crc), set_choice, .names = LK_NAMES({"sum", 0}, {"crc", 1})},
    {"format", SIGN_JETFILE, AT(format), set_number, 1, 2},
    {"card", SIGN_CPOWER, AT(card), set_number, 1, UINT8_MAX},
    {"idcode", SIGN_CPOWER, AT(id_code), set_id_code},
    {"upload", SIGN_CPOWER, AT(uploads_quickly), set_choice,
     .names = LK_NAMES({"plain", 0}, {"quick", 1})},
    {"blocks", SIGN_ORBITAL, AT(counts_down), set_choice,
     .names = LK_NAMES({"up", 0}, {"down", 1})},
};

static const key *const password_key = &keys[0];

/* Copies *text up to one of `ends`, undoing %XX, and moves on to that end. */
static bool take_part(const char **text, const char *ends, char *part, lk_error *err)
{
    size_t size = 0;
    for (const char *at = *text; *at && !strchr(ends, *at); *text = ++at) {
        if (size + 1 == SIGN_URL_PART_SIZE) {
            return lk_refuse(err, "a part of the URL has more than %zu bytes; shorten it", size);
        }
        if (*at == '%' && lk_hex_digit(at[1]) >= 0 && lk_hex_digit(at[2]) >= 0) {
            part[size++] = (char)(lk_hex_digit(at[1]) * 16 + lk_hex_digit(at[2]));
            at += 2;
        } else {
            part[size++] = *at;
        }
    }
    part[size] = '\0';
    return true;
}

static bool take_scheme(const char **text, sign_url *url, lk_error *err)
{
    char word[SIGN_URL_PART_SIZE];
    lk_name names[LK_COUNT(schemes) + 1] = {{0}};
    for (uint32_t i = 0; i < LK_COUNT(schemes); i++) {
        names[i] = (lk_name){schemes[i].name, i};
    }
    if (!take_part(text, ":?", word, err) || !lk_scan_word(text, "://")) {
        return lk_refuse(err, "'%.60s' is no URL; write one such as jetfile+udp://HOST", word);
    }
    uint32_t i;
    if (!lk_parse_name(names, "scheme", word, &i, err)) {
        return false;
    }
    *url = (sign_url){schemes[i].family,
                      schemes[i].transport,
                      .port = schemes[i].port,
                      .baud = schemes[i].baud,
                      .group = 1,
                      .unit = 1,
                      .format = 2,
                      .card = 1,
                      .id_code = UINT32_MAX};
    snprintf(url->scheme, sizeof url->scheme, "%s", schemes[i].name);
    return true;
}

static bool take_host(const char **text, sign_url *url, lk_error *err)
{
    static const key port_key = {"port", .max = UINT16_MAX};
    char port[SIGN_URL_PART_SIZE];
    const bool bracketed = lk_scan_word(text, "[");
    if (!take_part(text, bracketed ? "]?" : ":/?", url->where, err)) {
        return false;
    }
    lk_scan_word(text, "]");
    if (strchr(url->where, '@') || lk_before(lk_string(*text), '@').size < strcspn(*text, "?")) {
        return lk_refuse(err, "a log-in goes into the query; write HOST?user=NAME&password=WORD");
    }
    if (lk_scan_word(text, ":") &&
        !(take_part(text, "/?", port, err) && set_number(&port_key, port, &url->port, err))) {
        lk_add_context(err, "port");
        return false;
    }
    lk_scan_word(text, "/");
    if (**text && **text != '?') {
        return lk_refuse(err, "the URL has a path after its host; name files as arguments");
    }
    return url->port != NO_PORT ||
           lk_refuse(err, "a serial server has no usual port; write %s://HOST:PORT", url->scheme);
}

static bool set_key(const key *k, const char *source, const char *value, sign_url *url,
                    lk_error *err)
{
    const bool ok = k->set(k, value, (char *)url + k->offset, err);
    if (!ok) {
        lk_add_context(err, "%s", source);
    }
    return ok;
}

static bool take_key(const char **text, sign_url *url, lk_error *err)
{
    char name[SIGN_URL_PART_SIZE];
    char value[SIGN_URL_PART_SIZE];
    lk_name names[LK_COUNT(keys) + 1] = {{0}};
    size_t count = 0;
    for (uint32_t i = 0; i < LK_COUNT(keys); i++) {
        if (keys[i].family == url->family || keys[i].family == EVERY_FAMILY) {
            names[count++] = (lk_name){keys[i].name, i};
        }
    }
    uint32_t i;
    if (!take_part(text, "=&", name, err) || !lk_parse_name(names, "URL key", name, &i, err)) {
        return false;
    }
    if (!lk_scan_word(text, "=")) {
        return lk_refuse(err, "%s has no value; write %s=VALUE", name, name);
    }
    return take_part(text, "&", value, err) && set_key(&keys[i], keys[i].name, value, url, err);
}

bool sign_parse_url(const char *text, sign_url *url, lk_error *err)
{
    bool ok = take_scheme(&text, url, err) &&
              (url->transport == SIGN_SERIAL ? take_part(&text, "?", url->where, err)
                                             : take_host(&text, url, err));
    while (ok && *text && *++text) {
        ok = take_key(&text, url, err);
    }
    const char *password = getenv("LEDKIT_PASSWORD");
    if (ok && password && url->family == SIGN_JETFILE && !url->password[0]) {
        ok = set_key(password_key, "LEDKIT_PASSWORD", password, url, err);
    }
    if (ok && url->format == 1 && url->unit > LK_ASCII_LAST_UNIT) {
        return lk_refuse(err, "the first format reaches units up to 99; use format=2");
    }
    return ok;
}

sign_address sign_address_of(const sign_url *url)
{
    sign_address address;
    if (url->transport == SIGN_SERIAL) {
        snprintf(address.text, sizeof address.text, "%s://%s", url->scheme, url->where);
    } else {
        const bool is_ipv6 = strchr(url->where, ':') != NULL;
        snprintf(address.text, sizeof address.text, "%s://%s%s%s:%u", url->scheme,
                 is_ipv6 ? "[" : "", url->where, is_ipv6 ? "]" : "", url->port);
    }
    return address;
}
