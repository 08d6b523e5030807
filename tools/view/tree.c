#include "tools/view/tree.h"

#include <glob.h>
#include <stdlib.h>

#include "formats/jetfile/playlist.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/cli/sign_folder.h"
#include "tools/make/tree_size.h"

#define LIST_PATH "C/SEQUENT.SYS"
#define LOGO_PATH "C/LOGO.SYS"
#define FONT_LIST_PATH "C/FONT/FONTLIST.LST"

/* Leaves `content` empty if the tree has no such file. */
static bool load_optional(const view_tree *tree, const char *path, lk_buffer *content,
                          lk_error *err)
{
    lk_buffer found = {0};
    const bool ok = cli_find_in_folder(tree->root, path, &found)
                        ? cli_read_file(lk_buffer_text(&found), content, err)
                        : lk_buffer_ok(&found, err);
    lk_buffer_free(&found);
    return ok;
}

static bool in_file(const char *path, lk_error *err)
{
    lk_add_context(err, "%s", path);
    return false;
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
    const bool found = cli_find_in_folder(tree->root, FONT_LIST_PATH, &list);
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

/* `path` is a file on this computer, on the sign's drive `drive`. */
static bool show_item(view_show *show, cli_report *report, const char *path, char drive)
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

static bool show_listed(view_show *show, const view_tree *tree, cli_report *report,
                        const lk_playlist_item *item)
{
    const char *name = lk_buffer_text(&item->name);
    char path[LK_MESSAGE_SIZE];
    lk_tree_path_of(lk_string(name), path, sizeof path);
    lk_buffer found = {0};
    bool ok = true;
    if (cli_find_in_folder(tree->root, path, &found)) {
        const uint32_t times = show->screen->stills ? 1 : LK_MAX(item->repeat, 1U);
        for (uint32_t time = 0; ok && time < times; time++) {
            ok = show_item(show, report, lk_buffer_text(&found), *name);
        }
    } else {
        lk_warn(&report->log, LK_AT(LK_NOWHERE),
                "the play list names %s, which is not in the tree; it is left out", name);
    }
    lk_buffer_free(&found);
    return ok;
}

static bool choose_items(const lk_playlist *list, const lk_moment *at, size_t round,
                         lk_buffer *chosen, lk_error *err)
{
    if (at) {
        return lk_playlist_select(list, *at, round, chosen, err);
    }
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i++) {
        if (!LK_ELEMENTS(&list->items, lk_playlist_item)[i].is_group) {
            LK_APPEND(chosen, i);
        }
    }
    return lk_buffer_ok(chosen, err);
}

/* Without a play list, a sign plays every file. */
static bool show_every_file(view_show *show, const view_tree *tree, cli_report *report)
{
    lk_buffer pattern = {0};
    for (const char *at = tree->root; *at; at++) {
        lk_put_format(&pattern, "%s%c", *at == '/' ? "" : "\\", *at);
    }
    lk_put_text(&pattern, "/?/[TPFtpf]/*");
    glob_t files = {0};
    bool ok = !pattern.failed && glob(lk_buffer_text(&pattern), 0, NULL, &files) == 0;
    if (!ok) {
        lk_complain(&report->log, LK_AT(LK_NOWHERE),
                    "this folder has neither " LIST_PATH
                    " nor files such as D/T/a.Nmg; name a tree "
                    "that ledmake or `ledsend backup` made");
    }
    for (size_t i = 0; ok && i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        ok = show_item(show, report, path, *(cli_name_of(path) - strlen("D/T/")));
    }
    globfree(&files);
    lk_buffer_free(&pattern);
    return ok;
}

static bool show_list(view_show *show, const view_tree *tree, cli_report *report,
                      const lk_moment *at, size_t round)
{
    lk_buffer file = {0};
    lk_buffer chosen = {0};
    lk_playlist list = {0};
    lk_error err;
    bool ok = load_optional(tree, LIST_PATH, &file, &err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    ok = ok && (file.size == 0 || lk_playlist_read(&in, &list, &err)) &&
         choose_items(&list, at, round, &chosen, &err);
    if (!ok) {
        ok = in_file(LIST_PATH, &err) || cli_fail(report, &err);
    } else if (file.size == 0 || list.disabled) {
        ok = show_every_file(show, tree, report);
    } else {
        const lk_playlist_item *items = LK_ELEMENTS(&list.items, lk_playlist_item);
        for (size_t i = 0; ok && i < LK_LENGTH(&chosen, size_t); i++) {
            ok = show_listed(show, tree, report, &items[LK_ELEMENTS(&chosen, size_t)[i]]);
        }
    }
    lk_playlist_free(&list);
    lk_buffer_free(&chosen);
    lk_buffer_free(&file);
    return ok;
}

bool view_show_tree(view_show *show, const view_tree *tree, cli_report *report, const lk_moment *at,
                    size_t round)
{
    const size_t shown = show->screen->frames;
    show->in_list = true;
    lk_buffer logo = {0};
    lk_error err;
    bool ok =
        (load_optional(tree, LOGO_PATH, &logo, &err) &&
         (logo.size == 0 || view_set_logo(show, lk_buffer_bytes(&logo), &report->log, &err))) ||
        in_file(LOGO_PATH, &err) || cli_fail(report, &err);
    lk_buffer_free(&logo);
    ok = ok && show_list(show, tree, report, at, round);
    if (ok && show->screen->frames == shown) {
        lk_warn(&report->log, LK_AT(LK_NOWHERE),
                "nothing plays at this time; try another with --at");
        ok = view_show_blank(show, &err) || cli_fail(report, &err);
    }
    return ok;
}
