#include "formats/wire/jetfile_frame.h"

#include "formats/base/checksum.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_status.h"

enum {
    SYNC = 0x55,
    CRC_REQUEST = 0xA3,
    CRC_REPLY = 0xA4,
    GREETING = 0xA5,
    SUM_REQUEST = 0xA7,
    SUM_REPLY = 0xA8,
    SUM_AT = 2,
    COVERED_FROM = 4,
    GREETING_SIZE = 20,
    WORD = 4,
    MOST_DATA = 16384, /* far beyond any packet; a larger count is taken for noise */
};

/* The check as a little-endian number. */
static uint16_t check_of(lk_bytes frame, bool crc)
{
    const lk_bytes covered = lk_slice(frame, COVERED_FROM, SIZE_MAX);
    if (!crc) {
        return (uint16_t)lk_byte_sum(covered);
    }
    const uint16_t value = lk_crc_x25(covered);
    return (uint16_t)(value << 8 | value >> 8);
}

static bool is_kind(uint8_t kind)
{
    return kind == CRC_REQUEST || kind == CRC_REPLY || kind == GREETING || kind == SUM_REQUEST ||
           kind == SUM_REPLY;
}

lk_cut lk_jetfile_cut(lk_bytes stream, lk_jetfile_frame *frame)
{
    if ((stream.size > 0 && stream.data[0] != SYNC) ||
        (stream.size > 1 && !is_kind(stream.data[1]))) {
        return LK_STRAY_BYTE;
    }
    lk_reader in = lk_reader_of(lk_slice(stream, 1, SIZE_MAX), NULL);
    const uint8_t kind = lk_read_u8(&in, NULL);
    const uint16_t sum = lk_read_u16(&in, NULL);
    const uint16_t data_size = lk_read_u16(&in, NULL);
    *frame = (lk_jetfile_frame){.is_reply = kind == SUM_REPLY || kind == CRC_REPLY,
                                .has_crc = kind == CRC_REQUEST || kind == CRC_REPLY,
                                .is_greeting = kind == GREETING};
    if (data_size > MOST_DATA || (frame->is_greeting && data_size && data_size != GREETING_SIZE)) {
        return LK_STRAY_BYTE;
    }
    if (frame->is_greeting) {
        lk_seek(&in, GREETING_SIZE - 1, NULL);
    } else {
        frame->source = lk_read_u16(&in, NULL);
        frame->group = lk_read_u8(&in, NULL);
        frame->unit = lk_read_u8(&in, NULL);
        frame->serial = lk_read_u16(&in, NULL);
        frame->code = lk_read_u16be(&in, NULL);
        const size_t words = lk_read_u8(&in, NULL);
        frame->flag = lk_read_u8(&in, NULL);
        frame->arguments = lk_read_bytes(&in, words * WORD, NULL);
        frame->data = lk_read_bytes(&in, data_size, NULL);
    }
    if (in.overrun) {
        return LK_PARTIAL_FRAME;
    }
    const lk_bytes whole = lk_slice(stream, 0, 1 + in.pos);
    return lk_cut_with_sum(whole.size, sum, check_of(whole, frame->has_crc));
}

static void put_frame(lk_buffer *out, const lk_jetfile_frame *frame)
{
    static const uint8_t kinds[2][2] = {{SUM_REQUEST, CRC_REQUEST}, {SUM_REPLY, CRC_REPLY}};
    const size_t start = out->size;
    const size_t words = (frame->arguments.size + WORD - 1) / WORD;
    lk_put_u8(out, SYNC);
    lk_put_u8(out, kinds[frame->is_reply][frame->has_crc]);
    lk_put_u16(out, 0);
    lk_put_u16(out, (uint16_t)frame->data.size);
    lk_put_u16(out, frame->source);
    lk_put_u8(out, frame->group);
    lk_put_u8(out, frame->unit);
    lk_put_u16(out, frame->serial);
    lk_put_u16be(out, frame->code);
    lk_put_u8(out, (uint8_t)words);
    lk_put_u8(out, frame->flag);
    lk_put(out, frame->arguments);
    lk_put_fill(out, 0, words * WORD - frame->arguments.size);
    lk_put(out, frame->data);
    lk_patch(out, start + SUM_AT, sizeof(uint16_t),
             check_of(lk_slice(lk_buffer_bytes(out), start, SIZE_MAX), frame->has_crc));
}

void lk_put_jetfile_frame(lk_buffer *out, const lk_jetfile_frame *frame, const lk_body *body)
{
    lk_jetfile_frame filled = *frame;
    lk_buffer all = {0};
    if (body->layout->in_data) {
        lk_put_body(&all, body);
        out->failed |= all.failed;
        filled.arguments = LK_LITERAL("");
        filled.data = lk_buffer_bytes(&all);
    } else {
        filled.arguments = lk_body_record(body);
        filled.data = body->data;
    }
    put_frame(out, &filled);
    lk_buffer_free(&all);
}

void lk_put_jetfile_status(lk_buffer *out, const lk_jetfile_frame *request, uint16_t status)
{
    lk_jetfile_frame reply = *request;
    reply.is_reply = true;
    reply.flag = LK_JETFILE_STATUS_FOLLOWS;
    lk_body body = lk_new_body(&lk_unknown_command, &lk_status_layout);
    lk_body_set(&body, "status", status);
    lk_put_jetfile_frame(out, &reply, &body);
}

static bool carries_status(const lk_jetfile_frame *frame)
{
    return frame->is_reply && frame->flag == LK_JETFILE_STATUS_FOLLOWS;
}

lk_body lk_jetfile_body(const lk_jetfile_frame *frame)
{
    const lk_command *command = lk_command_coded(lk_jetfile_commands, frame->code, LK_LITERAL(""));
    command = command ? command : &lk_unknown_command;
    const lk_body_layout *layout = frame->is_reply ? &command->reply : &command->request;
    if (carries_status(frame)) {
        layout = &lk_status_layout;
    }
    return layout->in_data ? lk_split_body(command, layout, frame->data)
                           : lk_body_of(command, layout, frame->arguments, frame->data);
}

uint16_t lk_jetfile_status(const lk_jetfile_frame *reply)
{
    const lk_bytes code = lk_slice(reply->data, 0, sizeof(uint16_t));
    return carries_status(reply) ? (uint16_t)lk_load_le(code.data, code.size) : LK_STATUS_DONE;
}
