/* The orientation is in an APP1 segment, which holds a TIFF file:
 *
 *   "Exif" 0 0, then "II" or "MM" for the byte order, 42:u16, directory_offset:u32
 *   directory  count:u16, then for each: tag:u16 type:u16 count:u32 value[4]
 */
#include "formats/image/jpeg.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

enum {
    ORIENTATION_TAG = 0x0112,
    ENTRY_SIZE = 12,
    ENTRY_VALUE = 8,
    MOST_SHRINK = 8,
    MOST_SCANS = 256, /* encoders write about ten, and each costs a pass over the picture */
    INKS = 4,
};

static const uint8_t exif_orientations[] = {
    [2] = LK_FLIP_X,
    [3] = LK_FLIP_X | LK_FLIP_Y,
    [4] = LK_FLIP_Y,
    [5] = LK_TRANSPOSE,
    [6] = LK_TRANSPOSE | LK_FLIP_X,
    [7] = LK_TRANSPOSE | LK_FLIP_X | LK_FLIP_Y,
    [8] = LK_TRANSPOSE | LK_FLIP_Y,
};

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr bytes;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    lk_input *in;
    lk_error *err;
} decoder;

static bool matches(lk_bytes start)
{
    return lk_starts_with(start, LK_LITERAL("\xFF\xD8\xFF"));
}

static void on_error(j_common_ptr jpeg)
{
    decoder *d = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) {
        lk_set_out_of_memory(d->err);
    } else {
        lk_set_error(d->err, LK_AT(d->in->offset - d->bytes.bytes_in_buffer),
                     "%s; the JPEG file is damaged or of a rare kind", message);
    }
    longjmp(d->escape, 1);
}

/* libjpeg only warns of damage, and makes pixels up. These few warnings are about no pixels. */
static void on_message(j_common_ptr jpeg, int level)
{
    const decoder *d = jpeg->client_data;
    const int code = jpeg->err->msg_code;
    const bool harmless = code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
                          code == JWRN_NOT_SEQUENTIAL ||
                          (code == JWRN_EXTRANEOUS_DATA && d->jpeg.input_scan_number == 0);
    if (level < 0 && !harmless) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg)
{
    decoder *d = jpeg->client_data;
    if (d->jpeg.input_scan_number > MOST_SCANS) {
        lk_set_error(d->err, LK_AT(LK_NOWHERE),
                     "the JPEG file has more than %d scans; save it again", MOST_SCANS);
        longjmp(d->escape, 1);
    }
}

static void do_nothing(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

static boolean on_empty(j_decompress_ptr jpeg)
{
    decoder *d = jpeg->client_data;
    const lk_bytes more = lk_input_take_some(d->in);
    if (more.size == 0) {
        lk_set_input_error(d->in, "the picture", d->err);
        longjmp(d->escape, 1);
    }
    d->bytes.next_input_byte = more.data;
    d->bytes.bytes_in_buffer = more.size;
    return TRUE;
}

static void on_skip(j_decompress_ptr jpeg, long count)
{
    struct jpeg_source_mgr *bytes = jpeg->src;
    size_t left = count > 0 ? (size_t)count : 0;
    while (left > bytes->bytes_in_buffer) {
        left -= bytes->bytes_in_buffer;
        on_empty(jpeg);
    }
    bytes->next_input_byte += left;
    bytes->bytes_in_buffer -= left;
}

/* What lies beyond the end reads as 0. */
static size_t tiff_number(lk_bytes tiff, size_t offset, size_t size)
{
    const lk_bytes bytes = lk_slice(tiff, offset, size);
    const bool big_endian = lk_starts_with(tiff, LK_LITERAL("MM"));
    return (size_t)(big_endian ? lk_load_be : lk_load_le)(bytes.data, bytes.size);
}

static uint32_t orientation_in(lk_bytes tiff)
{
    const size_t directory = tiff_number(tiff, 4, 4);
    for (size_t i = 0; i < tiff_number(tiff, directory, 2); i++) {
        const size_t entry = directory + 2 + i * ENTRY_SIZE;
        if (tiff_number(tiff, entry, 2) == ORIENTATION_TAG) {
            const size_t value = tiff_number(tiff, entry + ENTRY_VALUE, 2);
            return value < LK_COUNT(exif_orientations) ? exif_orientations[value] : 0;
        }
    }
    return 0;
}

static uint32_t find_orientation(const struct jpeg_decompress_struct *jpeg)
{
    const lk_bytes mark = LK_LITERAL("Exif\0\0");
    for (jpeg_saved_marker_ptr segment = jpeg->marker_list; segment; segment = segment->next) {
        const lk_bytes data = {segment->data, segment->data_length};
        if (lk_starts_with(data, mark)) {
            return orientation_in(lk_slice(data, mark.size, SIZE_MAX));
        }
    }
    return 0;
}

/* In place. Like Adobe's programs, all others store 255 for no ink. */
static void inks_to_rgb(uint8_t *row, size_t width)
{
    for (size_t x = 0; x < width; x++) {
        const unsigned black = row[x * INKS + 3];
        for (size_t c = 0; c < sizeof(lk_color); c++) {
            row[x * sizeof(lk_color) + c] = (uint8_t)((row[x * INKS + c] * black + 127) / 255);
        }
    }
}

static bool decode(decoder *d, lk_canvas *canvas)
{
    struct jpeg_decompress_struct *jpeg = &d->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->src = &d->bytes;
    jpeg->progress = &d->progress;
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, UINT16_MAX);
    jpeg_read_header(jpeg, TRUE);

    lk_raster raster = {{jpeg->image_width, jpeg->image_height}, false, find_orientation(jpeg), 1};
    const uint32_t spare = lk_canvas_spare_detail(canvas, &raster);
    while (raster.shrink < MOST_SHRINK && 2 * raster.shrink <= spare) {
        raster.shrink *= 2;
    }
    if (!lk_canvas_begin(canvas, &raster, d->err)) {
        return false;
    }
    const bool inks = jpeg->num_components == INKS;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_RGB;
    jpeg->scale_num = 1;
    jpeg->scale_denom = raster.shrink;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY row =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width * INKS, 1);
    while (jpeg->output_scanline < jpeg->output_height) {
        jpeg_read_scanlines(jpeg, row, 1);
        if (inks) {
            inks_to_rgb(row[0], jpeg->output_width);
        }
        lk_canvas_put_row(canvas, row[0]);
    }
    jpeg_finish_decompress(jpeg);
    return true;
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    decoder *d = source->state;
    source->ended = true;
    d->in = source->in;
    d->err = err;
    d->jpeg.client_data = d;
    d->jpeg.err = jpeg_std_error(&d->errors);
    d->errors.error_exit = on_error;
    d->errors.emit_message = on_message;
    d->progress.progress_monitor = on_progress;
    d->bytes = (struct jpeg_source_mgr){.init_source = do_nothing,
                                        .fill_input_buffer = on_empty,
                                        .skip_input_data = on_skip,
                                        .resync_to_restart = jpeg_resync_to_restart,
                                        .term_source = do_nothing};
    if (setjmp(d->escape)) {
        return false;
    }
    return decode(d, canvas);
}

static void release(void *state)
{
    jpeg_destroy_decompress(&((decoder *)state)->jpeg);
}

const lk_source_format lk_jpeg_source = {"jpeg", matches, next_frame, sizeof(decoder), release};
