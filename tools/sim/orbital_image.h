/* The simulated Matrix Orbital display's files, as a directory and as one image. */
#ifndef LK_SIM_ORBITAL_IMAGE_H
#define LK_SIM_ORBITAL_IMAGE_H

#include "tools/sim/device.h"

enum { SIM_ORBITAL_CAPACITY = 256 * 1024 };

/* Appends the reply to `list`, a command of the device's firmware. */
void sim_orbital_put_directory(const sim_device *device, const lk_command *list, lk_buffer *out);

/* No document gives the layout of a real image, so the simulator has one of its own: a mark, the
 * directory, then the files. Any other image is kept whole, as the file `filesystem`. */
void sim_orbital_put_image(const sim_device *device, lk_buffer *out);
bool sim_orbital_take_image(sim_device *device, lk_bytes image);

/* Removes the display's files, and nothing else that the root may hold. */
void sim_orbital_erase(sim_device *device);

#endif
