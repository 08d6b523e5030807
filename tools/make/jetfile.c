/* The tree of a JetFileII sign: a folder for each drive.
 *
 *   C/FONT/   fonts and their list     D/T/  texts      D/P/  pictures
 *   C/        system files             D/S/  strings    D/F/  animations
 */
#include "tools/make/family.h"

#include <inttypes.h>
#include <stdio.h>

#include "fonts/message.h"
#include "formats/jetfile/codes.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/logo_yaml.h"
#include "formats/jetfile/playlist_yaml.h"
#include "formats/jetfile/settings_yaml.h"
#include "formats/jetfile/sign_path.h"
#include "tools/cli/font_pool.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/make/content.h"
#include "tools/make/hash.h"
#include "tools/make/short_names.h"

typedef struct {
    uint8_t code;
    make_task *task;
    lk_buffer content;
} own_font;

typedef struct {
    lk_buffer fonts; /* of own_font */
    lk_buffer font_list;
    cli_font_pool pool;
    lk_buffer items; /* a make_task * for each entry of the play list; NULL for a group */
} jetfile_state;

static void release(void *state)
{
    jetfile_state *s = state;
    for (size_t i = 0; i < LK_LENGTH(&s->fonts, own_font); i++) {
        lk_buffer_free(&LK_ELEMENTS(&s->fonts, own_font)[i].content);
    }
    lk_buffer_free(&s->fonts);
    lk_buffer_free(&s->font_list);
    cli_font_pool_free(&s->pool);
    lk_buffer_free(&s->items);
}

/* ---- Fonts ---- */

static bool convert_font(make_task *task, lk_buffer *file, lk_error *err)
{
    lk_font_options options = task->entry->font;
    options.code = (uint8_t)lk_find_name(lk_font_names, task->entry->name)->value;
    options.time = cli_build_time();
    make_name_output(task, LK_FONT_FOLDER "%s.fnt", lk_buffer_text(&task->stem));
    return make_convert_font(task, &options, file, err);
}

