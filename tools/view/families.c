/* What the tree of each family of signs plays, and in which order. */
#include "tools/view/tree.h"

#include <glob.h>

#include "formats/cpower/playbill.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/sign_path.h"
#include "tools/cli/paths.h"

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

/* The files that a pattern names below the root, by name. Free them with globfree. */
static bool list_files(const view_tree *tree, const char *below, glob_t *files)
{
    lk_buffer pattern = {0};
    for (const char *at = tree->root; *at; at++) {
        lk_put_format(&pattern, "%s%c", *at == '/' ? "" : "\\", *at);
    }
    lk_put_format(&pattern, "/%s", below);
    *files = (glob_t){0};
    const bool found = !pattern.failed && glob(lk_buffer_text(&pattern), 0, NULL, files) == 0;
    lk_buffer_free(&pattern);
    return found;
}

/* Without a play list, a sign plays every file. */
static bool show_every_file(view_show *show, const view_tree *tree, cli_report *report)
{
    glob_t files;
    bool ok = list_files(tree, "?/[TPFtpf]/*", &files);
    if (!ok) {
        lk_complain(
            &report->log, LK_AT(LK_NOWHERE),
            "this folder has neither " LK_PLAYLIST_PATH
            " nor files such as D/T/a.Nmg; name a tree that ledmake or `ledsend backup` made");
    }
    for (size_t i = 0; ok && i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        ok = view_show_item(show, report, path, *(cli_name_of(path) - strlen("D/T/")));
    }
    globfree(&files);
    return ok;
}

static bool show_list(view_show *show, const view_tree *tree, cli_report *report,
                      const lk_moment *at, size_t round)
{
    lk_buffer file = {0};
    lk_buffer chosen = {0};
    lk_playlist list = {0};
    lk_error err;
    bool ok = view_load_optional(tree, LK_PLAYLIST_PATH, &file, &err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    ok = ok && (file.size == 0 || lk_playlist_read(&in, &list, &err)) &&
         choose_items(&list, at, round, &chosen, &err);
    if (!ok) {
        ok = view_fail_in(report, LK_PLAYLIST_PATH, &err);
    } else if (file.size == 0 || list.disabled) {
        ok = show_every_file(show, tree, report);
    } else {
        const lk_playlist_item *items = LK_ELEMENTS(&list.items, lk_playlist_item);
        for (size_t i = 0; ok && i < LK_LENGTH(&chosen, size_t); i++) {
            const lk_playlist_item *item = &items[LK_ELEMENTS(&chosen, size_t)[i]];
            const lk_bytes look = {item->look, item->has_look ? sizeof item->look : 0};
            show->stay_ms = (uint32_t)lk_field_get(lk_look_fields, look) * 1000;
            ok = view_show_named(show, tree, report, lk_buffer_text(&item->name),
                                 LK_MAX(item->repeat, 1U));
        }
    }
    lk_playlist_free(&list);
    lk_buffer_free(&chosen);
    lk_buffer_free(&file);
    return ok;
}

bool view_show_jetfile(view_show *show, const view_tree *tree, cli_report *report,
                       const lk_moment *at, size_t round)
{
    lk_buffer logo = {0};
    lk_error err;
    const bool ok =
        view_load_optional(tree, LK_LOGO_PATH, &logo, &err) &&
        (logo.size == 0 || view_set_logo(show, lk_buffer_bytes(&logo), &report->log, &err));
    lk_buffer_free(&logo);
    return ok ? show_list(show, tree, report, at, round) : view_fail_in(report, LK_LOGO_PATH, &err);
}

static bool read_playbill(const view_tree *tree, cli_report *report, const char *name,
                          lk_playbill *playbill)
{
    lk_buffer file = {0};
    lk_error err;
    bool ok = view_load_optional(tree, name, &file, &err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    ok = ok && (file.size == 0 || lk_playbill_read(&in, playbill, &err));
    lk_buffer_free(&file);
    return ok || view_fail_in(report, name, &err);
}

bool view_show_cpower(view_show *show, const view_tree *tree, cli_report *report,
                      const lk_moment *at)
{
    lk_playbill playbill = {0};
    bool ok = read_playbill(tree, report, LK_PLAYBILL_NAME, &playbill) &&
              read_playbill(tree, report, LK_TIMETABLE_NAME, &playbill);
    if (show->scene.size.width == 0 && playbill.size.height > 0) {
        show->scene.size = playbill.size;
    }
    for (size_t i = 0; ok && i < LK_LENGTH(&playbill.programs, lk_program_name); i++) {
        ok = (at && !lk_playbill_plays(&playbill, i, *at)) ||
             view_show_named(show, tree, report,
                             LK_ELEMENTS(&playbill.programs, lk_program_name)[i].text, 1);
    }
    lk_playbill_free(&playbill);
    return ok;
}

/* There is no play list, so it shows all that is stored, by ID. */
bool view_show_orbital(view_show *show, const view_tree *tree, cli_report *report)
{
    static const char *const patterns[] = {"bitmap/?", "bitmap/??", "bitmap/???*", "animation/?",
                                           "animation/??*"};
    bool ok = true;
    for (size_t i = 0; ok && i < LK_COUNT(patterns); i++) {
        glob_t files;
        list_files(tree, patterns[i], &files);
        show->as = *patterns[i] == 'b' ? "orbital-bitmap" : "orbital-animation";
        for (size_t j = 0; ok && j < files.gl_pathc; j++) {
            ok = view_show_item(show, report, files.gl_pathv[j], 0);
        }
        globfree(&files);
    }
    return ok;
}
