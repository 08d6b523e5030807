/* BMP, the JetFileII picture file.
 *
 *   file header  "BM" file_size:u32 reserved[4] pixel_offset:u32
 *   info header  header_size:u32 width:i32 height:i32 planes:u16 bits:u16 compression:u32
 *                image_size:u32 x_resolution:u32 y_resolution:u32 colors:u32 important:u32
 *   masks        red, green, blue and maybe alpha, u32 each, within or after the info header
 *   palette      blue green red unused, for each colour
 *   rows         from the bottom unless the height is negative, each padded to four bytes
 *
 * The 12-byte header of OS/2 has 16-bit sides, ends after `bits`, and has 3-byte colours.
 * Signs take 1, 4, 8 and 24 bits uncompressed, and 16 bits with the masks of 565.
 */
#ifndef LK_IMAGE_BMP_H
#define LK_IMAGE_BMP_H

#include "formats/base/format.h"
#include "formats/image/packing.h"
#include "formats/image/palette.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

#define LK_BMP_PIXELS                                                                              \
    (LK_HOLDS(MONO) | LK_HOLDS(PAL4) | LK_HOLDS(PAL8) | LK_HOLDS(565) | LK_HOLDS(888))

extern const lk_format lk_bmp_format;
extern const lk_source_format lk_bmp_source;
extern const lk_sink_format lk_bmp_sink;

/* Whether the file is a whole BMP of a kind that signs take as it is. If so, gives its size. */
bool lk_bmp_suits_signs(lk_bytes file, lk_size *size);

/* What the files of this codec share. */

enum { LK_BMP_FILE_HEADER_SIZE = 14, LK_BMP_INFO_HEADER_SIZE = 40 };

typedef enum {
    LK_BMP_PLAIN = 0,
    LK_BMP_RLE8 = 1,
    LK_BMP_RLE4 = 2,
    LK_BMP_MASKS = 3,
    LK_BMP_ALPHA_MASKS = 6,
} lk_bmp_compression;

typedef struct {
    uint32_t pixel_offset, header_size;
    lk_size size;
    bool top_down;
    lk_bmp_compression compression;
    lk_packing packing; /* its palette is the one below */
    lk_color palette[LK_PALETTE_SIZE];
} lk_bmp_header;

extern const lk_packing lk_bmp_565, lk_bmp_888;

bool lk_bmp_matches(lk_bytes file);
bool lk_bmp_read_header(lk_reader *in, lk_bmp_header *header, lk_error *err);

static inline size_t lk_bmp_stride(const lk_packing *packing, uint32_t width)
{
    return (lk_packed_size(packing, width) + 3) / 4 * 4;
}

#endif
