/* A simulated device: bytes in, bytes out, and a folder for its files. */
#ifndef LK_SIM_DEVICE_H
#define LK_SIM_DEVICE_H

#include "formats/base/calendar.h"
#include "formats/base/limits.h"
#include "formats/image/picture.h"
#include "formats/wire/assembly.h"
#include "formats/wire/command.h"
#include "formats/wire/cut.h"
#include "tools/transfer/url.h"

enum { SIM_CERTAIN = 1000000 }; /* chances are in millionths */

typedef struct sim_device sim_device;

typedef struct {
    size_t state_size; /* of device->state, which starts zeroed */
    /* Finds the frame that the stream starts with. */
    lk_cut (*cut)(sim_device *device, lk_bytes stream);
    /* Acts on one frame, which noise may have changed since it was cut, and appends the reply. */
    void (*take)(sim_device *device, lk_bytes frame, lk_buffer *reply);
    /* Acts on a long silence. May be NULL. */
    void (*idle)(sim_device *device, lk_buffer *reply);
    /* Fills the zeroed `screen` with what the device shows. The caller frees it. */
    bool (*draw)(const sim_device *device, lk_picture *screen, lk_error *err);
    void (*release)(void *state); /* frees what the state points to */
} sim_family;

extern const sim_family sim_jetfile, sim_cpower, sim_orbital;

struct sim_device {
    /* The caller sets these, and zeroes the rest. */
    sign_url url;
    const char *root;
    lk_size size;      /* 0x0 for the family's usual one */
    uint32_t capacity; /* of each drive, in bytes; 0 for the usual ones */
    uint8_t firmware;  /* Matrix Orbital */
    uint32_t drop, corrupt;
    uint64_t seed;
    /* Hears, after the frame that caused it, of any change to the files or the state. */
    void (*on_change)(void *context, const sim_device *device);
    void *context;

    const sim_family *family;
    void *state;
    bool changed;         /* set by whatever changes something */
    lk_assembly incoming; /* the file that is being uploaded */
    lk_buffer outgoing;   /* and the one being downloaded, where that is not done by offset */
    lk_buffer settings;   /* of lk_body: the last request of each command that sets something */
    lk_buffer scratch;
    int64_t clock_offset; /* in seconds, from this computer's UTC */
};

bool sim_device_init(sim_device *device, lk_error *err);
void sim_device_free(sim_device *device);

/* Handles the first frame of `inbox`, takes it out, and appends the reply if there is one. Returns
 * false once no whole frame is left. */
bool sim_step(sim_device *device, lk_buffer *inbox, lk_buffer *reply);

/* Call it after SIM_IDLE_MS without a byte, and empty the inbox. */
enum { SIM_IDLE_MS = 2100 };
void sim_idle(sim_device *device, lk_buffer *reply);

/* ---- For the families ---- */

/* A command that no handler takes is simply remembered, and answered from memory: the reply to
 * get-X takes its fields from the last set-X, or else from `presets`. */
typedef struct {
    const char *field, *value;
} sim_preset;

void sim_remember(sim_device *device, const lk_body *request);

/* The last request of a command, or NULL. It holds until the next is remembered. */
const lk_body *sim_recall(const sim_device *device, const char *command);

/* The reply to `request`, with the device's time in a field `time`. `presets` end with NULL. */
lk_body sim_usual_reply(const sim_device *device, const lk_body *request,
                        const sim_preset *presets);

lk_moment sim_now(const sim_device *device);

/* Sets the clock from the field `time`. Fails if that is no time. */
bool sim_set_clock(sim_device *device, const lk_body *request);

#endif
