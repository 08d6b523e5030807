/* Where the partial frames of a GIF or an APNG are put together, as a browser does it. */
#ifndef LK_IMAGE_STAGE_H
#define LK_IMAGE_STAGE_H

#include "formats/image/canvas.h"

/* What becomes of a patch's area before the next patch is drawn. */
typedef enum { LK_KEEP, LK_CLEAR, LK_RESTORE } lk_disposal;

/* What lies outside the stage is left out. */
typedef struct {
    uint32_t x, y;
    lk_size size;
    lk_disposal disposal;
    bool blends; /* it is laid over what is there, rather than replacing it */
} lk_patch_area;

typedef struct {
    lk_size size;
    uint8_t *pixels; /* R, G, B, A */
    lk_patch_area patch;
    lk_buffer saved; /* what a patch that is to be restored covers */
} lk_stage;

/* Makes a transparent stage. */
bool lk_stage_init(lk_stage *stage, lk_size size, lk_error *err);
void lk_stage_free(lk_stage *stage);

/* Disposes of the last patch and starts another, whose rows may come in any order. */
bool lk_stage_begin(lk_stage *stage, const lk_patch_area *patch, lk_error *err);
void lk_stage_put_row(lk_stage *stage, uint32_t y, const uint8_t *row);

bool lk_stage_show(const lk_stage *stage, lk_canvas *canvas, lk_error *err);

#endif
