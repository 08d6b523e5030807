/* A picture of the sign's size, whole in memory. */
#ifndef LK_IMAGE_PICTURE_H
#define LK_IMAGE_PICTURE_H

#include "formats/base/values.h"

_Static_assert(sizeof(lk_color) == 3, "a row of lk_color must be packed RGB24");

/* A pixel with alpha: its size, where its alpha lies, and the most that this can be. */
enum { LK_RGBA_SIZE = 4, LK_ALPHA = 3, LK_OPAQUE = 255 };

typedef struct {
    lk_size size;
    lk_color *pixels; /* rows from the top, without padding */
} lk_picture;

/* Makes a black picture. Fails if the size is beyond the limits of an output. */
bool lk_picture_init(lk_picture *picture, lk_size size, lk_error *err);
void lk_picture_free(lk_picture *picture);

/* Makes `copy`, which is zeroed or an earlier picture, the same as `picture`. */
bool lk_picture_copy(lk_picture *copy, const lk_picture *picture, lk_error *err);

void lk_picture_fill(lk_picture *picture, lk_color color);

/* Whether every pixel has that colour. */
bool lk_picture_is_all(const lk_picture *picture, lk_color color);

static inline bool lk_same_color(lk_color a, lk_color b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

static inline bool lk_same_size(lk_size a, lk_size b)
{
    return a.width == b.width && a.height == b.height;
}

static inline size_t lk_picture_area(const lk_picture *picture)
{
    return (size_t)picture->size.width * picture->size.height;
}

/* The pixels as RGB24. */
static inline lk_bytes lk_picture_bytes(const lk_picture *picture)
{
    return (lk_bytes){(const uint8_t *)picture->pixels,
                      lk_picture_area(picture) * sizeof(lk_color)};
}

static inline lk_color *lk_picture_row(const lk_picture *picture, uint32_t y)
{
    return picture->pixels + (size_t)y * picture->size.width;
}

#endif
