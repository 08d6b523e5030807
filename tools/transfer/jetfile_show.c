/* Putting markup, pictures and streams on a JetFileII sign's screen. */
#include "fonts/message.h"
#include "formats/convert.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_paths.h"
#include "formats/wire/jetfile_stream.h"
#include "tools/cli/input.h"
#include "tools/transfer/files.h"
#include "tools/transfer/jetfile.h"
#include "tools/transfer/show.h"

enum { POLL_MS = 20, SLOWEST_SCROLL_MS = 100 /* for each column */ };

static bool fit_to_sign(sign_client *client, const sign_content *content,
                        lk_picture_options *options, lk_error *err)
{
    *options = content->picture;
    if (options->size.width) {
        return true;
    }
    const lk_body request = sign_request(client, "get-system");
    lk_body reply;
    if (sign_call(client, &request, &reply, err)) {
        options->size = (lk_size){lk_body_get(&reply, "width"), lk_body_get(&reply, "height")};
    } else if (client->failure != SIGN_REFUSED) {
        return false;
    }
    return (options->size.width && options->size.height) ||
           lk_refuse(err, "the sign does not tell its size; add --size WxH");
}

/* ---- Showing a file ---- */

/* The editor's own form of a text file would blank the sign. */
static bool take_text_file(lk_bytes file, lk_buffer *out, lk_error *err)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_text text = {0};
    return lk_text_read(&in, &text, err) && lk_text_write(&text, out, err);
}

/* Fills `file`, and names the path for it. */
static bool convert(const sign_client *client, const sign_content *content,
                    const lk_picture_options *options, lk_buffer *file, const char **path,
                    lk_error *err)
{
    const lk_bytes bytes = lk_buffer_bytes(&content->bytes);
    const bool short_names = client->url->format == 1;
    lk_log *log = &content->report->log;
    if (content->kind == SIGN_PICTURE) {
        bool animated = false;
        const bool ok = (!short_names || lk_refuse(err, "the first format plays only texts; "
                                                        "use format=2")) &&
                        lk_is_animation(bytes, &animated, err);
        *path = animated ? "D/F/SHOW.flw" : "D/P/SHOW.bmp";
        return ok && lk_convert_picture(bytes, animated ? "flw" : "bmp", options, file, log, err);
    }
    *path = short_names ? "D/T/SH" : "D/T/SHOW.Nmg";
    if (content->kind == SIGN_TEXT_FILE) {
        return take_text_file(bytes, file, err);
    }
    const lk_message_options message = {.sign_encoding = content->encodings.sign,
                                        .folder = cli_folder_beside(content->report),
                                        .size = options->size};
    return lk_message_compile(bytes, &message, file, log) || log->errors > 0 || lk_no_memory(err);
}

static bool play_alone(sign_client *client, const char *path, lk_error *err)
{
    if (client->url->format == 1) {
        lk_body request = sign_request(client, "set-playlist");
        lk_body_set_text(&request, "files", path);
        return sign_change(client, &request, err);
    }
    lk_buffer list = {0};
    const bool ok = lk_playlist_write_single(lk_jetfile_sign_path(path).text, &list, err) &&
                    sign_put(client, LK_PLAYLIST_PATH, lk_buffer_bytes(&list), err);
    lk_buffer_free(&list);
    return ok;
}

bool sign_jetfile_show(sign_client *client, const sign_content *content, lk_error *err)
{
    lk_picture_options options;
    lk_buffer file = {0};
    const char *path = "";
    const bool ok =
        fit_to_sign(client, content, &options, err) &&
        sign_content_converted(content, convert(client, content, &options, &file, &path, err),
                               err) &&
        sign_put(client, path, lk_buffer_bytes(&file), err) && play_alone(client, path, err);
    lk_buffer_free(&file);
    return ok;
}

/* ---- Streaming ----
 *
 * The sign has three buffers of its own size. Two scroll by while the third is filled, and its
 * status changes when they move on.
 */

typedef struct {
    sign_client *client;
    lk_body start;
    bool started, sign_failed;
    lk_buffer packed;
} stream;

