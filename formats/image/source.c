#include "formats/image/source.h"

#include <inttypes.h>
#include <stdlib.h>

bool lk_source_open(lk_source *source, const lk_source_format *format, lk_input *in, lk_error *err)
{
    *source = (lk_source){format, in, calloc(1, LK_MAX(format->state_size, 1U))};
    return source->state || lk_no_memory(err);
}

bool lk_source_next(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    *frame = (lk_frame){0};
    if (!source->format->next(source, canvas, frame, err)) {
        if (source->frames > 0) {
            lk_add_context(err, "frame %" PRIu32, source->frames + 1);
        }
        return false;
    }
    frame->picture = &canvas->picture;
    source->frames++;
    return !source->in || lk_input_ok(source->in, err);
}

void lk_source_free(lk_source *source)
{
    if (source->state && source->format->release) {
        source->format->release(source->state);
    }
    free(source->state);
    *source = (lk_source){0};
}
