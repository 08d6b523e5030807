/* Whatever FreeType makes of a file, its glyphs are placed within their cells and pictures. */
#include "tests/fuzz/fuzz.h"

#include "fonts/convert.h"
#include "fonts/lettering.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The size picks the options, so that the input stays a plain font file. */
    const lk_font_options options = {.to = (lk_font_target)(size % LK_FONT_TO_PNG),
                                     .cell = {size % 5 == 0 ? 6 : 0, size % 2 ? 12 : 0}};
    const lk_lettering style = {options.cell.height};
    lk_font_files files = {0};
    lk_buffer out = {0};
    lk_picture picture = {0};
    lk_error err;
    if (lk_font_files_add_bytes(&files, "input", (lk_bytes){data, size}, &err)) {
        lk_font_convert(&files, &options, &out, NULL, &err);
        lk_draw_lettering(&files, LK_LITERAL("hij Aé"), &style, &picture, NULL, &err);
    }
    lk_picture_free(&picture);
    lk_buffer_free(&out);
    lk_font_files_free(&files);
    return 0;
}
