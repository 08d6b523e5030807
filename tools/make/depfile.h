/* A list of the files that a build has read, in the form that make and ninja both take. */
#ifndef LK_MAKE_DEPFILE_H
#define LK_MAKE_DEPFILE_H

#include "formats/base/buffer.h"

/* It starts zeroed. */
typedef struct {
    lk_buffer paths; /* of lk_buffer */
} make_depfile;

/* Adds `path` as seen from the folder that holds `neighbour`. Repeats do no harm. */
void make_depfile_add(make_depfile *depfile, const char *neighbour, const char *path);

/* Appends the rule for `target`, and an empty one for each file, so that it may be deleted. */
bool make_depfile_write(make_depfile *depfile, const char *target, lk_buffer *text, lk_error *err);

void make_depfile_free(make_depfile *depfile);

#endif
