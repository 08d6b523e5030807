/* Field types that JetFileII's system files share. */
#ifndef LK_JETFILE_SYSTEM_TYPES_H
#define LK_JETFILE_SYSTEM_TYPES_H

#include "formats/base/field.h"

extern const lk_field_type lk_type_seconds, lk_type_milliseconds, lk_type_layout;

/* Each takes its size from the field. */
#define LK_SECONDS (&lk_type_seconds)           /* reads as 3s */
#define LK_MILLISECONDS (&lk_type_milliseconds) /* reads as 3s or 250ms */
#define LK_LAYOUT (&lk_type_layout) /* a mark, size or filler, which only a hex view shows */

/* For an LK_FLAG whose zero means true. */
extern const lk_name lk_zero_is_true[];

#endif
