#include "formats/jetfile/pixel_types.h"

/* clang-format off */
#define BLACK  {0, 0, 0}
#define RED    {255, 0, 0}
#define GREEN  {0, 255, 0}
#define YELLOW {255, 255, 0}
#define WHITE  {255, 255, 255}

/* From the high bit: red, green, yellow and white lamps, whose light adds up. */
static const lk_color lamps[] = {BLACK, WHITE, YELLOW, WHITE, GREEN,  WHITE, YELLOW, WHITE,
                                 RED,   WHITE, YELLOW, WHITE, YELLOW, WHITE, YELLOW, WHITE};

#define RG88     {LK_PIXELS_RG88, {16, {0x00FF, 0xFF00}}, 1}
#define BGR565   {LK_PIXELS_565,  {16, {0x001F, 0x07E0, 0xF800}}, 1}
#define BGR888   {LK_PIXELS_888,  {24, {0xFF0000, 0x00FF00, 0x0000FF}}, 1}
#define BGRN8888 {LK_PIXELS_8888, {32, {0xFF0000, 0x00FF00, 0x0000FF}}, 1}

const lk_pixel_type lk_array_types[] = {
    {LK_PIXELS_RG, {2, {2, 1}}, 4},
    RG88, BGR565, BGR888, BGRN8888,
    {LK_PIXELS_RGYW, {4, .palette = lamps}, 2},
};

const lk_pixel_type lk_flw_depths[] = {
    {LK_PIXELS_RG, {2, {1, 2}}, 8, .in_words = true},
    RG88, BGR565, BGR888, BGRN8888,
};
/* clang-format on */

const lk_pixel_type *lk_pixel_type_for(const lk_pixel_type *types, lk_pixels pixels)
{
    while (types->pixels != pixels) {
        types++;
    }
    return types;
}

static uint32_t padded_width(const lk_pixel_type *type, uint32_t width)
{
    return (width + type->group - 1) / type->group * type->group;
}

size_t lk_type_stride(const lk_pixel_type *type, uint32_t width)
{
    return lk_packed_size(&type->packing, padded_width(type, width));
}

bool lk_pad_size(const lk_pixel_type *type, lk_size size, lk_size *padded, lk_error *err)
{
    *padded = (lk_size){padded_width(type, size.width), size.height};
    return lk_check_output_size(&lk_default_limits, *padded, err);
}

static void swap_bytes(uint8_t *words, size_t size)
{
    for (size_t i = 0; i < size; i += 2) {
        lk_store_be(words + i, 2, lk_load_le(words + i, 2));
    }
}

void lk_pack_picture(const lk_pixel_type *type, const lk_picture *picture, uint8_t *rows)
{
    const size_t stride = lk_type_stride(type, picture->size.width);
    for (uint32_t y = 0; y < picture->size.height; y++, rows += stride) {
        rows[stride - 1] = 0; /* it may be all padding */
        lk_pack_row(&type->packing, lk_picture_row(picture, y), picture->size.width, rows);
        if (type->in_words) {
            swap_bytes(rows, stride);
        }
    }
}

bool lk_draw_packed_row(const lk_pixel_type *type, const uint8_t *row, uint32_t width,
                        lk_buffer *scratch, lk_canvas *canvas, lk_error *err)
{
    const size_t stride = lk_type_stride(type, width);
    lk_buffer_truncate(scratch, 0);
    lk_put(scratch, (lk_bytes){row, stride});
    uint8_t *pixels = lk_put_space(scratch, width * sizeof(lk_color));
    if (!pixels) {
        return lk_no_memory(err);
    }
    if (type->in_words) {
        swap_bytes(scratch->data, stride);
    }
    lk_unpack_row(&type->packing, scratch->data, width, pixels);
    lk_canvas_put_row(canvas, pixels);
    return true;
}
