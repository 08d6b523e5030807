/* The field types of the operands that are peculiar to text codes. */
#ifndef LK_JETFILE_CODE_OPERANDS_H
#define LK_JETFILE_CODE_OPERANDS_H

#include "formats/base/calendar.h"
#include "formats/base/field.h"

enum {
    LK_LOCAL_ZONE = 0x2F, /* the sign's own */
    LK_FIRST_ZONE = 0x54, /* number 0 of lk_zones */
};

enum { LK_COUNT_UP = '0', LK_COUNT_DOWN };

enum {
    LK_COUNTER_PLAIN = '0',
    LK_COUNTER_ADD,
    LK_COUNTER_SUBTRACT,
    LK_COUNTER_MULTIPLY,
    LK_COUNTER_DIVIDE,
    LK_COUNTER_REMAINDER,
};

extern const lk_field_type lk_type_pause;      /* a unit, then 2 or 4 digits */
extern const lk_field_type lk_type_clock_zone; /* as above */
extern const lk_field_type lk_type_dos_moment; /* a DOS date, then a DOS time */
extern const lk_field_type lk_type_tenths;     /* four digits: "0036" is 3.6 */
extern const lk_field_type lk_type_label;      /* a file's name of exactly `size` characters */
extern const lk_field_type lk_type_code_drive;
extern const lk_field_type lk_type_code_path;

uint32_t lk_pause_milliseconds(lk_bytes operand);
lk_moment lk_dos_moment(lk_bytes operand);
uint32_t lk_tenths(lk_bytes operand);

#endif
