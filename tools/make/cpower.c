/* The tree of a C-Power card: a program for each item, their timetable, and the playbill. */
#include "tools/make/family.h"

#include <stdio.h>

#include "fonts/drawn_text.h"
#include "formats/cpower/playbill.h"
#include "formats/cpower/program.h"
#include "formats/image/cpower_effects.h"
#include "formats/jetfile/playlist_yaml.h"
#include "tools/make/content.h"
#include "tools/make/drawn.h"
#include "tools/make/hash.h"

enum { MOST_PROGRAMS = 10000 }; /* that their names can number */

typedef struct {
    make_drawn drawn;
    lk_playbill playbill;
    bool has_timetable;
} cpower_state;

static void release(void *state)
{
    cpower_state *s = state;
    make_drawn_free(&s->drawn);
    lk_playbill_free(&s->playbill);
}

/* A program has one bit for each colour. */
static lk_pixels pixels_of(const make_sign *sign)
{
    const lk_pixels pixels = sign->picture.pixels;
    return pixels == LK_PIXELS_MONO || pixels == LK_PIXELS_RG ? pixels : LK_PIXELS_RGB;
}

static bool paint(make_task *task, const lk_text *text, const lk_scene *scene, lk_buffer *file,
                  lk_log *log, lk_error *err)
{
    return lk_text_to_program(text, scene, pixels_of(task->tree->sign), task->entry->repeat, file,
                              log, err);
}

/* Gives a picture's program the item's `repeat`, `stay` and `in`. */
static bool apply_timing(make_task *task, lk_buffer *file, lk_error *err)
{
    lk_playlist_item item = lk_usual_item();
    if (!lk_playlist_look_from_yaml(task->entry->node, &item, err)) {
        return false;
    }
    const lk_bytes look = {item.look, sizeof item.look};
    const uint32_t seconds = (uint32_t)lk_field_get(&lk_look_fields[LK_LOOK_STAY], look);
    const uint8_t effect = (uint8_t)lk_field_get(&lk_look_fields[LK_LOOK_IN], look);
    const lk_program_timing timing = {.effect = lk_cpower_picture_effect(effect, &task->log),
                                      .stay_ms = seconds * 1000};
    lk_program_retime(file, task->entry->repeat, item.has_look ? &timing : NULL);
    return true;
}

static bool convert_item(make_task *task, lk_buffer *file, lk_error *err)
{
    const cpower_state *s = task->tree->state;
    const lk_sink_format *used;
    make_content content;
    make_name_output(task, "%s", lk_buffer_text(&task->stem));
    if (!make_classify(task, &content, err)) {
        return false;
    }
    if (content != MAKE_PICTURE) {
        return make_draw_text(task, &s->drawn, content == MAKE_COMPILED_TEXT, paint, file, err);
    }
    return make_convert_picture(task, &lk_program_sink, &lk_program_sink, &used, file, err) &&
           apply_timing(task, file, err);
}

/* An item that always plays gets a row too, because a card may skip what its timetable lacks. */
static void add_showings(cpower_state *s, uint32_t program, const lk_buffer *schedule)
{
    const size_t count = LK_LENGTH(schedule, lk_slot);
    s->has_timetable = s->has_timetable || count > 0;
    for (size_t i = 0; i < LK_MAX(count, 1U); i++) {
        const lk_slot slot = count ? LK_ELEMENTS(schedule, lk_slot)[i] : LK_ALWAYS;
        const lk_showing showing = {program, slot.days, slot.start, slot.end};
        LK_APPEND(&s->playbill.showings, showing);
    }
}

static void warn_of_timing(make_tree *tree, const make_entry *entry)
{
    bool has_dates = false;
    for (size_t i = 0; i < LK_LENGTH(&entry->schedule, lk_slot); i++) {
        const lk_slot *slot = &LK_ELEMENTS(&entry->schedule, lk_slot)[i];
        has_dates = has_dates || slot->from != LK_NO_FIRST_DAY || slot->until != LK_NO_LAST_DAY;
    }
    if (has_dates) {
        lk_warn(
            &tree->log, lk_yaml_get(entry->node, "when")->place,
            "from and until are left out for cpower: its timetable has only weekdays and hours, "
            "so this plays all year");
    }
    if (entry->play_one) {
        make_warn_of_key(tree, entry, "play", "it has no groups, so every member plays");
    }
    make_warn_of_key(tree, entry, "out", "a picture stays until the next one arrives");
    make_warn_of_key(tree, entry, "to", "every item becomes a program");
}

/* What the task's recipe leaves out, because a JetFileII sign keeps it in the play list. */
static uint64_t hash_timing(uint64_t hash, const make_entry *entry)
{
    static const char *const keys[] = {"stay", "in"};
    for (size_t i = 0; i < LK_COUNT(keys); i++) {
        const lk_node *value = lk_yaml_get(entry->node, keys[i]);
        hash = make_hash_text(hash, value ? value->text : "");
    }
    return make_hash_number(hash, entry->repeat);
}

static bool add_program(make_tree *tree, const make_entry *entry, const lk_buffer *schedule,
                        lk_error *err)
{
    cpower_state *s = tree->state;
    const uint32_t number = (uint32_t)LK_LENGTH(&s->playbill.programs, lk_program_name);
    if (number == MOST_PROGRAMS) {
        return lk_fail_at(err, entry->node->place,
                          "a card takes at most %d programs; use fewer items", MOST_PROGRAMS);
    }
    lk_program_name name = {0};
    /* As the vendor's demos name them. */
    snprintf(name.text, sizeof name.text, "0001%04u.lpb", number % MOST_PROGRAMS);
    LK_APPEND(&s->playbill.programs, name);
    add_showings(s, number, schedule);
    return make_add_task(tree, entry, name.text, convert_item, hash_timing(s->drawn.hash, entry)) ||
           lk_no_memory(err);
}

static bool plan_programs(make_tree *tree, lk_error *err)
{
    cpower_state *s = tree->state;
    const make_entry *entries = LK_ELEMENTS(&tree->sign->playlist, make_entry);
    const make_entry *group = NULL;
    bool ok = make_prepare_drawing(tree, &s->drawn, err);
    for (size_t i = 0; ok && i < LK_LENGTH(&tree->sign->playlist, make_entry); i++) {
        const make_entry *entry = &entries[i];
        warn_of_timing(tree, entry);
        if (entry->is_group) {
            group = entry;
        } else {
            const bool inherits =
                group && (size_t)(entry - group) <= group->members && entry->schedule.size == 0;
            ok = add_program(tree, entry, inherits ? &group->schedule : &entry->schedule, err);
        }
    }
    return ok;
}

static bool add_playbill(make_tree *tree, lk_error *err)
{
    cpower_state *s = tree->state;
    s->playbill.size = tree->sign->picture.size;
    s->playbill.colors = lk_planes_for(pixels_of(tree->sign));
    lk_buffer timetable = {0};
    lk_buffer playbill = {0};
    const bool ok = (!s->has_timetable ||
                     (lk_timetable_write(&s->playbill, &timetable, err) &&
                      make_add_file(tree, LK_TIMETABLE_NAME, lk_buffer_bytes(&timetable), err))) &&
                    lk_playbill_write(&s->playbill, &playbill, err) &&
                    make_add_file(tree, LK_PLAYBILL_NAME, lk_buffer_bytes(&playbill), err) &&
                    make_check_capacity(tree, "", err);
    lk_buffer_free(&timetable);
    lk_buffer_free(&playbill);
    return ok;
}

const make_family make_cpower = {
    "cpower", {plan_programs, add_playbill}, sizeof(cpower_state), release};
