#include "formats/image/raw.h"

#include <inttypes.h>

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    lk_input *in = source->in;
    const lk_size size = source->size;
    if (size.width == 0) {
        return lk_refuse(err, "raw frames do not store their size; give it to ledanim --raw");
    }
    if (lk_input_peek(in, 1).size == 0) {
        return lk_input_ok(in, err) &&
               lk_refuse(err, "there are no frames; check the program that makes them");
    }
    if (!lk_canvas_begin(canvas, &(lk_raster){size}, err)) {
        return false;
    }
    const size_t stride = size.width * sizeof(lk_color);
    for (uint32_t y = 0; y < size.height; y++) {
        const lk_bytes row = lk_input_take(in, stride);
        if (row.size < stride) {
            return lk_input_ok(in, err) &&
                   lk_fail(err, in->offset,
                           "the data ends within a frame; check that the frames are %" PRIu32
                           "x%" PRIu32 " and rgb24",
                           size.width, size.height);
        }
        lk_canvas_put_row(canvas, row.data);
    }
    source->ended = lk_input_peek(in, 1).size == 0;
    return true;
}

const lk_source_format lk_raw_source = {"raw", NULL, next_frame};

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    return lk_output_append(sink->out, lk_picture_bytes(frame->picture), err);
}

const lk_sink_format lk_raw_sink = {
    .name = "raw",
    .extension = "rgb",
    .holds = LK_HOLDS_ANY,
    .default_pixels = LK_PIXELS_888,
    .animated = true,
    .put = put_frame,
};
