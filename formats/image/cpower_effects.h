/* The effects of C-Power cards, which both their stored programs and their protocol name. */
#ifndef LK_IMAGE_CPOWER_EFFECTS_H
#define LK_IMAGE_CPOWER_EFFECTS_H

#include "formats/base/names.h"

enum {
    LK_CPOWER_AT_ONCE = 0,
    LK_CPOWER_SCROLL_UP = 10,
    LK_CPOWER_SCROLL_LEFT = 11,
    LK_CPOWER_BLINK = 13,
    LK_CPOWER_ENDLESS_LEFT = 14,
};

extern const lk_name lk_cpower_effects[];

/* Finds the counterpart of an effect as frames and markup have it. Without one it gives
 * LK_CPOWER_AT_ONCE and returns false. */
bool lk_cpower_effect_for(uint8_t effect, uint8_t *counterpart);

/* Both count up from the fastest. `speed` is '0' to '6', or 0 if it is left open. */
static inline uint8_t lk_cpower_speed_for(uint8_t speed)
{
    return speed & 7;
}

/* The counterpart for a picture, with a warning if there is none. */
uint8_t lk_cpower_picture_effect(uint8_t effect, lk_log *log);

#endif
