/* Pictures as C-Power cards store them: a whole plane for red, then for green, then for blue.
 *
 * Rows run from the top. With one bit for a pixel, the leftmost is bit 7.
 */
#ifndef LK_CPOWER_PLANES_H
#define LK_CPOWER_PLANES_H

#include "formats/base/buffer.h"
#include "formats/base/names.h"
#include "formats/image/options.h"
#include "formats/image/picture.h"

enum {
    LK_RED_PLANE = 1,
    LK_GREEN_PLANE = 2,
    LK_BLUE_PLANE = 4,
    LK_ALL_PLANES = 7,
    LK_PLANE_KINDS = 3,
};

/* "red", "red+green" and so on, for a mask of planes. */
extern const lk_name lk_plane_names[];

typedef struct {
    lk_size size;
    uint32_t colors; /* the mask of the planes that are there */
    bool shaded;     /* a pixel has a byte rather than a bit */
    bool padded;     /* each row starts on a byte of its own */
} lk_planes;

/* The planes that hold these pixels. One colour goes to the red plane. */
uint32_t lk_planes_for(lk_pixels pixels);

/* The size of all the planes together. */
uint64_t lk_planes_size(const lk_planes *planes);

/* Appends the planes. Where they are larger than the picture they are black. */
void lk_put_planes(lk_buffer *out, const lk_planes *planes, const lk_picture *picture);

/* A pixel of planes that are all there in `bytes`. Outside them it is black. */
lk_color lk_planes_pixel(const lk_planes *planes, lk_bytes bytes, uint32_t x, uint32_t y);

#endif
