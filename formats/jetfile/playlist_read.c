/* Reading a play list: see playlist_layout.h. */
#include "formats/jetfile/playlist_layout.h"

#include <inttypes.h>

static lk_playlist_item *start_item(const lk_reader *in, lk_playlist *list)
{
    lk_playlist_item *item = lk_playlist_add(list);
    if (item) {
        item->place = LK_AT(in->pos);
        lk_begin(in, LK_ITEM_RECORD, "item");
    }
    return item;
}

static bool finish_item(const lk_reader *in, const lk_playlist_item *item, lk_error *err)
{
    if (!item->is_group && item->name.size == 0) {
        lk_tell_problem(in, item->place.offset, "this item names no file; remove it");
    }
    return lk_reader_ok(in, err) && lk_buffer_ok(&item->name, err) &&
           lk_buffer_ok(&item->schedule, err);
}

static bool read_entry(lk_reader *in, lk_playlist *list, lk_error *err)
{
    lk_playlist_item *item = start_item(in, list);
    if (!item) {
        return lk_no_memory(err);
    }
    if (lk_rest(in).size >= LK_ENTRY_SIZE) {
        lk_entry_get_path(lk_rest(in), &item->name);
        lk_tell(in, &(lk_item){LK_ITEM_TEXT, "file", in->pos, 0, lk_buffer_bytes(&item->name)});
    }
    lk_slot slot;
    lk_entry_read(in, &slot);
    if (!lk_same_slot(slot, LK_ALWAYS)) {
        lk_add_slot(&item->schedule, slot);
    }
    lk_end(in);
    return finish_item(in, item, err);
}

static bool read_schedule(lk_reader *in, lk_bytes head, const lk_head_layout *layout,
                          lk_playlist_item *item, lk_error *err)
{
    const int64_t count = lk_field_get(&layout->fields[LK_HEAD_COUNT], head);
    const lk_field *size = &layout->fields[LK_HEAD_BODY_SIZE];
    if (lk_field_get(size, head) != count * LK_TIME_SLOT_SIZE) {
        return lk_fail(err, item->place.offset + size->offset,
                       "%" PRId64 " time slots do not take %" PRId64 " bytes; the file is damaged",
                       count, lk_field_get(size, head));
    }
    if (count > 0) {
        lk_begin(in, LK_ITEM_LIST, "when");
        for (int64_t i = 0; i < count && !in->overrun; i++) {
            lk_add_slot(&item->schedule, lk_slot_read(in, LK_TIME_SLOT_SIZE));
        }
        lk_end(in);
    }
    item->no_slot = layout->window && count == 0;
    if (layout->window && LK_LENGTH(&item->schedule, lk_slot) == 1 &&
        lk_same_slot(*LK_ELEMENTS(&item->schedule, lk_slot), LK_ALWAYS)) {
        lk_buffer_truncate(&item->schedule, 0);
    }
    return true;
}

/* Reads a type 5 or 6 item up to its members, if it has any. */
static bool read_head(lk_reader *in, uint32_t type, lk_playlist_item *item, lk_error *err)
{
    const lk_bytes rest = lk_rest(in);
    item->is_group = lk_starts_with(rest, LK_GROUP_MARK);
    if (!item->is_group && !lk_starts_with(rest, LK_FILE_MARK) && rest.size >= LK_FILE_MARK.size) {
        return lk_fail(err, in->pos, "an item starts with FS or GP; the file is damaged");
    }
    const lk_head_layout *layout = lk_head_layout_of(type, item->is_group);
    const size_t least = layout->name->offset + layout->look_size;
    const size_t size = rest.size < least ? least : (size_t)lk_field_get(layout->size, rest);
    if (size < least) {
        return lk_fail(err, in->pos + layout->size->offset,
                       "an item's head has %zu bytes or more, not %zu; the file is damaged", least,
                       size);
    }
    const lk_bytes head = lk_read_record(in, layout->fields, size - layout->look_size);
    if (layout->window && !in->overrun) {
        const lk_bytes look = lk_read_record(in, lk_look_fields, layout->look_size);
        memcpy(item->look, look.data, look.size);
        item->has_look = true;
        item->window = (uint32_t)lk_field_get(layout->window, head);
    }
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    lk_put(&item->name, lk_before(lk_field_bytes(layout->name, head), '\0'));
    item->head_size = size == lk_usual_head_size(type, item->name.size) ? 0 : (uint32_t)size;
    const uint32_t mode = (uint32_t)lk_field_get(&layout->fields[LK_HEAD_MODE], head);
    if (layout->has_members) {
        item->play_one = mode != 0;
        item->members = (size_t)lk_field_get(&layout->fields[LK_HEAD_COUNT], head);
        return finish_item(in, item, err);
    }
    item->repeat = LK_MAX(mode, 1U);
    return read_schedule(in, head, layout, item, err) && finish_item(in, item, err);
}

