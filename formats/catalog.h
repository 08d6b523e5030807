/* Every format that can be explained, and how a file's format is found. */
#ifndef LK_CATALOG_H
#define LK_CATALOG_H

#include "formats/base/format.h"

/* Ends with NULL. */
extern const lk_format *const lk_formats[];

/* Both fail with NULL. */
const lk_format *lk_format_named(const char *name, lk_error *err);
const lk_format *lk_format_of(lk_bytes file, lk_error *err);

/* Tells the visitor what the file holds. A fault that stops the parser arrives as the last
 * problem. With `beside`, the file is also held against its neighbours. */
void lk_inspect(const lk_format *format, lk_bytes file, const lk_folder *beside,
                const lk_visitor *visitor);

#endif