static bool plan_fonts(make_tree *tree, lk_error *err)
{
    jetfile_state *s = tree->state;
    for (size_t i = 0; i < LK_LENGTH(&tree->sign->fonts, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(&tree->sign->fonts, make_entry)[i];
        uint32_t code;
        if (!lk_parse_name(lk_font_names, "font", entry->name, &code, err)) {
            err->place = entry->node->key->place;
            return false;
        }
        char by_code[sizeof "fontFF"];
        snprintf(by_code, sizeof by_code, "font%02X", (uint8_t)code);
        const char *name = lk_name_of(lk_font_names, code);
        make_task *task =
            make_add_task(tree, entry, strlen(name) > LK_LONGEST_STEM ? by_code : name,
                          convert_font, (uint64_t)cli_build_time());
        own_font *font = task ? LK_PUSH(&s->fonts, own_font) : NULL;
        if (!font) {
            return lk_no_memory(err);
        }
        *font = (own_font){(uint8_t)code, task};
    }
    return true;
}

static bool read_base_list(make_tree *tree, lk_buffer *file, lk_font_list *list, lk_error *err)
{
    const lk_node *base = tree->sign->font_list;
    if (tree->beside.load(tree->beside.context, base->text, file, err)) {
        lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
        if (lk_font_list_read(&in, list, err)) {
            return true;
        }
    }
    lk_add_context(err, "%.200s", base->text);
    return lk_yaml_fail(base, err);
}

/* The sign's font folder as it will be, for measuring text. */
static bool load_font_file(void *state, const char *name, lk_buffer *content, lk_error *err)
{
    const jetfile_state *s = state;
    const lk_buffer *found = strcmp(name, LK_FONT_LIST_NAME) == 0 ? &s->font_list : NULL;
    for (size_t i = 0; i < LK_LENGTH(&s->fonts, own_font); i++) {
        const own_font *font = &LK_ELEMENTS(&s->fonts, own_font)[i];
        found = strcmp(name, cli_name_of(make_path_of(font->task))) == 0 ? &font->content : found;
    }
    if (!found) {
        return lk_refuse(err, "only the sign has this font");
    }
    lk_put(content, lk_buffer_bytes(found));
    return lk_buffer_ok(content, err);
}

static bool add_font_list(make_tree *tree, lk_error *err)
{
    jetfile_state *s = tree->state;
    const size_t count = LK_LENGTH(&s->fonts, own_font);
    if (count == 0 && !tree->sign->font_list) {
        return true;
    }
    lk_buffer base_file = {0};
    lk_font_list base = {0};
    lk_buffer listed = {0};
    bool ok = !tree->sign->font_list || read_base_list(tree, &base_file, &base, err);
    for (size_t i = 0; ok && i < count; i++) {
        own_font *font = &LK_ELEMENTS(&s->fonts, own_font)[i];
        ok = make_read_output(font->task, &font->content, err);
        const lk_listed_font row = {font->code, cli_name_of(make_path_of(font->task)),
                                    lk_buffer_bytes(&font->content)};
        LK_APPEND(&listed, row);
    }
    ok = ok && lk_buffer_ok(&listed, err) &&
         lk_font_list_build(&base, LK_ELEMENTS(&listed, lk_listed_font), count, &s->font_list,
                            err) &&
         make_add_file(tree, LK_FONT_FOLDER LK_FONT_LIST_NAME, lk_buffer_bytes(&s->font_list), err);
    s->pool.folder = (lk_folder){load_font_file, s};
    lk_buffer_free(&listed);
    lk_buffer_free(&base_file);
    return ok;
}

/* ---- What a text uses ---- */

static bool has_font(const make_tree *tree, uint8_t code)
{
    const jetfile_state *s = tree->state;
    lk_reader in = lk_reader_of(lk_buffer_bytes(&s->font_list), NULL);
    lk_font_list list = {0};
    lk_error none;
    return lk_stock_font_of(code).script != LK_FONT_CUSTOM ||
           (lk_font_list_read(&in, &list, &none) && lk_font_list_find(&list, code) < list.count);
}

/* `path` is a sign path, and `entries` lie in `folder`. */
static bool has_file(const lk_buffer *entries, char folder, const char *path)
{
    for (size_t i = 0; i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        char own[sizeof "D:\\S\\12345678.123"];
        snprintf(own, sizeof own, "%c:\\%c\\%s", entry->drive, folder, entry->name);
        if (lk_same_word(own, path)) {
            return true;
        }
    }
    return false;
}

static void check_file(const make_sign *sign, const lk_token *token, lk_place place, lk_log *log)
{
    const bool is_string = token->id == LK_CODE_STRING || token->id == LK_CODE_STRING_BOX;
    const char folder = is_string ? 'S' : 'P';
    const int64_t drive = lk_operand(token, "drive");
    lk_buffer path = {0};
    if (token->id != LK_CODE_STRING_BOX) {
        lk_put_format(&path, "%c:\\%c\\", drive == '_' || drive == '@' ? sign->drive : (int)drive,
                      folder);
    }
    lk_put(&path, lk_before(lk_operand_bytes(token, LK_MAIN_OPERAND), '\0'));
    if (!has_file(is_string ? &sign->strings : &sign->pictures, folder, lk_buffer_text(&path))) {
        const char *what = is_string ? "string" : "picture";
        lk_complain(log, place, "the %s %s is used but missing; add it under '%ss'", what,
                    lk_buffer_text(&path), what);
    }
    lk_buffer_free(&path);
}

static bool check_uses(const make_tree *tree, lk_bytes codes, const lk_buffer *origins, lk_log *log)
{
    lk_reader in = lk_reader_of(codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        const lk_place place = lk_place_in_source(origins, token.offset);
        if (token.id == LK_CODE_FONT && !has_font(tree, lk_token_last(&token))) {
            const char *name = lk_name_of(lk_font_names, lk_token_last(&token));
            lk_complain(log, place, "the font %s is used but missing; add it under 'fonts'",
                        name ? name : "of this code");
        } else if (token.id == LK_CODE_STRING || token.id == LK_CODE_STRING_BOX ||
                   token.id == LK_CODE_SIGN_PICTURE || token.id == LK_CODE_SIGN_BG_PICTURE) {
            check_file(tree->sign, &token, place, log);
        }
    }
    return log->errors == 0;
}

/* ---- Texts, strings and pictures ---- */

/* Sets the rest of `options` itself. Its errors go to `log`. */
static bool compile(const make_tree *tree, lk_bytes source, lk_message_options options,
                    lk_buffer *file, lk_log *log)
{
    jetfile_state *s = tree->state;
    lk_font_set fonts;
    lk_buffer origins = {0};
    lk_text text = {0};
    lk_error err;
    options.sign_encoding = tree->sign->sign_encoding;
    options.fonts = &fonts;
    options.origins = &origins;
    bool ok = cli_borrow_fonts(&s->pool, &fonts, &err);
    if (!ok) {
        lk_report(log, LK_ERROR, &err);
    }
    ok = ok && lk_message_compile(source, &options, file, log);
    lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
    (options.header == LK_HEADER_NONE ? lk_string_read : lk_text_read)(&in, &text, &err);
    ok = ok && check_uses(tree, text.codes, &origins, log);
    lk_buffer_free(&origins);
    cli_return_fonts(&s->pool, &fonts);
    return ok;
}

static bool convert_markup(make_task *task, lk_message_options options, lk_buffer *file,
                           lk_error *err)
{
    lk_buffer source = {0};
    options.folder = make_folder_of_entry(task);
    const bool ok = make_read_markup(task, &source, err) &&
                    compile(task->tree, lk_buffer_bytes(&source), options, file, &task->log);
    lk_buffer_free(&source);
    return ok;
}

/* Writing it again turns the Editor's PC form into the sign's. */
static bool copy_text(make_task *task, lk_buffer *file, lk_error *err)
{
    const lk_folder folder = make_folder_of_source(task);
    lk_buffer source = {0};
    lk_text text;
    bool ok = folder.load(folder.context, task->entry->file->text, &source, err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&source), NULL);
    ok = ok && lk_text_read(&in, &text, err) && lk_text_write(&text, file, err) &&
         check_uses(task->tree, text.codes, &(lk_buffer){0}, &task->log);
    lk_buffer_free(&source);
    return ok;
}

