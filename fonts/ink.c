#include "fonts/ink.h"

#include FT_BITMAP_H

enum {
    LARGEST_SIDE = 4096, /* of a glyph; a damaged font can ask for far more */
    FARTHEST = 1 << 16,  /* pixels from the pen */
    UNITS_PER_PIXEL = 64,
};

static int32_t within_reach(FT_Pos pixels)
{
    return (int32_t)LK_MAX(LK_MIN(pixels, FARTHEST), -FARTHEST);
}

int32_t lk_whole_pixels(FT_Pos distance)
{
    const FT_Pos half = distance < 0 ? -UNITS_PER_PIXEL / 2 : UNITS_PER_PIXEL / 2;
    return within_reach((distance + half) / UNITS_PER_PIXEL);
}

static const uint8_t *row_of(const FT_Bitmap *bitmap, uint32_t y)
{
    const ptrdiff_t rows_up = bitmap->pitch < 0 ? (ptrdiff_t)bitmap->rows - 1 : 0;
    return bitmap->buffer + ((ptrdiff_t)y - rows_up) * bitmap->pitch;
}

/* Built-in bitmaps may have levels of grey; the upper half of them is lit. */
static FT_Error pack_grey(FT_Library library, const FT_Bitmap *bitmap, uint8_t *rows, size_t stride)
{
    FT_Bitmap grey;
    FT_Bitmap_Init(&grey);
    const FT_Error error = FT_Bitmap_Convert(library, bitmap, &grey, 1);
    for (uint32_t y = 0; !error && y < grey.rows; y++) {
        for (uint32_t x = 0; x < grey.width; x++) {
            if (2 * row_of(&grey, y)[x] >= grey.num_grays) {
                rows[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
            }
        }
    }
    FT_Bitmap_Done(library, &grey);
    return error;
}

static FT_Error pack(FT_GlyphSlot slot, uint8_t *rows, size_t stride)
{
    const FT_Bitmap *bitmap = &slot->bitmap;
    if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO) {
        return pack_grey(slot->library, bitmap, rows, stride);
    }
    for (uint32_t y = 0; y < bitmap->rows; y++) {
        memcpy(rows + y * stride, row_of(bitmap, y), stride);
    }
    return FT_Err_Ok;
}

static bool is_blank(const lk_ink *ink, const lk_buffer *pool, int32_t x, int32_t y, lk_size part)
{
    for (int32_t row = y; row < y + (int32_t)part.height; row++) {
        for (int32_t column = x; column < x + (int32_t)part.width; column++) {
            if (lk_ink_pixel(ink, pool, column, row)) {
                return false;
            }
        }
    }
    return true;
}

static void trim(lk_ink *ink, const lk_buffer *pool)
{
    const lk_size row = {(uint32_t)ink->width, 1};
    while (ink->height > 0 && is_blank(ink, pool, 0, ink->height - 1, row)) {
        ink->height--;
    }
    if (ink->height == 0) {
        *ink = (lk_ink){.advance = ink->advance};
        return;
    }
    for (; is_blank(ink, pool, 0, 0, row); ink->height--) {
        ink->top--;
        ink->first_bit += ink->bits_per_row;
    }
    const lk_size column = {1, (uint32_t)ink->height};
    while (is_blank(ink, pool, ink->width - 1, 0, column)) {
        ink->width--;
    }
    for (; is_blank(ink, pool, 0, 0, column); ink->width--) {
        ink->left++;
        ink->first_bit++;
    }
}

static FT_Error render(FT_Face ft, uint32_t glyph)
{
    const FT_Error error = FT_Load_Glyph(ft, glyph, LK_LOAD_FLAGS);
    if (error) {
        return error;
    }
    if (LK_MAX(ft->glyph->bitmap.width, ft->glyph->bitmap.rows) > LARGEST_SIDE) {
        return FT_Err_Raster_Overflow;
    }
    return FT_Render_Glyph(ft->glyph, FT_RENDER_MODE_MONO);
}

bool lk_ink_draw(const lk_face *face, uint32_t glyph, lk_buffer *pool, lk_ink *ink, lk_error *err)
{
    FT_Error error = render(face->ft, glyph);
    if (error) {
        return lk_face_fail(face, "draw a glyph", error, err);
    }
    FT_GlyphSlot slot = face->ft->glyph;
    *ink = (lk_ink){.advance = LK_MAX(lk_whole_pixels(slot->advance.x), 0)};
    if (!slot->bitmap.buffer || slot->bitmap.width == 0) {
        return true;
    }
    const size_t stride = lk_glyph_stride(slot->bitmap.width);
    ink->left = within_reach(slot->bitmap_left);
    ink->top = within_reach(slot->bitmap_top);
    ink->width = (int32_t)slot->bitmap.width;
    ink->height = (int32_t)slot->bitmap.rows;
    ink->first_bit = 8 * pool->size;
    ink->bits_per_row = 8 * stride;
    if (!lk_check_byte_count(lk_default_limits.input_bytes, pool->size, err)) {
        return false;
    }
    uint8_t *rows = lk_put_space(pool, stride * slot->bitmap.rows);
    error = rows ? pack(slot, rows, stride) : FT_Err_Out_Of_Memory;
    if (error) {
        return lk_face_fail(face, "draw a glyph", error, err);
    }
    trim(ink, pool);
    return true;
}

lk_extent lk_ink_extent(const lk_ink *ink)
{
    return (lk_extent){ink->top, ink->top - ink->height};
}

lk_extent lk_extent_join(lk_extent a, lk_extent b)
{
    if (lk_extent_rows(a) <= 0 || lk_extent_rows(b) <= 0) {
        return lk_extent_rows(a) > 0 ? a : b;
    }
    return (lk_extent){LK_MAX(a.top, b.top), LK_MIN(a.bottom, b.bottom)};
}

lk_extent lk_face_extent(const lk_face *face)
{
    const FT_Size_Metrics *metrics = &face->ft->size->metrics;
    return (lk_extent){lk_whole_pixels(metrics->ascender), lk_whole_pixels(metrics->descender)};
}

int32_t lk_centred_ascent(lk_extent extent, uint32_t height)
{
    return extent.top + ((int32_t)height - lk_extent_rows(extent)) / 2;
}

uint32_t lk_next_smaller_em(uint32_t em, int32_t length, int32_t room)
{
    const uint32_t estimate = em * (uint32_t)(room + LK_HINTING_SLACK) / (uint32_t)length + 1;
    return LK_MIN(em - 1, estimate);
}
