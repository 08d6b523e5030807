/* The catalog's fonts and font lists. */
#include "formats/catalog.h"

const lk_format *const lk_font_formats[] = {NULL};
