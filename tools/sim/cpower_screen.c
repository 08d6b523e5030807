/* A card's fonts are not at hand, so its text becomes markup and is laid out as a preview is. */
#include "tools/sim/cpower_screen.h"

#include "formats/convert.h"
#include "formats/cpower/playbill.h"
#include "formats/image/cpower_effects.h"
#include "formats/jetfile/codes.h"
#include "formats/jetfile/markup.h"
#include "formats/wire/cpower.h"
#include "tools/sim/store.h"

static const lk_size usual_size = {128, 32};

/* The size given, or else the playbill's. */
static lk_size size_of(const sim_device *device)
{
    lk_size size = device->size;
    lk_buffer file = {0};
    if (!size.width && sim_read(device, LK_PLAYBILL_NAME, 0, LK_CPOWER_LARGEST_FILE, &file)) {
        lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
        lk_playbill playbill = {0};
        lk_error unused;
        if (lk_playbill_read(&in, &playbill, &unused) &&
            lk_check_output_size(&lk_default_limits, playbill.size, &unused)) {
            size = playbill.size;
        }
        lk_playbill_free(&playbill);
    }
    lk_buffer_free(&file);
    return size.width ? size : usual_size;
}

/* ---- Windows ---- */

static void close_windows(sim_windows *windows)
{
    for (size_t i = 0; i < LK_CPOWER_MOST_WINDOWS; i++) {
        lk_buffer_free(&windows->contents[i]);
    }
    *windows = (sim_windows){0};
}

static void copy_windows(sim_windows *to, const sim_windows *from)
{
    close_windows(to);
    for (; to->count < from->count; to->count++) {
        to->areas[to->count] = from->areas[to->count];
        lk_put(&to->contents[to->count], lk_buffer_bytes(&from->contents[to->count]));
    }
}

void sim_cpower_restart_screen(sim_cpower_screen *screen)
{
    copy_windows(&screen->shown, &screen->kept);
}

void sim_cpower_screen_free(sim_cpower_screen *screen)
{
    lk_buffer_free(&screen->packets.payload);
    close_windows(&screen->shown);
    close_windows(&screen->kept);
}

static sim_area area_in(const lk_body *body)
{
    return (sim_area){lk_body_get(body, "x"),
                      lk_body_get(body, "y"),
                      {lk_body_get(body, "width"), lk_body_get(body, "height")}};
}

static bool open_windows(sim_windows *windows, const lk_body *request)
{
    const size_t count = lk_entry_count(request);
    if (count == 0 || count > LK_CPOWER_MOST_WINDOWS) {
        return false;
    }
    close_windows(windows);
    for (; windows->count < count; windows->count++) {
        const lk_body entry = lk_entry_at(request, windows->count);
        windows->areas[windows->count] = area_in(&entry);
    }
    return true;
}

/* Until windows are set, window 0 is the whole screen. */
static bool fill_window(const sim_device *device, sim_windows *windows, uint32_t number,
                        lk_bytes payload)
{
    if (windows->count == 0 && number == 0) {
        windows->areas[windows->count++] = (sim_area){.size = size_of(device)};
    }
    if (number >= windows->count) {
        return false;
    }
    lk_buffer_free(&windows->contents[number]);
    lk_put(&windows->contents[number], payload);
    return !windows->contents[number].failed;
}

/* Cards have more kinds of payload than the table, so an unknown one is let pass. */
static bool act(const sim_device *device, sim_cpower_screen *screen, lk_bytes payload)
{
    lk_body request;
    if (!lk_cpower_read_payload(payload, &request)) {
        return true;
    }
    if (lk_body_has(&request, "window")) {
        return fill_window(device, &screen->shown, lk_body_get(&request, "window"), payload);
    }
    if (lk_command_is(request.command, "set-windows")) {
        return open_windows(&screen->shown, &request);
    }
    if (lk_command_is(request.command, "keep-windows")) {
        copy_windows(&screen->kept, &screen->shown);
    } else {
        close_windows(lk_command_is(request.command, "forget-windows") ? &screen->kept
                                                                       : &screen->shown);
    }
    return true;
}

uint8_t sim_cpower_take_packet(sim_device *device, sim_cpower_screen *screen, const lk_body *packet)
{
    if (lk_cpower_add_packet(&screen->packets, packet) == LK_ARRIVAL_MISPLACED) {
        return LK_CPOWER_OUT_OF_ORDER;
    }
    if (!lk_cpower_packets_are_whole(&screen->packets)) {
        return LK_CPOWER_SHOWN;
    }
    device->changed = true;
    return act(device, screen, lk_buffer_bytes(&screen->packets.payload)) ? LK_CPOWER_SHOWN
                                                                          : LK_CPOWER_NOT_SHOWN;
}

/* ---- Text ---- */

/* Appends {NAME=VALUE}, if the body has that field and its value has a name. */
static void put_tag(lk_buffer *markup, const lk_body *body, const char *name)
{
    const lk_field *field = lk_body_layout_field(body->layout, name);
    const char *value = field ? lk_name_of(field->names, lk_body_get(body, name)) : NULL;
    if (value) {
        lk_put_format(markup, "{%s=%s}", name, value);
    }
}

