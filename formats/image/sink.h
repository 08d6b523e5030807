/* A sink encodes frames of one size, one at a time: open it, put each frame, finish, free. */
#ifndef LK_IMAGE_SINK_H
#define LK_IMAGE_SINK_H

#include "formats/base/output.h"
#include "formats/image/frame.h"
#include "formats/image/options.h"

/* A set of lk_pixels: LK_HOLDS(MONO) | LK_HOLDS(565). */
#define LK_HOLDS(pixels) (1U << LK_PIXELS_##pixels)
#define LK_HOLDS_ANY UINT32_MAX

typedef enum {
    LK_COMPRESS_AUTO,
    LK_COMPRESS_NONE,
    LK_COMPRESS_RLE,
    LK_COMPRESS_XOR,
    LK_COMPRESS_XOR_RLE,
    LK_COMPRESS_SMALLEST,
} lk_compression;

/* A zeroed record holds the defaults. */
typedef struct {
    lk_pixels pixels;
    lk_dither dither;           /* GIF, where a frame has more colours than it can hold */
    lk_compression compression; /* FLW */
    bool row_skip;              /* FLW */
    lk_size corner;             /* of a 9-slice; 0x0 takes a third of each side */
    lk_color background;        /* GIF, which keeps it exact */
} lk_sink_options;

typedef struct lk_sink lk_sink;

typedef struct {
    const char *name; /* as --to takes it */
    const char *extension;
    uint32_t holds;
    lk_pixels default_pixels;
    bool animated; /* it takes more than one frame */
    bool (*put)(lk_sink *sink, const lk_frame *frame, lk_error *err);
    bool (*finish)(lk_sink *sink, lk_error *err); /* may be NULL */
    size_t state_size;                            /* of sink->state, which starts zeroed */
    void (*release)(void *state);                 /* frees what the state points to. May be NULL */
    bool is_mask; /* its frames are to be white where the source is opaque */
} lk_sink_format;

struct lk_sink {
    const lk_sink_format *format;
    lk_sink_options options; /* its pixels are never LK_PIXELS_DEFAULT */
    lk_output *out;          /* the caller's, and empty at first */
    lk_log *log;
    void *state;
    lk_size size;
    uint32_t frames; /* put so far */
};

/* Fails, naming those that it does hold, unless the format holds these pixels. */
bool lk_check_pixels(const lk_sink_format *format, lk_pixels pixels, lk_error *err);

bool lk_sink_open(lk_sink *sink, const lk_sink_format *format, const lk_sink_options *options,
                  lk_output *out, lk_log *log, lk_error *err);

/* The frame's colours must be among the sink's pixels: see reducer.h. For PNG and GIF, any are. */
bool lk_sink_put(lk_sink *sink, const lk_frame *frame, lk_error *err);

bool lk_sink_finish(lk_sink *sink, lk_error *err);
void lk_sink_free(lk_sink *sink);

/* All of that for one picture of any colours, each of which becomes the nearest that `pixels` has.
 * Fills the empty `file`. */
bool lk_encode_picture(const lk_picture *picture, const lk_sink_format *format, lk_pixels pixels,
                       lk_buffer *file, lk_error *err);

#endif
