/* The records of a play list, but for the time slot. */
#include "formats/jetfile/playlist_layout.h"

#include "formats/jetfile/operands.h"
#include "formats/jetfile/system_types.h"

enum {
    NAMED = 0x0F, /* the label of an entry whose file has a name instead */
    PATH_DRIVE = 0,
    PATH_FOLDER = 3,
    PATH_NAME = 5,
    HEAD_ALIGNMENT = 4,
};

const lk_name lk_play_modes[] = {{"all", false}, {"one", true}, {0}};

/* clang-format off */
const lk_field lk_list_header[] = {
    [LK_LIST_MARK]    = {"magic",   0, LK_LAYOUT, 2},
    [LK_LIST_TYPE]    = {"type",    2, LK_U8},
    [LK_LIST_ENABLED] = {"enabled", 3, LK_FLAG, .names = lk_zero_is_true},
    [LK_LIST_COUNT]   = {"count",   4, LK_U16},
    [LK_LIST_SIZE]    = {"size",    6, LK_LAYOUT, 2},
    {0}};

enum { DRIVE, KIND, LABEL, CHECKSUM, SIZE, NAME };

static const lk_field entry_fields[] = {
    [DRIVE]    = {"drive",     0, LK_LAYOUT, 1},
    [KIND]     = {"kind",      1, LK_LAYOUT, 1},
    [LABEL]    = {"label",     2, LK_LAYOUT, 1},
    [CHECKSUM] = {"checksum", 20, LK_LAYOUT, 2}, /* signs heed neither of these */
    [SIZE]     = {"size",     22, LK_LAYOUT, 2},
    [NAME]     = {"name",     24, LK_LAYOUT, LK_ENTRY_NAME_SIZE},
    {0}};

#define SCHEDULED \
    {"mark",       0, LK_LAYOUT, 2}, \
    {"slot_bytes", 2, LK_LAYOUT, 2}, \
    {"slots",      4, LK_LAYOUT, 2}, \
    {"repeat",     6, LK_U8}

#define TYPE_5_END(name) \
    {"head_size",  7, LK_LAYOUT, 1}, \
    {"reserved",   8, LK_LAYOUT, 4}, \
    {name,        12, LK_STRING}, \
    {0}

#define TYPE_6_END(name) \
    {"window",      7, LK_U8}, \
    {"head_size",   8, LK_LAYOUT, 4}, \
    {"group_type", 12, LK_LAYOUT, 1}, \
    {"root",       13, LK_LAYOUT, 1}, \
    {"reserved",   14, LK_LAYOUT, 2}, \
    {name,         16, LK_STRING}, \
    {0}

static const lk_field file_5[] = {SCHEDULED, TYPE_5_END("file")};
static const lk_field file_6[] = {SCHEDULED, TYPE_6_END("file")};
static const lk_field group_6[] = {SCHEDULED, TYPE_6_END("group")};
static const lk_field group_5[] = {
    {"mark",    0, LK_LAYOUT, 2},
    {"size",    2, LK_LAYOUT, 2},
    {"members", 4, LK_LAYOUT, 2},
    {"play",    6, LK_U8, .names = lk_play_modes},
    TYPE_5_END("group")};

const lk_field lk_look_fields[] = {
    [LK_LOOK_STAY] = {"stay", 0, LK_SECONDS, 2, .fallback = "3s"},
    [LK_LOOK_IN]   = {"in",   2, LK_U8, .names = lk_effects, .fallback = "0x00"},
    [LK_LOOK_OUT]  = {"out",  3, LK_U8, .names = lk_effects, .fallback = "0x00"},
    {0}};
/* clang-format on */

const lk_head_layout *lk_head_layout_of(uint32_t type, bool is_group)
{
    enum { SIZE_5 = 4, NAME_5 = 6, WINDOW_6 = 4, SIZE_6 = 5, NAME_6 = 9 };
    static const lk_head_layout layouts[2][2] = {
        {{file_5, &file_5[SIZE_5], &file_5[NAME_5]},
         {group_5, &group_5[SIZE_5], &group_5[NAME_5], .has_members = true}},
        {{file_6, &file_6[SIZE_6], &file_6[NAME_6], &file_6[WINDOW_6], LK_LOOK_SIZE},
         {group_6, &group_6[SIZE_6], &group_6[NAME_6], &group_6[WINDOW_6], LK_LOOK_SIZE}},
    };
    return &layouts[type == 6][is_group];
}

