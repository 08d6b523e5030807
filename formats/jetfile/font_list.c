/* JetFileII font list.
 *
 *   header   "FL" count:u16
 *   entries  28 bytes each: see entry_fields
 *
 * No real file has been found. The layout is the one that the vendor's programs read and write.
 */
#include "formats/jetfile/font_list.h"

#include "formats/base/checksum.h"
#include "formats/base/field.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/sign_path.h"

enum { COUNT_OFFSET = 2, HEADER_SIZE = 4, ENTRY_SIZE = 28 };

static const lk_bytes magic = LK_LITERAL_INIT("FL");

enum { FILE_NAME, CODE, RESERVED, SIZE, SUM, WIDTH, HEIGHT, STRIDE, ROWS };

static const lk_field entry_fields[] = {
    [FILE_NAME] = {"file", 0, LK_STRING, LK_FONT_FILE_NAME_SIZE},
    [CODE] = {"font", 12, LK_U16, .names = lk_font_names},
    [RESERVED] = {"reserved", 14, LK_U16},
    [SIZE] = {"size", 16, LK_U32},
    [SUM] = {"sum", 20, LK_U32},
    [WIDTH] = {"width", 24, LK_U8},
    [HEIGHT] = {"height", 25, LK_U8},
    [STRIDE] = {"stride", 26, LK_U8},
    [ROWS] = {"rows", 27, LK_U8},
    {0}};

static size_t offset_of(size_t index, size_t field)
{
    return HEADER_SIZE + index * ENTRY_SIZE + entry_fields[field].offset;
}

static uint32_t value_of(const lk_font_list *list, size_t index, size_t field)
{
    const lk_bytes record = lk_slice(list->entries, index * ENTRY_SIZE, ENTRY_SIZE);
    return (uint32_t)lk_field_get(&entry_fields[field], record);
}

static const char *font_name(uint16_t code)
{
    const char *name = lk_name_of(lk_font_names, code);
    return name ? name : "a font without a name";
}

/* ---- Reading ---- */

lk_font_entry lk_font_list_entry(const lk_font_list *list, size_t index)
{
    lk_font_entry entry = {
        .code = (uint16_t)value_of(list, index, CODE),
        .size = value_of(list, index, SIZE),
        .sum = value_of(list, index, SUM),
        .geometry = {{value_of(list, index, WIDTH), value_of(list, index, HEIGHT)},
                     value_of(list, index, STRIDE),
                     value_of(list, index, ROWS)},
    };
    const lk_bytes name = lk_slice(list->entries, index * ENTRY_SIZE, LK_FONT_FILE_NAME_SIZE);
    memcpy(entry.file, name.data, name.size);
    return entry;
}

size_t lk_font_list_find(const lk_font_list *list, uint16_t code)
{
    size_t index = 0;
    while (index < list->count && value_of(list, index, CODE) != code) {
        index++;
    }
    return index;
}

static void tell_problems(const lk_reader *in, const lk_font_list *list)
{
    bool seen[UINT8_MAX + 1] = {false};
    for (size_t i = 0; i < list->count; i++) {
        const lk_font_entry entry = lk_font_list_entry(list, i);
        lk_error err;
        if (!lk_fnt_check_geometry(entry.geometry, &err) ||
            !lk_fnt_check_cell(entry.geometry.cell, &err)) {
            lk_tell_problem(in, offset_of(i, WIDTH), "%s: %s", entry.file, err.message);
        }
        if (entry.code < LK_COUNT(seen)) {
            if (seen[entry.code]) {
                lk_tell_problem(in, offset_of(i, CODE), "%s is listed twice",
                                font_name(entry.code));
            }
            seen[entry.code] = true;
        }
    }
    if (lk_rest(in).size > 0) {
        lk_tell_problem(in, in->pos, "%zu bytes follow the last entry", lk_rest(in).size);
    }
}

bool lk_font_list_read(lk_reader *in, lk_font_list *list, lk_error *err)
{
    *list = (lk_font_list){0};
    if (!lk_read_magic(in, magic)) {
        return lk_fail(err, in->pos, "this is no font list, which starts with FL");
    }
    const size_t count = lk_read_u16(in, "count");
    const lk_bytes entries = lk_slice(lk_rest(in), 0, count * ENTRY_SIZE);
    lk_begin(in, LK_ITEM_LIST, "fonts");
    for (size_t i = 0; i < count && !in->overrun; i++) {
        lk_begin(in, LK_ITEM_RECORD, "entry");
        lk_read_record(in, entry_fields, ENTRY_SIZE);
        lk_end(in);
    }
    lk_end(in);
    if (!lk_reader_ok(in, err)) {
        return false;
    }
    *list = (lk_font_list){entries, count};
    tell_problems(in, list);
    return true;
}

/* ---- Building ---- */

static lk_font_list list_in(const lk_buffer *file)
{
    const lk_bytes entries = lk_slice(lk_buffer_bytes(file), HEADER_SIZE, SIZE_MAX);
    return (lk_font_list){entries, entries.size / ENTRY_SIZE};
}

