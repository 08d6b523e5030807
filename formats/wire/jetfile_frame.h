/* JetFileII's second format.
 *
 *   55 kind sum:u16 data_size:u16 source:u16 group unit serial:u16 code:u16be words flag
 *   arguments[4 * words] data[data_size]
 *
 * `kind` is A7 in a request and A8 in a reply with a plain sum, A3 and A4 with a CRC. Either
 * covers all that follows it; the CRC is X-25, high byte first. A flag of 0 asks for a reply,
 * although the specification's first table says the opposite. In a reply 1 means that the data is
 * a status code. A reply repeats the request's addresses without swapping them.
 */
#ifndef LK_WIRE_JETFILE_FRAME_H
#define LK_WIRE_JETFILE_FRAME_H

#include "formats/wire/command.h"
#include "formats/wire/cut.h"

enum { LK_JETFILE_EVERY_SIGN = 0, LK_JETFILE_NO_REPLY = 1, LK_JETFILE_STATUS_FOLLOWS = 1 };

typedef struct {
    bool is_reply, has_crc;
    bool is_greeting; /* the 55 A5 frame with which Sigma Editor opens, and which signs ignore */
    uint16_t source;
    uint8_t group, unit;
    uint16_t serial, code;
    uint8_t flag;
    lk_bytes arguments, data;
} lk_jetfile_frame;

/* Fills `frame` for a whole or a damaged one, with views of the stream. */
lk_cut lk_jetfile_cut(lk_bytes stream, lk_jetfile_frame *frame);

/* Appends `frame` with the body's arguments and data in place of its own. */
void lk_put_jetfile_frame(lk_buffer *out, const lk_jetfile_frame *frame, const lk_body *body);

/* Appends the reply that answers `request` with a status. */
void lk_put_jetfile_status(lk_buffer *out, const lk_jetfile_frame *request, uint16_t status);

/* What the frame carries. A status has one field, `status`. */
lk_body lk_jetfile_body(const lk_jetfile_frame *frame);

/* The status of a reply; one that carries an answer instead counts as LK_STATUS_DONE. */
uint16_t lk_jetfile_status(const lk_jetfile_frame *reply);

#endif
