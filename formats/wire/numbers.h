/* Field types for version numbers that several command tables share. */
#ifndef LK_WIRE_NUMBERS_H
#define LK_WIRE_NUMBERS_H

#include "formats/base/field.h"

extern const lk_field_type lk_type_release;     /* 8.5: a byte for each part, or a nibble */
extern const lk_field_type lk_type_hex_version; /* a u16 that is read in hex: A512 */

#endif
