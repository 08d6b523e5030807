/* How things fail.
 *
 * A function that can fail returns false and fills its last parameter, an lk_error. One that has
 * warnings to give, or goes on after a fault to find the next, reports to an lk_log.
 * A message gives the cause and, after a semicolon, the remedy. Its caller adds the file's name.
 */
#ifndef LK_BASE_ERROR_H
#define LK_BASE_ERROR_H

#include <stdarg.h>

#include "formats/base/bytes.h"

#define LK_NOWHERE SIZE_MAX

enum { LK_MESSAGE_SIZE = 512 };

typedef struct {
    size_t offset;   /* in bytes, or LK_NOWHERE */
    uint32_t line;   /* from 1; 0 in a binary file */
    uint32_t column; /* from 1, in characters */
} lk_place;

#define LK_AT(byte) ((lk_place){.offset = (byte)})

typedef struct {
    lk_place place;
    char message[LK_MESSAGE_SIZE];
    bool out_of_memory; /* so that a caller who tries several things knows to give up */
} lk_error;

void lk_set_error(lk_error *err, lk_place place, const char *format, ...) LK_PRINTF(3, 4);
void lk_set_error_v(lk_error *err, lk_place place, const char *format, va_list args)
    LK_PRINTF(3, 0);

void lk_set_out_of_memory(lk_error *err);

/* Puts "CONTEXT: " in front of the message. */
void lk_add_context(lk_error *err, const char *format, ...) LK_PRINTF(2, 3);

static inline bool lk_false(void)
{
    return false;
}

/* For `return lk_fail(...)`. They are macros so that static analysis sees the false. */
#define lk_fail_at(err, place, ...) (lk_set_error(err, place, __VA_ARGS__), lk_false())
#define lk_fail(err, offset, ...) lk_fail_at(err, LK_AT(offset), __VA_ARGS__)
#define lk_refuse(err, ...) lk_fail(err, LK_NOWHERE, __VA_ARGS__)
#define lk_no_memory(err) (lk_set_out_of_memory(err), lk_false())

typedef enum { LK_WARNING, LK_ERROR } lk_severity;

/* Every function below accepts a NULL log, and a log accepts a NULL `emit`. */
typedef struct {
    void (*emit)(void *context, lk_severity severity, const lk_error *message);
    void *context;
    bool strict;   /* warnings count as errors */
    size_t errors; /* how many were reported */
} lk_log;

void lk_report(lk_log *log, lk_severity severity, const lk_error *message);
void lk_warn(lk_log *log, lk_place place, const char *format, ...) LK_PRINTF(3, 4);
void lk_complain(lk_log *log, lk_place place, const char *format, ...) LK_PRINTF(3, 4);
void lk_complain_of_memory(lk_log *log);

#endif
