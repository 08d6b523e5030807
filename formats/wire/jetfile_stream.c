#include "formats/wire/jetfile_stream.h"

const lk_packing lk_stream_packings[] = {
    [LK_PIXELS_RG] = {2, {0x2, 0x1}},
    [LK_PIXELS_RG88] = {16, {0xFF00, 0x00FF}},
    [LK_PIXELS_565] = {16, {0xF800, 0x07E0, 0x001F}},
    [LK_PIXELS_888] = {32, {0x00FF00, 0xFF0000, 0x0000FF}},
    [LK_PIXELS_8888] = {32, {0x00FF00, 0xFF0000, 0x0000FF}},
};