/* The group counts only the members that were read, so that the list is sound after a failure. */
static bool read_members(lk_reader *in, lk_playlist *list, size_t group, lk_error *err)
{
    const size_t count = LK_ELEMENTS(&list->items, lk_playlist_item)[group].members;
    LK_ELEMENTS(&list->items, lk_playlist_item)[group].members = 0;
    lk_begin(in, LK_ITEM_LIST, "items");
    for (size_t i = 0; i < count; i++) {
        if (lk_starts_with(lk_rest(in), LK_GROUP_MARK)) {
            return lk_fail(err, in->pos, "a group lies inside a group; the file is damaged");
        }
        lk_playlist_item *member = start_item(in, list);
        if (!(member || lk_no_memory(err)) || !read_head(in, list->type, member, err)) {
            return false;
        }
        lk_end(in);
        LK_ELEMENTS(&list->items, lk_playlist_item)[group].members++;
    }
    lk_end(in);
    return true;
}

static bool read_item(lk_reader *in, lk_playlist *list, lk_error *err)
{
    const size_t index = LK_LENGTH(&list->items, lk_playlist_item);
    lk_playlist_item *item = start_item(in, list);
    if (!(item || lk_no_memory(err)) || !read_head(in, list->type, item, err) ||
        (item->members > 0 && !read_members(in, list, index, err))) {
        return false;
    }
    lk_end(in);
    return true;
}

bool lk_playlist_read(lk_reader *in, lk_playlist *list, lk_error *err)
{
    const size_t start = in->pos;
    if (!lk_starts_with(lk_rest(in), LK_LIST_MAGIC)) {
        return lk_fail(err, start, "a play list starts with SQ; check that this is one");
    }
    const lk_bytes header = lk_read_record(in, lk_list_header, LK_LIST_HEADER_SIZE);
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    list->type = (uint32_t)lk_field_get(&lk_list_header[LK_LIST_TYPE], header);
    list->disabled = lk_field_get(&lk_list_header[LK_LIST_ENABLED], header) != 0;
    if (list->type < LK_FIRST_LIST_TYPE || list->type > LK_LAST_LIST_TYPE) {
        return lk_fail(err, start + lk_list_header[LK_LIST_TYPE].offset,
                       "play list type %" PRIu32 " is unknown; types 4, 5 and 6 can be read",
                       list->type);
    }
    lk_begin(in, LK_ITEM_LIST, "items");
    for (int64_t i = lk_field_get(&lk_list_header[LK_LIST_COUNT], header); i > 0; i--) {
        if (!(list->type == 4 ? read_entry : read_item)(in, list, err)) {
            return false;
        }
    }
    lk_end(in);
    if (lk_rest(in).size > 0) {
        lk_tell_problem(in, in->pos, "%zu bytes follow the last item; the count may be too low",
                        lk_rest(in).size);
    }
    return true;
}

/* Text has no such low byte. Unknown types match too, so that they get their own message. */
static bool matches(lk_bytes file)
{

    return lk_starts_with(file, LK_LIST_MAGIC) &&
           lk_field_get(&lk_list_header[LK_LIST_TYPE], file) < ' ';
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_playlist list = {0};
    const bool ok = lk_playlist_read(in, &list, err);
    lk_playlist_free(&list);
    return ok;
}

const lk_format lk_playlist_format = {"playlist", "JetFileII play list", matches, explain};
