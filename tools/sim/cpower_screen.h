/* What the simulated C-Power card shows: the windows of command 7B, or else its programs. */
#ifndef LK_SIM_CPOWER_SCREEN_H
#define LK_SIM_CPOWER_SCREEN_H

#include "formats/wire/cpower_display.h"
#include "tools/sim/screen.h"

typedef struct {
    uint32_t count; /* 0 while the programs play */
    sim_area areas[LK_CPOWER_MOST_WINDOWS];
    lk_buffer contents[LK_CPOWER_MOST_WINDOWS]; /* the last payload for each */
} sim_windows;

/* It starts zeroed. */
typedef struct {
    lk_cpower_packets packets;
    sim_windows shown, kept;
} sim_cpower_screen;

/* Acts on a request `display`, and returns the reply's `info`. */
uint8_t sim_cpower_take_packet(sim_device *device, sim_cpower_screen *screen,
                               const lk_body *packet);

/* Only the windows that were kept are left. */
void sim_cpower_restart_screen(sim_cpower_screen *screen);

/* Fills the zeroed `picture`. */
bool sim_cpower_draw(const sim_device *device, const sim_cpower_screen *screen, lk_picture *picture,
                     lk_error *err);

void sim_cpower_screen_free(sim_cpower_screen *screen);

#endif
