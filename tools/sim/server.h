/* Puts a simulated device on a socket, a serial port or a terminal of its own. */
#ifndef LK_SIM_SERVER_H
#define LK_SIM_SERVER_H

#include "tools/sim/device.h"

/* Opens what the URL names, and puts into the URL the port or the terminal that it got. Without a
 * host it listens on loopback. Fails with -1. */
int sim_open(sign_url *url, lk_error *err);

/* Returns only after a failure. */
void sim_serve(sim_device *device, int fd, lk_error *err);

#endif
