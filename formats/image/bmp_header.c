#include <inttypes.h>

#include "formats/base/field.h"
#include "formats/image/bmp.h"

enum {
    OS2_HEADER_SIZE = 12,
    ALPHA_HEADER_SIZE = 56, /* the shortest that holds an alpha mask */
    OS2_LONG_HEADER_SIZE = 64,

};

const lk_packing lk_bmp_565 = {16, {0xF800, 0x07E0, 0x001F}};
const lk_packing lk_bmp_888 = {24, {0xFF0000, 0x00FF00, 0x0000FF}};
static const lk_packing bmp_555 = {16, {0x7C00, 0x03E0, 0x001F}};

static const uint32_t header_sizes[] = {12, 40, 52, 56, 64, 108, 124};

static const lk_name compressions[] = {{"none", LK_BMP_PLAIN},
                                       {"rle8", LK_BMP_RLE8},
                                       {"rle4", LK_BMP_RLE4},
                                       {"bitfields", LK_BMP_MASKS},
                                       {"jpeg", 4},
                                       {"png", 5},
                                       {"alpha-bitfields", LK_BMP_ALPHA_MASKS},
                                       {0}};

static bool is_header_size(uint64_t size)
{
    for (size_t i = 0; i < LK_COUNT(header_sizes); i++) {
        if (size == header_sizes[i]) {
            return true;
        }
    }
    return false;
}

/* Text may start with BM too, but has no zeros where the header's size ends. */
bool lk_bmp_matches(lk_bytes file)
{
    const lk_bytes high = lk_slice(file, LK_BMP_FILE_HEADER_SIZE + 2, 2);
    return lk_starts_with(file, LK_LITERAL("BM")) && lk_load_le(high.data, high.size) == 0;
}

static bool read_size(lk_reader *in, lk_bmp_header *header, lk_error *err)
{
    const size_t start = in->pos;
    if (header->header_size == OS2_HEADER_SIZE) {
        header->size.width = lk_read_u16(in, "width");
        header->size.height = lk_read_u16(in, "height");
    } else {
        header->size.width = lk_read_u32(in, "width");
        const uint32_t height = lk_read_u32(in, NULL);
        header->top_down = height > INT32_MAX;
        header->size.height = header->top_down ? 0 - height : height;
        lk_tell_number(in, start + 4, "height", header->size.height);
    }
    lk_tell_flag(in, in->pos, "top_down", header->top_down);
    lk_tell_number(in, in->pos, "frames", 1);
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    const bool ok = lk_check_raster_size(header->size, err);
    if (!ok) {
        err->place = LK_AT(start);
    }
    return ok;
}

static bool is_known_coding(uint32_t bits, lk_bmp_compression compression)
{
    switch (compression) {
    case LK_BMP_PLAIN:
        return bits == 24 || (bits > 0 && bits <= 32 && (bits & (bits - 1)) == 0);
    case LK_BMP_RLE8:
        return bits == 8;
    case LK_BMP_RLE4:
        return bits == 4;
    case LK_BMP_MASKS:
    case LK_BMP_ALPHA_MASKS:
        return bits == 16 || bits == 32;
    }
    return false;
}

/* Reads from `planes` to the end of the 40-byte header, and gives its count of colours. */
static bool read_coding(lk_reader *in, lk_bmp_header *header, uint32_t *colors, lk_error *err)
{
    lk_read_u16(in, "planes");
    const size_t start = in->pos;
    const uint32_t bits = lk_read_u16(in, "bits_per_pixel");
    if (header->header_size != OS2_HEADER_SIZE) {
        header->compression = lk_read_named(in, "compression", LK_U32, compressions);
        lk_read_u32(in, "image_size");
        lk_read_u32(in, "x_resolution");
        lk_read_u32(in, "y_resolution");
        *colors = lk_read_u32(in, "colors");
        lk_read_u32(in, "important_colors");
    }
    header->packing = bits == 16 ? bmp_555 : lk_bmp_888;
    header->packing.bits = bits;
    return lk_reader_ok(in, err) &&
           (is_known_coding(bits, header->compression) ||
            lk_fail(err, start,
                    "cannot read %" PRIu32 " bits a pixel with compression %u; save the picture "
                    "as PNG or as an uncompressed BMP",
                    bits, header->compression));
}

