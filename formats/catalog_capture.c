/* The catalog's captures. */
#include "formats/catalog.h"

const lk_format *const lk_capture_formats[] = {NULL};