static bool call_plainly(sign_client *client, const char *name, lk_error *err)
{
    const lk_body request = sign_request(client, name);
    return sign_call(client, &request, NULL, err);
}

static bool await_turn(sign_client *client, uint32_t width, lk_error *err)
{
    const uint64_t patience_ms = client->timeout_ms + (uint64_t)width * SLOWEST_SCROLL_MS;
    if (!call_plainly(client, "get-stream", err)) {
        return false;
    }
    const uint16_t showing = client->status;
    for (uint64_t waited_ms = 0; waited_ms < patience_ms; waited_ms += POLL_MS) {
        if (!sign_pause(client, POLL_MS, err) || !call_plainly(client, "get-stream", err)) {
            return false;
        }
        if (client->status != showing) {
            return true;
        }
    }
    return lk_refuse(err, "the sign does not scroll on; restart it");
}

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    stream *s = *(stream **)sink->state;
    const lk_packing *packing = &lk_stream_packings[sink->options.pixels];
    const lk_size size = frame->picture->size;
    lk_buffer_truncate(&s->packed, 0);
    for (uint32_t y = 0; y < size.height; y++) {
        uint8_t *row = lk_put_space(&s->packed, lk_packed_size(packing, size.width));
        if (!row) {
            return lk_no_memory(err);
        }
        lk_pack_row(packing, lk_picture_row(frame->picture, y), size.width, row);
    }
    if (sign_only_tell(s->client, "stream", lk_format_path("frame %u", sink->frames + 1).text)) {
        return true;
    }
    lk_body request = sign_request(s->client, "stream-packet");
    s->started = s->started || sign_call(s->client, &s->start, NULL, err);
    s->sign_failed = !s->started ||
                     !sign_jetfile_send_packets(s->client, &request, lk_buffer_bytes(&s->packed),
                                                "frame", err) ||
                     !await_turn(s->client, size.width, err);
    return !s->sign_failed;
}

static bool send_frames(stream *s, const sign_content *content, const lk_convert_options *options,
                        lk_error *err)
{
    static const lk_sink_format to_sign = {.name = "a stream",
                                           .holds = LK_HOLDS(RG) | LK_HOLDS(RG88) | LK_HOLDS(565) |
                                                    LK_HOLDS(888) | LK_HOLDS(8888),
                                           .default_pixels = LK_PIXELS_565,
                                           .animated = true,
                                           .put = put_frame,
                                           .state_size = sizeof(stream *)};
    lk_input in = lk_input_of(lk_buffer_bytes(&content->bytes));
    lk_converter converter = {0};
    lk_source source = {0};
    const lk_source_format *format = lk_source_format_of(&in, err);
    bool ok = format && lk_source_open(&source, format, &in, err) &&
              lk_converter_open(&converter, &to_sign, options, NULL, &content->report->log, err);
    if (ok) {
        *(stream **)converter.sink.state = s;
        ok = lk_converter_add(&converter, &source, false, err) &&
             lk_converter_finish(&converter, err);
    }
    lk_source_free(&source);
    lk_converter_free(&converter);
    return ok;
}

bool sign_jetfile_stream(sign_client *client, const sign_content *content, const lk_body *start,
                         lk_error *err)
{
    stream s = {client, *start};
    lk_convert_options options = {0};
    if (!fit_to_sign(client, content, &options.picture, err)) {
        return false;
    }
    if (options.picture.pixels == LK_PIXELS_RG) {
        lk_body_set_text(&s.start, "pixels", "rg");
    } else if (lk_body_get(start, "pixels") == 0) {
        options.picture.pixels = LK_PIXELS_RG;
    }
    bool ok = send_frames(&s, content, &options, err);
    if (!ok && !s.sign_failed) {
        lk_add_context(err, "%s", content->report->file);
    }
    if (s.started) {
        lk_error secondary;
        ok = ok && await_turn(client, options.picture.size.width, err);
        ok = call_plainly(client, "end-stream", ok ? err : &secondary) && ok;
    }
    lk_buffer_free(&s.packed);
    return ok;
}
