/* The manual gives the commands. The gaps with which a display starts, and how its text wraps and
 * scrolls, are guesses. */
#include "tools/sim/orbital_screen.h"

#include "formats/orbital/bitmap.h"
#include "formats/orbital/font.h"
#include "formats/wire/orbital.h"
#include "tools/sim/store.h"

enum { DEFAULT_FONT = 1, USUAL_GAP = 1 };

static const lk_size usual_size = {192, 64};
static const lk_color lit = {UINT8_MAX, UINT8_MAX, UINT8_MAX};

void sim_orbital_screen_free(sim_orbital_screen *screen)
{
    lk_picture_free(&screen->pixels);
    *screen = (sim_orbital_screen){0};
}

static void set_pixel(lk_picture *picture, uint32_t x, uint32_t y, bool is_lit)
{
    if (x < picture->size.width && y < picture->size.height) {
        lk_picture_row(picture, y)[x] = is_lit ? lit : (lk_color){0};
    }
}

/* A reader of the file, which is empty if there is none. */
static lk_reader load(const sim_device *device, const char *type, uint32_t id, lk_buffer *file)
{
    sim_read(device, lk_format_path("%s/%u", type, id).text, 0, SIZE_MAX, file);
    return lk_reader_of(lk_buffer_bytes(file), NULL);
}

/* ---- Bitmaps ---- */

/* `mask` may be NULL. */
static void draw_bitmap(lk_picture *picture, uint32_t left, uint32_t top,
                        const lk_orbital_bitmap *bitmap, const lk_orbital_bitmap *mask)
{
    for (uint32_t y = 0; y < bitmap->size.height; y++) {
        for (uint32_t x = 0; x < bitmap->size.width; x++) {
            if (!mask || lk_orbital_pixel(mask, x, y)) {
                set_pixel(picture, left + x, top + y, lk_orbital_pixel(bitmap, x, y));
            }
        }
    }
}

static void draw_stored(const sim_device *device, lk_picture *picture, uint32_t x, uint32_t y,
                        uint32_t id)
{
    lk_buffer bitmap_file = {0};
    lk_buffer mask_file = {0};
    lk_reader bitmap_in = load(device, "bitmap", id, &bitmap_file);
    lk_reader mask_in = load(device, "bitmap-mask", id, &mask_file);
    lk_orbital_bitmap bitmap;
    lk_orbital_bitmap mask;
    lk_error unused;
    if (lk_orbital_bitmap_read(&bitmap_in, &bitmap, &unused)) {
        const bool is_masked = lk_orbital_bitmap_read(&mask_in, &mask, &unused) &&
                               lk_same_size(mask.size, bitmap.size);
        draw_bitmap(picture, x, y, &bitmap, is_masked ? &mask : NULL);
    }
    lk_buffer_free(&bitmap_file);
    lk_buffer_free(&mask_file);
}

bool sim_orbital_draw(const sim_device *device, const sim_orbital_screen *screen,
                      lk_picture *picture, lk_error *err)
{
    if (screen->pixels.pixels) {
        return lk_picture_copy(picture, &screen->pixels, err);
    }
    if (!lk_picture_init(picture, device->size.width ? device->size : usual_size, err)) {
        return false;
    }
    draw_stored(device, picture, 0, 0, LK_ORBITAL_START_SCREEN);
    return true;
}

/* Gives the screen pixels of its own to change. */
static bool touch(sim_device *device, sim_orbital_screen *screen)
{
    lk_error unused;
    device->changed = true;
    return screen->pixels.pixels || sim_orbital_draw(device, screen, &screen->pixels, &unused);
}

/* ---- Text ---- */

static uint32_t setting(const sim_device *device, const char *command, const char *field,
                        uint32_t usual)
{
    const lk_body *request = sim_recall(device, command);
    return request ? lk_body_get(request, field) : usual;
}

/* The chosen font, and where its text goes. */
typedef struct {
    lk_font font;
    uint32_t left, top, gap, line_height;
} pen;

