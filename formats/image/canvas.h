/* What a source draws on. Rows of any size go in, and a picture of the sign's size comes out:
 * toned, laid over the background, turned and fitted as the options say.
 */
#ifndef LK_IMAGE_CANVAS_H
#define LK_IMAGE_CANVAS_H

#include "formats/image/options.h"
#include "formats/image/scaler.h"

/* What sets stored rows upright: any of these, in this order. */
enum { LK_TRANSPOSE = 1, LK_FLIP_X = 2, LK_FLIP_Y = 4 };

/* The rows that a source is about to draw. */
typedef struct {
    lk_size size;
    bool alpha;           /* pixels are R, G, B, A rather than R, G, B */
    uint32_t orientation; /* 0 for rows from the top, left to right */
    uint32_t shrink;      /* if over 1, the decoder divides each side by this, rounding up */
} lk_raster;

/* It starts zeroed but for its first two members. Without a size in the options, the first frame
 * sets it. */
typedef struct {
    lk_picture_options options;
    bool shows_opacity; /* in place of the colours */
    lk_picture picture;
    bool saw_transparency, saw_ink; /* in any frame with alpha so far */
    bool toned;
    uint8_t tones[256];
    lk_buffer row;
    lk_scaler scaler;
} lk_canvas;

void lk_canvas_free(lk_canvas *canvas);

/* Fails if a source of this size is beyond the limits. Ask before allocating for it. */
bool lk_check_raster_size(lk_size size, lk_error *err);

/* By what whole factor a decoder may shrink the raster without harm to the result. */
uint32_t lk_canvas_spare_detail(const lk_canvas *canvas, const lk_raster *raster);

/* Starts a frame, checking its size. Each of its rows must follow. */
bool lk_canvas_begin(lk_canvas *canvas, const lk_raster *raster, lk_error *err);
void lk_canvas_put_row(lk_canvas *canvas, const void *row);

/* Both of those for a frame that is at hand. */
bool lk_canvas_draw(lk_canvas *canvas, const lk_picture *picture, lk_error *err);

/* The background as the picture holds it. */
lk_color lk_canvas_background(const lk_canvas *canvas);

#endif
