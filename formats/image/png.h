/* PNG and APNG, through libpng. Stored values are used as they are: gamma, colour profiles and the
 * file's own background are ignored.
 */
#ifndef LK_IMAGE_PNG_H
#define LK_IMAGE_PNG_H

#include "formats/image/sink.h"
#include "formats/image/source.h"

extern const lk_source_format lk_png_source;
extern const lk_sink_format lk_png_sink;

/* What the files of this codec share: a decoder of one still picture. It starts zeroed, and must
 * stay where it is. */
typedef struct {
    struct png_struct_def *png;
    struct png_info_def *info;
    lk_input *in;
    lk_error fault;
    lk_raster raster;
    size_t stride;
    int passes;
    uint8_t *pixels; /* one row, or all of an interlaced picture */
    uint32_t y;
} lk_png_decoder;

/* Reads up to the pixels and sets `raster`. With `alpha`, rows have it whatever the file has. */
bool lk_png_begin(lk_png_decoder *decoder, lk_input *in, bool alpha, lk_error *err);

/* The next row, or NULL. With the last one it checks the rest of the file. */
const uint8_t *lk_png_next_row(lk_png_decoder *decoder, lk_error *err);

void lk_png_decoder_free(lk_png_decoder *decoder);

#endif