/* `pen` has the fields `size` and `color`. */
static void put_character(lk_buffer *markup, const lk_body *pen, uint64_t code)
{
    static const char *const fonts[][2] = {{"normal7", "sonti16"},  {"normal12", "sonti16"},
                                           {"normal16", "sonti16"}, {"normal24", "sonti24"},
                                           {"normal32", "sonti32"}, {"normal40", "sonti40"}};
    const size_t size = LK_MIN(lk_body_get(pen, "size"), LK_COUNT(fonts) - 1);
    const bool is_pair = code > UINT8_MAX;
    lk_buffer name = {0};
    lk_color color = {0};
    lk_error unused;
    lk_body_format(pen, "color", &name);
    lk_parse_color(lk_buffer_text(&name), &color, &unused);
    lk_free_scratch(&name, markup);
    lk_put_format(markup, "{font=%s}{color=#%02X%02X%02X}", fonts[size][is_pair], color.r, color.g,
                  color.b);
    if (code == LK_LINE_BREAK) {
        lk_put_text(markup, "{br}");
    } else if (code >= ' ') {
        lk_put_format(markup, is_pair ? "{raw=%04X}" : "{char=0x%X}", (unsigned)code);
    }
}

static bool scrolls_sideways(const lk_body *request)
{
    const uint32_t effect = lk_body_get(request, "effect");
    return effect == LK_CPOWER_SCROLL_LEFT || effect == LK_CPOWER_ENDLESS_LEFT;
}

static void put_markup(lk_buffer *markup, const lk_body *request)
{
    enum { WIDEST_LINE_SPACE = 9 };
    lk_put_format(markup, "{valign=top}{line-space=%u}%s",
                  LK_MIN(lk_body_get(request, "line_space"), (uint32_t)WIDEST_LINE_SPACE),
                  scrolls_sideways(request) ? "{wrap=off}{in=move-left}" : "");
    put_tag(markup, request, "align");
    put_tag(markup, request, "valign");
    for (size_t i = 0; i < lk_entry_count(request); i++) {
        const lk_body entry = lk_entry_at(request, i);
        put_character(markup, &entry, lk_body_get(&entry, "text"));
    }
    lk_bytes text = request->layout->entry ? LK_LITERAL("") : request->data;
    for (size_t size; text.size > 0; text = lk_slice(text, size, SIZE_MAX)) {
        size = lk_cpower_character_size(text);
        put_character(markup, request, lk_load_be(text.data, size));
    }
}

static void draw_text(const sim_device *device, const lk_body *request, sim_area area,
                      lk_picture *screen)
{
    lk_buffer markup = {0};
    lk_buffer file = {0};
    put_markup(&markup, request);
    if (lk_markup_compile(lk_buffer_bytes(&markup), &(lk_markup_options){0}, &file, &(lk_log){0})) {
        sim_draw_text(device, screen, area, lk_buffer_bytes(&file));
    }
    lk_buffer_free(&markup);
    lk_buffer_free(&file);
}

/* ---- Drawing ---- */

static void draw_picture(const sim_device *device, const lk_body *request, sim_area area,
                         lk_picture *screen)
{
    lk_buffer stored = {0};
    lk_picture picture = {0};
    lk_error unused;
    const bool is_stored =
        lk_body_has(request, "name") &&
        sim_read(device, lk_cpower_name_in(request).text, 0, LK_CPOWER_LARGEST_FILE, &stored);
    if (lk_decode_picture(is_stored ? lk_buffer_bytes(&stored) : request->data,
                          &(lk_picture_options){0}, &picture, &unused)) {
        sim_draw_picture(screen, area, &picture);
    }
    lk_picture_free(&picture);
    lk_buffer_free(&stored);
}

/* The part of its window that a request draws in. */
static sim_area part_of(sim_area window, const lk_body *request)
{
    const sim_area asked = area_in(request);
    sim_area part = {window.x + asked.x,
                     window.y + asked.y,
                     {window.size.width - LK_MIN(asked.x, window.size.width),
                      window.size.height - LK_MIN(asked.y, window.size.height)}};
    if (lk_body_has(request, "width")) {
        part.size.width = LK_MIN(part.size.width, asked.size.width);
        part.size.height = LK_MIN(part.size.height, asked.size.height);
    }
    return part;
}

bool sim_cpower_draw(const sim_device *device, const sim_cpower_screen *screen, lk_picture *picture,
                     lk_error *err)
{
    const sim_windows *windows = &screen->shown;
    const lk_body *power = sim_recall(device, "set-power");
    if (!lk_picture_init(picture, size_of(device), err)) {
        return false;
    }
    if (power && !lk_body_get(power, "power")) {
        return true;
    }
    for (size_t i = 0; i < windows->count; i++) {
        lk_body request;
        if (lk_cpower_read_payload(lk_buffer_bytes(&windows->contents[i]), &request)) {
            (lk_body_has(&request, "format") ? draw_picture : draw_text)(
                device, &request, part_of(windows->areas[i], &request), picture);
        }
    }
    return windows->count > 0 || sim_draw_tree(device, picture, err);
}
