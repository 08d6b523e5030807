#include "tools/make/drawn.h"

#include <stdio.h>

#include "fonts/message.h"
#include "formats/base/encoding.h"
#include "formats/convert.h"
#include "formats/image/bmp.h"
#include "formats/jetfile/source_map.h"
#include "tools/make/content.h"
#include "tools/make/family.h"
#include "tools/make/hash.h"

typedef struct {
    uint8_t font_code;            /* or 0 */
    char path[LK_TREE_PATH_SIZE]; /* of a string or a picture, as on a JetFileII sign */
    lk_buffer content;
} drawn_part;

void make_drawn_free(void *drawn)
{
    lk_buffer *parts = &((make_drawn *)drawn)->parts;
    for (size_t i = 0; i < LK_LENGTH(parts, drawn_part); i++) {
        lk_buffer_free(&LK_ELEMENTS(parts, drawn_part)[i].content);
    }
    lk_buffer_free(parts);
}

typedef bool part_builder(make_tree *tree, const make_entry *entry, drawn_part *part,
                          lk_error *err);

static bool build_font(make_tree *tree, const make_entry *entry, drawn_part *part, lk_error *err)
{
    uint32_t code = 0;
    lk_font_files files = {0};
    const bool ok =
        lk_parse_name(lk_font_names, "font", entry->name, &code, err) &&
        lk_font_options_open(&entry->font, entry->file->text, &tree->beside, &files, err) &&
        lk_font_convert(&files, &entry->font, &part->content, NULL, err);
    part->font_code = (uint8_t)code;
    lk_font_files_free(&files);
    return ok;
}

static bool build_string(make_tree *tree, const make_entry *entry, drawn_part *part, lk_error *err)
{
    const lk_message_options options = {LK_HEADER_NONE, tree->sign->sign_encoding, tree->beside};
    const lk_node *node = entry->text ? entry->text : entry->file;
    lk_scalar_log inner;
    lk_log *log = lk_scalar_log_init(&inner, node, &tree->log, err);
    lk_buffer file = {0};
    lk_buffer source = {0};
    snprintf(part->path, sizeof part->path, "%c/S/%s", entry->drive, entry->name);
    const bool ok =
        (entry->text ||
         (tree->beside.load(tree->beside.context, node->text, &file, err) &&
          lk_decode_source(lk_buffer_bytes(&file), entry->encoding, &source, log, err))) &&
        lk_message_compile(entry->text ? lk_string(node->text) : lk_buffer_bytes(&source), &options,
                           &part->content, log);
    lk_buffer_free(&file);
    lk_buffer_free(&source);
    return ok;
}

static bool build_picture(make_tree *tree, const make_entry *entry, drawn_part *part, lk_error *err)
{
    lk_picture_options options = entry->picture;
    options.pixels = LK_PIXELS_888;
    lk_buffer file = {0};
    snprintf(part->path, sizeof part->path, "%c/P/%s", entry->drive, entry->name);
    const bool ok = tree->beside.load(tree->beside.context, entry->file->text, &file, err) &&
                    lk_convert_picture(lk_buffer_bytes(&file), lk_bmp_sink.name, &options,
                                       &part->content, NULL, err);
    lk_buffer_free(&file);
    return ok;
}

