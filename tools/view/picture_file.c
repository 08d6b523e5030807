/* Frames in a picture file, drawn as round LEDs. */
#include "tools/view/screen.h"

enum {
    USUAL_SCALE = 8,
    USUAL_SIDE = 1024,
    SHADES = 3,  /* on the rim of an LED: few, so that a GIF has colours to spare */
    SAMPLES = 4, /* along each side of a pixel, to find its shade */
    UNLIT = 0x24,
    DIVIDER = 0x70, /* between stacked pages */
};

/* How much of pixel x, y of an LED's square the LED covers, from 0 to SHADES. */
static uint8_t shade_at(uint32_t x, uint32_t y, uint32_t scale)
{
    const int64_t side = 2 * SAMPLES * (int64_t)scale; /* in halves of a sample */
    const int64_t radius = side * 46 / 100;
    uint32_t inside = 0;
    for (uint32_t sample = 0; sample < SAMPLES * SAMPLES; sample++) {
        const int64_t dx = 2 * (int64_t)(x * SAMPLES + sample % SAMPLES) + 1 - side / 2;
        const int64_t dy = 2 * (int64_t)(y * SAMPLES + sample / SAMPLES) + 1 - side / 2;
        inside += dx * dx + dy * dy <= radius * radius;
    }
    return (uint8_t)((inside * SHADES + SAMPLES * SAMPLES / 2) / (SAMPLES * SAMPLES));
}

static lk_color shaded(lk_color color, uint32_t shade)
{
    const uint32_t brightest = LK_MAX(color.r, LK_MAX(color.g, color.b));
    const uint32_t glass = UNLIT * (UINT8_MAX - brightest) / UINT8_MAX;
    return (lk_color){(uint8_t)((color.r + glass) * shade / SHADES),
                      (uint8_t)((color.g + glass) * shade / SHADES),
                      (uint8_t)((color.b + glass) * shade / SHADES)};
}

/* Gives the picture itself at scale 1, else screen->leds. */
static const lk_picture *as_leds(view_screen *screen, const lk_picture *picture, lk_error *err)
{
    const uint32_t scale = screen->scale;
    if (scale == 1) {
        return picture;
    }
    const lk_size size = {picture->size.width * scale, picture->size.height * scale};
    if (!screen->leds.pixels && !lk_picture_init(&screen->leds, size, err)) {
        lk_add_context(err, "at --scale %u", scale);
        return NULL;
    }
    for (uint32_t cell = 0; cell < scale * scale; cell++) {
        const uint8_t shade = shade_at(cell % scale, cell / scale, scale);
        for (uint32_t y = 0; y < picture->size.height; y++) {
            const lk_color *from = lk_picture_row(picture, y);
            lk_color *to = lk_picture_row(&screen->leds, y * scale + cell / scale) + cell % scale;
            for (size_t x = 0; x < picture->size.width; x++) {
                to[x * scale] = shaded(from[x], shade);
            }
        }
    }
    return &screen->leds;
}

static void note_size(view_screen *screen, lk_size size)
{
    const uint32_t fitting = USUAL_SIDE / LK_MAX(size.width, size.height);
    screen->size = size;
    if (screen->scale == 0) {
        screen->scale = LK_MAX(1U, LK_MIN(fitting, (uint32_t)USUAL_SCALE));
    }
}

static bool put_moving(view_screen *screen, const lk_frame *frame, lk_error *err)
{
    note_size(screen, frame->picture->size);
    const lk_frame enlarged = {as_leds(screen, frame->picture, err), frame->delay_ms};
    return enlarged.picture && lk_sink_put(&screen->sink, &enlarged, err);
}

static bool finish_file(view_screen *screen, lk_error *err)
{
    return lk_sink_finish(&screen->sink, err) &&
           (screen->log->errors > 0 || cli_output_commit(&screen->output, err));
}

static bool put_on_stack(view_screen *screen, const lk_frame *frame, lk_error *err)
{
    const lk_size size = frame->picture->size;
    note_size(screen, size);
    const lk_size stacked = {size.width * screen->scale,
                             (uint32_t)(screen->frames + 1) * size.height * screen->scale};
    screen->full = screen->frames > 0 && !lk_check_output_size(&lk_default_limits, stacked, err);
    if (screen->full) {
        lk_warn(screen->log, LK_AT(LK_NOWHERE),
                "the picture has room for only the first %zu pages; lower --scale, or write a GIF",
                screen->frames);
        return true;
    }
    lk_put(&screen->stack, lk_picture_bytes(frame->picture));
    return lk_buffer_ok(&screen->stack, err);
}

static bool finish_stack(view_screen *screen, lk_error *err)
{
    const uint32_t rows = (uint32_t)(LK_LENGTH(&screen->stack, lk_color) / screen->size.width);
    const lk_picture stack = {{screen->size.width, rows}, LK_ELEMENTS(&screen->stack, lk_color)};
    const lk_frame sheet = {as_leds(screen, &stack, err)};
    if (!sheet.picture) {
        return false;
    }
    for (uint32_t y = screen->size.height; screen->scale > 1 && y < rows;
         y += screen->size.height) {
        memset(lk_picture_row(&screen->leds, y * screen->scale), DIVIDER,
               sizeof(lk_color) * screen->leds.size.width);
    }
    return lk_sink_put(&screen->sink, &sheet, err) && finish_file(screen, err);
}

bool view_open_file(view_screen *screen, const char *path, const lk_sink_format *format,
                    uint32_t scale, lk_log *log, lk_error *err)
{
    screen->log = log;
    screen->scale = scale;
    screen->stills = !format->animated;
    screen->put = screen->stills ? put_on_stack : put_moving;
    screen->finish = screen->stills ? finish_stack : finish_file;
    return cli_output_open(&screen->output, path, CLI_BINARY, err) &&
           lk_sink_open(&screen->sink, format, &(lk_sink_options){0}, &screen->output.stream, log,
                        err);
}
