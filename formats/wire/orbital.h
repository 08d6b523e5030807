/* The commands of Matrix Orbital's graphic displays.
 *
 *   command   FE code mark record data
 *   upload    the display confirms the size; then for each byte: the byte, its echo, a confirmation
 *   download  size, then the bytes, with no handshake
 *
 * Other bytes are text to show. Nothing has a sum but XModem's blocks, and a reply is bare bytes.
 * The firmware decides which commands there are and how wide their fields are.
 */
#ifndef LK_WIRE_ORBITAL_H
#define LK_WIRE_ORBITAL_H

#include "formats/wire/assembly.h"
#include "formats/wire/command.h"
#include "formats/wire/cut.h"

enum {
    LK_ORBITAL_PREFIX = 0xFE,
    LK_ORBITAL_CONFIRM = 0x01,
    LK_ORBITAL_DECLINE = 0x08,
    LK_ORBITAL_RESTARTED = 0xD4,   /* follows the prefix, from the display */
    LK_ORBITAL_PATIENCE_MS = 2100, /* a silence after which the display gives up a transfer */
    LK_ORBITAL_PAGE_SIZE = 256,
    LK_ORBITAL_START_SCREEN = 1, /* the ID of a bitmap */
};

/* Firmware versions have a hex digit for each part. */
enum { LK_ORBITAL_WIDE = 0x81, LK_ORBITAL_XMODEM = 0x83, LK_ORBITAL_LATEST = 0x85 };

/* The path that stands for the image of all files. */
#define LK_ORBITAL_FILESYSTEM "filesystem"

lk_commands lk_orbital_commands(uint8_t firmware);

/* A byte of text is stray. An unknown command is taken to have no arguments. */
lk_cut lk_orbital_cut(lk_bytes stream, uint8_t firmware, lk_body *request);
void lk_put_orbital_request(lk_buffer *out, const lk_body *request);

/* The size of the reply to `command`, as far as its first bytes tell. A file is not counted. */
size_t lk_orbital_reply_size(const lk_command *command, lk_bytes start);

/* Checks a path such as Font/3, and spells it font/3. A type alone is a folder. */
bool lk_orbital_tree_path(const char *text, lk_tree_path *path, lk_error *err);

/* The file that a request or a directory entry is about. */
lk_tree_path lk_orbital_path_in(const lk_body *body);

/* Sets `type` and `id`. Fails where the firmware's fields cannot hold them. */
bool lk_orbital_set_path(lk_body *body, const char *path, lk_error *err);

/* The request that moves the file at `path`, by the best way that the firmware has. `direction` is
 * LK_UPLOADS or LK_DOWNLOADS. */
bool lk_orbital_transfer_request(uint8_t firmware, const char *path, unsigned direction,
                                 lk_body *request, lk_error *err);

#endif
