/* The catalog's system files. */
#include "formats/catalog.h"

const lk_format *const lk_system_formats[] = {NULL};
