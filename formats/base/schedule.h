/* When something plays, whatever the family of sign: a schedule is an lk_buffer of time slots.
 *
 * It plays while any of its slots holds, and always if it has none.
 */
#ifndef LK_BASE_SCHEDULE_H
#define LK_BASE_SCHEDULE_H

#include "formats/base/calendar.h"
#include "formats/base/yaml.h"

enum {
    LK_EVERY_DAY = 0x7F,
    LK_LAST_MINUTE = 23 * 60 + 59,
    LK_NO_FIRST_DAY = INT32_MIN,
    LK_NO_LAST_DAY = INT32_MAX,
};

/* Both ends of each range are part of it. */
typedef struct {
    uint32_t days;       /* bit 0 is Sunday */
    int32_t from, until; /* days since 1970-01-01 */
    uint32_t start, end; /* minutes into each of those days; they wrap if start is the later */
} lk_slot;

#define LK_ALWAYS ((lk_slot){LK_EVERY_DAY, LK_NO_FIRST_DAY, LK_NO_LAST_DAY, 0, LK_LAST_MINUTE})

/* Dates as slots count them, and back. */
int32_t lk_day_of(lk_moment moment);
lk_moment lk_date_of(int32_t day);

bool lk_same_slot(lk_slot a, lk_slot b);
void lk_add_slot(lk_buffer *schedule, lk_slot slot);
bool lk_schedule_holds(const lk_buffer *schedule, lk_moment moment);

/* Writes "mon-fri" or "sat, sun"; nothing for no day. */
void lk_put_days(lk_buffer *out, uint32_t days);

/* Appends the slots of a `when`, which may be NULL. Hours that cross midnight become two slots,
 * and a slot that can never hold gets a warning. */
bool lk_schedule_from_yaml(const lk_node *when, lk_buffer *schedule, lk_log *log, lk_error *err);

/* Writes the key `when` and a line for each slot. */
void lk_schedule_to_yaml(const lk_buffer *schedule, size_t indent, lk_buffer *yaml);

#endif
