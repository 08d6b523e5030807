#include "formats/convert.h"

enum { WHOLE_FRAME = 1000 * 1000 }; /* milliseconds times frames in 1000 seconds */

/* The smallest pixels of the format that keep every colour of `pixels`. */
static lk_pixels storage_for(const lk_sink_format *format, lk_pixels pixels)
{
    const uint32_t pure = LK_HOLDS(MONO) | LK_HOLDS(RG) | LK_HOLDS(RGYW) | LK_HOLDS(RGB);
    lk_error lacking;
    if (lk_check_pixels(format, pixels, &lacking)) {
        return pixels;
    }
    if ((pure >> pixels & 1) && (format->holds & LK_HOLDS(565))) {
        return LK_PIXELS_565;
    }
    return format->holds & LK_HOLDS(888) ? LK_PIXELS_888 : LK_PIXELS_DEFAULT;
}

bool lk_converter_open(lk_converter *converter, const lk_sink_format *format,
                       const lk_convert_options *options, lk_output *out, lk_log *log,
                       lk_error *err)
{
    const lk_picture_options *picture = &options->picture;
    const lk_pixels stored =
        picture->any_storage ? storage_for(format, picture->pixels) : picture->pixels;
    const lk_sink_options encoding = {.pixels = stored,
                                      .dither = picture->dither,
                                      .compression = options->compression,
                                      .row_skip = options->row_skip,
                                      .corner = options->corner,
                                      .background = picture->background};
    *converter = (lk_converter){.options = *options, .canvas.options = *picture};
    if (format->is_mask) {
        converter->canvas.shows_opacity = true;
        converter->canvas.options.background = (lk_color){0};
    }
    const bool ok = lk_sink_open(&converter->sink, format, &encoding, out, log, err);
    converter->reducer.pixels =
        stored == LK_PIXELS_DEFAULT ? converter->sink.options.pixels : picture->pixels;
    converter->reducer.dither = picture->dither;
    converter->reducer.background = lk_canvas_background(&converter->canvas);
    return ok;
}

/* How many times the frame is to be written. Sets its delay to that of the rate. */
static int64_t keep_rate(lk_converter *converter, lk_frame *frame, bool last)
{
    const uint32_t rate = converter->options.rate;
    if (rate == 0 || !converter->sink.format->animated) {
        return 1;
    }
    converter->time_owed += frame->delay_ms > 0 ? (int64_t)frame->delay_ms * rate : WHOLE_FRAME;
    frame->delay_ms = (WHOLE_FRAME + rate / 2) / rate;
    frame->staging.no_stay = false;
    const int64_t times = (converter->time_owed + WHOLE_FRAME / 2) / WHOLE_FRAME;
    converter->time_owed -= times * WHOLE_FRAME;
    return last && converter->sink.frames == 0 ? LK_MAX(times, 1) : times;
}

static bool reduce(lk_converter *converter, lk_error *err)
{
    lk_picture *picture = &converter->canvas.picture;
    const lk_color background = converter->reducer.background;
    const bool lit = converter->has_light || !lk_picture_is_all(picture, background);
    if (!lk_reduce(&converter->reducer, picture, err)) {
        return false;
    }
    converter->had_light |= lit;
    converter->has_light =
        converter->has_light || (lit && !lk_picture_is_all(picture, (lk_color){0}));
    return true;
}

static bool convert_frame(lk_converter *converter, lk_source *source, bool more, lk_error *err)
{
    const lk_convert_options *options = &converter->options;
    lk_frame frame;
    if (!lk_source_next(source, &converter->canvas, &frame, err)) {
        return false;
    }
    const bool last = source->ended && !more;
    converter->reducer.animated |= !last && converter->sink.format->animated;
    if (options->direct &&
        !options->direct(options->context, converter->frames_read, &frame, err)) {
        return false;
    }
    converter->frames_read++;
    const int64_t times = keep_rate(converter, &frame, last);
    if (converter->reducer.animated && frame.delay_ms == 0 && !frame.staging.no_stay) {
        frame.delay_ms = LK_USUAL_DELAY_MS;
    }
    bool ok = times == 0 || (lk_check_frame_count(&lk_default_limits,
                                                  converter->sink.frames + (uint64_t)times, err) &&
                             reduce(converter, err));
    for (int64_t i = 0; ok && i < times; i++) {
        ok = lk_sink_put(&converter->sink, &frame, err);
    }
    return ok;
}

