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
