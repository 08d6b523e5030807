/* What the screens of the simulated devices share. Whatever cannot be drawn leaves them dark. */
#ifndef LK_SIM_SCREEN_H
#define LK_SIM_SCREEN_H

#include "tools/sim/device.h"

/* Replaces the PNG at `path` with what the device shows, one pixel for each LED. */
bool sim_write_screen(const sim_device *device, const char *path, lk_error *err);

/* A part of the screen. */
typedef struct {
    uint32_t x, y;
    lk_size size;
} sim_area;

/* Each draws from the area's top left, and cuts off what lies outside it or the screen. */

void sim_draw_picture(lk_picture *screen, sim_area area, const lk_picture *picture);

/* The first page of a JetFileII text file, or of bare codes, in stand-in fonts. */
void sim_draw_text(const sim_device *device, lk_picture *screen, sim_area area, lk_bytes file);

/* Replaces the dark `screen` with what the device's files play first, if it has any. */
bool sim_draw_tree(const sim_device *device, lk_picture *screen, lk_error *err);

#endif
