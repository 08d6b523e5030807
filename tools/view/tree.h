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

/* What a sign with the tree at `root` shows first at `now`; dark if that is nothing, or damaged. It
 * prints nothing. The caller frees the picture. */
bool view_first_still(const char *root, lk_size size, lk_moment now, lk_picture *picture,
                      lk_error *err);

/* What view_show_tree chooses among. */

bool view_show_jetfile(view_show *show, const view_tree *tree, cli_report *report,
                       const lk_moment *at, size_t round);
bool view_show_cpower(view_show *show, const view_tree *tree, cli_report *report,
                      const lk_moment *at);
bool view_show_orbital(view_show *show, const view_tree *tree, cli_report *report);

/* For those. */

bool view_tree_has(const view_tree *tree, const char *path);

/* Leaves `content` empty if the tree has no such file. */
bool view_load_optional(const view_tree *tree, const char *path, lk_buffer *content, lk_error *err);

/* Shows the file at `path` on this computer, as if it were on the sign's drive `drive`. */
bool view_show_item(view_show *show, cli_report *report, const char *path, char drive);

/* Shows the file that a play list names, or warns that it is missing. */
bool view_show_named(view_show *show, const view_tree *tree, cli_report *report, const char *name,
                     uint32_t times);

/* Prints an error about a file of the tree. Returns false. */
bool view_fail_in(cli_report *report, const char *path, lk_error *err);

#endif
