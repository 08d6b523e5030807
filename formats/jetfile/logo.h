/* LOGO.SYS: a box of text that stays on top of whatever plays. */
#ifndef LK_JETFILE_LOGO_H
#define LK_JETFILE_LOGO_H

#include "formats/base/field.h"
#include "formats/base/format.h"
#include "formats/base/limits.h"

enum { LK_LOGO_HEADER_SIZE = 16 };

/* Its bytes point into the file that it was read from. */
typedef struct {
    uint32_t x, y;
    lk_size size;
    bool enabled, transparent;
    bool dynamic;   /* the sign keeps drawing it afresh */
    lk_bytes codes; /* without the 04 that ends them */
    lk_bytes header, trailer;
} lk_logo;

extern const lk_field lk_logo_fields[];
extern const lk_format lk_logo_format;

bool lk_logo_read(lk_reader *in, lk_logo *logo, lk_error *err);

/* Appends a header with no box, which is dynamic if `codes` show something that changes. */
bool lk_logo_put_blank(lk_buffer *out, lk_bytes codes, lk_error *err);

/* Appends the file from `header`, `codes` and `trailer`. Fails for a box without pixels, and
 * unless the codes are whole and have no 04 among them. */
bool lk_logo_write(const lk_logo *logo, lk_buffer *out, lk_error *err);

#endif
