/* The field type of a version number that several command tables share. */
#ifndef LK_WIRE_NUMBERS_H
#define LK_WIRE_NUMBERS_H

#include "formats/base/field.h"

extern const lk_field_type lk_type_release; /* 8.5: a byte for each part, or a nibble */

#endif
