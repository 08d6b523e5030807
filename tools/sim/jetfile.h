/* The simulated JetFileII sign: its state, and the parts that its files share. */
#ifndef LK_SIM_JETFILE_H
#define LK_SIM_JETFILE_H

#include <time.h>

#include "tools/sim/device.h"

typedef struct {
    uint32_t mode; /* a value of lk_jetfile_modes */
    bool is_off, logged_in;
    uint32_t stream_turns;
    lk_buffer shown;    /* the urgent message, or the last frame of the stream */
    time_t urgent_ends; /* 0 for never */
} sim_jetfile_state;

/* One request being answered. */
typedef struct {
    sim_device *device;
    sim_jetfile_state *state;
    const lk_body *request;
    lk_body reply;  /* starts as the usual one */
    lk_buffer data; /* the reply's */
    uint8_t flag;   /* the frame's */
} sim_jetfile_call;

/* Returns a status, or SIM_ANSWER to have the reply sent instead. */
typedef uint16_t sim_jetfile_handler(sim_jetfile_call *call);

enum { SIM_ANSWER = 0 };

/* The handler of a command for files, or NULL. */
sim_jetfile_handler *sim_jetfile_file_handler(const lk_command *command);

/* The size given, or else that in CONFIG.SYS, or else 128x32. */
lk_size sim_jetfile_size(const sim_device *device);

bool sim_jetfile_is_in(const sim_jetfile_state *state, const char *mode);
bool sim_jetfile_draw(const sim_device *device, lk_picture *screen, lk_error *err);

#endif
