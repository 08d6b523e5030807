#include "formats/image/cpower_effects.h"

/* Each effect's name and number, and the JetFileII effect whose description is the same, or 0. */
/* clang-format off */
#define EFFECTS(EFFECT) \
    EFFECT("at-once", LK_CPOWER_AT_ONCE, 0x30) \
    EFFECT("open-from-left", 1, 0x34) \
    EFFECT("open-from-right", 2, 0x33) \
    EFFECT("open-to-sides", 3, 0x37) \
    EFFECT("open-to-ends", 4, 0x3C) \
    EFFECT("shutter", 5, 0x42) \
    EFFECT("move-left", 6, 0x31) \
    EFFECT("move-right", 7, 0x32) \
    EFFECT("move-up", 8, 0x35) \
    EFFECT("move-down", 9, 0x36) \
    EFFECT("scroll-up", LK_CPOWER_SCROLL_UP, 0) \
    EFFECT("scroll-left", LK_CPOWER_SCROLL_LEFT, 0) \
    EFFECT("scroll-right", 12, 0) \
    EFFECT("blink", LK_CPOWER_BLINK, 0) \
    EFFECT("endless-left", LK_CPOWER_ENDLESS_LEFT, 0) \
    EFFECT("endless-right", 15, 0) \
    EFFECT("endless-up", 53, 0) \
    EFFECT("endless-down", 54, 0) \
    EFFECT("random", 255, 0x2F)

#define NAME(name, number, twin) {name, number},
#define PAIR(name, number, twin) {number, twin},

const lk_name lk_cpower_effects[] = {EFFECTS(NAME) {0}};
static const struct { uint8_t number, twin; } pairs[] = {EFFECTS(PAIR)};
/* clang-format on */

bool lk_cpower_effect_for(uint8_t effect, uint8_t *counterpart)
{
    for (size_t i = 0; effect && i < LK_COUNT(pairs); i++) {
        if (pairs[i].twin == effect) {
            *counterpart = pairs[i].number;
            return true;
        }
    }
    *counterpart = LK_CPOWER_AT_ONCE;
    return effect == 0;
}

uint8_t lk_cpower_picture_effect(uint8_t effect, lk_log *log)
{
    uint8_t counterpart;
    if (!lk_cpower_effect_for(effect, &counterpart)) {
        lk_warn(log, LK_AT(LK_NOWHERE),
                "C-Power cards lack this effect, so the picture appears at once; try move-left");
    }
    return counterpart;
}
