/* C-Power's command 7B, which puts windows, text and pictures on the screen at once.
 *
 *   packet   length:u16 number:u8 last_number:u8, then that much of the payload
 *   payload  kind:u8 record data; its numbers are big-endian
 *
 * Each kind is a command of its own here, with the code 7B00 + kind. Text ends with a character of
 * zeros, which a body's data leaves out.
 *
 * Published frames confirm plain text, rich text and keeping; an open client's frames confirm
 * windows and I1 pictures. The rest is from the manual alone.
 */
#ifndef LK_WIRE_CPOWER_DISPLAY_H
#define LK_WIRE_CPOWER_DISPLAY_H

#include "formats/wire/assembly.h"
#include "formats/wire/command.h"

enum {
    LK_CPOWER_PACKET_SIZE = 200,
    LK_CPOWER_LARGEST_PAYLOAD = 256 * LK_CPOWER_PACKET_SIZE,
    LK_CPOWER_MOST_WINDOWS = 8,
};

/* The `info` byte of the reply to a packet. The manual names no cause for the last. */
enum { LK_CPOWER_SHOWN, LK_CPOWER_WRONG_SUM, LK_CPOWER_OUT_OF_ORDER, LK_CPOWER_NOT_SHOWN };

extern const lk_command lk_cpower_display_commands[];

/* The heights of a card's fonts in pixels, from the lowest; the value of each is its code. */
extern const lk_name lk_cpower_font_sizes[];

/* A character of rich text, and how many bytes at the start of `text` make one. */
extern const lk_field_type lk_type_cpower_character;
size_t lk_cpower_character_size(lk_bytes text);

/* Fills the empty `payload`. Fails, naming the limit, if the command cannot carry that much. */
bool lk_cpower_payload(const lk_body *request, lk_buffer *payload, lk_error *err);

/* The request `display` that carries one of a payload's packets, counted from 0. */
lk_body lk_cpower_packet(lk_bytes payload, size_t number);

/* What a payload asks for; its data lies in the payload. Fails if the kind is unknown or the record
 * is cut off. */
bool lk_cpower_read_payload(lk_bytes payload, lk_body *request);

/* A payload that arrives in packets. It starts zeroed; free the buffer. */
typedef struct {
    lk_buffer payload;
    uint32_t arrived, expected; /* packets */
} lk_cpower_packets;

/* Packet 0 always starts a new payload. */
lk_arrival lk_cpower_add_packet(lk_cpower_packets *packets, const lk_body *packet);

static inline bool lk_cpower_packets_are_whole(const lk_cpower_packets *packets)
{
    return packets->arrived > 0 && packets->arrived == packets->expected;
}

#endif