size_t lk_usual_head_size(uint32_t type, size_t name_size)
{
    const lk_head_layout *layout = lk_head_layout_of(type, false);
    const size_t padded = (name_size / HEAD_ALIGNMENT + 1) * HEAD_ALIGNMENT;
    return type == 6 ? layout->name->offset + padded + layout->look_size : LK_TYPE_5_HEAD_SIZE;
}

static uint8_t letter_of(lk_bytes entry, size_t field)
{
    const uint8_t letter = (uint8_t)lk_field_get(&entry_fields[field], entry);
    return letter > ' ' && letter <= '~' ? letter : '?';
}

/* The kind is the folder's letter, but for array pictures, which are kept in P. */
void lk_entry_get_path(lk_bytes entry, lk_buffer *path)
{
    const uint8_t kind = letter_of(entry, KIND);
    const bool named = lk_field_get(&entry_fields[LABEL], entry) == NAMED;
    lk_put_format(path, "%c:\\%c\\", letter_of(entry, DRIVE), kind == 'A' ? 'P' : kind);
    lk_put(path, lk_before(lk_field_bytes(&entry_fields[named ? NAME : LABEL], entry), '\0'));
}

static bool is_array_picture(lk_bytes path)
{
    char extension[sizeof ".pmg"] = "";
    const lk_bytes end = lk_slice(path, path.size - strlen(".pmg"), SIZE_MAX);
    memcpy(extension, end.data, end.size);
    return lk_upper(path.data[PATH_FOLDER]) == 'P' && lk_same_word(extension, ".pmg");
}

void lk_entry_set_path(uint8_t entry[LK_ENTRY_SIZE], lk_bytes path)
{
    const int kind = is_array_picture(path) ? 'A' : lk_upper(path.data[PATH_FOLDER]);
    lk_field_set(&entry_fields[DRIVE], lk_upper(path.data[PATH_DRIVE]), entry, LK_ENTRY_SIZE);
    lk_field_set(&entry_fields[KIND], kind, entry, LK_ENTRY_SIZE);
    lk_field_set(&entry_fields[LABEL], NAMED, entry, LK_ENTRY_SIZE);
    const lk_bytes name = lk_slice(path, PATH_NAME, LK_ENTRY_NAME_SIZE);
    memset(entry + entry_fields[NAME].offset, 0, LK_ENTRY_NAME_SIZE);
    memcpy(entry + entry_fields[NAME].offset, name.data, name.size);
}

bool lk_entry_has_room(lk_bytes path)
{
    return path.size >= PATH_NAME && path.size <= PATH_NAME + LK_ENTRY_NAME_SIZE &&
           path.data[PATH_FOLDER - 1] == '\\' && path.data[PATH_NAME - 1] == '\\';
}

bool lk_entry_is_proven(lk_bytes path)
{
    const lk_bytes name = lk_slice(path, PATH_NAME, SIZE_MAX);
    return lk_entry_has_room(path) && lk_before(name, '\\').size == name.size &&
           (lk_upper(path.data[PATH_FOLDER]) == 'T' || is_array_picture(path));
}

static void read_entry_fields(lk_reader *in, size_t first, size_t last)
{
    for (size_t i = first; i <= last; i++) {
        lk_read_bytes(in, entry_fields[i].size, entry_fields[i].name);
    }
}

lk_bytes lk_entry_read(lk_reader *in, lk_slot *slot)
{
    const lk_bytes entry = lk_slice(lk_rest(in), 0, LK_ENTRY_SIZE);
    read_entry_fields(in, DRIVE, LABEL);
    lk_begin(in, LK_ITEM_LIST, "when");
    *slot = lk_slot_read(in, LK_ENTRY_SLOT_SIZE);
    lk_end(in);
    read_entry_fields(in, CHECKSUM, NAME);
    return entry;
}
