/* Field types for dates and times, which every command stores in an order of its own. */
#ifndef LK_WIRE_CLOCK_H
#define LK_WIRE_CLOCK_H

#include "formats/base/field.h"

/* `order` has a letter for each byte:
 *
 *   y c   the year within its century, and the century; without one it is 20
 *   L H   the low and the high byte of the whole year
 *   M D   month, day              h m s   hour, minute, second
 *   w W   the weekday, with Sunday as 0 or as 1; it is worked out from the date
 *   -     unused
 *
 * A type without D is a time of day.
 */
typedef struct {
    lk_field_type type;
    const char *order;
} lk_clock_type;

lk_item_kind lk_format_clock(const lk_field *field, lk_bytes bytes, lk_buffer *text);
bool lk_parse_clock(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                    lk_error *err);

/* `coding` is LK_PACKED_DECIMAL, or LK_LITTLE_ENDIAN for plain bytes. */
#define LK_CLOCK(order, coding)                                                                    \
    ((const lk_field_type *)&(const lk_clock_type){                                                \
        {sizeof(order) - 1, lk_format_clock, lk_parse_clock, coding}, order})

/* FAT's time:u16 and date:u16. */
extern const lk_field_type lk_type_fat_time;

#endif
