/* The bytes of SEQUENT.SYS, which its reader and its writer share.
 *
 *   header   "SQ" type:u8 disabled:u8 count:u16 size:u16
 *   type 4   drive kind label week:u8 begin end checksum:u16 size:u16 name[12]
 *   type 5   "FS" slot_bytes:u16 slots:u16 repeat:u8 head_size:u8 unused[4] path[32] slot...
 *            "GP" size:u16 members:u16 play:u8 head_size:u8 unused[4] name[32] "FS"...
 *   type 6   "FS" slot_bytes:u16 slots:u16 repeat:u8 window:u8 head_size:u32 group_type:u8 root:u8
 *            unused[2] path... stay:u16 in:u8 out:u8 slot...
 *   slot     week:u8 unused:u8 begin end
 *   begin    year:bcd16 month:bcd day:bcd hour:bcd minute:bcd any_date:u8 any_time:u8
 *
 * Real files confirm types 4 and 6. Type 5 rests on the specification, which leaves its sizes open:
 * the list's is written without the header and a group's with its head, and neither is relied on.
 * How a type 6 "GP" claims its members is unknown, so it is read as a group that has none.
 */
#ifndef LK_JETFILE_PLAYLIST_LAYOUT_H
#define LK_JETFILE_PLAYLIST_LAYOUT_H

#include "formats/jetfile/playlist.h"

#define LK_LIST_MAGIC LK_LITERAL("SQ")
#define LK_FILE_MARK LK_LITERAL("FS")
#define LK_GROUP_MARK LK_LITERAL("GP")

enum {
    LK_LIST_HEADER_SIZE = 8,
    LK_ENTRY_SIZE = 36, /* of type 4 */
    LK_ENTRY_SLOT_OFFSET = 3,
    LK_ENTRY_SLOT_SIZE = 17,
    LK_ENTRY_NAME_SIZE = 12,
    LK_TIME_SLOT_SIZE = 18,
    LK_TYPE_5_HEAD_SIZE = 44,
};

enum { LK_LIST_MARK, LK_LIST_TYPE, LK_LIST_ENABLED, LK_LIST_COUNT, LK_LIST_SIZE };
extern const lk_field lk_list_header[];

/* The head of a type 5 or 6 item. Its fields start with these, and end with the name. */
enum { LK_HEAD_MARK, LK_HEAD_BODY_SIZE, LK_HEAD_COUNT, LK_HEAD_MODE };

typedef struct {
    const lk_field *fields;
    const lk_field *size, *name, *window; /* among them; only type 6 has a window */
    size_t look_size;                     /* of what follows the name */
    bool has_members; /* so its count is of members and its mode is `play`, not slots and repeats */
} lk_head_layout;

const lk_head_layout *lk_head_layout_of(uint32_t type, bool is_group);

/* The usual size of a head whose name has `name_size` bytes. */
size_t lk_usual_head_size(uint32_t type, size_t name_size);

/* The size of the head that an item is written with. */
size_t lk_head_size_of(uint32_t type, const lk_playlist_item *item);

/* Whether a list of this type holds the item as it is, with its head's size. */
bool lk_list_type_holds(uint32_t type, const lk_playlist_item *item);

/* The list's own type, or else the lowest that holds it. Fails at an item that does not fit. */
bool lk_choose_list_type(const lk_playlist *list, uint32_t *type, lk_error *err);

/* A type 4 entry keeps its path in pieces. `path` has the shape D:\T\NAME. */
void lk_entry_get_path(lk_bytes entry, lk_buffer *path);
void lk_entry_set_path(uint8_t entry[LK_ENTRY_SIZE], lk_bytes path);

/* Whether an entry has room for `path`, and whether signs are also known to play it from one. */
bool lk_entry_has_room(lk_bytes path);
bool lk_entry_is_proven(lk_bytes path);

/* Reads a whole entry, telling the visitor. */
lk_bytes lk_entry_read(lk_reader *in, lk_slot *slot);

/* A slot has LK_TIME_SLOT_SIZE bytes, or in an entry LK_ENTRY_SLOT_SIZE. Setting leaves alone those
 * that mean the same already. */
lk_slot lk_slot_read(lk_reader *in, size_t size);
void lk_slot_set(uint8_t *bytes, size_t size, lk_slot slot);

#endif
