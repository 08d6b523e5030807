#include "formats/jetfile/text_picture.h"

#include "formats/image/bmp.h"
#include "formats/jetfile/codes.h"
#include "formats/jetfile/text.h"

enum { LABEL = '0' };

typedef struct {
    lk_bytes file;
    lk_text text;
    size_t label; /* of the next picture, or LK_LABELS */
} reader;

static void find_picture(reader *r, size_t first)
{
    r->label = first;
    while (r->label < LK_LABELS && r->text.pictures[r->label].size == 0) {
        r->label++;
    }
}

static bool open_file(reader *r, lk_input *input, lk_error *err)
{
    r->file = lk_input_take(input, SIZE_MAX);
    lk_reader in = lk_reader_of(r->file, NULL);
    if (!lk_input_ok(input, err) || !lk_text_read(&in, &r->text, err)) {
        return false;
    }
    find_picture(r, 0);
    return r->label < LK_LABELS ||
           lk_refuse(err, "this text file holds no picture; ledview draws its text");
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    reader *r = source->state;
    if (source->frames == 0 && !open_file(r, source->in, err)) {
        return false;
    }
    const lk_bytes bmp = r->text.pictures[r->label];
    find_picture(r, r->label + 1);
    source->ended = r->label == LK_LABELS;

    lk_input in = lk_input_of(bmp);
    lk_source embedded;
    const bool ok = lk_source_open(&embedded, &lk_bmp_source, &in, err) &&
                    lk_source_next(&embedded, canvas, frame, err);
    if (!ok && err->place.offset != LK_NOWHERE) {
        err->place.offset += (size_t)(bmp.data - r->file.data);
    }
    lk_source_free(&embedded);
    return ok;
}

const lk_source_format lk_text_source = {"text", lk_text_matches, next_frame, sizeof(reader)};

static bool put_frame(lk_sink *sink, const lk_frame *frame, lk_error *err)
{
    lk_buffer codes = {0};
    lk_buffer bmp = {0};
    lk_buffer file = {0};
    const lk_code *code = lk_code_with_id(LK_CODE_PICTURE);
    lk_put(&codes, lk_slice(code->blank, 0, code->fixed));
    lk_put_u8(&codes, LABEL);
    bool ok = lk_buffer_ok(&codes, err) &&
              lk_encode_picture(frame->picture, &lk_bmp_sink, sink->options.pixels, &bmp, err);
    const lk_text text = {.label = LK_USUAL_LABEL,
                          .codes = lk_buffer_bytes(&codes),
                          .pictures[LABEL] = lk_buffer_bytes(&bmp)};
    ok = ok && lk_text_write(&text, &file, err) && lk_output_flush(sink->out, &file, err);
    lk_buffer_free(&codes);
    lk_buffer_free(&bmp);
    lk_buffer_free(&file);
    return ok;
}

const lk_sink_format lk_text_sink = {
    .name = "nmg",
    .extension = "Nmg",
    .holds = LK_BMP_PIXELS,
    .default_pixels = LK_PIXELS_565,
    .put = put_frame,
};
