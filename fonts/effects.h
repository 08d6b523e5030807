/* The effects with which a page arrives and leaves, as far as their names tell what they do. */
#ifndef LK_FONTS_EFFECTS_H
#define LK_FONTS_EFFECTS_H

#include "formats/image/picture.h"

/* How many steps of one pixel the effect takes on a sign of this size; 0 for a cut. */
uint32_t lk_effect_steps(uint8_t effect, lk_size size);

/* How long `steps` pixels of movement take at a speed of lk_speeds, and the reverse. */
uint64_t lk_time_of_steps(uint8_t speed, uint64_t steps);
uint64_t lk_steps_in_time(uint8_t speed, uint64_t milliseconds);

/* Draws `page` after `step` steps of its way in or out, over all of `frame`, which has its size. */
void lk_draw_effect(uint8_t effect, bool leaving, uint32_t step, const lk_picture *page,
                    lk_picture *frame);

#endif
