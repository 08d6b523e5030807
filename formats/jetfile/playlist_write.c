/* Writing a play list: see playlist_layout.h.
 *
 * A record is set from its values twice, with its stray bytes laid in between, as stray.h has it.
 * Sizes that readers ignore are added last, so stray bytes there shift a size and do not freeze it.
 */
#include "formats/jetfile/playlist_layout.h"

#include "formats/base/utf8.h"
#include "formats/jetfile/sign_path.h"

/* ---- Items ---- */

/* An item as it is to be stored. */
typedef struct {
    const lk_playlist_item *item;
    const lk_head_layout *layout; /* NULL in type 4 */
    size_t head_size;
    const lk_slot *slots;
    size_t slot_count;
} record;

static void set_entry(const record *r, uint8_t *bytes, lk_buffer *scratch)
{
    const lk_bytes path = lk_buffer_bytes(&r->item->name);
    lk_buffer_truncate(scratch, 0);
    lk_entry_get_path((lk_bytes){bytes, LK_ENTRY_SIZE}, scratch);
    if (!lk_equal(lk_buffer_bytes(scratch), path)) {
        lk_entry_set_path(bytes, path);
    }
    lk_slot_set(bytes + LK_ENTRY_SLOT_OFFSET, LK_ENTRY_SLOT_SIZE, r->slots[0]);
}

static void set_name(const record *r, uint8_t *bytes)
{
    const lk_bytes name = lk_buffer_bytes(&r->item->name);
    uint8_t *field = bytes + r->layout->name->offset;
    const size_t room = r->head_size - r->layout->name->offset - r->layout->look_size;
    if (!lk_equal(lk_before((lk_bytes){field, room}, '\0'), name)) {
        memset(field, 0, room);
        memcpy(field, name.data, name.size);
    }
}

/* A stored repeat count of 0 reads as 1, and any play mode but 0 as "one". */
static void set_mode(const record *r, uint8_t *bytes, bool again)
{
    const lk_field *field = &r->layout->fields[LK_HEAD_MODE];
    const int64_t stored = lk_field_get(field, (lk_bytes){bytes, r->head_size});
    const int64_t meant = r->layout->has_members ? stored != 0 : LK_MAX(stored, 1);
    const int64_t mode = r->layout->has_members ? r->item->play_one : r->item->repeat;
    if (!again || meant != mode) {
        lk_field_set(field, mode, bytes, r->head_size);
    }
}

static void set_item(const record *r, uint8_t *bytes, bool again)
{
    const lk_playlist_item *item = r->item;
    const lk_head_layout *layout = r->layout;
    const size_t count = layout->has_members ? item->members : r->slot_count;
    memcpy(bytes, (item->is_group ? LK_GROUP_MARK : LK_FILE_MARK).data, LK_FILE_MARK.size);
    lk_field_set(&layout->fields[LK_HEAD_COUNT], (int64_t)count, bytes, r->head_size);
    lk_field_set(layout->size, (int64_t)r->head_size, bytes, r->head_size);
    if (!layout->has_members) {
        lk_field_set(&layout->fields[LK_HEAD_BODY_SIZE], (int64_t)(count * LK_TIME_SLOT_SIZE),
                     bytes, r->head_size);
    }
    if (layout->window) {
        lk_field_set(layout->window, item->window, bytes, r->head_size);
        memcpy(bytes + r->head_size - LK_LOOK_SIZE, item->look, LK_LOOK_SIZE);
    }
    set_mode(r, bytes, again);
    set_name(r, bytes);
    for (size_t i = 0; i < r->slot_count; i++) {
        lk_slot_set(bytes + r->head_size + i * LK_TIME_SLOT_SIZE, LK_TIME_SLOT_SIZE, r->slots[i]);
    }
}

static bool put_entry(const record *r, lk_buffer *out, lk_error *err)
{
    uint8_t *bytes = lk_put_space(out, LK_ENTRY_SIZE);
    if (!bytes) {
        return lk_no_memory(err);
    }
    lk_buffer scratch = {0};
    set_entry(r, bytes, &scratch);
    const bool ok = lk_lay_stray(&r->item->stray, bytes, LK_ENTRY_SIZE, err);
    if (r->item->stray.bytes.size > 0) {
        set_entry(r, bytes, &scratch);
    }
    lk_buffer_free(&scratch);
    return ok;
}

