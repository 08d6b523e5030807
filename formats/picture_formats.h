/* Every format from which frames are read, and every one to which they are written. */
#ifndef LK_PICTURE_FORMATS_H
#define LK_PICTURE_FORMATS_H

#include "formats/image/sink.h"
#include "formats/image/source.h"

/* Each ends with NULL. */
extern const lk_source_format *const lk_source_formats[];
extern const lk_sink_format *const lk_sink_formats[];

/* Each fails with NULL. */
const lk_source_format *lk_source_format_named(const char *name, lk_error *err);
const lk_sink_format *lk_sink_format_named(const char *name, lk_error *err);

/* The format that the input's next bytes show. For one that only other programs read, the message
 * names it and a command that converts it. */
const lk_source_format *lk_source_format_of(lk_input *in, lk_error *err);

/* The format whose files have this extension, in any letter case, or NULL. */
const lk_sink_format *lk_sink_format_for(const char *extension);

/* Whether files with this extension are meant as pictures, whatever their bytes say. */
bool lk_is_picture_extension(const char *extension);

#endif
