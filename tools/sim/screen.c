#include "tools/sim/screen.h"

#include "fonts/layout.h"
#include "formats/image/png.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/view/tree.h"

bool sim_write_screen(const sim_device *device, const char *path, lk_error *err)
{
    lk_picture screen = {0};
    lk_buffer file = {0};
    const bool ok = device->family->draw(device, &screen, err) &&
                    lk_encode_picture(&screen, &lk_png_sink, LK_PIXELS_888, &file, err) &&
                    cli_write_file(path, lk_buffer_bytes(&file), CLI_BINARY, err);
    lk_picture_free(&screen);
    lk_buffer_free(&file);
    return ok;
}

static uint32_t visible(uint32_t start, uint32_t length, uint32_t end)
{
    return start < end ? LK_MIN(length, end - start) : 0;
}

static lk_size visible_size(const lk_picture *screen, sim_area area)
{
    return (lk_size){visible(area.x, area.size.width, screen->size.width),
                     visible(area.y, area.size.height, screen->size.height)};
}

void sim_draw_picture(lk_picture *screen, sim_area area, const lk_picture *picture)
{
    const lk_size size = visible_size(screen, area);
    const uint32_t width = LK_MIN(size.width, picture->size.width);
    for (uint32_t y = 0; width > 0 && y < LK_MIN(size.height, picture->size.height); y++) {
        memcpy(lk_picture_row(screen, area.y + y) + area.x, lk_picture_row(picture, y),
               width * sizeof(lk_color));
    }
}

void sim_draw_text(const sim_device *device, lk_picture *screen, sim_area area, lk_bytes file)
{
    lk_font_set fonts = {0};
    const lk_scene scene = {area.size, &fonts, sim_now(device)};
    lk_reader in = lk_reader_of(file, NULL);
    lk_text text;
    lk_layout layout = {0};
    lk_picture page = {0};
    lk_error unused;
    if ((lk_text_matches(file) ? lk_text_read : lk_string_read)(&in, &text, &unused) &&
        lk_picture_init(&page, visible_size(screen, area), &unused) &&
        lk_lay_out(&text, &scene, &layout, NULL, &unused)) {
        lk_draw_page(&layout, LK_ELEMENTS(&layout.pages, lk_page), 0, true, &page);
        sim_draw_picture(screen, area, &page);
    }
    lk_picture_free(&page);
    lk_layout_free(&layout);
    lk_font_set_free(&fonts);
}

bool sim_draw_tree(const sim_device *device, lk_picture *screen, lk_error *err)
{
    const lk_size size = screen->size;
    if (!cli_is_folder(device->root)) {
        return true;
    }
    lk_picture_free(screen);
    return view_first_still(device->root, size, sim_now(device), screen, err);
}
