/* JetFileII in a capture, in both formats. */
#include "formats/wire/capture_walk.h"
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_frame.h"
#include "formats/wire/jetfile_paths.h"

enum { ASKED_IN_ASCII = UINT16_MAX + 1 }; /* a tag that is no serial number */

static bool awaits_ascii_reply(const lk_walk *walk)
{
    return walk->tag == ASKED_IN_ASCII && walk->line->sender != LK_FROM_HOST;
}

/* The first format's end is surest at the end of a line. */
static lk_cut cut(lk_walk *walk, lk_bytes stream, lk_bytes line)
{
    lk_jetfile_frame frame;
    lk_ascii_request request;
    lk_body reply;
    lk_cut found = lk_jetfile_cut(stream, &frame);
    if (found.kind == LK_CUT_STRAY && walk->line->sender != LK_FROM_DEVICE) {
        found = lk_ascii_cut_request(line, &request);
        found = found.kind == LK_CUT_WHOLE ? found : lk_ascii_cut_request(stream, &request);
    }
    if (found.kind == LK_CUT_STRAY && awaits_ascii_reply(walk)) {
        found = lk_ascii_cut_reply(stream, walk->asked.command, &reply);
    }
    return found;
}

/* A packet is in the request that writes it, or in the reply to the one that reads it. */
static void collect(lk_walk *walk, const lk_jetfile_frame *frame, const lk_body *body)
{
    const lk_body *request = frame->is_reply ? &walk->asked : body;
    const bool has_packet = frame->is_reply
                                ? walk->tag == frame->serial && request->command == body->command &&
                                      lk_body_has(body, "packet")
                                : lk_body_has(body, "packets");
    lk_tree_path path;
    if (has_packet && lk_jetfile_access(body->command) != LK_NO_ACCESS &&
        lk_jetfile_path_in(request, "path", &path, &walk->scratch) && strchr(path.text, '/')) {
        lk_jetfile_add_packet(&walk->file, path.text, lk_jetfile_size_read(body), request,
                              body->data);
        lk_walk_deliver_whole(walk);
    }
}

static void tell_frame(lk_walk *walk, const lk_jetfile_frame *frame, lk_cut found)
{
    const lk_reader *in = walk->in;
    if (frame->is_greeting) {
        lk_walk_begin(walk, LK_FROM_HOST, "greeting");
        lk_walk_end(walk, NULL, found);
        return;
    }
    const lk_body body = lk_jetfile_body(frame);
    lk_walk_begin(walk, frame->is_reply ? LK_FROM_DEVICE : LK_FROM_HOST, body.command->name);
    lk_tell_text(in, in->pos, "code", "%04X", frame->code);
    lk_tell_number(in, in->pos, "serial", frame->serial);
    lk_tell_number(in, in->pos, "group", frame->group);
    lk_tell_number(in, in->pos, "unit", frame->unit);
    lk_tell_text(in, in->pos, "check", "%s", frame->has_crc ? "crc" : "sum");
    if (lk_body_has(&body, "status")) {
        lk_tell_text(in, in->pos, "status_code", "%04X", lk_jetfile_status(frame));
    }
    lk_walk_end(walk, &body, found);
    if (found.kind == LK_CUT_WHOLE) {
        collect(walk, frame, &body);
    }
    if (!frame->is_reply) {
        walk->asked = body;
        walk->tag = frame->serial;
    }
}

static void tell_ascii(lk_walk *walk, lk_ascii_request *request, lk_cut found)
{
    do {
        lk_tree_path path;
        lk_walk_begin(walk, LK_FROM_HOST, request->body.command->name);
        lk_tell_number(walk->in, walk->in->pos, "unit", request->unit);
        lk_walk_end(walk, &request->body, (lk_cut){LK_CUT_WHOLE});
        lk_buffer_truncate(&walk->scratch, 0);
        if (lk_ascii_file_of(&request->body, &path, &walk->scratch)) {
            lk_walk_deliver(walk, path.text, lk_buffer_bytes(&walk->scratch));
        }
    } while (lk_ascii_next_command(request));
    walk->asked = request->body;
    walk->tag = ASKED_IN_ASCII;
    lk_walk_on(walk, found.size);
}

static void tell(lk_walk *walk, lk_bytes bytes, lk_cut found)
{
    lk_jetfile_frame frame;
    lk_ascii_request request;
    lk_body reply;
    if (lk_jetfile_cut(bytes, &frame).kind >= LK_CUT_DAMAGED) {
        tell_frame(walk, &frame, found);
    } else if (lk_ascii_cut_request(bytes, &request).kind == LK_CUT_WHOLE) {
        tell_ascii(walk, &request, found);
    } else if (awaits_ascii_reply(walk) &&
               lk_ascii_cut_reply(bytes, walk->asked.command, &reply).kind == LK_CUT_WHOLE) {
        lk_walk_begin(walk, LK_FROM_DEVICE, walk->asked.command->name);
        lk_walk_end(walk, &reply, found);
    } else {
        lk_walk_on(walk, found.size);
    }
}

const lk_walker lk_jetfile_walker = {"jetfile", cut, tell};
