/* The public function for pictures and animations. */
#include "formats/api/call.h"

#include "formats/convert.h"
#include "formats/image/bmp.h"
#include "formats/image/raw.h"
#include "formats/jetfile/flw.h"

typedef struct {
    lk_convert_options options;
    const lk_source_format *from;
    const lk_sink_format *to;
    lk_size raw_size;
    uint32_t delay_ms;
} settings;

enum { TO, AS, RAW, DELAY, COMPRESS, ROW_SKIP };

static const lk_name keys[] = {{"to", TO},
                               {"as", AS},
                               {"raw", RAW},
                               {"delay", DELAY},
                               {"compress", COMPRESS},
                               {"row-skip", ROW_SKIP},
                               {0}};

static bool set_delay(void *context, uint32_t index, lk_frame *frame, lk_error *err)
{
    (void)index;
    (void)err;
    frame->delay_ms = ((const settings *)context)->delay_ms;
    return true;
}

static bool set_option(void *context, const lk_name *key, const char *value, lk_error *err)
{
    settings *s = context;
    if (lk_is_picture_option(key->name)) {
        return lk_set_picture_option(&s->options.picture, key->name, value, err);
    }
    switch (key->value) {
    case TO:
        return (s->to = lk_sink_format_named(value, err));
    case AS:
        return (s->from = lk_source_format_named(value, err));
    case RAW:
        s->from = &lk_raw_source;
        return lk_parse_size(value, &s->raw_size, err);
    case DELAY:
        s->options.direct = set_delay;
        s->options.context = s;
        return lk_parse_duration(value, &s->delay_ms, err);
    case COMPRESS:
        return lk_parse_name(lk_compressions, "value", value, &s->options.compression, err);
    default:
        return lk_parse_flag(value, &s->options.row_skip, err);
    }
}

static bool add_input(lk_converter *converter, const settings *s, const lk_file *input,
                      lk_error *err)
{
    lk_input in = lk_input_of(lk_call_bytes(input->data, input->size));
    const lk_source_format *format = s->from ? s->from : lk_source_format_of(&in, err);
    lk_source source = {0};
    bool ok = format && lk_source_open(&source, format, &in, err);
    source.size = s->raw_size;
    ok = ok && lk_converter_add(converter, &source, input[1].name, err);
    if (!ok) {
        lk_add_context(err, "%.200s", input->name);
    }
    lk_source_free(&source);
    lk_input_free(&in);
    return ok;
}

lk_result *lk_convert_pictures(const lk_file *inputs, const lk_option *options)
{
    settings s = {.to = &lk_bmp_sink};
    lk_result *result = lk_call_begin(options, keys, lk_picture_option_names, set_option, &s);
    if (lk_result_ok(result)) {
        lk_output out = lk_output_to_buffer(&result->data);
        lk_converter converter;
        lk_error err;
        bool ok = lk_converter_open(&converter, s.to, &s.options, &out, &result->log, &err);
        for (; ok && inputs && inputs->name; inputs++) {
            ok = add_input(&converter, &s, inputs, &err);
        }
        lk_call_check(result, ok && lk_converter_finish(&converter, &err), &err);
        lk_converter_free(&converter);
    }
    return lk_call_end(result);
}
