/* Array picture (.pmg): frames, each with a stay time, a speed and effects for its bands.
 *
 *   header  01 "Z00" 02 "C" label "PD" type:u8 skip_empty:u8 width:u16 height:u16 bits:u16
 *           frames:u16 data_size:u32 frame_size:u32 last_width:u16 reserved[2]
 *   then    every frame's head, every frame's pixels, every frame's bands beyond 16
 *   head    "FH" bands:u8 more_bands:u8 band[16] unit:u8 speed:u8 direction[2] stay:u32 reserved[4]
 *   band    height:u16 in:u8 out:u8
 *
 * On the PC the Editor's header comes first. Real files hold wrong sizes, so those are never used.
 * They confirm one frame of one band; the rest follows the vendor's programs for the PC.
 */
#ifndef LK_JETFILE_ARRAY_H
#define LK_JETFILE_ARRAY_H

#include "formats/base/format.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

enum {
    LK_BANDS_IN_HEAD = 16,
    LK_MOST_BANDS = LK_BANDS_IN_HEAD + UINT8_MAX,
};

extern const lk_name lk_directions[];

extern const lk_format lk_array_format;
extern const lk_source_format lk_array_source;
extern const lk_sink_format lk_array_sink;

/* What the files of this codec share. */

#define LK_ARRAY_MAGIC "\x01Z00\x02\x43"
#define LK_ARRAY_KIND "PD"
#define LK_ARRAY_FRAME_MAGIC "FH"

enum { LK_ARRAY_HEADER_SIZE = 31, LK_ARRAY_HEAD_SIZE = 80, LK_ARRAY_BAND_SIZE = 4 };
enum { LK_STAY_IN_MS, LK_STAY_IN_SECONDS };
enum { LK_LEFTWARD = 0x30, LK_RIGHTWARD = 0x31 };

#endif
