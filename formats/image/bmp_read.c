/* The rows of a BMP. Run-length coded ones are pairs of bytes:
 *
 *   n v       n pixels of v; with 4 bits, of its two halves in turn
 *   0 0       the row ends
 *   0 1       the picture ends
 *   0 2 x y   move right and on by so many pixels
 *   0 n       n pixels follow, padded to two bytes
 *
 * Pixels that are stepped over are transparent.
 */
#include <stdlib.h>

#include "formats/image/bmp.h"

enum { END_OF_ROW, END_OF_PICTURE, MOVE };
enum { LONGEST_HEADER = 2048 };

typedef struct {
    const lk_bmp_header *header;
    lk_input *in;
    lk_canvas *canvas; /* NULL when only checking */
    uint8_t *row;      /* NULL likewise */
    size_t x, y;
} decoder;

static bool is_run_coded(const lk_bmp_header *header)
{
    return header->compression == LK_BMP_RLE8 || header->compression == LK_BMP_RLE4;
}

static bool read_plain_rows(decoder *d, lk_error *err)
{
    const lk_packing *packing = &d->header->packing;
    const lk_size size = d->header->size;
    const size_t stride = lk_bmp_stride(packing, size.width);
    for (uint32_t y = 0; y < size.height; y++) {
        const lk_bytes packed = lk_input_take(d->in, stride);
        if (packed.size < stride) {
            return lk_input_ended(d->in, "the pixels", err);
        }
        if (d->row) {
            lk_unpack_row(packing, packed.data, size.width, d->row);
            lk_canvas_put_row(d->canvas, d->row);
        }
    }
    return true;
}

static void end_rows(decoder *d, size_t count)
{
    for (; count > 0 && d->y < d->header->size.height; count--, d->y++) {
        if (d->row) {
            lk_canvas_put_row(d->canvas, d->row);
            memset(d->row, 0, (size_t)d->header->size.width * LK_RGBA_SIZE);
        }
    }
}

/* Draws `count` pixels, going through `indexes` again and again. Encoders do overrun the row. */
static void draw_run(decoder *d, size_t count, lk_bytes indexes)
{
    const uint32_t bits = d->header->packing.bits;
    const size_t period = indexes.size * 8 / bits;
    for (size_t i = 0; d->row && i < count && d->x + i < d->header->size.width; i++) {
        uint8_t *pixel = d->row + (d->x + i) * LK_RGBA_SIZE;
        *(lk_color *)pixel = d->header->palette[lk_unpack_index(indexes.data, bits, i % period)];
        pixel[LK_ALPHA] = UINT8_MAX;
    }
    d->x += count;
}

/* Returns whether the bytes that the code needs were there. */
static bool follow_escape(decoder *d, uint8_t code)
{
    if (code == END_OF_ROW || code == END_OF_PICTURE) {
        end_rows(d, code == END_OF_ROW ? 1 : SIZE_MAX);
        d->x = 0;
        return true;
    }
    const size_t size = code == MOVE ? 2 : (lk_packed_size(&d->header->packing, code) + 1) / 2 * 2;
    const lk_bytes operands = lk_input_take(d->in, size);
    if (operands.size < size) {
        return false;
    }
    if (code == MOVE) {
        d->x += operands.data[0];
        end_rows(d, operands.data[1]);
    } else {
        draw_run(d, code, operands);
    }
    return true;
}

static bool read_run_coded_rows(decoder *d, lk_error *err)
{
    while (d->y < d->header->size.height) {
        const lk_bytes pair = lk_input_take(d->in, 2);
        if (pair.size == 2 && pair.data[0] > 0) {
            draw_run(d, pair.data[0], lk_slice(pair, 1, 1));
        } else if (pair.size < 2 || !follow_escape(d, pair.data[1])) {
            return lk_input_ended(d->in, "the pixels", err);
        }
    }
    return true;
}

/* The input is at the start of the file. */
static bool read_rows(decoder *d, lk_error *err)
{
    if (!lk_input_skip(d->in, d->header->pixel_offset)) {
        return lk_input_ended(d->in, "the pixels", err);
    }
    return is_run_coded(d->header) ? read_run_coded_rows(d, err) : read_plain_rows(d, err);
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    source->ended = true;
    lk_reader in = lk_reader_of(lk_input_peek(source->in, LONGEST_HEADER), NULL);
    lk_bmp_header header;
    if (!lk_input_ok(source->in, err) || !lk_bmp_read_header(&in, &header, err)) {
        return false;
    }
    const lk_raster raster = {header.size, is_run_coded(&header) || header.packing.masks[LK_ALPHA],
                              header.top_down ? 0 : LK_FLIP_Y};
    uint8_t *row = calloc(header.size.width, LK_RGBA_SIZE);
    const bool ok = (row || lk_no_memory(err)) && lk_canvas_begin(canvas, &raster, err) &&
                    read_rows(&(decoder){&header, source->in, canvas, row}, err);
    free(row);
    return ok;
}

const lk_source_format lk_bmp_source = {"bmp", lk_bmp_matches, next_frame};

/* The pixel format, if the BMP has the form that the specification and the vendor's files show. */
static lk_pixels sign_pixels(const lk_bmp_header *header)
{
    const lk_packing *packing = &header->packing;
    if (header->header_size != LK_BMP_INFO_HEADER_SIZE || header->top_down) {
        return LK_PIXELS_DEFAULT;
    }
    if (header->compression == LK_BMP_MASKS && packing->bits == lk_bmp_565.bits &&
        memcmp(packing->masks, lk_bmp_565.masks, sizeof packing->masks) == 0) {
        return LK_PIXELS_565;
    }
    static const lk_pixels by_bits[32 + 1] = {
        [1] = LK_PIXELS_MONO, [4] = LK_PIXELS_PAL4, [8] = LK_PIXELS_PAL8, [24] = LK_PIXELS_888};
    return header->compression == LK_BMP_PLAIN ? by_bits[packing->bits] : LK_PIXELS_DEFAULT;
}

static bool check_file(lk_reader *in, lk_bmp_header *header, lk_error *err)
{
    lk_input file = lk_input_of(lk_rest(in));
    if (!lk_bmp_read_header(in, header, err)) {
        return false;
    }
    const lk_pixels pixels = sign_pixels(header);
    lk_tell_flag(in, in->pos, "suits_signs", pixels != LK_PIXELS_DEFAULT);
    if (pixels != LK_PIXELS_DEFAULT) {
        lk_tell_text(in, in->pos, "pixels", "%s", lk_name_of(lk_pixel_names, pixels));
    }
    if (!read_rows(&(decoder){header, &file}, err)) {
        return false;
    }
    lk_seek(in, header->pixel_offset, "rows");
    lk_read_bytes(in, file.offset - header->pixel_offset, "rows");
    return true;
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_bmp_header header;
    return check_file(in, &header, err);
}

const lk_format lk_bmp_format = {"bmp", "BMP picture", lk_bmp_matches, explain};

bool lk_bmp_suits_signs(lk_bytes file, lk_size *size)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_bmp_header header;
    lk_error ignored;
    if (!check_file(&in, &header, &ignored) || sign_pixels(&header) == LK_PIXELS_DEFAULT) {
        return false;
    }
    *size = header.size;
    return true;
}