static bool put_item(uint32_t type, const lk_playlist_item *item, const lk_buffer *schedule,
                     lk_buffer *out, lk_error *err)
{
    const lk_slot always = LK_ALWAYS;
    record r = {
        .item = item,
        .slots = LK_ELEMENTS(schedule, lk_slot),
        .slot_count = LK_LENGTH(schedule, lk_slot),
    };
    if (r.slot_count == 0 && (type == 4 || (type == 6 && !item->no_slot))) {
        r.slots = &always;
        r.slot_count = 1;
    }
    if (type == 4) {
        return put_entry(&r, out, err);
    }
    r.layout = lk_head_layout_of(type, item->is_group);
    r.head_size = lk_head_size_of(type, item);
    r.slot_count = r.layout->has_members ? 0 : r.slot_count;
    const size_t size = r.head_size + r.slot_count * LK_TIME_SLOT_SIZE;
    uint8_t *bytes = lk_put_space(out, size);
    if (!bytes) {
        return lk_no_memory(err);
    }
    set_item(&r, bytes, false);
    const bool ok = lk_lay_stray(&item->stray, bytes, size, err);
    if (item->stray.bytes.size > 0) {
        set_item(&r, bytes, true);
    }
    return ok;
}

/* ---- The list ---- */

static void add_to_size(const lk_field *field, uint8_t *record_bytes, int64_t amount)
{
    const size_t end = field->offset + field->size;
    lk_field_set(field, lk_field_get(field, (lk_bytes){record_bytes, end}) + amount, record_bytes,
                 end);
}

static const lk_field *group_size_field(uint32_t type, const lk_playlist_item *item)
{
    const lk_head_layout *layout = lk_head_layout_of(type, item->is_group);
    return layout->has_members ? &layout->fields[LK_HEAD_BODY_SIZE] : NULL;
}

/* Writes an item and its members. `end` is where the size field in the header gives out. */
static bool put_family(uint32_t type, const lk_playlist_item *item, size_t end, lk_buffer *out,
                       lk_error *err)
{
    const size_t start = out->size;
    for (const lk_playlist_item *next = item; next <= item + item->members; next++) {
        if (next != item && next->schedule.size > 0 && item->schedule.size > 0) {
            return lk_fail_at(err, next->place,
                              "when: its group has a schedule too; give it in one place");
        }
        if (!put_item(type, next, next->schedule.size ? &next->schedule : &item->schedule, out,
                      err)) {
            return false;
        }
        if (out->size > end) {
            return lk_fail_at(err, next->place,
                              "here the play list passes the limit of 65535 bytes; use fewer items "
                              "or time slots");
        }
    }
    if (group_size_field(type, item)) {
        add_to_size(group_size_field(type, item), out->data + start, (int64_t)(out->size - start));
    }
    return true;
}

static void set_header(uint8_t *header, uint32_t type, bool disabled, size_t count)
{
    const lk_field *enabled = &lk_list_header[LK_LIST_ENABLED];
    memcpy(header, LK_LIST_MAGIC.data, LK_LIST_MAGIC.size);
    lk_field_set(&lk_list_header[LK_LIST_TYPE], type, header, LK_LIST_HEADER_SIZE);
    lk_field_set(&lk_list_header[LK_LIST_COUNT], (int64_t)count, header, LK_LIST_HEADER_SIZE);
    if ((lk_field_get(enabled, (lk_bytes){header, LK_LIST_HEADER_SIZE}) != 0) != disabled) {
        lk_field_set(enabled, disabled, header, LK_LIST_HEADER_SIZE);
    }
}

/* `frame` is the header, and what is to follow the items. */
static bool put_list(const lk_playlist *list, uint32_t type, lk_bytes frame, lk_buffer *out,
                     lk_error *err)
{
    const lk_playlist_item *items = LK_ELEMENTS(&list->items, lk_playlist_item);
    const size_t start = out->size;
    lk_put(out, lk_slice(frame, 0, LK_LIST_HEADER_SIZE));
    const size_t body = out->size;
    size_t count = 0;
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i += 1 + items[i].members) {
        if (++count > UINT16_MAX) {
            return lk_fail_at(err, items[i].place, "more than the limit of 65535 items; use fewer");
        }
        if (!put_family(type, &items[i], type == 4 ? SIZE_MAX : body + UINT16_MAX, out, err)) {
            return false;
        }
    }
    const size_t body_size = type == 4 ? 0 : out->size - body;
    lk_put(out, lk_slice(frame, LK_LIST_HEADER_SIZE, SIZE_MAX));
    if (!lk_buffer_ok(out, err)) {
        return false;
    }
    set_header(out->data + start, type, list->disabled, count);
    add_to_size(&lk_list_header[LK_LIST_SIZE], out->data + start, (int64_t)body_size);
    return true;
}

