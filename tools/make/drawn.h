/* What the families share whose text is drawn while building: C-Power and Matrix Orbital.
 *
 * A project's fonts, strings and named pictures do not reach such a display as files that a text
 * could use. They are kept here instead, and drawn into each text.
 */
#ifndef LK_MAKE_DRAWN_H
#define LK_MAKE_DRAWN_H

#include "fonts/layout.h"
#include "tools/make/tree.h"

/* It starts zeroed. */
typedef struct {
    lk_buffer parts; /* of drawn_part */
    uint64_t hash;   /* of them all: a text must be drawn again if it changes */
} make_drawn;

/* Builds those parts, and warns of the sign's keys that only JetFileII has a use for. */
bool make_prepare_drawing(make_tree *tree, make_drawn *drawn, lk_error *err);
void make_drawn_free(void *drawn);

/* Turns a laid-out text into a file. Its warnings are placed by their offset in the codes. */
typedef bool make_painter(make_task *task, const lk_text *text, const lk_scene *scene,
                          lk_buffer *file, lk_log *log, lk_error *err);

/* Hands the task's markup or text file to `paint`. */
bool make_draw_text(make_task *task, const make_drawn *drawn, bool is_compiled, make_painter *paint,
                    lk_buffer *file, lk_error *err);

/* Warns that a key of the entry has no effect, if it has that key. */
void make_warn_of_key(make_tree *tree, const make_entry *entry, const char *key, const char *why);

#endif
