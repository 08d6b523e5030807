/* CONFIG.SYS: a sign's size, addresses, timers and factory settings. */
#ifndef LK_JETFILE_CONFIG_H
#define LK_JETFILE_CONFIG_H

#include "formats/base/field.h"
#include "formats/base/format.h"
#include "formats/base/limits.h"

enum {
    LK_CONFIG_SHORTEST = 135,
    LK_CONFIG_USUAL_SIZE = 200, /* the specification's */
    LK_CONFIG_LONG_SIZE = 312,  /* with every known field */
};

extern const lk_field lk_config_fields[];
extern const lk_format lk_config_format;

/* Checks the file and gives the sign's size. */
bool lk_config_read(lk_reader *in, lk_size *size, lk_error *err);

/* Appends a file of `length` bytes with no size and none of the panel's factory settings. */
bool lk_config_put_blank(lk_buffer *out, size_t length, lk_error *err);

/* Warns that a file was built from a blank one, and of a size that is still missing from it. */
void lk_config_warn_of_blank(lk_bytes file, lk_place place, lk_log *log);

#endif