bool lk_converter_add(lk_converter *converter, lk_source *source, bool more, lk_error *err)
{
    const lk_sink_format *format = converter->sink.format;
    do {
        if (!convert_frame(converter, source, more, err)) {
            return false;
        }
    } while (!source->ended && format->animated);
    if (!source->ended) {
        lk_warn(converter->sink.log, LK_AT(LK_NOWHERE),
                "the format %s holds only the first frame of this animation; ledanim's formats "
                "hold them all",
                format->name);
    }
    return true;
}

static const char *remedy_for_darkness(const lk_converter *converter)
{
    const lk_pixels pixels = converter->sink.options.pixels;
    if (pixels != LK_PIXELS_RG && pixels != LK_PIXELS_RG88 && pixels != LK_PIXELS_RGYW) {
        return "is too dark for them; try --gamma 0.4, --dither diffuse or --invert";
    }
    return converter->canvas.saw_transparency
               ? "is blue or dark; try --invert, or a BMP with --pixels mono"
               : "is blue or dark; try a BMP with --pixels mono, or --gamma 0.4";
}

static void warn_if_blank(const lk_converter *converter)
{
    const lk_sink *sink = &converter->sink;
    if (converter->has_light) {
        return;
    }
    if (converter->had_light) {
        lk_warn(sink->log, LK_AT(LK_NOWHERE), "the result is blank in %s pixels, as the picture %s",
                lk_name_of(lk_pixel_names, sink->options.pixels), remedy_for_darkness(converter));
    } else if (converter->canvas.saw_transparency && converter->canvas.saw_ink) {
        const bool on_black = !lk_is_lit(converter->reducer.background);
        lk_warn(sink->log, LK_AT(LK_NOWHERE),
                "the result is blank, as the picture has the colour of the background; try "
                "--invert or --background %s",
                on_black ? "white" : "black");
    }
}

bool lk_converter_finish(lk_converter *converter, lk_error *err)
{
    warn_if_blank(converter);
    return lk_sink_finish(&converter->sink, err);
}

void lk_converter_free(lk_converter *converter)
{
    lk_canvas_free(&converter->canvas);
    lk_reducer_free(&converter->reducer);
    lk_sink_free(&converter->sink);
}

static bool open_source(lk_source *source, lk_input *in, lk_error *err)
{
    const lk_source_format *format = lk_source_format_of(in, err);
    return format && lk_source_open(source, format, in, err);
}

static bool draw_first_frame(lk_bytes file, lk_canvas *canvas, bool *more, lk_error *err)
{
    lk_input in = lk_input_of(file);
    lk_source source = {0};
    lk_frame frame;
    const bool ok = open_source(&source, &in, err) && lk_source_next(&source, canvas, &frame, err);
    *more = !source.ended;
    lk_source_free(&source);
    return ok;
}

bool lk_decode_picture(lk_bytes file, const lk_picture_options *options, lk_picture *picture,
                       lk_error *err)
{
    lk_canvas canvas = {.options = *options};
    lk_reducer reducer = {options->pixels, options->dither, lk_canvas_background(&canvas)};
    bool more;
    const bool ok =
        draw_first_frame(file, &canvas, &more, err) && lk_reduce(&reducer, &canvas.picture, err);
    *picture = (lk_picture){0};
    if (ok) {
        *picture = canvas.picture;
        canvas.picture = (lk_picture){0};
    }
    lk_reducer_free(&reducer);
    lk_canvas_free(&canvas);
    return ok;
}

bool lk_is_animation(lk_bytes file, bool *animated, lk_error *err)
{
    lk_canvas canvas = {.options.size = {1, 1}};
    const bool ok = draw_first_frame(file, &canvas, animated, err);
    lk_canvas_free(&canvas);
    return ok;
}

bool lk_convert_picture(lk_bytes file, const char *format, const lk_picture_options *options,
                        lk_buffer *result, lk_log *log, lk_error *err)
{
    const lk_sink_format *to = lk_sink_format_named(format, err);
    lk_input in = lk_input_of(file);
    lk_output out = lk_output_to_buffer(result);
    lk_source source = {0};
    lk_converter converter = {0};
    const bool ok =
        to && lk_converter_open(&converter, to, &(lk_convert_options){*options}, &out, log, err) &&
        open_source(&source, &in, err) && lk_converter_add(&converter, &source, false, err) &&
        lk_converter_finish(&converter, err);
    lk_source_free(&source);
    lk_converter_free(&converter);
    return ok;
}
