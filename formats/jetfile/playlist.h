/* SEQUENT.SYS: which files a sign plays, in what order and when. */
#ifndef LK_JETFILE_PLAYLIST_H
#define LK_JETFILE_PLAYLIST_H

#include "formats/base/format.h"
#include "formats/base/schedule.h"
#include "formats/base/stray.h"

enum { LK_FIRST_LIST_TYPE = 4, LK_LAST_LIST_TYPE = 6, LK_LOOK_SIZE = 4 };

/* A file, or a group whose members are the items that follow it. */
typedef struct {
    lk_place place;
    lk_buffer name; /* a sign path, with backslashes, or the group's name */
    uint32_t repeat;
    lk_buffer schedule; /* a group's is that of its members */

    bool is_group;
    bool play_one; /* one member each time round, rather than all */
    size_t members;

    /* Type 6 only. */
    bool has_look;
    uint32_t window;
    uint8_t look[LK_LOOK_SIZE]; /* a record of lk_look_fields */
    bool no_slot;               /* an empty schedule is stored as such, not as one open slot */

    /* What it takes to write a foreign list again as it was. */
    bool verbatim;      /* the name is beyond the usual checks */
    uint32_t head_size; /* 0 for the usual one */
    lk_stray stray;
} lk_playlist_item;

/* A zeroed one is empty. */
typedef struct {
    uint32_t type; /* 0 writes the lowest that can hold the list */
    bool disabled;
    lk_buffer items; /* of lk_playlist_item */
    lk_stray stray;  /* in the header, and from offset 8 on what follows the last item */
} lk_playlist;

/* How long a picture stays, and its effects. */
enum { LK_LOOK_STAY, LK_LOOK_IN, LK_LOOK_OUT };
extern const lk_field lk_look_fields[];

/* The values of `play_one`. */
extern const lk_name lk_play_modes[];

extern const lk_format lk_playlist_format;

void lk_playlist_free(lk_playlist *list);

/* An item that always plays, once, with the usual look. */
lk_playlist_item lk_usual_item(void);

/* Appends such an item. It holds until the next call. NULL without memory. */
lk_playlist_item *lk_playlist_add(lk_playlist *list);

/* Fills the zeroed `list`, which must be freed after a failure too. */
bool lk_playlist_read(lk_reader *in, lk_playlist *list, lk_error *err);

/* Appends the file. Fails, naming the type that would do, if the list's type cannot hold it. */
bool lk_playlist_write(const lk_playlist *list, lk_buffer *out, lk_error *err);

/* Appends a list that always plays the one file at a sign path. */
bool lk_playlist_write_single(const char *path, lk_buffer *out, lk_error *err);

/* Notes in a list just read from `file` whatever else writing it needs to give those bytes. */
bool lk_playlist_keep_bytes(lk_playlist *list, lk_bytes file, lk_error *err);

/* Appends to `chosen`, as size_t, the index of each file that plays at `moment`, in order and once
 * however often it repeats. `round` counts the times through the list, from 0, and picks the member
 * of a group that plays one. A disabled list is the caller's to heed. */
bool lk_playlist_select(const lk_playlist *list, lk_moment moment, size_t round, lk_buffer *chosen,
                        lk_error *err);

#endif
