/* The options of ledanim that give frames their delays and effects.
 *
 * Each takes a list, A,B,C, whose values go to the frames in turn, again and again. An effect may
 * be a list of its own, A+B, whose values go to the bands of its frame in the same way.
 */
#ifndef LK_PICTURES_DIRECTION_H
#define LK_PICTURES_DIRECTION_H

#include "formats/jetfile/array.h"
#include "tools/cli/options.h"

typedef struct {
    lk_buffer values; /* uint32_t */
    lk_buffer ends;   /* size_t: where each frame's values end */
} picture_list;

/* Its target is a picture_list. It takes the option's `names`, or else times. */
cli_setter picture_set_list;

/* Likewise, for a count of equal bands or a list of heights, A+B. */
cli_setter picture_set_bands;

/* What is left empty stays as the input has it. */
typedef struct {
    picture_list delays, ins, outs, speeds, directions, bands;
    uint32_t last_width;
    lk_band made[LK_MOST_BANDS];
} picture_direction;

/* Whether it sets anything that only array pictures hold. */
bool picture_has_staging(const picture_direction *direction);

/* Changes the frame, which then points into `direction`. Fails if the bands do not fit it. */
bool picture_direct(picture_direction *direction, uint32_t index, lk_frame *frame, lk_error *err);

void picture_direction_free(picture_direction *direction);

#endif