static bool convert_picture(make_task *task, lk_buffer *file, lk_error *err)
{
    static const lk_name folders[] = {{"bmp", 'P'}, {"pmg", 'P'}, {"flw", 'F'}, {"nmg", 'T'}, {0}};
    const char *to = task->entry->to;
    uint32_t unused;
    const lk_sink_format *still;
    const lk_sink_format *moving;
    const lk_sink_format *used;
    if ((to && !lk_parse_name(folders, "format for 'to'", to, &unused, err)) ||
        !(still = lk_sink_format_named(to ? to : "bmp", err)) ||
        !(moving = lk_sink_format_named(to ? to : "flw", err)) ||
        !make_convert_picture(task, still, moving, &used, file, err)) {
        return false;
    }
    make_name_output(task, "%c/%c/%s.%s", task->entry->drive,
                     (char)lk_find_name(folders, used->name)->value, lk_buffer_text(&task->stem),
                     used->extension);
    return true;
}

static bool convert_item(make_task *task, lk_buffer *file, lk_error *err)
{
    make_content content;
    if (!make_classify(task, &content, err)) {
        return false;
    }
    if (content == MAKE_PICTURE) {
        return convert_picture(task, file, err);
    }
    if (task->entry->to) {
        return lk_refuse(err, "'to' is for pictures, and this is text; leave it out");
    }
    make_name_output(task, "%c/T/%s.Nmg", task->entry->drive, lk_buffer_text(&task->stem));
    const lk_message_options options = {.size = task->tree->sign->picture.size};
    return content == MAKE_MARKUP ? convert_markup(task, options, file, err)
                                  : copy_text(task, file, err);
}

static bool convert_string(make_task *task, lk_buffer *file, lk_error *err)
{
    make_name_output(task, "%c/S/%s", task->entry->drive, task->entry->name);
    return convert_markup(task, (lk_message_options){LK_HEADER_NONE}, file, err);
}

