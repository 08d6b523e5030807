/* The protocol of Lumen's C-Power cards.
 *
 *   body     type 32 card code info data sum:u16
 *   serial   A5 body AE, with A5, AA and AE in the body written AA 05, AA 0A and AA 0E
 *   network  id_code:u32be size:u16 00 00 body
 *
 * `type` is 68 from the host and E8 from the card, though old cards answer with 68. Some
 * installations put bytes of their own between A5 and the body. Replies may be longer or shorter
 * than the documents say.
 */
#ifndef LK_WIRE_CPOWER_H
#define LK_WIRE_CPOWER_H

#include "formats/wire/assembly.h"
#include "formats/wire/command.h"
#include "formats/wire/cut.h"

enum {
    LK_CPOWER_EVERY_CARD = 0xFF,
    LK_CPOWER_PLEASE_ANSWER = 1, /* a bit of `info` */
    LK_CPOWER_BLOCK_SIZE = 512,
    LK_CPOWER_LARGEST_FILE = 1536 * 1024,
    LK_CPOWER_ENTRIES_PER_REPLY = 4,
    LK_CPOWER_MOST_MISSING = 36, /* blocks that one reply to quick-close names */
    LK_CPOWER_NO_FILE = 0xFF,    /* as a handle, or as the count of missing blocks */
};

/* The first byte of a reply that has a result. */
enum { LK_CPOWER_FAILED = 0, LK_CPOWER_DONE = 1, LK_CPOWER_WRONG_FILE_SUM = 0xFF };

#define LK_CPOWER_EVERY_FILE "*.*"

typedef enum { LK_CPOWER_SERIAL, LK_CPOWER_NETWORK, LK_CPOWER_BARE } lk_cpower_framing;

typedef struct {
    lk_cpower_framing framing;
    uint32_t id_code;
    bool is_reply;
    uint8_t card, code, info;
    lk_bytes data;
} lk_cpower_frame;

extern const lk_command *const lk_cpower_commands[];

/* Fills `frame` for a whole or a damaged one. Its data lies in the stream or in `scratch`. A bare
 * body takes all of the stream. */
lk_cut lk_cpower_cut(lk_bytes stream, lk_cpower_framing framing, lk_cpower_frame *frame,
                     lk_buffer *scratch);

/* Appends `frame` with the body in place of its data. */
void lk_put_cpower_frame(lk_buffer *out, const lk_cpower_frame *frame, const lk_body *body);

/* What a frame carries. A reply is read by the command that it answers, if that is not NULL. */
lk_body lk_cpower_request(const lk_cpower_frame *frame);
lk_body lk_cpower_reply(const lk_cpower_frame *frame, const lk_command *asked);

/* Why the card refused, in words; NULL if it did not. */
const char *lk_cpower_refusal(const lk_cpower_frame *frame, const lk_body *reply);

/* The field `name` of a request, or the whole name of a directory entry. */
lk_tree_path lk_cpower_name_in(const lk_body *body);

/* Adds the data of a write, a quick write or the reply to a read. */
lk_arrival lk_cpower_add_block(lk_assembly *file, const lk_body *body);

#endif
