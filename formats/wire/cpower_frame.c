#include "formats/wire/cpower.h"

#include "formats/base/checksum.h"

enum {
    START = 0xA5,
    ESCAPE = 0xAA,
    END = 0xAE,
    ESCAPED_BASE = 0xA0,
    REQUEST = 0x68,
    REPLY_BIT = 0x80,
    CARD_TYPE = 0x32,
    BODY_HEAD = 5,
    SUM_SIZE = 2,
    NETWORK_HEAD = 8,
    LONGEST_BODY = 8192,
};

static bool starts_body(lk_bytes bytes)
{
    return bytes.size >= 2 && (bytes.data[0] & ~REPLY_BIT) == REQUEST && bytes.data[1] == CARD_TYPE;
}

/* `size` is that of the frame around the body. */
static lk_cut take_body(lk_bytes body, size_t size, lk_cpower_frame *frame)
{
    if (!starts_body(body) || body.size < BODY_HEAD + SUM_SIZE) {
        return LK_STRAY_BYTE;
    }
    const lk_bytes covered = lk_slice(body, 0, body.size - SUM_SIZE);
    frame->is_reply = body.data[0] & REPLY_BIT;
    frame->card = body.data[2];
    frame->code = body.data[3];
    frame->info = body.data[4];
    frame->data = lk_slice(covered, BODY_HEAD, SIZE_MAX);
    return lk_cut_with_sum(size, (uint16_t)lk_load_le(body.data + covered.size, SUM_SIZE),
                           (uint16_t)lk_byte_sum(covered));
}

static lk_cut cut_serial(lk_bytes stream, lk_cpower_frame *frame, lk_buffer *scratch)
{
    if (stream.size > 0 && stream.data[0] != START) {
        return LK_STRAY_BYTE;
    }
    lk_buffer_truncate(scratch, 0);
    size_t at = 1;
    for (; at < stream.size && stream.data[at] != END; at++) {
        const uint8_t byte = stream.data[at];
        if (byte == START || scratch->size > LONGEST_BODY) {
            return LK_STRAY_BYTE;
        }
        if (byte != ESCAPE) {
            lk_put_u8(scratch,
                      stream.data[at - 1] == ESCAPE ? (uint8_t)(ESCAPED_BASE + byte) : byte);
        }
    }
    if (at >= stream.size) {
        return LK_PARTIAL_FRAME;
    }
    lk_bytes body = lk_buffer_bytes(scratch);
    while (body.size > 0 && !starts_body(body)) {
        body = lk_slice(body, 1, SIZE_MAX);
    }
    return take_body(body, at + 1, frame);
}

static lk_cut cut_network(lk_bytes stream, lk_cpower_frame *frame)
{
    lk_reader in = lk_reader_of(stream, NULL);
    frame->id_code = lk_read_u32be(&in, NULL);
    const uint32_t size = lk_read_u32(&in, NULL); /* with the two zeros */
    if (size > LONGEST_BODY || (lk_rest(&in).size >= 2 && !starts_body(lk_rest(&in)))) {
        return LK_STRAY_BYTE;
    }
    const lk_bytes body = lk_read_bytes(&in, size, NULL);
    return in.overrun ? LK_PARTIAL_FRAME : take_body(body, NETWORK_HEAD + size, frame);
}

lk_cut lk_cpower_cut(lk_bytes stream, lk_cpower_framing framing, lk_cpower_frame *frame,
                     lk_buffer *scratch)
{
    *frame = (lk_cpower_frame){framing};
    switch (framing) {
    case LK_CPOWER_SERIAL:
        return cut_serial(stream, frame, scratch);
    case LK_CPOWER_NETWORK:
        return cut_network(stream, frame);
    default:
        return stream.size ? take_body(stream, stream.size, frame) : LK_PARTIAL_FRAME;
    }
}

static void put_escaped(lk_buffer *out, lk_bytes body)
{
    lk_put_u8(out, START);
    for (size_t i = 0; i < body.size; i++) {
        const uint8_t byte = body.data[i];
        const bool special = byte == START || byte == ESCAPE || byte == END;
        lk_put_fill(out, ESCAPE, special);
        lk_put_u8(out, special ? (uint8_t)(byte - ESCAPED_BASE) : byte);
    }
    lk_put_u8(out, END);
}

void lk_put_cpower_frame(lk_buffer *out, const lk_cpower_frame *frame, const lk_body *body)
{
    const uint8_t head[BODY_HEAD] = {frame->is_reply ? REQUEST | REPLY_BIT : REQUEST, CARD_TYPE,
                                     frame->card, frame->code, frame->info};
    lk_buffer bytes = {0};
    lk_put(&bytes, (lk_bytes){head, sizeof head});
    if (body->layout == &body->command->request) {
        lk_put(&bytes, body->command->mark);
    }
    lk_put_body(&bytes, body);
    lk_put_u16(&bytes, (uint16_t)lk_byte_sum(lk_buffer_bytes(&bytes)));
    if (frame->framing == LK_CPOWER_NETWORK) {
        lk_put_u32be(out, frame->id_code);
        lk_put_u32(out, (uint32_t)bytes.size);
    }
    (frame->framing == LK_CPOWER_SERIAL ? put_escaped : lk_put)(out, lk_buffer_bytes(&bytes));
    out->failed |= bytes.failed;
    lk_buffer_free(&bytes);
}