bool lk_playlist_write(const lk_playlist *list, lk_buffer *out, lk_error *err)
{
    lk_buffer frame = {0};
    lk_put_space(&frame, LK_MAX((size_t)LK_LIST_HEADER_SIZE, lk_stray_reach(&list->stray)));
    uint32_t type;
    const bool ok = lk_buffer_ok(&frame, err) &&
                    lk_lay_stray(&list->stray, frame.data, frame.size, err) &&
                    lk_choose_list_type(list, &type, err) &&
                    put_list(list, type, lk_buffer_bytes(&frame), out, err);
    lk_buffer_free(&frame);
    return ok;
}

/* ---- Keeping a foreign list's bytes ---- */

static bool has_usual_name(uint32_t type, const lk_playlist_item *item, lk_buffer *path)
{
    const lk_bytes name = lk_buffer_bytes(&item->name);
    lk_error unusual;
    lk_buffer_truncate(path, 0);
    if (!lk_list_type_holds(type, item)) {
        return false;
    }
    if (item->is_group) {
        return lk_utf8_valid_size(name) == name.size;
    }
    return lk_parse_sign_path(lk_buffer_text(&item->name), path, &unusual) &&
           lk_equal(lk_buffer_bytes(path), name);
}

/* Compares a record of the plain and the actual file. `size_field` may be NULL. */
static bool find_stray(uint8_t *plain, uint8_t *actual, size_t size, const lk_field *size_field,
                       lk_stray *stray, lk_error *err)
{
    if (size_field) {
        const int64_t worked_out = lk_field_get(size_field, (lk_bytes){plain, size});
        add_to_size(size_field, plain, -worked_out);
        add_to_size(size_field, actual, -worked_out);
    }
    return lk_find_stray((lk_bytes){plain, size}, (lk_bytes){actual, size}, stray, err);
}

/* The two files have their items at the same offsets. */
static bool compare(lk_playlist *list, lk_buffer *plain, lk_buffer *actual, lk_error *err)
{
    lk_playlist_item *items = LK_ELEMENTS(&list->items, lk_playlist_item);
    size_t end = plain->size;
    for (size_t i = LK_LENGTH(&list->items, lk_playlist_item); i-- > 0;) {
        const size_t start = items[i].place.offset;
        if (!find_stray(plain->data + start, actual->data + start, end - start,
                        group_size_field(list->type, &items[i]), &items[i].stray, err)) {
            return false;
        }
        end = start;
    }
    const size_t rest = actual->size - plain->size;
    memmove(actual->data + LK_LIST_HEADER_SIZE, actual->data + plain->size, rest);
    return find_stray(plain->data, actual->data, LK_LIST_HEADER_SIZE, &lk_list_header[LK_LIST_SIZE],
                      &list->stray, err) &&
           lk_find_stray((lk_bytes){actual->data, LK_LIST_HEADER_SIZE},
                         (lk_bytes){actual->data, LK_LIST_HEADER_SIZE + rest}, &list->stray, err);
}

bool lk_playlist_keep_bytes(lk_playlist *list, lk_bytes file, lk_error *err)
{
    lk_buffer scratch = {0};
    for (size_t i = 0; i < LK_LENGTH(&list->items, lk_playlist_item); i++) {
        lk_playlist_item *item = &LK_ELEMENTS(&list->items, lk_playlist_item)[i];
        item->verbatim = !has_usual_name(list->type, item, &scratch);
    }
    lk_buffer plain = {0};
    lk_buffer actual = {0};
    lk_free_scratch(&scratch, &actual);
    lk_put(&actual, file);
    const bool ok = lk_buffer_ok(&actual, err) && lk_playlist_write(list, &plain, err) &&
                    compare(list, &plain, &actual, err);
    lk_buffer_free(&actual);
    lk_buffer_free(&plain);
    return ok;
}
