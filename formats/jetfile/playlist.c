/* A play list as values. Its bytes are described in playlist_layout.h. */
#include "formats/jetfile/playlist.h"

#include "formats/jetfile/sign_path.h"

void lk_playlist_free(lk_playlist *list)
{
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i++) {
        lk_playlist_item *item = &LK_ELEMENTS(&list->items, lk_playlist_item)[i];
        lk_buffer_free(&item->name);
        lk_buffer_free(&item->schedule);
        lk_stray_free(&item->stray);
    }
    lk_buffer_free(&list->items);
    lk_stray_free(&list->stray);
}

lk_playlist_item lk_usual_item(void)
{
    lk_playlist_item item = {.place = LK_AT(LK_NOWHERE), .repeat = 1};
    for (const lk_field *field = lk_look_fields; field->name; field++) {
        lk_error never;
        lk_field_parse(field, field->fallback, item.look, sizeof item.look, &never);
    }
    return item;
}

lk_playlist_item *lk_playlist_add(lk_playlist *list)
{
    lk_playlist_item *item = LK_PUSH(&list->items, lk_playlist_item);
    if (item) {
        *item = lk_usual_item();
    }
    return item;
}

bool lk_playlist_write_single(const char *path, lk_buffer *out, lk_error *err)
{
    lk_playlist list = {0};
    lk_playlist_item *item = lk_playlist_add(&list);
    const bool ok = (item || lk_no_memory(err)) && lk_parse_sign_path(path, &item->name, err) &&
                    lk_playlist_write(&list, out, err);
    lk_playlist_free(&list);
    return ok;
}

static void choose(const lk_playlist_item *items, size_t index, lk_moment moment, lk_buffer *chosen)
{
    if (lk_schedule_holds(&items[index].schedule, moment)) {
        LK_APPEND(chosen, index);
    }
}

static void choose_members(const lk_playlist_item *items, size_t group, lk_moment moment,
                           size_t round, lk_buffer *chosen)
{
    const size_t first = LK_LENGTH(chosen, size_t);
    for (size_t i = 1; i <= items[group].members; i++) {
        choose(items, group + i, moment, chosen);
    }
    const size_t count = LK_LENGTH(chosen, size_t) - first;
    if (items[group].play_one && count > 0) {
        size_t *indexes = LK_ELEMENTS(chosen, size_t);
        indexes[first] = indexes[first + round % count];
        lk_buffer_truncate(chosen, (first + 1) * sizeof(size_t));
    }
}

bool lk_playlist_select(const lk_playlist *list, lk_moment moment, size_t round, lk_buffer *chosen,
                        lk_error *err)
{
    const lk_playlist_item *items = LK_ELEMENTS(&list->items, lk_playlist_item);
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i += 1 + items[i].members) {
        if (!items[i].is_group) {
            choose(items, i, moment, chosen);
        } else if (lk_schedule_holds(&items[i].schedule, moment)) {
            choose_members(items, i, moment, round, chosen);
        }
    }
    return lk_buffer_ok(chosen, err);
}
