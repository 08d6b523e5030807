/* The catalog's pictures and animations. */
#include "formats/catalog.h"

#include "formats/image/bmp.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/flw.h"

const lk_format *const lk_picture_formats[] = {&lk_bmp_format, &lk_array_format, &lk_flw_format,
                                               NULL};
