#include "fonts/font_set.h"

#include <stdlib.h>

#include "fonts/stand_in.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/operands.h"

typedef struct lk_held_font {
    struct lk_held_font *next;
    uint8_t code;
    bool stand_in;
    lk_font font;
} held_font;

/* Takes the font over, whether or not it is kept. */
static const lk_font *hold(lk_font_set *set, uint8_t code, bool stand_in, lk_font *font,
                           lk_error *err)
{
    held_font *held = malloc(sizeof *held);
    if (!held) {
        lk_font_free(font);
        lk_set_out_of_memory(err);
        return NULL;
    }
    *held = (held_font){set->held, code, stand_in, *font};
    set->held = held;
    return &held->font;
}

static const lk_font *find(const lk_font_set *set, uint8_t code, bool double_byte)
{
    for (const held_font *held = set->held; held; held = held->next) {
        if (held->code == code && (held->font.order != LK_SINGLE_BYTE) == double_byte) {
            return &held->font;
        }
    }
    return NULL;
}

static bool read_list(const lk_font_set *set, lk_font_list *list, lk_error *err)
{
    lk_reader in = lk_reader_of(lk_buffer_bytes(&set->list), NULL);
    return lk_font_list_read(&in, list, err);
}

bool lk_font_set_use_folder(lk_font_set *set, const lk_folder *folder, lk_error *err)
{
    lk_font_list list;
    set->folder = *folder;
    lk_buffer_free(&set->list);
    if (!lk_load_font_file(folder, LK_FONT_LIST_NAME, &set->list, err) ||
        !read_list(set, &list, err)) {
        lk_add_context(err, LK_FONT_LIST_NAME);
        lk_buffer_free(&set->list);
        return false;
    }
    return true;
}

bool lk_font_set_add(lk_font_set *set, uint8_t code, lk_bytes fnt, lk_error *err)
{
    lk_reader in = lk_reader_of(fnt, NULL);
    lk_font font;
    return lk_fnt_read(&in, &font, err) && hold(set, code, false, &font, err);
}

static bool find_entry(const lk_font_set *set, uint8_t code, lk_font_entry *entry)
{
    lk_font_list list;
    lk_error no_list;
    if (!read_list(set, &list, &no_list) || lk_font_list_find(&list, code) == list.count) {
        return false;
    }
    *entry = lk_font_list_entry(&list, lk_font_list_find(&list, code));
    return true;
}

static bool read_listed(const lk_font_set *set, const lk_font_entry *entry, lk_font *font)
{
    lk_buffer file = {0};
    lk_error err;
    const bool ok = lk_load_font_file(&set->folder, entry->file, &file, &err) &&
                    lk_fnt_read_as(lk_buffer_bytes(&file), entry->geometry, font, &err);
    if (!ok) {
        lk_warn(set->log, LK_AT(LK_NOWHERE), "a stand-in takes the place of %s: %s", entry->file,
                err.message);
    }
    lk_buffer_free(&file);
    return ok;
}

static const lk_font *add_stand_in(lk_font_set *set, uint8_t code, lk_size cell, bool double_byte,
                                   lk_error *err)
{
    const char *name = lk_name_of(lk_font_names, code);
    const bool bold = name && lk_starts_with(lk_string(name), LK_LITERAL("bold"));
    const lk_code_order pairs =
        lk_stock_font_of(code).script == LK_FONT_TRADITIONAL ? LK_BIG5 : LK_GB2312;
    lk_font font;
    if (!lk_make_stand_in(cell, double_byte ? pairs : LK_SINGLE_BYTE, bold, &font, set->log, err)) {
        return NULL;
    }
    return hold(set, code, true, &font, err);
}

/* The cell for the kind of character that a font of this height is not for. */
static lk_size other_cell(uint32_t height, bool double_byte)
{
    return (lk_size){double_byte ? height : (height + 1) / 2, height};
}

static lk_size stand_in_cell(const lk_font_set *set, uint8_t code, bool double_byte)
{
    const lk_font *other = find(set, code, !double_byte);
    if (other && !lk_font_set_is_stand_in(set, other)) {
        return other_cell(other->cell.height, double_byte);
    }
    lk_stock_font stock = lk_stock_font_of(code);
    stock = stock.script == LK_FONT_CUSTOM ? lk_stock_font_of(LK_DEFAULT_FONT) : stock;
    lk_font_entry entry;
    lk_error unusable;
    const bool listed =
        find_entry(set, code, &entry) && lk_check_cell(entry.geometry.cell, &unusable);
    const lk_size cell = listed ? entry.geometry.cell : (lk_size){stock.width, stock.height};
    const bool for_pairs = stock.script != LK_FONT_WESTERN;
    return for_pairs == double_byte ? cell : other_cell(cell.height, double_byte);
}

const lk_font *lk_font_set_get(lk_font_set *set, uint8_t code, bool double_byte, lk_error *err)
{
    const bool first_use = !find(set, code, false) && !find(set, code, true);
    lk_font_entry entry;
    lk_font listed;
    if (first_use && find_entry(set, code, &entry) && read_listed(set, &entry, &listed) &&
        !hold(set, code, false, &listed, err)) {
        return NULL;
    }
    const lk_font *font = find(set, code, double_byte);
    return font ? font
                : add_stand_in(set, code, stand_in_cell(set, code, double_byte), double_byte, err);
}

bool lk_font_set_is_stand_in(const lk_font_set *set, const lk_font *font)
{
    const held_font *held = set->held;
    while (held && &held->font != font) {
        held = held->next;
    }
    return held && held->stand_in;
}

void lk_font_set_free(lk_font_set *set)
{
    while (set->held) {
        held_font *held = set->held;
        set->held = held->next;
        lk_font_free(&held->font);
        free(held);
    }
    lk_buffer_free(&set->list);
    *set = (lk_font_set){0};
}
