/* The tree of a JetFileII sign: a folder for each drive.
 *
 *   C/FONT/   fonts and their list     D/T/  texts      D/P/  pictures
 *   C/        system files             D/S/  strings    D/F/  animations
 */
#include "tools/make/jetfile.h"

#include <stdio.h>

#include "formats/image/bmp.h"
#include "formats/jetfile/codes.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/sign_path.h"
#include "formats/jetfile/source_map.h"
#include "tools/make/content.h"
#include "tools/make/hash.h"
#include "tools/make/short_names.h"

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

/* `path` is one in the tree, and `entries` lie in `folder`. */
static bool has_file(const lk_buffer *entries, char folder, const char *path)
{
    for (size_t i = 0; i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        char own[LK_TREE_PATH_SIZE];
        snprintf(own, sizeof own, "%c/%c/%s", entry->drive, folder, entry->name);
        if (lk_same_word(own, path)) {
            return true;
        }
    }
    return false;
}

static void check_file(const make_sign *sign, const lk_token *token, lk_place place, lk_log *log)
{
    const bool is_string = lk_code_shows_string(token->id);
    char path[LK_TREE_PATH_SIZE];
    lk_sign_file_of(token, sign->drive, path, sizeof path);
    if (is_string ? has_file(&sign->strings, 'S', path) : has_file(&sign->pictures, 'P', path)) {
        return;
    }
    const char *what = is_string ? "string" : "picture";
    lk_buffer on_sign = {0};
    lk_put_sign_path(&on_sign, path);
    lk_complain(log, place, "the %s %s is used but missing; add it under '%ss'", what,
                lk_buffer_text(&on_sign), what);
    lk_buffer_free(&on_sign);
}

static bool check_uses(const make_tree *tree, lk_bytes codes, const lk_buffer *origins, lk_log *log)
{
    lk_reader in = lk_reader_of(codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        const lk_place place = lk_place_in_source(origins, token.offset);
        if (token.id == LK_CODE_FONT && !has_font(tree, lk_token_last(&token))) {
            make_complain_of_font(log, place, lk_token_last(&token));
        } else if (lk_code_shows_string(token.id) || token.id == LK_CODE_SIGN_PICTURE ||
                   token.id == LK_CODE_SIGN_BG_PICTURE) {
            check_file(tree->sign, &token, place, log);
        }
    }
    return log->errors == 0;
}

/* ---- Texts, strings and pictures ---- */

bool make_jetfile_compile(const make_tree *tree, lk_bytes source, lk_message_options options,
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
    const bool ok =
        make_read_markup(task, &source, err) &&
        make_jetfile_compile(task->tree, lk_buffer_bytes(&source), options, file, &task->log);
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
    const lk_sink_format *used;
    make_name_output(task, "%c/P/%s", task->entry->drive, task->entry->name);
    return make_convert_picture(task, &lk_bmp_sink, &lk_bmp_sink, &used, file, err);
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
    if (!make_jetfile_add_font_list(tree, err)) {
        return false;
    }
    uint64_t context = make_hash(MAKE_HASH_START, lk_buffer_bytes(&s->font_list));
    context = hash_names(hash_names(context, &sign->strings), &sign->pictures);
    return plan_named(tree, &sign->pictures, convert_named_picture, 0, err) &&
           plan_named(tree, &sign->strings, convert_string, context, err) &&
           plan_items(tree, context, err);
}

const make_family make_jetfile = {
    "jetfile",
    {make_jetfile_plan_fonts, plan_content, make_jetfile_add_system_files},
    sizeof(jetfile_state),
    release};
