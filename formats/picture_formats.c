#include "formats/picture_formats.h"

#include "formats/cpower/picture.h"
#include "formats/cpower/program.h"
#include "formats/image/bmp.h"
#include "formats/image/foreign.h"
#include "formats/image/gif.h"
#include "formats/image/jpeg.h"
#include "formats/image/png.h"
#include "formats/image/pnm.h"
#include "formats/image/raw.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/text_picture.h"
#include "formats/orbital/bitmap.h"

/* clang-format off */

/* In the order in which their marks are tried. */
const lk_source_format *const lk_source_formats[] = {
    &lk_png_source,
    &lk_jpeg_source,
    &lk_gif_source,
    &lk_bmp_source,
    &lk_pnm_source,
    &lk_array_source,
    &lk_flw_source,
    &lk_text_source,
    &lk_i1_source,
    &lk_program_source,
    &lk_orbital_animation_source,
    &lk_orbital_bitmap_source,
    &lk_orbital_slice_source,
    &lk_raw_source,
    NULL};

const lk_sink_format *const lk_sink_formats[] = {
    &lk_bmp_sink,
    &lk_array_sink,
    &lk_flw_sink,
    &lk_text_sink,
    &lk_png_sink,
    &lk_gif_sink,
    &lk_raw_sink,
    &lk_i1_sink,
    &lk_program_sink,
    &lk_orbital_bitmap_sink,
    &lk_orbital_mask_sink,
    &lk_orbital_slice_sink,
    &lk_orbital_animation_sink,
    NULL};

/* clang-format on */

const lk_source_format *lk_source_format_named(const char *name, lk_error *err)
{
    lk_name names[LK_COUNT(lk_source_formats)] = {{0}};
    for (uint32_t i = 0; lk_source_formats[i]; i++) {
        names[i] = (lk_name){lk_source_formats[i]->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "kind", name, &index, err) ? lk_source_formats[index] : NULL;
}

const lk_sink_format *lk_sink_format_named(const char *name, lk_error *err)
{
    lk_name names[LK_COUNT(lk_sink_formats)] = {{0}};
    for (uint32_t i = 0; lk_sink_formats[i]; i++) {
        names[i] = (lk_name){lk_sink_formats[i]->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "format", name, &index, err) ? lk_sink_formats[index] : NULL;
}

const lk_source_format *lk_source_format_of(lk_input *in, lk_error *err)
{
    const lk_bytes start = lk_input_peek(in, LK_SIGNATURE_SIZE);
    for (const lk_source_format *const *format = lk_source_formats; *format; format++) {
        if ((*format)->matches && (*format)->matches(start)) {
            return *format;
        }
    }
    if (lk_input_ok(in, err) && lk_check_not_foreign(start, err)) {
        lk_set_error(err, LK_AT(LK_NOWHERE), "%s",
                     start.size == 0 ? "the file is empty"
                                     : "this starts like no picture that ledkit reads; give a PNG, "
                                       "JPEG, GIF, BMP or PNM file, or name its kind with --as");
    }
    return NULL;
}

const lk_sink_format *lk_sink_format_for(const char *extension)
{
    for (const lk_sink_format *const *format = lk_sink_formats; *format; format++) {
        if (lk_same_word(extension, (*format)->extension) ||
            lk_same_word(extension, (*format)->name)) {
            return *format;
        }
    }
    return NULL;
}

bool lk_is_picture_extension(const char *extension)
{
    return lk_sink_format_for(extension) || lk_same_word(extension, "jpg") ||
           lk_same_word(extension, "jpeg");
}
