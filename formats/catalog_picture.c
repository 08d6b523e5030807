/* The catalog's pictures and animations. */
#include "formats/catalog.h"

const lk_format *const lk_picture_formats[] = {NULL};
