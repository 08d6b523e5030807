/* Walking through a capture: what the readers of the three protocols share. */
#ifndef LK_WIRE_CAPTURE_WALK_H
#define LK_WIRE_CAPTURE_WALK_H

#include "formats/wire/assembly.h"
#include "formats/wire/capture_lines.h"
#include "formats/wire/command.h"
#include "formats/wire/cpower_display.h"
#include "formats/wire/cut.h"

typedef struct {
    lk_reader *in; /* over the text, at the line being read */
    lk_bytes bytes;
    size_t at;
    const lk_capture_line *line; /* the one that holds `at` */

    lk_body asked; /* the last request; its data is not kept */
    uint32_t tag;  /* its serial number, or its code */
    uint8_t firmware;
    lk_assembly file; /* the one on its way */
    lk_cpower_packets packets;
    lk_buffer scratch;
    lk_buffer files; /* of the paths and sizes of those that were whole */
} lk_walk;

typedef struct {
    const char *name;
    /* Finds the frame that `stream` starts with. `line` is the same up to the end of the line, or
     * empty if it starts within one. */
    lk_cut (*cut)(lk_walk *walk, lk_bytes stream, lk_bytes line);
    /* Tells the frame that was found, and moves past it. */
    void (*tell)(lk_walk *walk, lk_bytes frame, lk_cut cut);
} lk_walker;

extern const lk_walker lk_jetfile_walker, lk_cpower_walker, lk_orbital_walker;

/* What `sender` has still to say before the other one does; nothing if it is the other's turn. */
lk_bytes lk_walk_turn(const lk_walk *walk, lk_sender sender);

void lk_walk_on(lk_walk *walk, size_t size);

/* Opens the record of a frame, to which the caller may add. */
void lk_walk_begin(lk_walk *walk, lk_sender sender, const char *command);

/* Tells the body, if there is one, and a wrong sum. Closes the record, and moves past the frame. */
void lk_walk_end(lk_walk *walk, const lk_body *body, lk_cut cut);

void lk_walk_deliver(lk_walk *walk, const char *path, lk_bytes content);

/* Delivers the file on its way if it is whole, and then forgets it. */
void lk_walk_deliver_whole(lk_walk *walk);

#endif
