/* What each type of play list can hold. */
#include "formats/jetfile/playlist_layout.h"

#include <inttypes.h>

static size_t name_room(uint32_t type, size_t head_size)
{
    const lk_head_layout *layout = lk_head_layout_of(type, false);
    return head_size - LK_MIN(head_size, layout->name->offset + layout->look_size);
}

static bool name_fits(uint32_t type, const lk_playlist_item *item, size_t head_size)
{
    return item->name.size + (item->verbatim ? 0 : 1) <= name_room(type, head_size);
}

/* A type 6 head grows with its name. */
size_t lk_head_size_of(uint32_t type, const lk_playlist_item *item)
{
    const size_t least = lk_head_layout_of(type, false)->name->offset;
    const size_t asked = item->head_size;
    const bool kept =
        type == 5 ? asked >= least : asked >= least + LK_LOOK_SIZE && name_fits(type, item, asked);
    return kept ? asked : lk_usual_head_size(type, item->name.size);
}

/* Each returns what its type cannot hold of an item, or NULL. */

static const char *beyond_type_4(const lk_playlist_item *item)
{
    const lk_bytes path = lk_buffer_bytes(&item->name);
    if (item->is_group) {
        return "a group";
    }
    if (item->repeat != 1) {
        return "a repeat count";
    }
    if (LK_LENGTH(&item->schedule, lk_slot) > 1) {
        return "several time slots, or hours that cross midnight";
    }
    if (item->has_look || item->head_size) {
        return "stay, in, out, window or head_size";
    }
    return (item->verbatim ? lk_entry_has_room(path) : lk_entry_is_proven(path))
               ? NULL
               : "any file but a text in \\T\\ or a .pmg in \\P\\";
}

static const char *beyond_type_5(const lk_playlist_item *item)
{
    if (item->has_look) {
        return "stay, in, out or window";
    }
    if (item->is_group && item->repeat != 1) {
        return "a repeat count on a group";
    }
    if (item->head_size > UINT8_MAX) {
        return "a head of over 255 bytes";
    }
    return name_fits(5, item, lk_head_size_of(5, item)) ? NULL : "a name of over 31 bytes";
}

static const char *beyond_type_6(const lk_playlist_item *item)
{
    return item->members > 0 || item->play_one ? "a group" : NULL;
}

static const char *beyond(uint32_t type, const lk_playlist_item *item)
{
    if (type == 4) {
        return beyond_type_4(item);
    }
    return type == 5 ? beyond_type_5(item) : beyond_type_6(item);
}

bool lk_list_type_holds(uint32_t type, const lk_playlist_item *item)
{
    return !beyond(type, item) && (!item->head_size || name_fits(type, item, item->head_size));
}

static const lk_playlist_item *first_misfit(const lk_playlist *list, uint32_t type)
{
    const lk_playlist_item *items = LK_ELEMENTS(&list->items, lk_playlist_item);
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i++) {
        if (beyond(type, &items[i])) {
            return &items[i];
        }
    }
    return NULL;
}

bool lk_choose_list_type(const lk_playlist *list, uint32_t *type, lk_error *err)
{
    uint32_t lowest = LK_FIRST_LIST_TYPE;
    while (lowest <= LK_LAST_LIST_TYPE && first_misfit(list, lowest)) {
        lowest++;
    }
    const bool any_fits = lowest <= LK_LAST_LIST_TYPE;
    const uint32_t best = any_fits ? lowest : 5;
    *type = list->type ? list->type : best;
    const lk_playlist_item *misfit = first_misfit(list, *type);
    if (!misfit) {
        return true;
    }
    const char *key = misfit->is_group ? "group" : "file";
    if (any_fits) {
        return lk_fail_at(err, misfit->place,
                          "%s: a type %" PRIu32 " list cannot hold %s; use type %" PRIu32, key,
                          *type, beyond(*type, misfit), lowest);
    }
    return lk_fail_at(err, misfit->place,
                      "%s: a type %" PRIu32 " list cannot hold %s, and no other type holds all of "
                      "this list; change the item",
                      key, *type, beyond(*type, misfit));
}
