/* One frame, as it passes from a source to a sink. Whoever made it owns what it points to. */
#ifndef LK_IMAGE_FRAME_H
#define LK_IMAGE_FRAME_H

#include "formats/image/picture.h"

/* For a frame of an animation that has no usable delay, as in browsers. */
enum { LK_USUAL_DELAY_MS = 100 };

/* For a still picture that a sign is to show, if nothing says for how long. */
enum { LK_USUAL_STAY_MS = 3000 };

/* A horizontal part of a frame that comes and goes with effects of its own. */
typedef struct {
    uint16_t height;
    uint8_t in, out;
} lk_band;

/* How a sign brings a frame on, in JetFileII's codes. A code of 0 leaves the choice open. */
typedef struct {
    const lk_band *bands; /* from the top */
    size_t band_count;
    uint8_t speed, direction;
    uint16_t used_width; /* of the last frame of a strip that plays without wrapping, or 0 */
    bool no_stay;        /* a delay of 0 is meant */
} lk_staging;

typedef struct {
    const lk_picture *picture;
    uint32_t delay_ms; /* how long it shows; 0 if its source does not say */
    lk_staging staging;
} lk_frame;

#endif
