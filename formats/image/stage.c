#include "formats/image/stage.h"

#include <stdlib.h>

bool lk_stage_init(lk_stage *stage, lk_size size, lk_error *err)
{
    *stage = (lk_stage){size};
    if (!lk_check_raster_size(size, err)) {
        return false;
    }
    stage->pixels = calloc((size_t)size.width * size.height, LK_RGBA_SIZE);
    return stage->pixels || lk_no_memory(err);
}

void lk_stage_free(lk_stage *stage)
{
    free(stage->pixels);
    lk_buffer_free(&stage->saved);
    *stage = (lk_stage){0};
}

static uint8_t *patch_row(const lk_stage *stage, uint32_t y)
{
    const size_t pixel = (size_t)(stage->patch.y + y) * stage->size.width + stage->patch.x;
    return stage->pixels + pixel * LK_RGBA_SIZE;
}

static size_t patch_stride(const lk_stage *stage)
{
    return (size_t)stage->patch.size.width * LK_RGBA_SIZE;
}

static void dispose(lk_stage *stage)
{
    const size_t stride = patch_stride(stage);
    for (uint32_t y = 0; y < stage->patch.size.height; y++) {
        if (stage->patch.disposal == LK_CLEAR) {
            memset(patch_row(stage, y), 0, stride);
        } else if (stage->patch.disposal == LK_RESTORE) {
            memcpy(patch_row(stage, y), stage->saved.data + y * stride, stride);
        }
    }
}

bool lk_stage_begin(lk_stage *stage, const lk_patch_area *patch, lk_error *err)
{
    dispose(stage);
    stage->patch = *patch;
    lk_size *size = &stage->patch.size;
    if (patch->x < stage->size.width && patch->y < stage->size.height) {
        size->width = LK_MIN(size->width, stage->size.width - patch->x);
        size->height = LK_MIN(size->height, stage->size.height - patch->y);
    } else {
        *size = (lk_size){0};
    }
    lk_buffer_truncate(&stage->saved, 0);
    for (uint32_t y = 0; patch->disposal == LK_RESTORE && y < size->height; y++) {
        lk_put(&stage->saved, (lk_bytes){patch_row(stage, y), patch_stride(stage)});
    }
    return lk_buffer_ok(&stage->saved, err);
}

static void lay_over(uint8_t *under, const uint8_t *over)
{
    const unsigned top = over[LK_ALPHA] * (unsigned)LK_OPAQUE;
    const unsigned bottom = under[LK_ALPHA] * (unsigned)(LK_OPAQUE - over[LK_ALPHA]);
    const unsigned both = top + bottom;
    for (size_t c = 0; c < LK_ALPHA; c++) {
        under[c] = (uint8_t)((over[c] * top + under[c] * bottom + both / 2) / both);
    }
    under[LK_ALPHA] = (uint8_t)((both + LK_OPAQUE / 2) / LK_OPAQUE);
}

void lk_stage_put_row(lk_stage *stage, uint32_t y, const uint8_t *row)
{
    if (y >= stage->patch.size.height) {
        return;
    }
    uint8_t *to = patch_row(stage, y);
    const size_t stride = patch_stride(stage);
    const bool blends = stage->patch.blends;
    for (size_t i = 0; i < stride; i += LK_RGBA_SIZE) {
        if (!blends || row[i + LK_ALPHA] == LK_OPAQUE) {
            memcpy(to + i, row + i, LK_RGBA_SIZE);
        } else if (row[i + LK_ALPHA] > 0) {
            lay_over(to + i, row + i);
        }
    }
}

bool lk_stage_show(const lk_stage *stage, lk_canvas *canvas, lk_error *err)
{
    if (!lk_canvas_begin(canvas, &(lk_raster){stage->size, .alpha = true}, err)) {
        return false;
    }
    for (size_t y = 0; y < stage->size.height; y++) {
        lk_canvas_put_row(canvas, stage->pixels + y * stage->size.width * LK_RGBA_SIZE);
    }
    return true;
}