/* The caller frees the font. */
static bool load_pen(const sim_device *device, pen *p)
{
    static const char metrics[] = "set-font-metrics";
    lk_buffer file = {0};
    lk_reader in = load(device, "font", setting(device, "set-font", "id", DEFAULT_FONT), &file);
    lk_error unused;
    *p = (pen){.left = setting(device, metrics, "left", 0),
               .top = setting(device, metrics, "top", 0),
               .gap = setting(device, metrics, "gap", USUAL_GAP)};
    const bool ok = lk_orbital_font_read(&in, &p->font, &unused);
    p->line_height = p->font.cell.height + setting(device, metrics, "line_gap", USUAL_GAP);
    lk_buffer_free(&file);
    return ok;
}

static void scroll_up(lk_picture *picture, uint32_t rows)
{
    const size_t area = lk_picture_area(picture);
    const size_t gone = LK_MIN((size_t)rows * picture->size.width, area);
    memmove(picture->pixels, picture->pixels + gone, (area - gone) * sizeof(lk_color));
    memset(picture->pixels + area - gone, 0, gone * sizeof(lk_color));
}

static void start_line(sim_orbital_screen *screen, const pen *p)
{
    screen->x = 0;
    screen->y += p->line_height;
}

static void draw_glyph(sim_orbital_screen *screen, const pen *p, lk_glyph glyph)
{
    const lk_size size = screen->pixels.size;
    if (screen->x > 0 && p->left + screen->x + glyph.size.width > size.width) {
        start_line(screen, p);
    }
    const uint32_t bottom = p->top + screen->y + glyph.size.height;
    if (bottom > size.height) {
        const uint32_t rows = LK_MIN(bottom - size.height, screen->y);
        scroll_up(&screen->pixels, rows);
        screen->y -= rows;
    }
    for (uint32_t y = 0; y < glyph.size.height; y++) {
        for (uint32_t x = 0; x < glyph.size.width; x++) {
            set_pixel(&screen->pixels, p->left + screen->x + x, p->top + screen->y + y,
                      lk_glyph_pixel(glyph, x, y));
        }
    }
    screen->x += glyph.size.width + p->gap;
}

void sim_orbital_take_text(sim_device *device, sim_orbital_screen *screen, uint8_t code)
{
    pen p;
    if (load_pen(device, &p)) {
        const lk_glyph glyph = lk_font_glyph(&p.font, code);
        if (code == '\r') {
            screen->x = 0;
        } else if (code == '\n') {
            start_line(screen, &p);
        } else if (glyph.size.width > 0 && touch(device, screen)) {
            draw_glyph(screen, &p, glyph);
        }
    }
    lk_font_free(&p.font);
}

/* ---- Commands ---- */

static uint32_t beyond(uint32_t value, uint32_t start)
{
    return value - LK_MIN(value, start);
}

/* Cells count from 1, and pixels from the screen's corner. Home has neither, and so is 0, 0. */
static void move_cursor(const sim_device *device, sim_orbital_screen *screen,
                        const lk_body *request)
{
    pen p;
    load_pen(device, &p);
    screen->x = beyond(lk_body_get(request, "column"), 1) * (p.font.cell.width + p.gap) +
                beyond(lk_body_get(request, "x"), p.left);
    screen->y = beyond(lk_body_get(request, "row"), 1) * p.line_height +
                beyond(lk_body_get(request, "y"), p.top);
    lk_font_free(&p.font);
}

void sim_orbital_take_drawing(sim_device *device, sim_orbital_screen *screen,
                              const lk_body *request)
{
    const lk_command *command = request->command;
    const uint32_t x = lk_body_get(request, "x");
    const uint32_t y = lk_body_get(request, "y");
    if (lk_command_is(command, "clear") && touch(device, screen)) {
        lk_picture_fill(&screen->pixels, (lk_color){0});
        move_cursor(device, screen, request);
    } else if (lk_command_is(command, "draw-bitmap") && touch(device, screen)) {
        draw_stored(device, &screen->pixels, x, y, lk_body_get(request, "id"));
    } else if (lk_command_is(command, "draw-pixels") && touch(device, screen)) {
        const lk_size size = {lk_body_get(request, "width"), lk_body_get(request, "height")};
        draw_bitmap(&screen->pixels, x, y, &(lk_orbital_bitmap){size, request->data}, NULL);
    } else if (lk_command_is(command, "home") || strstr(command->name, "set-cursor")) {
        move_cursor(device, screen, request);
    } else if (strstr(command->name, "set-font")) {
        sim_remember(device, request);
    }
}
