/* The catalog's captures. */
#include "formats/catalog.h"
#include "formats/wire/capture.h"

const lk_format *const lk_capture_formats[] = {&lk_capture_format, NULL};
