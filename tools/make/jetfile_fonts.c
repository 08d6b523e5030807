/* A JetFileII sign's own fonts, and their list. */
#include "tools/make/jetfile.h"

#include <stdio.h>

#include "formats/jetfile/font_list.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/sign_path.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"
#include "tools/make/content.h"

static bool convert_font(make_task *task, lk_buffer *file, lk_error *err)
{
    lk_font_options options = task->entry->font;
    options.code = (uint8_t)lk_find_name(lk_font_names, task->entry->name)->value;
    options.time = cli_build_time();
    make_name_output(task, LK_FONT_FOLDER "%s.fnt", lk_buffer_text(&task->stem));
    return make_convert_font(task, &options, file, err);
}

bool make_jetfile_plan_fonts(make_tree *tree, lk_error *err)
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

bool make_jetfile_add_font_list(make_tree *tree, lk_error *err)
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
