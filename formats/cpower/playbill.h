/* playbill.lpp, the list of a C-Power card's programs, and playbill.lpt, its timetable. */
#ifndef LK_CPOWER_PLAYBILL_H
#define LK_CPOWER_PLAYBILL_H

#include "formats/base/calendar.h"
#include "formats/base/format.h"
#include "formats/base/limits.h"

#define LK_PLAYBILL_NAME "playbill.lpp"
#define LK_TIMETABLE_NAME "playbill.lpt"

enum { LK_PROGRAM_NAME_SIZE = 16 };

typedef struct {
    char text[LK_PROGRAM_NAME_SIZE + 1];
} lk_program_name;

typedef struct {
    uint32_t program;    /* counts from 0 */
    uint32_t days;       /* bit 0 is Sunday */
    uint32_t start, end; /* minutes into the day */
} lk_showing;

/* Both files together. It starts zeroed. */
typedef struct {
    lk_size size;
    uint32_t colors;    /* a mask of planes */
    lk_buffer programs; /* of lk_program_name */
    lk_buffer showings; /* of lk_showing */
} lk_playbill;

extern const lk_format lk_playbill_format; /* for either file */

/* Reads either file into its part of `playbill`. */
bool lk_playbill_read(lk_reader *in, lk_playbill *playbill, lk_error *err);

bool lk_playbill_write(const lk_playbill *playbill, lk_buffer *out, lk_error *err);
bool lk_timetable_write(const lk_playbill *playbill, lk_buffer *out, lk_error *err);

/* Whether a program plays at `moment`. One that the timetable does not name is taken to. */
bool lk_playbill_plays(const lk_playbill *playbill, size_t program, lk_moment moment);

void lk_playbill_free(lk_playbill *playbill);

#endif
