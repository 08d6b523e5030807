/* What a family of signs gives ledmake: the steps that turn a project's sign into a tree.
 *
 * A new family is a file that defines one of these, and a row in family.c.
 */
#ifndef LK_MAKE_FAMILY_H
#define LK_MAKE_FAMILY_H

#include "tools/make/tree.h"

enum { MAKE_MOST_STEPS = 4 };

/* A step adds tasks and files to the tree. Its tasks run, in parallel, before the next step. Files
 * reach the tree in the order in which they were added, so a play list comes last. */
typedef bool make_step(make_tree *tree, lk_error *err);

struct make_family {
    const char *name;
    make_step *steps[MAKE_MOST_STEPS];
    size_t state_size;            /* of tree->state, which starts zeroed */
    void (*release)(void *state); /* frees what the state points to. May be NULL */
};

extern const make_family make_jetfile, make_cpower, make_orbital;

/* Ends with NULL. The first is the default. */
extern const make_family *const make_families[];

/* Fails with NULL. */
const make_family *make_family_named(const char *name, lk_error *err);

#endif