static bool put_entry(lk_buffer *out, const lk_listed_font *font, lk_error *err)
{
    if (!lk_is_short_name(lk_string(font->file))) {
        return lk_refuse(err,
                         "a sign's file name has at most %d ASCII letters or digits, a dot and %d "
                         "more (%d characters); rename the file",
                         LK_LONGEST_STEM, LK_LONGEST_EXTENSION, LK_FONT_FILE_NAME_SIZE);
    }
    lk_fnt_geometry geometry;
    if (!lk_fnt_geometry_of(font->content, &geometry, err) ||
        !lk_fnt_check_cell(geometry.cell, err)) {
        return false;
    }
    const lk_font_list list = list_in(out);
    const size_t index = lk_font_list_find(&list, font->code);
    if (index == UINT16_MAX) {
        return lk_refuse(err, "the list is full: it holds at most %d fonts", UINT16_MAX);
    }
    if (index == list.count && !lk_put_space(out, ENTRY_SIZE)) {
        return lk_no_memory(err);
    }
    const int64_t values[] = {
        [CODE] = font->code,
        [SIZE] = (int64_t)font->content.size,
        [SUM] = lk_byte_sum(font->content),
        [WIDTH] = geometry.cell.width,
        [HEIGHT] = geometry.cell.height,
        [STRIDE] = geometry.stride,
        [ROWS] = geometry.rows,
    };
    uint8_t *record = out->data + offset_of(index, FILE_NAME);
    for (size_t field = CODE; field < LK_COUNT(values); field++) {
        lk_field_set(&entry_fields[field], values[field], record, ENTRY_SIZE);
    }
    return lk_field_parse(&entry_fields[FILE_NAME], font->file, record, ENTRY_SIZE, err);
}

/* A sign keeps one file of each name, so entries that share a name must mean the same bytes. */
static bool check_name_is_free(const lk_font_list *list, const lk_listed_font *font, lk_error *err)
{
    const uint32_t sum = lk_byte_sum(font->content);
    for (size_t i = 0; i < list->count; i++) {
        const lk_font_entry entry = lk_font_list_entry(list, i);
        if (lk_same_word(entry.file, font->file) &&
            (entry.size != font->content.size || entry.sum != sum)) {
            return lk_refuse(err, "%s has another file of this name; rename one of them",
                             font_name(entry.code));
        }
    }
    return true;
}

static bool blame(const lk_listed_font *font, lk_error *err)
{
    lk_add_context(err, "%s", font->file);
    err->place = LK_AT(LK_NOWHERE);
    return false;
}

bool lk_font_list_build(const lk_font_list *base, const lk_listed_font *fonts, size_t count,
                        lk_buffer *out, lk_error *err)
{
    lk_put(out, magic);
    lk_put_u16(out, 0);
    if (base && base->count > 0) {
        lk_put(out, base->entries);
    }
    if (!lk_buffer_ok(out, err)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!put_entry(out, &fonts[i], err)) {
            return blame(&fonts[i], err);
        }
    }
    const lk_font_list list = list_in(out);
    for (size_t i = 0; i < count; i++) {
        if (!check_name_is_free(&list, &fonts[i], err)) {
            return blame(&fonts[i], err);
        }
    }
    lk_patch(out, COUNT_OFFSET, sizeof(uint16_t), list.count);
    return true;
}

/* ---- The files beside a list ---- */

bool lk_load_font_file(const lk_folder *folder, const char *name, lk_buffer *content, lk_error *err)
{
    const size_t size = strlen(name);
    if (size == 0 || size > LK_FONT_FILE_NAME_SIZE || strpbrk(name, "/\\")) {
        return lk_refuse(err, "this is not the name of a file in the sign's font folder");
    }
    return folder->load(folder->context, name, content, err);
}

static void compare(const lk_reader *in, size_t index, const lk_font_entry *entry, lk_bytes file)
{
    const char *const remedy = "build the list again with ledfont --list";
    const lk_fnt_geometry listed = entry->geometry;
    lk_fnt_geometry own;
    lk_error err;
    if (entry->size != file.size) {
        lk_tell_problem(in, offset_of(index, SIZE), "%s has a size of %zu bytes, not %u; %s",
                        entry->file, file.size, entry->size, remedy);
    } else if (entry->sum != lk_byte_sum(file)) {
        lk_tell_problem(in, offset_of(index, SUM), "%s has a byte sum of %u, not %u; %s",
                        entry->file, lk_byte_sum(file), entry->sum, remedy);
    }
    if (lk_fnt_geometry_of(file, &own, &err) && memcmp(&own, &listed, sizeof own) != 0) {
        lk_tell_problem(in, offset_of(index, WIDTH),
                        "%s has glyphs of %ux%u in %u rows of %u bytes, not %ux%u in %u of %u; %s",
                        entry->file, own.cell.width, own.cell.height, own.rows, own.stride,
                        listed.cell.width, listed.cell.height, listed.rows, listed.stride, remedy);
    }
}

static void check(lk_reader *in, const lk_folder *beside)
{
    lk_reader quiet = lk_reader_of(lk_rest(in), NULL);
    lk_font_list list;
    lk_error err;
    if (!lk_font_list_read(&quiet, &list, &err)) {
        return;
    }
    for (size_t i = 0; i < list.count; i++) {
        const lk_font_entry entry = lk_font_list_entry(&list, i);
        lk_buffer content = {0};
        if (lk_load_font_file(beside, entry.file, &content, &err)) {
            compare(in, i, &entry, lk_buffer_bytes(&content));
        } else {
            lk_tell_problem(in, offset_of(i, FILE_NAME), "%s: %s", entry.file, err.message);
        }
        lk_buffer_free(&content);
    }
}

/* Two letters could start any text, but there the count's high byte would not be zero. */
static bool matches(lk_bytes file)
{
    return lk_starts_with(file, magic) && file.size >= HEADER_SIZE &&
           file.data[COUNT_OFFSET + 1] == 0;
}

static bool explain(lk_reader *in, lk_error *err)
{
    lk_font_list list;
    return lk_font_list_read(in, &list, err);
}

const lk_format lk_font_list_format = {"fontlist", "JetFileII font list", matches, explain, check};