static bool build_parts(make_tree *tree, const lk_buffer *entries, part_builder *build,
                        make_drawn *drawn, lk_error *err)
{
    for (size_t i = 0; i < LK_LENGTH(entries, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(entries, make_entry)[i];
        drawn_part *part = LK_PUSH(&drawn->parts, drawn_part);
        if (!part) {
            return lk_no_memory(err);
        }
        if (!build(tree, entry, part, err)) {
            if (err->place.line == 0) {
                lk_yaml_blame(entry->node, err);
            }
            return false;
        }
        drawn->hash = make_hash_text(make_hash_number(drawn->hash, part->font_code), part->path);
        drawn->hash = make_hash(drawn->hash, lk_buffer_bytes(&part->content));
    }
    return true;
}

static void warn_of_node(make_tree *tree, const lk_node *node, const char *why)
{
    if (node) {
        lk_warn(&tree->log, node->key->place, "%s is left out for %s: %s", node->key->text,
                tree->sign->family->name, why);
    }
}

void make_warn_of_key(make_tree *tree, const make_entry *entry, const char *key, const char *why)
{
    warn_of_node(tree, lk_yaml_get(entry->node, key), why);
}

bool make_prepare_drawing(make_tree *tree, make_drawn *drawn, lk_error *err)
{
    const make_sign *sign = tree->sign;
    const lk_node *const unused[] = {sign->logo, sign->config, sign->style, sign->font_list};
    for (size_t i = 0; i < LK_COUNT(unused); i++) {
        warn_of_node(tree, unused[i], "only JetFileII signs have such a file");
    }
    drawn->hash = MAKE_HASH_START;
    return build_parts(tree, &sign->fonts, build_font, drawn, err) &&
           build_parts(tree, &sign->strings, build_string, drawn, err) &&
           build_parts(tree, &sign->pictures, build_picture, drawn, err);
}

typedef struct {
    const make_drawn *drawn;
    lk_log *log;
} parts_folder;

static bool load_part(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    const parts_folder *folder = context;
    for (size_t i = 0; i < LK_LENGTH(&folder->drawn->parts, drawn_part); i++) {
        const drawn_part *part = &LK_ELEMENTS(&folder->drawn->parts, drawn_part)[i];
        if (lk_same_word(part->path, path)) {
            lk_put(content, lk_buffer_bytes(&part->content));
            return lk_buffer_ok(content, err);
        }
    }
    lk_complain(folder->log, LK_AT(LK_NOWHERE),
                "%s is used but missing; add it under 'strings' or 'pictures'", path);
    return true;
}

static bool add_fonts(const make_drawn *drawn, lk_font_set *fonts, lk_error *err)
{
    bool ok = true;
    for (size_t i = 0; ok && i < LK_LENGTH(&drawn->parts, drawn_part); i++) {
        const drawn_part *part = &LK_ELEMENTS(&drawn->parts, drawn_part)[i];
        ok = !part->font_code ||
             lk_font_set_add(fonts, part->font_code, lk_buffer_bytes(&part->content), err);
    }
    return ok;
}

static void check_fonts(const make_drawn *drawn, lk_bytes codes, lk_log *log)
{
    lk_reader in = lk_reader_of(codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        const uint8_t code = lk_token_last(&token);
        bool found = token.id != LK_CODE_FONT || lk_stock_font_of(code).script != LK_FONT_CUSTOM;
        for (size_t i = 0; !found && i < LK_LENGTH(&drawn->parts, drawn_part); i++) {
            found = LK_ELEMENTS(&drawn->parts, drawn_part)[i].font_code == code;
        }
        if (!found) {
            make_complain_of_font(log, LK_AT(token.offset), code);
        }
    }
}

static bool compile(make_task *task, lk_buffer *origins, lk_buffer *file, lk_error *err)
{
    const lk_message_options options = {.sign_encoding = task->tree->sign->sign_encoding,
                                        .folder = make_folder_of_entry(task),
                                        .origins = origins};
    lk_buffer source = {0};
    const bool ok = make_read_markup(task, &source, err) &&
                    lk_message_compile(lk_buffer_bytes(&source), &options, file, &task->log);
    lk_buffer_free(&source);
    return ok;
}

bool make_draw_text(make_task *task, const make_drawn *drawn, bool is_compiled, make_painter *paint,
                    lk_buffer *file, lk_error *err)
{
    const make_sign *sign = task->tree->sign;
    const lk_folder beside = make_folder_of_source(task);
    lk_buffer compiled = {0};
    lk_buffer origins = {0};
    lk_source_map map;
    lk_log *log = lk_source_map_init(&map, &origins, &task->log);
    lk_font_set fonts = {.log = log};
    parts_folder parts = {drawn, log};
    const lk_scene scene = {sign->picture.size, &fonts, .drives = {load_part, &parts},
                            .drive = sign->drive};
    bool ok = is_compiled ? beside.load(beside.context, task->entry->file->text, &compiled, err)
                          : compile(task, &origins, &compiled, err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(&compiled), NULL);
    lk_text text;
    ok = ok && lk_text_read(&in, &text, err) && add_fonts(drawn, &fonts, err);
    if (ok) {
        check_fonts(drawn, text.codes, log);
        ok = paint(task, &text, &scene, file, log, err) && log->errors == 0;
    }
    lk_font_set_free(&fonts);
    lk_buffer_free(&origins);
    lk_buffer_free(&compiled);
    return ok;
}