static bool convert_named_picture(make_task *task, lk_buffer *file, lk_error *err)
{
    const lk_sink_format *bmp = lk_sink_format_named("bmp", err);
    make_name_output(task, "%c/P/%s", task->entry->drive, task->entry->name);
    return bmp && make_convert_picture(task, bmp, bmp, &bmp, file, err);
}

static bool plan_named(make_tree *tree, const lk_buffer *entries, make_converter *convert,
                       uint64_t context, lk_error *err)
{
    for (size_t i = 0; i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        if (!lk_is_short_name(lk_string(entry->name)) || strchr(entry->name, '.')) {
            return lk_fail_at(err, entry->node->key->place,
                              "'%.60s' cannot name a file on the sign; use a letter, such as A",
                              entry->name);
        }
        if (!make_add_task(tree, entry, entry->name, convert, context)) {
            return lk_no_memory(err);
        }
    }
    return true;
}

static bool plan_items(make_tree *tree, uint64_t context, lk_error *err)
{
    jetfile_state *s = tree->state;
    const lk_buffer *entries = &tree->sign->playlist;
    lk_buffer names = {0};
    bool ok = make_short_names(entries, &names, err);
    for (size_t i = 0; ok && i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        const make_short_name *name = &LK_ELEMENTS(&names, make_short_name)[i];
        make_task **task = LK_PUSH(&s->items, make_task *);
        if (task && !entry->is_group) {
            *task = name->first < i ? LK_ELEMENTS(&s->items, make_task *)[name->first]
                                    : make_add_task(tree, entry, name->stem, convert_item, context);
        }
        ok = (task && (*task || entry->is_group)) || lk_no_memory(err);
    }
    lk_buffer_free(&names);
    return ok;
}

static uint64_t hash_names(uint64_t hash, const lk_buffer *entries)
{
    for (size_t i = 0; i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        hash = make_hash_text(make_hash_number(hash, (uint8_t)entry->drive), entry->name);
    }
    return make_hash_number(hash, entries->size);
}

/* What a text is checked against is part of its recipe: the fonts, and which files there are. */
static bool plan_content(make_tree *tree, lk_error *err)
{
    const jetfile_state *s = tree->state;
    const make_sign *sign = tree->sign;
    if (!add_font_list(tree, err)) {
        return false;
    }
    uint64_t context = make_hash(MAKE_HASH_START, lk_buffer_bytes(&s->font_list));
    context = hash_names(hash_names(context, &sign->strings), &sign->pictures);
    return plan_named(tree, &sign->pictures, convert_named_picture, 0, err) &&
           plan_named(tree, &sign->strings, convert_string, context, err) &&
           plan_items(tree, context, err);
}

/* ---- System files ---- */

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
    const lk_message_options options = {LK_HEADER_NONE, .folder = tree->beside, box.size};
    lk_scalar_log inner;
    lk_buffer codes = {0};
    lk_buffer_truncate(file, 0);
    const bool ok = compile(tree, lk_string(markup->text), options, &codes,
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
        const char *path = make_path_of(task);
        lk_put_format(&item->name, "%c:\\%c\\%s", path[0], path[2], cli_name_of(path));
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

static bool add_system_files(make_tree *tree, lk_error *err)
{
    const make_sign *sign = tree->sign;
    const char drive[] = {sign->drive, '/', '\0'};
    return (!sign->config || add_system_file(tree, LK_CONFIG_PATH, build_config, err)) &&
           (!sign->style || add_system_file(tree, LK_STYLE_PATH, build_style, err)) &&
           (!sign->logo || add_system_file(tree, LK_LOGO_PATH, build_logo, err)) &&
           (!sign->has_playlist || add_system_file(tree, LK_PLAYLIST_PATH, build_playlist, err)) &&
           make_check_capacity(tree, drive, err);
}

const make_family make_jetfile = {
    "jetfile", {plan_fonts, plan_content, add_system_files}, sizeof(jetfile_state), release};
