/* GIF, through giflib. */
#ifndef LK_IMAGE_GIF_H
#define LK_IMAGE_GIF_H

#include "formats/image/sink.h"
#include "formats/image/source.h"

enum {
    LK_GIF_TICK_MS = 10,
    LK_GIF_FEWEST_TICKS = 2, /* browsers show a shorter delay as LK_USUAL_DELAY_MS */
};

#define LK_GIF_LOOP_MARK "NETSCAPE2.0"

extern const lk_source_format lk_gif_source;

/* It writes only the pixels that changed, in their exact colours if those are at most 255. The
 * file loops if its first frame has a delay. */
extern const lk_sink_format lk_gif_sink;

#endif
