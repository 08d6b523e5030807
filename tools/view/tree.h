/* Showing what a sign's whole tree plays. */
#ifndef LK_VIEW_TREE_H
#define LK_VIEW_TREE_H

#include "tools/view/show.h"

/* It starts zeroed, and must stay where it is. */
typedef struct {
    const char *root; /* NULL if there is no tree */
    const char *fonts;
    lk_buffer root_path, fonts_path;
} view_tree;

/* Finds the tree that `path` is, or in which it lies as DRIVE/FOLDER/NAME. The scene then gets its
 * files, and its size and fonts unless it has them. */
bool view_enter_tree(view_tree *tree, const char *path, lk_scene *scene, lk_error *err);
void view_tree_free(view_tree *tree);

/* Shows the play list once through, printing its own errors. `at` chooses among its items; NULL
 * takes them all. `round` counts the times through. */
bool view_show_tree(view_show *show, const view_tree *tree, cli_report *report, const lk_moment *at,
                    size_t round);

#endif
