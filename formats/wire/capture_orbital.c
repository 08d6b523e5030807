/* Matrix Orbital in a capture. Its replies have no frames, so each command is followed through to
 * the end of its exchange. */
#include "formats/wire/capture_walk.h"
#include "formats/wire/orbital.h"
#include "formats/wire/xmodem.h"

static lk_cut cut(lk_walk *walk, lk_bytes stream, lk_bytes line)
{
    (void)line;
    lk_body request;
    return walk->line->sender == LK_FROM_DEVICE ? LK_STRAY_BYTE
                                                : lk_orbital_cut(stream, walk->firmware, &request);
}

/* Tells the next byte if it is `byte`. */
static bool tell_signal(lk_walk *walk, lk_sender sender, uint8_t byte, const char *name)
{
    if (!lk_starts_with(lk_walk_turn(walk, sender), (lk_bytes){&byte, 1})) {
        return false;
    }
    lk_walk_begin(walk, sender, name);
    lk_walk_end(walk, NULL, (lk_cut){LK_CUT_WHOLE, 1});
    return true;
}

static bool tell_block(lk_walk *walk, lk_sender sender)
{
    lk_assembly *file = &walk->file;
    lk_xmodem_block block;
    const lk_cut found = lk_xmodem_cut(lk_walk_turn(walk, sender), &block);
    if (found.kind < LK_CUT_DAMAGED) {
        return false;
    }
    const size_t at = file->content.size;
    lk_walk_begin(walk, sender, "block");
    lk_tell_number(walk->in, walk->in->pos, "number", block.number);
    lk_walk_end(walk, NULL, found);
    if (found.kind == LK_CUT_WHOLE && lk_xmodem_is_due(block.number, at, file->size)) {
        lk_assembly_add(file, at, lk_slice(block.data, 0, file->size - at));
    }
    return true;
}

static void follow_xmodem(lk_walk *walk, lk_sender sender)
{
    const lk_sender receiver = sender == LK_FROM_HOST ? LK_FROM_DEVICE : LK_FROM_HOST;
    while (tell_signal(walk, receiver, LK_XMODEM_READY, "ready") ||
           tell_signal(walk, receiver, LK_XMODEM_ACK, "ack") ||
           tell_signal(walk, receiver, LK_XMODEM_NAK, "nak") ||
           tell_signal(walk, sender, LK_XMODEM_END, "end") || tell_block(walk, sender)) {
    }
}

static int next_byte(lk_walk *walk, lk_sender sender)
{
    const lk_bytes turn = lk_walk_turn(walk, sender);
    lk_walk_on(walk, turn.size > 0);
    return turn.size > 0 ? turn.data[0] : -1;
}

/* The bytes with their echoes and confirmations are told as one frame. */
static void follow_echoes(lk_walk *walk)
{
    lk_assembly *file = &walk->file;
    if (!tell_signal(walk, LK_FROM_DEVICE, LK_ORBITAL_CONFIRM, "confirm")) {
        tell_signal(walk, LK_FROM_DEVICE, LK_ORBITAL_DECLINE, "decline");
        return;
    }
    lk_walk_begin(walk, LK_FROM_HOST, "echoed-bytes");
    while (file->received < file->size) {
        const int byte = next_byte(walk, LK_FROM_HOST);
        if (byte < 0 || next_byte(walk, LK_FROM_DEVICE) != byte ||
            next_byte(walk, LK_FROM_HOST) != LK_ORBITAL_CONFIRM) {
            break;
        }
        lk_assembly_add(file, file->received, (lk_bytes){&(uint8_t){(uint8_t)byte}, 1});
    }
    lk_tell_number(walk->in, walk->in->pos, "count", (int64_t)file->received);
    lk_walk_end(walk, NULL, (lk_cut){LK_CUT_WHOLE});
}

static bool tell_reply(lk_walk *walk, const lk_command *command, lk_body *reply)
{
    const lk_bytes turn = lk_walk_turn(walk, LK_FROM_DEVICE);
    const size_t size = lk_orbital_reply_size(command, turn);
    if (size == 0 || size > turn.size) {
        return false;
    }
    *reply = lk_split_body(command, &command->reply, lk_slice(turn, 0, size));
    lk_walk_begin(walk, LK_FROM_DEVICE, command->name);
    lk_walk_end(walk, reply, (lk_cut){LK_CUT_WHOLE, size});
    return true;
}

static void follow_download(lk_walk *walk, const lk_body *request)
{
    lk_body reply;
    if (!tell_reply(walk, request->command, &reply) || lk_body_get(&reply, "size") == 0) {
        tell_signal(walk, LK_FROM_DEVICE, LK_XMODEM_NAK, "nak");
        return;
    }
    lk_assembly_start(&walk->file, lk_orbital_path_in(request).text, lk_body_get(&reply, "size"));
    if (request->command->traits & LK_BY_XMODEM) {
        follow_xmodem(walk, LK_FROM_DEVICE);
    } else {
        const lk_bytes content = lk_slice(lk_walk_turn(walk, LK_FROM_DEVICE), 0, walk->file.size);
        lk_assembly_add(&walk->file, 0, content);
        lk_walk_on(walk, content.size);
    }
}

static void tell(lk_walk *walk, lk_bytes bytes, lk_cut found)
{
    lk_body request;
    lk_body reply;
    lk_orbital_cut(bytes, walk->firmware, &request);
    const unsigned traits = request.command->traits;
    lk_walk_begin(walk, LK_FROM_HOST, request.command->name);
    lk_tell_text(walk->in, walk->in->pos, "code", "%02X", bytes.data[1]);
    lk_walk_end(walk, &request, found);
    if ((traits & LK_UPLOADS) && lk_body_get(&request, "size") > 0) {
        lk_assembly_start(&walk->file, lk_orbital_path_in(&request).text,
                          lk_body_get(&request, "size"));
        if (traits & LK_BY_XMODEM) {
            follow_xmodem(walk, LK_FROM_HOST);
        } else {
            follow_echoes(walk);
        }
    } else if (traits & LK_DOWNLOADS) {
        follow_download(walk, &request);
    } else if (tell_reply(walk, request.command, &reply) && lk_body_has(&reply, "firmware")) {
        walk->firmware = reply.record[0];
    }
    lk_walk_deliver_whole(walk);
}

const lk_walker lk_orbital_walker = {"orbital", cut, tell};
