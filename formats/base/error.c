#include "formats/base/error.h"

#include <stdio.h>

void lk_set_error_v(lk_error *err, lk_place place, const char *format, va_list args)
{
    /* An argument may be the message that is being replaced. */
    lk_error made = {.place = place};
    vsnprintf(made.message, sizeof made.message, format, args);
    *err = made;
}

void lk_set_error(lk_error *err, lk_place place, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    lk_set_error_v(err, place, format, args);
    va_end(args);
}

void lk_set_out_of_memory(lk_error *err)
{
    *err = (lk_error){LK_AT(LK_NOWHERE), "out of memory", true};
}

void lk_add_context(lk_error *err, const char *format, ...)
{
    lk_error context;
    va_list args;
    va_start(args, format);
    lk_set_error_v(&context, err->place, format, args);
    va_end(args);
    lk_set_error(&context, err->place, "%s: %s", context.message, err->message);
    memcpy(err->message, context.message, sizeof err->message);
}

void lk_report(lk_log *log, lk_severity severity, const lk_error *message)
{
    if (!log) {
        return;
    }
    if (log->strict) {
        severity = LK_ERROR;
    }
    log->errors += severity == LK_ERROR;
    if (log->emit) {
        log->emit(log->context, severity, message);
    }
}

void lk_warn(lk_log *log, lk_place place, const char *format, ...)
{
    lk_error message;
    va_list args;
    va_start(args, format);
    lk_set_error_v(&message, place, format, args);
    va_end(args);
    lk_report(log, LK_WARNING, &message);
}

void lk_complain(lk_log *log, lk_place place, const char *format, ...)
{
    lk_error message;
    va_list args;
    va_start(args, format);
    lk_set_error_v(&message, place, format, args);
    va_end(args);
    lk_report(log, LK_ERROR, &message);
}

void lk_complain_of_memory(lk_log *log)
{
    lk_error message;
    lk_set_out_of_memory(&message);
    lk_report(log, LK_ERROR, &message);
}
