/* Writes BMP as the vendor's editor does: the 40-byte header, rows from the bottom, the image size
 * filled in, and no resolution or colour counts, so that a palette has all of its entries.
 */
#include "formats/image/bmp.h"

enum { MASKS = 3, ENTRY_SIZE = 4, PIECE_SIZE = 32 * 1024 };

typedef struct {
    lk_packing packing;
    lk_palette palette; /* if a pixel has 8 bits or fewer */
    lk_buffer bytes;
} encoder;

static bool choose_packing(encoder *e, lk_pixels pixels, const lk_picture *picture, lk_error *err)
{
    if (pixels == LK_PIXELS_565 || pixels == LK_PIXELS_888) {
        e->packing = pixels == LK_PIXELS_565 ? lk_bmp_565 : lk_bmp_888;
        return true;
    }
    if (pixels == LK_PIXELS_MONO) {
        e->packing.bits = 1;
        return lk_palette_collect(&e->palette, lk_packing_mono.palette, 2, 2);
    }
    e->packing.bits = pixels == LK_PIXELS_PAL4 ? 4 : 8;
    return lk_palette_choose(&e->palette, picture->pixels, lk_picture_area(picture),
                             1U << e->packing.bits, (lk_color){0}, err);
}

static void put_header(encoder *e, lk_size size)
{
    lk_buffer *out = &e->bytes;
    const uint32_t masks = e->packing.bits == lk_bmp_565.bits ? MASKS : 0;
    const uint32_t colors = e->packing.bits <= 8 ? 1U << e->packing.bits : 0;
    const uint32_t pixel_offset =
        LK_BMP_FILE_HEADER_SIZE + LK_BMP_INFO_HEADER_SIZE + (masks + colors) * ENTRY_SIZE;
    const uint32_t image_size = (uint32_t)lk_bmp_stride(&e->packing, size.width) * size.height;
    lk_put_text(out, "BM");
    lk_put_u32(out, pixel_offset + image_size);
    lk_put_u32(out, 0);
    lk_put_u32(out, pixel_offset);
    lk_put_u32(out, LK_BMP_INFO_HEADER_SIZE);
    lk_put_u32(out, size.width);
    lk_put_u32(out, size.height);
    lk_put_u16(out, 1);
    lk_put_u16(out, (uint16_t)e->packing.bits);
    lk_put_u32(out, masks > 0 ? LK_BMP_MASKS : LK_BMP_PLAIN);
    lk_put_u32(out, image_size);
    lk_put_fill(out, 0, 4 * sizeof(uint32_t));
    for (size_t c = 0; c < masks; c++) {
        lk_put_u32(out, e->packing.masks[c]);
    }
    for (size_t i = 0; i < colors; i++) {
        const lk_color color = i < e->palette.count ? e->palette.colors[i] : (lk_color){0};
        lk_put(out, (lk_bytes){(const uint8_t[]){color.b, color.g, color.r, 0}, ENTRY_SIZE});
    }
}

static void put_row(encoder *e, const lk_color *pixels, uint32_t width)
{
    uint8_t *row = lk_put_space(&e->bytes, lk_bmp_stride(&e->packing, width));
    if (row && e->packing.bits > 8) {
        lk_pack_row(&e->packing, pixels, width, row);
        return;
    }
    for (size_t x = 0; row && x < width; x++) {
        lk_pack_index(row, e->packing.bits, x, lk_palette_find(&e->palette, pixels[x]));
    }
}

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    encoder *e = sink->state;
    const lk_picture *picture = frame->picture;
    if (!choose_packing(e, sink->options.pixels, picture, err)) {
        return false;
    }
    put_header(e, picture->size);
    for (uint32_t y = picture->size.height; y-- > 0;) {
        put_row(e, lk_picture_row(picture, y), picture->size.width);
        if (e->bytes.size >= PIECE_SIZE && !lk_output_flush(sink->out, &e->bytes, err)) {
            return false;
        }
    }
    return lk_output_flush(sink->out, &e->bytes, err);
}

static void release(void *state)
{
    lk_buffer_free(&((encoder *)state)->bytes);
}

const lk_sink_format lk_bmp_sink = {
    .name = "bmp",
    .extension = "bmp",
    .holds = LK_BMP_PIXELS,
    .default_pixels = LK_PIXELS_888,
    .put = put_frame,
    .state_size = sizeof(encoder),
    .release = release,
};
