/* JetFileII's first format, and the bare version query. Neither has a sum.
 *
 *   request   01 'Z' unit[2 digits] 02 code mark record data end
 *   reply     "OK" | status:u16 | 55 A6 size:u16 record
 *   version   "QS:VER", answered by "QS:" cpu:u16 fpga:u16 "AD:" ip[4]
 *
 * An `end` of 03 asks for a reply and 04 for none. No capture confirms any of this.
 */
#ifndef LK_WIRE_JETFILE_ASCII_H
#define LK_WIRE_JETFILE_ASCII_H

#include "formats/wire/assembly.h"
#include "formats/wire/command.h"
#include "formats/wire/cut.h"

enum { LK_ASCII_MOST_DATA = 1024, LK_ASCII_LAST_UNIT = 99 };

extern const lk_command *const lk_ascii_commands[];
extern const lk_command lk_jetfile_bare_commands[]; /* `version`, which goes with either format */

typedef struct {
    uint8_t unit;
    bool wants_reply;
    lk_body body;
    lk_bytes rest; /* further string files of the same frame */
} lk_ascii_request;

/* Nothing gives a frame's length and its data may hold 03 or 04, so it ends at the first of these
 * that nothing follows but another frame. */
lk_cut lk_ascii_cut_request(lk_bytes stream, lk_ascii_request *request);

/* Moves on to the frame's next command, if it has one. */
bool lk_ascii_next_command(lk_ascii_request *request);

/* Cuts the reply to `command`. A status comes with lk_status_layout. */
lk_cut lk_ascii_cut_reply(lk_bytes stream, const lk_command *command, lk_body *reply);

void lk_put_ascii_request(lk_buffer *out, uint8_t unit, const lk_body *request);
void lk_put_ascii_reply(lk_buffer *out, const lk_body *reply);

/* The request that stores `file` at a path of the tree. Its data is kept in the empty `data`. */
bool lk_ascii_file_request(const char *path, lk_bytes file, lk_buffer *data, lk_body *request,
                           lk_error *err);

/* The reverse. Returns false for a request that stores no file. */
bool lk_ascii_file_of(const lk_body *request, lk_tree_path *path, lk_buffer *file);

/* The path that the first of `labels` stands for, given the folder of a bare one. Moves past it. */
bool lk_ascii_take_label(lk_bytes *labels, char folder, lk_tree_path *path);

#endif
