/* The catalog's pictures and animations. */
#include "formats/catalog.h"

#include "formats/image/bmp.h"

const lk_format *const lk_picture_formats[] = {&lk_bmp_format, NULL};
