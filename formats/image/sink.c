#include "formats/image/sink.h"

#include <stdlib.h>

#include "formats/image/reducer.h"

bool lk_check_pixels(const lk_sink_format *format, lk_pixels pixels, lk_error *err)
{
    if (pixels == LK_PIXELS_DEFAULT || format->holds >> pixels & 1) {
        return true;
    }
    lk_buffer held = {0};
    for (const lk_name *row = lk_pixel_names; row->name; row++) {
        if (format->holds >> row->value & 1) {
            lk_put_format(&held, "%s%s", held.size > 0 ? ", " : "", row->name);
        }
    }
    lk_set_error(err, LK_AT(LK_NOWHERE), "%s files cannot hold %s pixels; choose from %s",
                 format->name, lk_name_of(lk_pixel_names, pixels), lk_buffer_text(&held));
    lk_buffer_free(&held);
    return false;
}

bool lk_sink_open(lk_sink *sink, const lk_sink_format *format, const lk_sink_options *options,
                  lk_output *out, lk_log *log, lk_error *err)
{
    *sink = (lk_sink){format, *options, out, log};
    if (options->pixels == LK_PIXELS_DEFAULT) {
        sink->options.pixels = format->default_pixels;
    }
    if (!lk_check_pixels(format, options->pixels, err)) {
        return false;
    }
    sink->state = calloc(1, LK_MAX(format->state_size, 1U));
    return sink->state || lk_no_memory(err);
}

bool lk_sink_put(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    if (sink->frames == 0) {
        sink->size = frame->picture->size;
    } else if (!sink->format->animated) {
        return lk_refuse(err, "the format %s holds one frame only", sink->format->name);
    } else if (!lk_same_size(sink->size, frame->picture->size)) {
        return lk_refuse(err, "the frames differ in size");
    }
    if (!lk_check_frame_count(&lk_default_limits, sink->frames + 1, err) ||
        !sink->format->put(sink, frame, err)) {
        return false;
    }
    sink->frames++;
    return true;
}

bool lk_sink_finish(lk_sink *sink, lk_error *err)
{
    if (sink->frames == 0) {
        return lk_refuse(err, "there are no frames to write");
    }
    return !sink->format->finish || sink->format->finish(sink, err);
}

void lk_sink_free(lk_sink *sink)
{
    if (sink->state && sink->format->release) {
        sink->format->release(sink->state);
    }
    free(sink->state);
    *sink = (lk_sink){0};
}

bool lk_encode_picture(const lk_picture *picture, const lk_sink_format *format, lk_pixels pixels,
                       lk_buffer *file, lk_error *err)
{
    lk_output out = lk_output_to_buffer(file);
    lk_picture copy = {0};
    lk_sink sink;
    bool ok = lk_sink_open(&sink, format, &(lk_sink_options){pixels}, &out, NULL, err);
    lk_reducer reducer = {.pixels = sink.options.pixels, .dither = LK_DITHER_NONE};
    ok = ok && lk_picture_copy(&copy, picture, err) && lk_reduce(&reducer, &copy, err) &&
         lk_sink_put(&sink, &(lk_frame){&copy}, err) && lk_sink_finish(&sink, err);
    lk_reducer_free(&reducer);
    lk_sink_free(&sink);
    lk_picture_free(&copy);
    return ok;
}
