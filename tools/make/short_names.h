/* Names of at most eight characters for the items of a play list. */
#ifndef LK_MAKE_SHORT_NAMES_H
#define LK_MAKE_SHORT_NAMES_H

#include "formats/jetfile/sign_path.h"
#include "tools/make/project.h"

typedef struct {
    char stem[LK_LONGEST_STEM + 1]; /* "" for a group */
    size_t first; /* the first entry with the same recipe, whose file this one shares */
} make_short_name;

/* Fills the empty `names` with a make_short_name for each entry. An item gets its `name`, or else
 * its file's stem if that is short, plain and wanted by no other. Any other gets four characters of
 * that stem and four of a hash of its path or text. No two differ in letter case alone. */
bool make_short_names(const lk_buffer *entries, lk_buffer *names, lk_error *err);

#endif
