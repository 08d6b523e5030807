#include "tools/view/tree.h"

#include <stdlib.h>

#include "formats/cpower/playbill.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/sign_path.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/cli/sign_folder.h"
#include "tools/make/tree_size.h"

bool view_load_optional(const view_tree *tree, const char *path, lk_buffer *content, lk_error *err)
{
    lk_buffer found = {0};
    const bool ok = cli_find_in_folder(tree->root, path, &found)
                        ? cli_read_file(lk_buffer_text(&found), content, err)
                        : lk_buffer_ok(&found, err);
    lk_buffer_free(&found);
    return ok;
}

/* A file of a tree ends in something like /D/T/NAME. Returns its drive, or 0. */
static char put_root_above(lk_buffer *root, const char *file)
{
    char *full = cli_is_standard_stream(file) ? NULL : realpath(file, NULL);
    const size_t folder = full ? (size_t)(cli_name_of(full) - full) : 0;
    const char *tail = folder >= strlen("/D/T/") ? full + folder - strlen("/D/T/") : "";
    char drive = 0;
    if (*tail == '/' && tail[2] == '/' && strchr("TPSF", lk_upper(tail[3]))) {
        drive = (char)lk_upper(tail[1]);
        lk_put_format(root, "%.*s/", (int)(tail - full), full);
    }
    free(full);
    return drive;
}

static bool take_fonts(view_tree *tree, lk_font_set *fonts, lk_error *err)
{
    lk_buffer list = {0};
    const bool found = cli_find_in_folder(tree->root, LK_FONT_FOLDER LK_FONT_LIST_NAME, &list);
    cli_put_path_beside(&tree->fonts_path, lk_buffer_text(&list), "");
    tree->fonts = lk_buffer_text(&tree->fonts_path);
    const lk_folder folder = cli_sign_folder(&tree->fonts);
    const bool ok = lk_buffer_ok(&list, err) && lk_buffer_ok(&tree->fonts_path, err) &&
                    (!found || lk_font_set_use_folder(fonts, &folder, err));
    lk_buffer_free(&list);
    return ok;
}

bool view_enter_tree(view_tree *tree, const char *path, lk_scene *scene, lk_error *err)
{
    if (cli_is_folder(path)) {
        lk_put_text(&tree->root_path, path);
    } else {
        scene->drive = put_root_above(&tree->root_path, path);
    }
    if (tree->root_path.size == 0) {
        return lk_buffer_ok(&tree->root_path, err);
    }
    tree->root = lk_buffer_text(&tree->root_path);
    scene->drives = cli_sign_folder(&tree->root);
    if (scene->size.width == 0) {
        make_tree_size(tree->root, &scene->size);
    }
    return scene->fonts->folder.load || take_fonts(tree, scene->fonts, err);
}

void view_tree_free(view_tree *tree)
{
    lk_buffer_free(&tree->root_path);
    lk_buffer_free(&tree->fonts_path);
    *tree = (view_tree){0};
}

bool view_show_item(view_show *show, cli_report *report, const char *path, char drive)
{
    const char *tree_name = report->file;
    report->file = path;
    show->scene.drive = (char)lk_upper(drive);
    lk_buffer file = {0};
    lk_error err;
    const bool ok = cli_read_file(path, &file, &err)
                        ? view_show_file(show, report, lk_buffer_bytes(&file))
                        : cli_fail(report, &err);
    lk_buffer_free(&file);
    report->file = tree_name;
    return ok;
}

bool view_show_named(view_show *show, const view_tree *tree, cli_report *report, const char *name,
                     uint32_t times)
{
    char path[LK_MESSAGE_SIZE];
    lk_tree_path_of(lk_string(name), path, sizeof path);
    lk_buffer found = {0};
    bool ok = true;
    if (cli_find_in_folder(tree->root, path, &found)) {
        for (uint32_t time = 0; ok && time < (show->screen->stills ? 1 : times); time++) {
            ok = view_show_item(show, report, lk_buffer_text(&found), *name);
        }
    } else {
        lk_warn(&report->log, LK_AT(LK_NOWHERE),
                "the play list names %s, which is not in the tree; it is left out", name);
    }
    lk_buffer_free(&found);
    return ok;
}

bool view_tree_has(const view_tree *tree, const char *path)
{
    lk_buffer found = {0};
    const bool has = cli_find_in_folder(tree->root, path, &found);
    lk_buffer_free(&found);
    return has;
}

bool view_fail_in(cli_report *report, const char *path, lk_error *err)
{
    lk_add_context(err, "%s", path);
    return cli_fail(report, err);
}

/* Only its files tell which family a tree is for. */
static bool show_family(view_show *show, const view_tree *tree, cli_report *report,
                        const lk_moment *at, size_t round)
{
    if (view_tree_has(tree, LK_PLAYBILL_NAME)) {
        return view_show_cpower(show, tree, report, at);
    }
    if (view_tree_has(tree, "bitmap") || view_tree_has(tree, "animation")) {
        return view_show_orbital(show, tree, report);
    }
    return view_show_jetfile(show, tree, report, at, round);
}

bool view_show_tree(view_show *show, const view_tree *tree, cli_report *report, const lk_moment *at,
                    size_t round)
{
    const size_t shown = show->screen->frames;
    show->in_list = true;
    bool ok = show_family(show, tree, report, at, round);
    if (ok && show->screen->frames == shown) {
        lk_error err;
        lk_warn(&report->log, LK_AT(LK_NOWHERE),
                "nothing plays at this time; try another with --at");
        ok = view_show_blank(show, &err) || cli_fail(report, &err);
    }
    return ok;
}

static bool keep_first(view_screen *screen, const lk_frame *frame, lk_error *err)
{
    screen->full = true;
    return lk_picture_copy(&screen->leds, frame->picture, err);
}

bool view_first_still(const char *root, lk_size size, lk_moment now, lk_picture *picture,
                      lk_error *err)
{
    cli_report quiet = {.file = root};
    lk_font_set fonts = {0};
    view_screen screen = {keep_first, .stills = true};
    view_show show = {&screen, {size, &fonts, now}};
    view_tree tree = {0};
    if (view_enter_tree(&tree, root, &show.scene, err) && tree.root) {
        view_show_tree(&show, &tree, &quiet, &now, 0);
    }
    const bool ok = screen.leds.pixels || view_show_blank(&show, err);
    *picture = screen.leds;
    lk_picture_free(&show.logo);
    lk_font_set_free(&fonts);
    view_tree_free(&tree);
    return ok;
}
