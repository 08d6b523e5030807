/*   header  "P" kind width height [top], as text with comments from # on, and one space after it
 *   kind    1 black and white, 2 grey, 3 colour: samples as text; 4, 5, 6: the same as bytes
 *
 * Black and white has no `top`, and its 1 is black. With a top over 255, a sample has two bytes,
 * the high one first.
 */
#include "formats/image/pnm.h"

#include "formats/image/packing.h"

enum { END = -1, MAGIC_SIZE = 2 };

typedef struct {
    lk_size size;
    uint32_t top;
    size_t channels;
    bool bits, text;
} header;

static bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool matches(lk_bytes start)
{
    return start.size > MAGIC_SIZE && start.data[0] == 'P' && start.data[1] >= '1' &&
           start.data[1] <= '6' && (is_space(start.data[2]) || start.data[2] == '#');
}

static int peek(lk_input *in)
{
    const lk_bytes next = lk_input_peek(in, 1);
    return next.size > 0 ? next.data[0] : END;
}

static void skip_spaces(lk_input *in)
{
    bool in_comment = false;
    for (int c; (c = peek(in)) != END && (in_comment || is_space(c) || c == '#');) {
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        lk_input_take(in, 1);
    }
}

/* A number that is 0 or 1 needs no space after it. */
static bool read_number(lk_input *in, uint32_t most, uint32_t *number, lk_error *err)
{
    skip_spaces(in);
    if (peek(in) == END) {
        return lk_input_ended(in, "the picture", err);
    }
    const size_t start = in->offset;
    uint64_t value = 0;
    while (lk_is_digit(peek(in)) && value <= most && (most > 1 || in->offset == start)) {
        value = value * 10 + (uint64_t)(lk_input_take(in, 1).data[0] - '0');
    }
    *number = (uint32_t)value;
    return (in->offset > start && value <= most) ||
           lk_fail(err, start, "expected a number up to %u; the PNM file is damaged", most);
}

static bool read_header(lk_input *in, header *h, lk_error *err)
{
    if (!matches(lk_input_peek(in, MAGIC_SIZE + 1))) {
        return lk_fail(err, in->offset, "expected P1 to P6; the PNM file is damaged");
    }
    const int kind = lk_input_take(in, MAGIC_SIZE).data[1] - '1';
    *h = (header){
        .top = 1, .channels = kind % 3 == 2 ? 3 : 1, .bits = kind % 3 == 0, .text = kind < 3};
    if (!read_number(in, UINT32_MAX, &h->size.width, err) ||
        !read_number(in, UINT32_MAX, &h->size.height, err) ||
        (!h->bits && !read_number(in, UINT16_MAX, &h->top, err))) {
        return false;
    }
    lk_input_skip(in, !h->text);
    return h->top > 0 || lk_fail(err, in->offset, "the top level is 0; the PNM file is damaged");
}

static void set_sample(const header *h, uint8_t *row, size_t index, uint32_t sample)
{
    const uint32_t level = h->bits ? !sample : LK_MIN(sample, h->top);
    const size_t copies = sizeof(lk_color) / h->channels;
    memset(row + index * copies, (int)((level * UINT8_MAX + h->top / 2) / h->top), copies);
}

static bool read_text_row(lk_input *in, const header *h, uint8_t *row, lk_error *err)
{
    for (size_t i = 0; i < h->size.width * h->channels; i++) {
        uint32_t sample;
        if (!read_number(in, h->top, &sample, err)) {
            return false;
        }
        set_sample(h, row, i, sample);
    }
    return true;
}

static bool read_binary_row(lk_input *in, const header *h, uint8_t *row, lk_error *err)
{
    const size_t samples = h->size.width * h->channels;
    const size_t each = h->top > UINT8_MAX ? 2 : 1;
    const size_t size = h->bits ? lk_packed_size(&lk_packing_mono, h->size.width) : samples * each;
    const lk_bytes bytes = lk_input_take(in, size);
    if (bytes.size < size) {
        return lk_input_ended(in, "the pixels", err);
    }
    if (h->top == UINT8_MAX && h->channels == sizeof(lk_color)) {
        memcpy(row, bytes.data, size);
        return true;
    }
    for (size_t i = 0; i < samples; i++) {
        set_sample(h, row, i,
                   h->bits ? lk_unpack_index(bytes.data, 1, i)
                           : (uint32_t)lk_load_be(bytes.data + i * each, each));
    }
    return true;
}

static bool next_frame(lk_source *source, lk_canvas *canvas, lk_frame *frame, lk_error *err)
{
    (void)frame;
    header h;
    if (!read_header(source->in, &h, err) || !lk_canvas_begin(canvas, &(lk_raster){h.size}, err)) {
        return false;
    }
    lk_buffer pixels = {0};
    uint8_t *row = lk_put_space(&pixels, h.size.width * sizeof(lk_color));
    bool ok = row || lk_no_memory(err);
    for (uint32_t y = 0; ok && y < h.size.height; y++) {
        ok = (h.text ? read_text_row : read_binary_row)(source->in, &h, row, err);
        if (ok) {
            lk_canvas_put_row(canvas, row);
        }
    }
    lk_buffer_free(&pixels);
    skip_spaces(source->in);
    source->ended = peek(source->in) == END;
    return ok;
}

const lk_source_format lk_pnm_source = {"pnm", matches, next_frame};
