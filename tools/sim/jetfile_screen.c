/* What the simulated JetFileII sign shows. */
#include "tools/sim/jetfile.h"

#include "formats/wire/jetfile_stream.h"
#include "tools/sim/screen.h"

/* A frame's length tells its pixels; those of two bytes are taken for 565. */
static void draw_frame(lk_bytes frame, lk_picture *screen)
{
    static const lk_pixels kinds[] = {LK_PIXELS_RG, LK_PIXELS_565, LK_PIXELS_888};
    for (size_t i = 0; i < LK_COUNT(kinds); i++) {
        const lk_packing *packing = &lk_stream_packings[kinds[i]];
        const size_t stride = lk_packed_size(packing, screen->size.width);
        for (uint32_t y = 0; frame.size == stride * screen->size.height && y < screen->size.height;
             y++) {
            lk_unpack_row(packing, frame.data + y * stride, screen->size.width,
                          lk_picture_row(screen, y));
        }
    }
}

bool sim_jetfile_draw(const sim_device *device, lk_picture *screen, lk_error *err)
{
    const sim_jetfile_state *state = device->state;
    if (!lk_picture_init(screen, sim_jetfile_size(device), err)) {
        return false;
    }
    if (state->is_off || sim_jetfile_is_in(state, "blank")) {
        return true;
    }
    if (sim_jetfile_is_in(state, "urgent")) {
        sim_draw_text(device, screen, (sim_area){.size = screen->size},
                      lk_buffer_bytes(&state->shown));
    } else if (sim_jetfile_is_in(state, "stream")) {
        draw_frame(lk_buffer_bytes(&state->shown), screen);
    } else {
        return sim_draw_tree(device, screen, err);
    }
    return true;
}
