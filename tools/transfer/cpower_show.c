/* Putting markup and pictures on a C-Power card's screen, with command 7B. */
#include "tools/transfer/cpower.h"

#include "formats/convert.h"
#include "formats/cpower/picture.h"
#include "formats/cpower/planes.h"
#include "formats/cpower/playbill.h"
#include "formats/image/gif.h"
#include "formats/wire/cpower_display.h"
#include "tools/transfer/files.h"

typedef struct {
    sign_client *client;
    const sign_content *content;
    lk_size size;     /* of the sign; 0x0 while that is unknown */
    lk_pixels for_i1; /* the sign's colours, if they are known */
    lk_body request;  /* the one that fills the window */
    lk_buffer data;   /* the request's */
} showing;

/* No command tells a card's size, but its playbill does if it has one. */
static bool ask_playbill(showing *s, lk_error *err)
{
    static const lk_pixels kinds[] = {LK_PIXELS_MONO, LK_PIXELS_RG, LK_PIXELS_RGB};
    lk_buffer file = {0};
    lk_playbill playbill = {0};
    const bool found = s->client->family->get(s->client, LK_PLAYBILL_NAME, &file, err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    if (found && lk_playbill_read(&in, &playbill, err) && playbill.size.width > 0 &&
        playbill.size.height > 0) {
        s->size = playbill.size;
        for (size_t i = 0; i < LK_COUNT(kinds); i++) {
            s->for_i1 = lk_planes_for(kinds[i]) == playbill.colors ? kinds[i] : s->for_i1;
        }
    }
    lk_playbill_free(&playbill);
    lk_buffer_free(&file);
    return found || (s->client->failure != SIGN_BROKEN && s->client->failure != SIGN_SILENT);
}

/* ---- Converting ---- */

static const lk_sink_format *choose_format(showing *s, bool animated, lk_pixels *pixels)
{
    const lk_sink_format *format = animated ? &lk_gif_sink : &lk_i1_sink;
    *pixels = s->content->picture.pixels || animated ? s->content->picture.pixels : s->for_i1;
    s->request = sign_request(s->client, "show-picture");
    lk_body_set_text(&s->request, "format", format->name);
    return format;
}

/* On a sign of unknown size a picture keeps its own, and the window takes that. */
static bool convert_picture(showing *s, lk_error *err)
{
    const lk_bytes file = lk_buffer_bytes(&s->content->bytes);
    lk_picture_options options = s->content->picture;
    lk_picture first = {0};
    bool animated = false;
    options.size = s->size;
    bool ok = lk_is_animation(file, &animated, err);
    const lk_sink_format *format = choose_format(s, animated, &options.pixels);
    ok = ok &&
         lk_convert_picture(file, format->name, &options, &s->data, &s->content->report->log, err);
    if (ok && s->size.width == 0) {
        ok = lk_decode_picture(lk_buffer_bytes(&s->data), &(lk_picture_options){0}, &first, err);
        s->size = first.size;
    }
    lk_picture_free(&first);
    return ok;
}

static bool has_pictures(const lk_text *text)
{
    for (size_t label = 0; label < LK_LABELS; label++) {
        if (text->pictures[label].size > 0) {
            return true;
        }
    }
    return false;
}

static bool draw_text(showing *s, const sign_text *text, lk_error *err)
{
    if (s->size.width == 0) {
        return lk_refuse(err, "text with pictures or {ttf} is drawn for the sign's size, which a "
                              "card without a playbill does not tell; add --size WxH");
    }
    lk_layout layout = {0};
    bool ok = lk_lay_out(&text->text, &text->scene, &layout, NULL, err);
    if (ok) {
        const bool animated = LK_LENGTH(&layout.pages, lk_page) > 1 ||
                              LK_ELEMENTS(&layout.pages, lk_page)->width > s->size.width;
        lk_pixels pixels;
        const lk_sink_format *format = choose_format(s, animated, &pixels);
        ok = lk_text_to_frames(&text->text, &text->scene, format, pixels, &s->data, text->log, err);
    }
    lk_layout_free(&layout);
    return ok;
}

static bool convert_text(showing *s, lk_error *err)
{
    sign_text text = {0};
    const bool ok =
        sign_text_open(&text, s->content, s->size, err) &&
        (has_pictures(&text.text) ? draw_text(s, &text, err)
                                  : sign_cpower_text(&text, &s->request, &s->data, err));
    sign_text_free(&text);
    return ok;
}

/* What is too large is refused here, before the window blanks the screen. */
static bool convert(showing *s, lk_error *err)
{
    lk_buffer payload = {0};
    bool ok = (s->content->kind == SIGN_PICTURE ? convert_picture : convert_text)(s, err);
    s->request.data = lk_buffer_bytes(&s->data);
    ok = ok && lk_cpower_payload(&s->request, &payload, err);
    lk_buffer_free(&payload);
    if (ok && s->size.width == 0 && s->content->report->log.errors == 0) {
        lk_warn(&s->content->report->log, LK_AT(LK_NOWHERE),
                "a card without a playbill does not tell its size, so the text goes to the window "
                "that is there; add --size WxH");
    }
    return ok;
}

/* ---- Sending ---- */

static bool open_window(sign_client *client, lk_size size, lk_error *err)
{
    lk_body request = sign_request(client, "set-windows");
    lk_body window = lk_new_body(request.command, request.layout->entry);
    lk_body_set(&window, "width", size.width);
    lk_body_set(&window, "height", size.height);
    request.data = lk_body_record(&window);
    return sign_change(client, &request, err);
}

bool sign_cpower_show(sign_client *client, const sign_content *content, lk_error *err)
{
    showing s = {client, content, content->picture.size};
    const bool ok = (s.size.width > 0 || ask_playbill(&s, err)) &&
                    sign_content_converted(content, convert(&s, err), err) &&
                    (s.size.width == 0 || open_window(client, s.size, err)) &&
                    sign_change(client, &s.request, err);
    lk_buffer_free(&s.data);
    return ok;
}
