/* Any codes, laid out and played. The first two bytes give the sign's size. */
#include "tests/fuzz/fuzz.h"

#include "fonts/player.h"

enum { MOST_FRAMES = 8, LONGEST_TEXT = 400 };

/* Every file on the sign is the text itself. */
static bool load_same(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    (void)path;
    lk_put(content, *(const lk_bytes *)context);
    return lk_buffer_ok(content, err);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lk_font_set fonts; /* kept, because stand-ins are slow to make */
    if (size < 2) {
        return 0;
    }
    lk_text text = {.codes = lk_slice((lk_bytes){data, size}, 2, LONGEST_TEXT)};
    const lk_scene scene = {
        {data[0] % 64 + 1U, data[1] % 32 + 1U}, &fonts, {2026, 12, 24}, {load_same, &text.codes}};
    lk_layout layout = {0};
    lk_source source = {0};
    lk_canvas canvas = {0};
    lk_error err;
    bool ok = lk_lay_out(&text, &scene, &layout, NULL, &err) &&
              lk_player_open(&source, &layout, data[1] & 0x80, &err);
    if (ok) {
        lk_check_fit(&layout, NULL);
    }
    while (ok && !source.ended && source.frames < MOST_FRAMES) {
        lk_frame frame;
        ok = lk_source_next(&source, &canvas, &frame, &err);
    }
    lk_canvas_free(&canvas);
    lk_source_free(&source);
    lk_layout_free(&layout);
    return 0;
}
