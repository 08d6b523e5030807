/* FLW animation.
 *
 *   header  "QS" type:u16 frames:u16 width:u16 height:u16 depth:u16 delay_ms:u16 unused[6]
 *   frame   "BK" size:u32 coding:u16 unused[4] body; the size counts the head too
 *   body    the rows as they are, or run-length coded: see flw_rows.h
 *
 * No real file is known. The vendor's player for the PC shows codings 0 and 1, and steps over the
 * others; what those mean is a guess, so they are written only on request.
 */
#ifndef LK_JETFILE_FLW_H
#define LK_JETFILE_FLW_H

#include "formats/base/format.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

/* The values of --compress, for lk_compression. */
extern const lk_name lk_compressions[];

extern const lk_format lk_flw_format;
extern const lk_source_format lk_flw_source;

/* The file has one delay, so frames with longer ones are repeated. */
extern const lk_sink_format lk_flw_sink;

/* What the files of this codec share. */

#define LK_FLW_MAGIC "QS"
#define LK_FLW_FRAME_MAGIC "BK"

enum { LK_FLW_HEADER_SIZE = 20, LK_FLW_HEAD_SIZE = 12 };
enum { LK_FLW_ANIMATION = 0 };

/* The first four are sums of LK_FLW_RLE and LK_FLW_XOR. */
typedef enum { LK_FLW_RAW, LK_FLW_RLE, LK_FLW_XOR, LK_FLW_XOR_RLE, LK_FLW_RAW_TOO } lk_flw_coding;

#endif
