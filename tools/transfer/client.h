/* A conversation with one device, and what each family has to offer for it. */
#ifndef LK_TRANSFER_CLIENT_H
#define LK_TRANSFER_CLIENT_H

#include <stdio.h>

#include "formats/wire/command.h"
#include "formats/wire/cut.h"
#include "tools/transfer/link.h"
#include "tools/transfer/listing.h"

enum { SIGN_USUAL_TIMEOUT_MS = 3000, SIGN_USUAL_RETRIES = 2 };

typedef struct sign_client sign_client;
typedef struct sign_content sign_content; /* what `show` was given: see show.h */

/* Paths are those of the tree. A function that is NULL is something that the family cannot do. */
typedef struct {
    const char *what_to_check; /* when the device is silent */
    const char *const *info;   /* the commands that describe the device, the first a sure one */
    const char *const *last;   /* the files that sync sends last, in this order */
    const char *timetable;     /* one of those that belongs to the next one, or NULL */
    const char *all_files;     /* a path that stands for everything, or NULL */

    lk_commands (*commands)(const sign_client *client);
    bool (*path_of)(const char *remote, lk_tree_path *path, lk_error *err);
    bool (*is_essential)(const char *path); /* sync never deletes such a file */

    bool (*start)(sign_client *client, lk_error *err);
    void (*stop)(sign_client *client);
    /* Sends any command, trying again where that is safe. The reply holds until the next call. */
    bool (*call)(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err);
    /* Appends what `folder` holds. The folder "" is the top. */
    bool (*list)(sign_client *client, const char *folder, lk_buffer *listing, lk_error *err);
    bool (*free_space)(sign_client *client, const char *path, uint64_t *bytes, lk_error *err);
    bool (*get)(sign_client *client, const char *path, lk_buffer *content, lk_error *err);
    bool (*put)(sign_client *client, const char *path, lk_bytes content, lk_error *err);
    bool (*remove)(sign_client *client, const char *path, lk_error *err);
    /* Has the device play what sync has changed. */
    bool (*reload)(sign_client *client, lk_error *err);
    bool (*show)(sign_client *client, const sign_content *content, lk_error *err);
} sign_family;

extern const sign_family sign_jetfile, sign_jetfile_ascii, sign_cpower, sign_orbital;

typedef enum {
    SIGN_BROKEN,  /* the link or this computer failed: trying again is of no use */
    SIGN_SILENT,  /* no reply came */
    SIGN_GARBLED, /* what came makes no sense */
    SIGN_REFUSED,
    SIGN_MISSING, /* there is no such file */
} sign_failure;

struct sign_client {
    const sign_url *url;
    const sign_family *family;
    sign_link link;
    uint32_t timeout_ms, retries;
    bool dry_run, force;
    FILE *trace; /* may be NULL */
    lk_log *log; /* may be NULL */

    sign_failure failure;  /* why the last function failed */
    bool repeated;         /* whether the last request had to be sent again */
    bool lacks_free_space; /* it left that question unanswered, and is not asked again */
    lk_buffer inbox;       /* what has arrived since the last frame was sent */
    lk_buffer scratch;
    size_t traced; /* bytes of the inbox */

    uint16_t serial, status; /* JetFileII: of the last request and reply */
    bool logged_in, lacks_file_crc;
    uint8_t firmware; /* Matrix Orbital */
};

/* A client with the usual time-out and retries. It has sent nothing yet. */
sign_client sign_client_of(const sign_url *url, sign_link link);
void sign_client_free(sign_client *client);

/* The family's request of this name, and a call to it. `reply` may be NULL. */
lk_body sign_request(const sign_client *client, const char *name);
bool sign_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err);

/* For `return sign_fail(...)`. */
#define sign_fail(client, why, err, ...) ((client)->failure = (why), lk_refuse(err, __VA_ARGS__))

/* Whether another attempt may mend the last failure. */
bool sign_may_recover(const sign_client *client);

/* ---- For the families ---- */

/* Throws away what has arrived so far, and sends the bytes. */
bool sign_send(sign_client *client, lk_bytes bytes, lk_error *err);

/* Waits until the inbox holds `size` bytes, giving up after a silence of the time-out. */
bool sign_receive(sign_client *client, size_t size, lk_error *err);

/* Lets time pass. */
bool sign_pause(sign_client *client, uint32_t wait_ms, lk_error *err);

typedef struct {
    lk_buffer frame; /* the exchange frees it */
    unsigned traits; /* of the command */
    uint32_t extra_wait_ms;
    /* Cuts a frame off the stream, and calls it whole only if it is the awaited reply. */
    lk_cut (*match)(void *context, lk_bytes stream);
    void *context;
} sign_exchange;

/* Sends the frame until its reply comes, or the tries are used up. */
bool sign_run_exchange(sign_client *client, sign_exchange *exchange, lk_error *err);

#endif
