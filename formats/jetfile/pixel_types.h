/* How array pictures and FLW store pixels. Each table is indexed by the number in the header.
 *
 * Real files confirm only array type 2. The others follow the vendor's programs for the PC, which
 * differ from the specification's drawings in the order of red and green for array types 0 and 1.
 */
#ifndef LK_JETFILE_PIXEL_TYPES_H
#define LK_JETFILE_PIXEL_TYPES_H

#include "formats/image/packing.h"
#include "formats/image/source.h"

typedef struct {
    lk_pixels pixels;
    lk_packing packing;
    uint32_t group; /* a row is written as a whole number of groups of so many pixels */
    bool in_words;  /* a group is a little-endian word, filled from its high bit */
} lk_pixel_type;

enum { LK_ARRAY_TYPES = 6, LK_FLW_DEPTHS = 5 };

extern const lk_pixel_type lk_array_types[LK_ARRAY_TYPES];
extern const lk_pixel_type lk_flw_depths[LK_FLW_DEPTHS];

/* The row of `types` for these pixels, which must be among them. */
const lk_pixel_type *lk_pixel_type_for(const lk_pixel_type *types, lk_pixels pixels);

size_t lk_type_stride(const lk_pixel_type *type, uint32_t width);

/* The size with its width rounded up to whole groups. Fails if that is too wide for a header. */
bool lk_pad_size(const lk_pixel_type *type, lk_size size, lk_size *padded, lk_error *err);

/* Fills `rows`, adding black up to whole groups. */
void lk_pack_picture(const lk_pixel_type *type, const lk_picture *picture, uint8_t *rows);

/* Draws one row of a frame that was begun. `scratch` is any buffer. */
bool lk_draw_packed_row(const lk_pixel_type *type, const uint8_t *row, uint32_t width,
                        lk_buffer *scratch, lk_canvas *canvas, lk_error *err);

#endif
