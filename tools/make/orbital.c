/* The tree of a Matrix Orbital display: font/ID, bitmap/ID and animation/ID.
 *
 * The display has no play list. It shows bitmap 1 when it starts, and the rest when a program of
 * its owner's asks.
 */
#include "tools/make/family.h"

#include <stdio.h>

#include "fonts/drawn_text.h"
#include "formats/orbital/bitmap.h"
#include "tools/make/content.h"
#include "tools/make/drawn.h"

enum {
    FIRST_FONT = 3, /* a display comes with 1 and 2, and shows no text without 1 */
    LAST_ID = 1023,
};

static const lk_sink_format *format_of(const make_entry *entry)
{
    const lk_sink_format *moving = &lk_orbital_animation_sink;
    return entry->to && lk_same_word(entry->to, moving->name) ? moving : &lk_orbital_bitmap_sink;
}

static bool paint(make_task *task, const lk_text *text, const lk_scene *scene, lk_buffer *file,
                  lk_log *log, lk_error *err)
{
    return lk_text_to_frames(text, scene, format_of(task->entry), LK_PIXELS_MONO, file, log, err);
}

static bool convert_item(make_task *task, lk_buffer *file, lk_error *err)
{
    const lk_sink_format *format = format_of(task->entry);
    make_content content;
    make_name_output(task, "%s/%s", format->animated ? "animation" : "bitmap",
                     lk_buffer_text(&task->stem));
    return make_classify(task, &content, err) &&
           (content == MAKE_PICTURE
                ? make_convert_picture(task, format, format, &format, file, err)
                : make_draw_text(task, task->tree->state, content == MAKE_COMPILED_TEXT, paint,
                                 file, err));
}

static bool convert_font(make_task *task, lk_buffer *file, lk_error *err)
{
    lk_font_options options = task->entry->font;
    options.to = LK_FONT_TO_ORBITAL;
    make_name_output(task, "font/%s", lk_buffer_text(&task->stem));
    return make_convert_font(task, &options, file, err);
}

static bool add_numbered(make_tree *tree, const make_entry *entry, uint32_t id,
                         make_converter *convert, lk_error *err)
{
    const make_drawn *drawn = tree->state;
    char stem[sizeof "4294967295"];
    snprintf(stem, sizeof stem, "%u", id);
    if (id > LAST_ID) {
        return lk_fail_at(err, entry->node->place, "a display's IDs end at %d; use fewer items",
                          LAST_ID);
    }
    return make_add_task(tree, entry, stem, convert, drawn->hash) || lk_no_memory(err);
}

static bool plan_files(make_tree *tree, lk_error *err)
{
    static const char *const timing_keys[] = {"when", "repeat", "play", "stay", "in", "out"};
    const make_sign *sign = tree->sign;
    bool ok = make_prepare_drawing(tree, tree->state, err);
    for (uint32_t i = 0; ok && i < LK_LENGTH(&sign->fonts, make_entry); i++) {
        ok = add_numbered(tree, &LK_ELEMENTS(&sign->fonts, make_entry)[i], FIRST_FONT + i,
                          convert_font, err);
    }
    uint32_t id = 0;
    for (size_t i = 0; ok && i < LK_LENGTH(&sign->playlist, make_entry); i++) {
        const make_entry *entry = &LK_ELEMENTS(&sign->playlist, make_entry)[i];
        for (size_t key = 0; key < LK_COUNT(timing_keys); key++) {
            make_warn_of_key(tree, entry, timing_keys[key], "the display has no play list");
        }
        if (!format_of(entry)->animated) {
            make_warn_of_key(tree, entry, "to",
                             "an item is a bitmap, unless it is an orbital-animation");
        }
        ok = entry->is_group || add_numbered(tree, entry, ++id, convert_item, err);
        if (id == 2 && !entry->is_group) {
            lk_warn(
                &tree->log, entry->node->place,
                "the display shows only the first item by itself; this one and those after it are "
                "stored by their number, for your own program to draw");
        }
    }
    return ok;
}

static bool check_capacity(make_tree *tree, lk_error *err)
{
    return make_check_capacity(tree, "", err);
}

const make_family make_orbital = {
    "orbital", {plan_files, check_capacity}, sizeof(make_drawn), make_drawn_free};
