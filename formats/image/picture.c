#include "formats/image/picture.h"

#include <stdlib.h>

bool lk_picture_init(lk_picture *picture, lk_size size, lk_error *err)
{
    *picture = (lk_picture){0};
    if (!lk_check_output_size(&lk_default_limits, size, err)) {
        return false;
    }
    picture->pixels = calloc((size_t)size.width * size.height, sizeof *picture->pixels);
    if (!picture->pixels) {
        return lk_no_memory(err);
    }
    picture->size = size;
    return true;
}

void lk_picture_free(lk_picture *picture)
{
    free(picture->pixels);
    *picture = (lk_picture){0};
}

bool lk_picture_copy(lk_picture *copy, const lk_picture *picture, lk_error *err)
{
    if (!copy->pixels || !lk_same_size(copy->size, picture->size)) {
        lk_picture_free(copy);
        if (!lk_picture_init(copy, picture->size, err)) {
            return false;
        }
    }
    memcpy(copy->pixels, picture->pixels, lk_picture_bytes(picture).size);
    return true;
}

void lk_picture_fill(lk_picture *picture, lk_color color)
{
    for (uint32_t x = 0; x < picture->size.width; x++) {
        picture->pixels[x] = color;
    }
    for (uint32_t y = 1; y < picture->size.height; y++) {
        memcpy(lk_picture_row(picture, y), picture->pixels, picture->size.width * sizeof color);
    }
}

bool lk_picture_is_all(const lk_picture *picture, lk_color color)
{
    const size_t others = lk_picture_bytes(picture).size - sizeof color;
    return lk_same_color(picture->pixels[0], color) &&
           memcmp(picture->pixels, picture->pixels + 1, others) == 0;
}
