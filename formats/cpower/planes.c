#include "formats/cpower/planes.h"

const lk_name lk_plane_names[] = {
    {"none", 0}, {"red", 1},      {"green", 2},      {"red+green", 3},
    {"blue", 4}, {"red+blue", 5}, {"green+blue", 6}, {"red+green+blue", 7},
    {0}};

uint32_t lk_planes_for(lk_pixels pixels)
{
    if (pixels == LK_PIXELS_MONO) {
        return LK_RED_PLANE;
    }
    return pixels == LK_PIXELS_RG || pixels == LK_PIXELS_RG88 ? LK_RED_PLANE | LK_GREEN_PLANE
                                                              : LK_ALL_PLANES;
}

/* Where a pixel starts within its plane, in bits. */
static uint64_t bit_of(const lk_planes *planes, uint32_t x, uint32_t y)
{
    const uint64_t depth = planes->shaded ? 8 : 1;
    const uint64_t row = planes->size.width * depth;
    return y * (planes->padded ? (row + 7) / 8 * 8 : row) + x * depth;
}

static uint64_t plane_size(const lk_planes *planes)
{
    return (bit_of(planes, 0, planes->size.height) + 7) / 8;
}

uint64_t lk_planes_size(const lk_planes *planes)
{
    uint64_t size = 0;
    for (uint32_t plane = 0; plane < LK_PLANE_KINDS; plane++) {
        size += planes->colors >> plane & 1 ? plane_size(planes) : 0;
    }
    return size;
}

static void put_plane(lk_buffer *out, const lk_planes *planes, const lk_picture *picture,
                      uint32_t plane)
{
    uint8_t *bytes = lk_put_space(out, (size_t)plane_size(planes));
    for (uint32_t y = 0; bytes && y < picture->size.height; y++) {
        for (uint32_t x = 0; x < picture->size.width; x++) {
            const lk_color color = lk_picture_row(picture, y)[x];
            const uint8_t levels[] = {color.r, color.g, color.b};
            const uint64_t bit = bit_of(planes, x, y);
            const uint32_t mask = planes->shaded ? 0xFF : 0x80;
            bytes[bit / 8] |= (uint8_t)((levels[plane] & mask) >> bit % 8);
        }
    }
}

void lk_put_planes(lk_buffer *out, const lk_planes *planes, const lk_picture *picture)
{
    for (uint32_t plane = 0; plane < LK_PLANE_KINDS; plane++) {
        if (planes->colors >> plane & 1) {
            put_plane(out, planes, picture, plane);
        }
    }
}

lk_color lk_planes_pixel(const lk_planes *planes, lk_bytes bytes, uint32_t x, uint32_t y)
{
    uint8_t levels[LK_PLANE_KINDS] = {0};
    if (x >= planes->size.width || y >= planes->size.height) {
        return (lk_color){0};
    }
    const uint64_t bit = bit_of(planes, x, y);
    uint64_t at = bit / 8;
    for (uint32_t plane = 0; plane < LK_PLANE_KINDS; plane++) {
        if (planes->colors >> plane & 1) {
            const uint8_t byte = bytes.data[at];
            const uint8_t on_or_off = byte & 0x80 >> bit % 8 ? UINT8_MAX : 0;
            levels[plane] = planes->shaded ? byte : on_or_off;
            at += plane_size(planes);
        }
    }
    return (lk_color){levels[0], levels[1], levels[2]};
}
