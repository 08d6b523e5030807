/* A picture of the sign's size, whole in memory. */
#ifndef LK_IMAGE_PICTURE_H
#define LK_IMAGE_PICTURE_H

#include "formats/base/values.h"

_Static_assert(sizeof(lk_color) == 3, "a row of lk_color must be packed RGB24");

typedef struct {
    lk_size size;
    lk_color *pixels; /* rows from the top, without padding */
} lk_picture;

/* Makes a black picture. Fails if the size is beyond the limits of an output. */
bool lk_picture_init(lk_picture *picture, lk_size size, lk_error *err);
void lk_picture_free(lk_picture *picture);

static inline lk_color *lk_picture_row(const lk_picture *picture, uint32_t y)
{
    return picture->pixels + (size_t)y * picture->size.width;
}

#endif
