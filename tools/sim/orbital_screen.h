/* What the simulated Matrix Orbital display shows. */
#ifndef LK_SIM_ORBITAL_SCREEN_H
#define LK_SIM_ORBITAL_SCREEN_H

#include "tools/sim/screen.h"

/* A zeroed one is as after a restart: it shows whatever bitmap 1 is, until something is drawn. */
typedef struct {
    lk_picture pixels; /* none before that */
    uint32_t x, y;     /* the cursor, from the margins */
} sim_orbital_screen;

/* Each does nothing for what does not bear on the screen. */
void sim_orbital_take_drawing(sim_device *device, sim_orbital_screen *screen,
                              const lk_body *request);
void sim_orbital_take_text(sim_device *device, sim_orbital_screen *screen, uint8_t code);

/* Fills the zeroed `picture`. */
bool sim_orbital_draw(const sim_device *device, const sim_orbital_screen *screen,
                      lk_picture *picture, lk_error *err);

/* Leaves it zeroed. */
void sim_orbital_screen_free(sim_orbital_screen *screen);

#endif
