/* Putting markup and pictures on a Matrix Orbital display's screen, without storing them. */
#include "tools/transfer/orbital.h"

#include "formats/convert.h"
#include "formats/orbital/bitmap.h"
#include "formats/wire/orbital.h"
#include "tools/transfer/files.h"
#include "tools/transfer/show_text.h"

static bool ask_size(sign_client *client, lk_size *size, lk_error *err)
{
    const lk_body request = sign_request(client, "get-screen");
    lk_body reply;
    if (client->firmware >= LK_ORBITAL_WIDE) {
        if (!sign_call(client, &request, &reply, err)) {
            return false;
        }
        *size = (lk_size){lk_body_get(&reply, "width"), lk_body_get(&reply, "height")};
    }
    return (size->width > 0 && size->height > 0) ||
           lk_refuse(err, "the display does not tell its size; add --size WxH");
}

static bool convert(const sign_content *content, const lk_picture_options *options, lk_buffer *file,
                    lk_error *err)
{
    const lk_sink_format *format = &lk_orbital_bitmap_sink;
    if (content->kind == SIGN_PICTURE) {
        return lk_convert_picture(lk_buffer_bytes(&content->bytes), format->name, options, file,
                                  &content->report->log, err);
    }
    sign_text text = {0};
    const bool ok =
        sign_text_open(&text, content, options->size, err) &&
        lk_text_to_frames(&text.text, &text.scene, format, options->pixels, file, text.log, err);
    sign_text_free(&text);
    return ok;
}

bool sign_orbital_draw(sign_client *client, const lk_body *drawing, lk_error *err)
{
    const lk_body clear = sign_request(client, "clear");
    const lk_body question = sign_request(client, "get-version");
    return sign_change(client, &clear, err) && sign_change(client, drawing, err) &&
           sign_call(client, &question, NULL, err);
}

static bool draw_file(sign_client *client, lk_bytes file, lk_error *err)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_orbital_bitmap bitmap;
    if (!lk_orbital_bitmap_read(&in, &bitmap, err)) {
        return false;
    }
    lk_body request = sign_request(client, "draw-pixels");
    lk_body_set(&request, "width", bitmap.size.width);
    lk_body_set(&request, "height", bitmap.size.height);
    request.data = bitmap.bits;
    return sign_orbital_draw(client, &request, err);
}

bool sign_orbital_show(sign_client *client, const sign_content *content, lk_error *err)
{
    lk_picture_options options = content->picture;
    lk_buffer file = {0};
    const bool ok = (options.size.width > 0 || ask_size(client, &options.size, err)) &&
                    sign_content_converted(content, convert(content, &options, &file, err), err) &&
                    draw_file(client, lk_buffer_bytes(&file), err);
    lk_buffer_free(&file);
    return ok;
}
