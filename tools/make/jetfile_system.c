/* A JetFileII sign's system files. */
#include "tools/make/jetfile.h"

#include <inttypes.h>

#include "formats/image/picture.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/logo_yaml.h"
#include "formats/jetfile/playlist_yaml.h"
#include "formats/jetfile/settings_yaml.h"
#include "formats/jetfile/sign_path.h"

typedef bool system_builder(make_tree *tree, lk_buffer *file, lk_error *err);

static bool build_logo(make_tree *tree, lk_buffer *file, lk_error *err)
{
    const lk_node *map = tree->sign->logo;
    const lk_size sign = tree->sign->picture.size;
    const lk_node *markup;
    lk_logo box;
    if (!lk_logo_check_yaml(map, &markup, err) ||
        !lk_logo_from_yaml(map, LK_LITERAL(""), &lk_default_limits, file, err)) {
        return false;
    }
    lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
    if (!lk_logo_read(&in, &box, err)) {
        return lk_yaml_fail(map, err);
    }
    if (box.x + box.size.width > sign.width || box.y + box.size.height > sign.height) {
        lk_warn(&tree->log, map->place,
                "logo: its box does not fit the sign's %" PRIu32 "x%" PRIu32 "; move or shrink it",
                sign.width, sign.height);
    }
    const lk_message_options options = {
        .header = LK_HEADER_NONE, .folder = tree->beside, .size = box.size};
    lk_scalar_log inner;
    lk_buffer codes = {0};
    lk_buffer_truncate(file, 0);
    const bool ok = make_jetfile_compile(tree, lk_string(markup->text), options, &codes,
                                         lk_scalar_log_init(&inner, markup, &tree->log, err)) &&
                    lk_logo_from_yaml(map, lk_buffer_bytes(&codes), &lk_default_limits, file, err);
    lk_buffer_free(&codes);
    return ok;
}

static bool build_style(make_tree *tree, lk_buffer *file, lk_error *err)
{
    const lk_source_options options = {tree->beside, .limits = &lk_default_limits};
    return lk_style_from_yaml(tree->sign->style, &options, file, &tree->log, err);
}

static bool build_config(make_tree *tree, lk_buffer *file, lk_error *err)
{
    const lk_source_options options = {tree->beside, .limits = &lk_default_limits};
    const lk_node *map = tree->sign->config;
    const lk_size sign = tree->sign->picture.size;
    if (!lk_config_from_yaml(map, &options, file, &tree->log, err)) {
        return false;
    }
    lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
    lk_size size;
    if (lk_config_read(&in, &size, err) && !lk_same_size(size, sign)) {
        lk_warn(&tree->log, map->place,
                "config: it is for a sign of %" PRIu32 "x%" PRIu32 ", not %" PRIu32 "x%" PRIu32
                "; check its base, or set its width and height",
                size.width, size.height, sign.width, sign.height);
    }
    return true;
}

static bool add_to_list(lk_playlist *list, const make_entry *entry, const make_task *task,
                        lk_error *err)
{
    lk_playlist_item *item = lk_playlist_add(list);
    if (!item) {
        return lk_no_memory(err);
    }
    item->place = entry->node->place;
    item->repeat = entry->repeat;
    item->is_group = entry->is_group;
    item->play_one = entry->play_one;
    item->members = entry->members;
    lk_put(&item->schedule, lk_buffer_bytes(&entry->schedule));
    if (entry->is_group) {
        lk_put_text(&item->name, entry->name);
    } else {
        lk_put_sign_path(&item->name, make_path_of(task));
    }
    return lk_buffer_ok(&item->schedule, err) && lk_buffer_ok(&item->name, err) &&
           lk_playlist_look_from_yaml(entry->node, item, err);
}

static bool build_playlist(make_tree *tree, lk_buffer *file, lk_error *err)
{
    const jetfile_state *s = tree->state;
    const lk_buffer *entries = &tree->sign->playlist;
    lk_playlist list = {tree->sign->list_type};
    bool ok = true;
    for (size_t i = 0; ok && i < LK_LENGTH(entries, make_entry); i++) {
        ok = add_to_list(&list, &LK_ELEMENTS(entries, make_entry)[i],
                         LK_ELEMENTS(&s->items, make_task *)[i], err);
    }
    ok = ok && lk_playlist_write(&list, file, err);
    lk_playlist_free(&list);
    return ok;
}

static bool add_system_file(make_tree *tree, const char *path, system_builder *build, lk_error *err)
{
    lk_buffer file = {0};
    const bool ok =
        build(tree, &file, err) && make_add_file(tree, path, lk_buffer_bytes(&file), err);
    lk_buffer_free(&file);
    return ok;
}

bool make_jetfile_add_system_files(make_tree *tree, lk_error *err)
{
    const make_sign *sign = tree->sign;
    const char drive[] = {sign->drive, '/', '\0'};
    return (!sign->config || add_system_file(tree, LK_CONFIG_PATH, build_config, err)) &&
           (!sign->style || add_system_file(tree, LK_STYLE_PATH, build_style, err)) &&
           (!sign->logo || add_system_file(tree, LK_LOGO_PATH, build_logo, err)) &&
           (!sign->has_playlist || add_system_file(tree, LK_PLAYLIST_PATH, build_playlist, err)) &&
           make_check_capacity(tree, drive, err);
}
