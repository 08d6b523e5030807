/* C-Power in a capture: serial frames, network frames, and bodies that fill a line. */
#include "formats/base/checksum.h"
#include "formats/wire/capture_walk.h"
#include "formats/wire/cpower.h"

static lk_cut cut_frame(lk_walk *walk, lk_bytes stream, lk_bytes line, lk_cpower_frame *frame)
{
    const lk_cut network = lk_cpower_cut(stream, LK_CPOWER_NETWORK, frame, &walk->scratch);
    if (network.kind >= LK_CUT_DAMAGED) {
        return network;
    }
    lk_cut found = lk_cpower_cut(stream, LK_CPOWER_SERIAL, frame, &walk->scratch);
    if (found.kind == LK_CUT_STRAY && line.size > 0) {
        found = lk_cpower_cut(line, LK_CPOWER_BARE, frame, &walk->scratch);
    }
    return found.kind == LK_CUT_STRAY ? network : found;
}

static lk_cut cut(lk_walk *walk, lk_bytes stream, lk_bytes line)
{
    lk_cpower_frame frame;
    return cut_frame(walk, stream, line, &frame);
}

static void check_file_sum(lk_walk *walk, const lk_body *close)
{
    const uint16_t sum = (uint16_t)lk_byte_sum(lk_buffer_bytes(&walk->file.content));
    if (lk_assembly_is_whole(&walk->file) && sum != lk_body_get(close, "sum")) {
        lk_tell_problem(walk->in, walk->in->pos,
                        "%s is closed with a wrong sum: %04X, where its bytes give %04X",
                        walk->file.path.text, lk_body_get(close, "sum"), sum);
        lk_assembly_free(&walk->file);
    }
}

static void collect_request(lk_walk *walk, const lk_body *body)
{
    const lk_command *command = body->command;
    if (lk_body_has(body, "mode")) {
        /* The size of a download is not known until its directory entry is read. */
        const size_t size = lk_body_has(body, "size") ? lk_body_get(body, "size") : SIZE_MAX;
        lk_assembly_start(&walk->file, lk_cpower_name_in(body).text, size);
    } else if (lk_command_is(command, "write") || lk_command_is(command, "quick-write")) {
        lk_cpower_add_block(&walk->file, body);
    } else if (lk_command_is(command, "close")) {
        check_file_sum(walk, body);
        lk_walk_deliver_whole(walk);
    } else if (lk_command_is(command, "quick-close")) {
        lk_walk_deliver_whole(walk);
    }
}

static void collect_reply(lk_walk *walk, const lk_body *body)
{
    if (lk_command_is(body->command, "get-file") && walk->file.size == SIZE_MAX) {
        walk->file.size = lk_body_get(body, "size");
        lk_walk_deliver_whole(walk);
    } else if (lk_command_is(body->command, "read")) {
        lk_cpower_add_block(&walk->file, body);
        lk_walk_deliver_whole(walk);
    }
}

/* The last packet of command 7B is told as what all of them ask for. */
static lk_body meaning_of(lk_walk *walk, const lk_body *request)
{
    lk_body whole;
    const bool is_last = lk_body_has(request, "last") &&
                         lk_cpower_add_packet(&walk->packets, request) != LK_ARRIVAL_MISPLACED &&
                         lk_cpower_packets_are_whole(&walk->packets) &&
                         lk_cpower_read_payload(lk_buffer_bytes(&walk->packets.payload), &whole);
    lk_tell_if_failed(walk->in, &walk->packets.payload);
    return is_last ? whole : *request;
}

static void tell(lk_walk *walk, lk_bytes bytes, lk_cut found)
{
    const lk_reader *in = walk->in;
    lk_cpower_frame frame;
    cut_frame(walk, bytes, bytes, &frame);
    const bool is_reply = frame.is_reply || walk->line->sender == LK_FROM_DEVICE;
    const lk_body body =
        is_reply ? lk_cpower_reply(&frame, walk->tag == frame.code ? walk->asked.command : NULL)
                 : lk_cpower_request(&frame);
    const lk_body told = is_reply || found.kind != LK_CUT_WHOLE ? body : meaning_of(walk, &body);
    lk_walk_begin(walk, is_reply ? LK_FROM_DEVICE : LK_FROM_HOST, told.command->name);
    lk_tell_text(in, in->pos, "code", "%02X", frame.code);
    lk_tell_number(in, in->pos, "card", frame.card);
    lk_tell_number(in, in->pos, "info", frame.info);
    if (frame.framing == LK_CPOWER_NETWORK) {
        lk_tell_text(in, in->pos, "idcode", "%08X", frame.id_code);
    }
    if (told.command != body.command) {
        lk_tell_number(in, in->pos, "packets", walk->packets.arrived);
    }
    if (is_reply) {
        lk_tell_flag(in, in->pos, "refused", lk_cpower_refusal(&frame, &body) != NULL);
    } else {
        walk->asked = body;
        walk->tag = frame.code;
    }
    lk_walk_end(walk, &told, (lk_cut){found.kind, 0, found.sum, found.true_sum});
    if (found.kind == LK_CUT_WHOLE) {
        (is_reply ? collect_reply : collect_request)(walk, &body);
    }
    lk_walk_on(walk, found.size);
}

const lk_walker lk_cpower_walker = {"cpower", cut, tell};
