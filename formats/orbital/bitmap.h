/* Matrix Orbital's pictures: bitmaps, their masks, 9-slices and animations. */
#ifndef LK_ORBITAL_BITMAP_H
#define LK_ORBITAL_BITMAP_H

#include "formats/base/format.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

extern const lk_format lk_orbital_bitmap_format, lk_orbital_slice_format,
    lk_orbital_animation_format;
extern const lk_source_format lk_orbital_bitmap_source, lk_orbital_slice_source,
    lk_orbital_animation_source;
extern const lk_sink_format lk_orbital_bitmap_sink, lk_orbital_mask_sink, lk_orbital_slice_sink,
    lk_orbital_animation_sink;

/* It points into its file. */
typedef struct {
    lk_size size;
    lk_bytes bits;
} lk_orbital_bitmap;

/* The bytes that the pixels take. */
static inline size_t lk_orbital_bits_size(lk_size size)
{
    return ((size_t)size.width * size.height + 7) / 8;
}

static inline bool lk_orbital_pixel(const lk_orbital_bitmap *bitmap, uint32_t x, uint32_t y)
{
    const size_t bit = (size_t)y * bitmap->size.width + x;
    return bitmap->bits.data[bit / 8] & 0x80 >> bit % 8;
}

bool lk_orbital_bitmap_read(lk_reader *in, lk_orbital_bitmap *bitmap, lk_error *err);

/* Appends a bitmap of the picture's lit pixels. Fails, naming the limit, if it is too large. */
bool lk_orbital_bitmap_write(const lk_picture *picture, lk_buffer *out, lk_error *err);

bool lk_orbital_bitmap_draw(const lk_orbital_bitmap *bitmap, lk_canvas *canvas, lk_error *err);

#endif
