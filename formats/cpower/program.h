/* A stored program of a C-Power card (.lpb): windows that each show a row of items.
 *
 *   header     "LP" 00 01 and the fields of lk_program_fields, 48 bytes
 *   windows    16 bytes each: a box, and which items it shows
 *   items      16 bytes each: a picture or an animation, and which blob holds it
 *   blobs      8 bytes each: size:u24 kind:u8 offset:u32
 *   picture    width:u16 height:u16, a page count:u16 for each colour, then each page's planes
 *   animation  for each frame: delay:u16 (1/100 s) 00 00 00 width:u16 height:u16 colors:u8, planes
 *
 * The vendor describes none of this. It is what one open client writes, which appears to have run
 * on cards. That client does not pad rows, so pictures are written a multiple of 8 wide.
 */
#ifndef LK_CPOWER_PROGRAM_H
#define LK_CPOWER_PROGRAM_H

#include "formats/base/field.h"
#include "formats/base/format.h"
#include "formats/cpower/planes.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

#define LK_PROGRAM_PIXELS (LK_HOLDS(MONO) | LK_HOLDS(RG) | LK_HOLDS(RGB))

extern const lk_format lk_program_format;
extern const lk_source_format lk_program_source; /* its windows together, without their effects */
extern const lk_sink_format lk_program_sink;

/* How a picture comes and stays. */
typedef struct {
    uint8_t effect, speed;
    uint32_t stay_ms; /* stored in whole seconds */
} lk_program_timing;

/* Writes a program with one window. It starts zeroed but for `size` and `colors`. */
typedef struct {
    lk_size size;
    uint32_t colors;
    lk_buffer items, blobs, data;
    uint32_t count; /* of the last item's pages or frames */
} lk_program_writer;

/* Each starts an item, whose pages or frames follow. */
void lk_program_begin_picture(lk_program_writer *writer, lk_program_timing timing);
void lk_program_begin_animation(lk_program_writer *writer);

/* Adds a page or a frame of the writer's size. Fails once a card could not take the file. */
bool lk_program_add(lk_program_writer *writer, const lk_frame *frame, lk_error *err);

/* Appends the file, which plays `repeat` times over. */
bool lk_program_finish(const lk_program_writer *writer, uint32_t repeat, lk_buffer *out,
                       lk_error *err);
void lk_program_writer_free(lk_program_writer *writer);

/* Changes a file from that writer: how often it plays, and unless `timing` is NULL, the effect and
 * stay of its first item if that is a picture. */
void lk_program_retime(lk_buffer *file, uint32_t repeat, const lk_program_timing *timing);

/* What the files of this codec share. Each table's rows have names for their indexes. */

#define LK_PROGRAM_MAGIC LK_LITERAL("LP\x00\x01")

enum {
    LK_PROGRAM_HEADER_SIZE = 48,
    LK_WINDOW_SIZE = 16,
    LK_ITEM_SIZE = 16,
    LK_BLOB_ENTRY_SIZE = 8,
    LK_PAGES_HEAD_SIZE = 10,
    LK_FRAME_HEAD_SIZE = 10,
};

enum { LK_PICTURE_ITEM = 1, LK_ANIMATION_ITEM = 4 };
enum { LK_IDLE_HOLD, LK_IDLE_LOOP, LK_IDLE_HIDE };

/* clang-format off */
enum { LPB_WINDOWS, LPB_BLOBS, LPB_BACKGROUND, LPB_REPEAT, LPB_SECONDS,
       LPB_WINDOWS_AT, LPB_ITEMS_AT, LPB_BLOBS_AT, LPB_DATA_AT, LPB_HEADER_FIELDS };
enum { LPB_NUMBER, LPB_IDLE, LPB_X, LPB_Y, LPB_WIDTH, LPB_HEIGHT, LPB_ITEMS, LPB_FIRST_ITEM, LPB_WINDOW_FIELDS };
enum { LPB_KIND, LPB_FLAGS, LPB_BLOB, LPB_EFFECT, LPB_SPEED, LPB_STAY, LPB_ITEM_FIELDS,
       LPB_FRAMES = LPB_EFFECT, LPB_MORE_TIMES };
enum { LPB_BLOB_SIZE, LPB_BLOB_KIND, LPB_BLOB_AT, LPB_BLOB_FIELDS };
enum { LPB_PAGE_WIDTH, LPB_PAGE_HEIGHT, LPB_RED_PAGES, LPB_PAGES_FIELDS = LPB_RED_PAGES + LK_PLANE_KINDS };
enum { LPB_DELAY, LPB_FRAME_WIDTH, LPB_FRAME_HEIGHT, LPB_FRAME_COLORS, LPB_FRAME_FIELDS };
/* clang-format on */

extern const lk_field lk_program_fields[], lk_window_fields[], lk_picture_item_fields[],
    lk_animation_item_fields[], lk_blob_fields[], lk_pages_fields[], lk_frame_head_fields[];

#endif