static bool read_masks(lk_reader *in, lk_bmp_header *header, lk_error *err)
{
    static const char *const names[] = {"red_mask", "green_mask", "blue_mask", "alpha_mask"};
    const bool alpha =
        header->compression == LK_BMP_ALPHA_MASKS ||
        (header->header_size >= ALPHA_HEADER_SIZE && header->header_size != OS2_LONG_HEADER_SIZE);
    for (size_t c = 0; c < (alpha ? LK_ALPHA + 1 : LK_ALPHA); c++) {
        const size_t start = in->pos;
        const uint64_t mask = lk_read_u32(in, NULL);
        lk_tell_text(in, start, names[c], "0x%04" PRIX64, mask);
        const uint64_t lowest = mask & (0 - mask);
        if (mask >> header->packing.bits || (mask + lowest) & mask) {
            return lk_fail(err, start,
                           "the %s is not one run of a pixel's bits; the file is damaged",
                           names[c]);
        }
        header->packing.masks[c] = (uint32_t)mask;
    }
    return true;
}

/* An index beyond the palette is black, as in other readers. */
static void read_palette(lk_reader *in, lk_bmp_header *header, uint32_t colors)
{
    const size_t entry = header->header_size == OS2_HEADER_SIZE ? 3 : 4;
    const size_t room = (header->pixel_offset - in->pos) / entry;
    const size_t most = LK_MIN((size_t)1 << header->packing.bits, room);
    const size_t count = colors > 0 ? LK_MIN(colors, most) : most;
    const lk_bytes bytes = lk_read_bytes(in, count * entry, "palette");
    for (size_t i = 0; i < bytes.size / entry; i++) {
        const uint8_t *bgr = bytes.data + i * entry;
        header->palette[i] = (lk_color){bgr[2], bgr[1], bgr[0]};
    }
    header->packing.palette = header->palette;
}

bool lk_bmp_read_header(lk_reader *in, lk_bmp_header *header, lk_error *err)
{
    *header = (lk_bmp_header){0};
    if (!lk_read_magic(in, LK_LITERAL("BM"))) {
        return lk_fail(err, 0, "a BMP file starts with BM, and this does not");
    }
    lk_read_u32(in, "file_size");
    lk_skip(in, 4);
    const size_t offset_at = in->pos;
    header->pixel_offset = lk_read_u32(in, "pixel_offset");
    header->header_size = lk_read_u32(in, "header_size");
    if (!in->overrun && !is_header_size(header->header_size)) {
        return lk_fail(err, LK_BMP_FILE_HEADER_SIZE,
                       "no BMP header has %" PRIu32 " bytes; the file is damaged",
                       header->header_size);
    }
    uint32_t colors = 0;
    if (!read_size(in, header, err) || !read_coding(in, header, &colors, err) ||
        (header->compression >= LK_BMP_MASKS && !read_masks(in, header, err))) {
        return false;
    }
    const size_t header_end = LK_BMP_FILE_HEADER_SIZE + header->header_size;
    if (in->pos < header_end) {
        lk_read_bytes(in, header_end - in->pos, "color_space");
    }
    const bool indexed = header->packing.bits <= 8;
    if (header->pixel_offset < in->pos + (indexed ? sizeof(lk_color) : 0)) {
        return lk_fail(err, offset_at, "the pixels start within the header; the file is damaged");
    }
    if (indexed) {
        read_palette(in, header, colors);
    }
    return lk_reader_ok(in, err);
}
