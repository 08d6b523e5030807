/* Converting pictures and animations: any source feeds any sink, one frame at a time. */
#ifndef LK_CONVERT_H
#define LK_CONVERT_H

#include "formats/image/reducer.h"
#include "formats/picture_formats.h"

/* Files in memory. */

/* Gives the first frame of any picture file, with the options applied. The caller frees it. */
bool lk_decode_picture(lk_bytes file, const lk_picture_options *options, lk_picture *picture,
                       lk_error *err);

/* Tells whether a picture file has more than one frame. */
bool lk_is_animation(lk_bytes file, bool *animated, lk_error *err);

/* Converts any picture file to the format that --to calls `format`, filling the empty `result`.
 * Under a strict log it succeeds despite a warning, so the caller looks at log->errors. */
bool lk_convert_picture(lk_bytes file, const char *format, const lk_picture_options *options,
                        lk_buffer *result, lk_log *log, lk_error *err);

/* Streams, and several inputs joined into one output. */

/* A zeroed record holds the defaults. */
typedef struct {
    lk_picture_options picture;
    lk_compression compression;
    bool row_skip;
    lk_size corner;
    /* Frames in 1000 seconds, or 0. Frames with delays of their own are repeated or dropped to
     * come at this rate; any other frame is written once. */
    uint32_t rate;
    /* If set, it may change each frame's delay and staging. `index` counts the frames read. */
    bool (*direct)(void *context, uint32_t index, lk_frame *frame, lk_error *err);
    void *context;
} lk_convert_options;

typedef struct {
    lk_convert_options options;
    lk_canvas canvas;
    lk_reducer reducer;
    lk_sink sink;
    uint32_t frames_read;
    int64_t time_owed; /* read but not yet written, in millionths of a frame at `rate` */
    bool had_light;    /* before it was reduced, some frame was not all background */
    bool has_light;    /* and afterwards */
} lk_converter;

bool lk_converter_open(lk_converter *converter, const lk_sink_format *format,
                       const lk_convert_options *options, lk_output *out, lk_log *log,
                       lk_error *err);

/* Converts the source's frames. `more` tells whether another source will follow. A format for
 * stills takes the first frame, with a warning if there are others. */
bool lk_converter_add(lk_converter *converter, lk_source *source, bool more, lk_error *err);

/* Warns if the result is blank although the input was not. */
bool lk_converter_finish(lk_converter *converter, lk_error *err);

void lk_converter_free(lk_converter *converter);

#endif
