/* Everything visual is a source of one or more frames.
 *
 *     lk_canvas canvas = {.options = options};
 *     while (ok && !source.ended) {
 *         ok = lk_source_next(&source, &canvas, &frame, err) && use(&frame);
 *     }
 */
#ifndef LK_IMAGE_SOURCE_H
#define LK_IMAGE_SOURCE_H

#include "formats/base/input.h"
#include "formats/image/canvas.h"
#include "formats/image/frame.h"

/* How much of a file's start `matches` is shown: all of a Matrix Orbital bitmap, which only its
 * length gives away. */
enum { LK_SIGNATURE_SIZE = 8192 };

typedef struct lk_source lk_source;

typedef struct {
    const char *name; /* as --as takes it */
    /* Whether a file that starts so has this format. NULL if it has no mark to go by. */
    bool (*matches)(lk_bytes start);
    /* Draws the next frame, having read the header if it is the first. Sets what it knows of the
     * zeroed `frame` but its picture, and source->ended unless another frame follows. */
    bool (*next)(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err);
    size_t state_size;            /* of source->state, which starts zeroed */
    void (*release)(void *state); /* frees what the state points to. May be NULL */
} lk_source_format;

struct lk_source {
    const lk_source_format *format;
    lk_input *in; /* the caller's; NULL for a source that makes its frames up */
    void *state;
    lk_size size;    /* set by the caller, for a format that does not store it */
    uint32_t frames; /* drawn so far */
    bool ended;
};

bool lk_source_open(lk_source *source, const lk_source_format *format, lk_input *in, lk_error *err);

/* Gives the next frame, whose picture is the canvas's. It holds until the next call. */
bool lk_source_next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err);

void lk_source_free(lk_source *source);

#endif
