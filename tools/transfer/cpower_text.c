/* JetFileII's codes as a C-Power card's own text.
 *
 * Plain text has one colour of any shade and one size. Rich text has a size and one of eight
 * colours for each character, but no vertical alignment. All else holds for the whole text.
 */
#include "tools/transfer/cpower.h"

#include <stdlib.h>

#include "formats/cpower/planes.h"
#include "formats/image/cpower_effects.h"
#include "formats/jetfile/code_operands.h"
#include "formats/wire/cpower.h"
#include "formats/wire/cpower_display.h"

enum { MS_PER_SECOND = 1000 };

typedef struct {
    uint16_t code;
    uint32_t size; /* of lk_cpower_font_sizes */
    lk_color color;
    size_t color_at; /* the offset of the code that set it */
} character;

/* Something that a card takes once for the whole text. */
typedef struct {
    uint32_t value;
    lk_token token; /* the code that set it, if one did */
    bool is_fixed;  /* text has followed that code */
} setting;

typedef struct {
    const sign_text *text;
    bool takes_pairs; /* the font is a Chinese one */
    character pen;
    lk_buffer characters;
    setting settings[LK_CODE_IDS];
} walk;

/* ---- Reading the codes ---- */

static bool is_set(const setting *s)
{
    return s->token.code != NULL;
}

static void add_character(walk *w, uint64_t code)
{
    w->pen.code = (uint16_t)code;
    LK_APPEND(&w->characters, w->pen);
}

static void add_text(walk *w, lk_bytes text)
{
    for (size_t size; text.size > 0; text = lk_slice(text, size, SIZE_MAX)) {
        size = w->takes_pairs ? lk_cpower_character_size(text) : 1;
        if (text.data[0] >= ' ') {
            add_character(w, lk_load_be(text.data, size));
        }
    }
    for (size_t id = 0; id < LK_CODE_IDS; id++) {
        w->settings[id].is_fixed = is_set(&w->settings[id]);
    }
}

static uint32_t height_of(const lk_name *size)
{
    return (uint32_t)strtoul(size->name, NULL, 10);
}

/* The lowest size that is no lower than the font. */
static void set_font(walk *w, uint8_t font, lk_place place)
{
    const lk_stock_font stock = lk_stock_font_of(font);
    const char *name = lk_name_of(lk_font_names, font);
    const uint32_t room = w->text->scene.size.height;
    const lk_name *size = lk_cpower_font_sizes;
    w->takes_pairs = stock.script == LK_FONT_SIMPLIFIED || stock.script == LK_FONT_TRADITIONAL;
    if (stock.script == LK_FONT_CUSTOM) {
        lk_warn(w->text->log, place, "{font} is left out: a card has no custom fonts; use {ttf}");
        return;
    }
    while (height_of(size) < stock.height && size[1].name) {
        size++;
    }
    if (room > 0 && height_of(size) > room) {
        lk_warn(w->text->log, place,
                "the card's font for %s is %s pixels high and does not fit the sign's %u; choose "
                "a smaller one, or use {ttf}",
                name, size->name, room);
    } else if (lk_starts_with(lk_string(name), LK_LITERAL("bold"))) {
        lk_warn(w->text->log, place,
                "a card has no bold fonts, so only the height of %s carries over; use {ttf}", name);
    }
    w->pen.size = size->value;
}

static void set_color(walk *w, const lk_token *token)
{
    const lk_ink ink = lk_ink_of(token);
    w->pen.color = lk_ink_color(ink);
    w->pen.color_at = token->offset;
    if (ink.palette && !lk_name_of(lk_background_colors, ink.palette)) { /* those are the solids */
        lk_warn(w->text->log, LK_AT(token->offset),
                "a card has no patterns, so the text takes this one's first colour");
    }
}

static void set_once(walk *w, const lk_token *token, uint32_t value)
{
    setting *s = &w->settings[token->id];
    if (!s->is_fixed) {
        *s = (setting){value, *token};
    } else if (value != s->value) {
        lk_warn(w->text->log, LK_AT(token->offset),
                "this {%s} is left out: a card takes one for the whole text", token->code->tag);
    }
}

/* Returns false if it is lost. One that turns off what a card lacks anyway is not. */
static bool take(walk *w, const lk_token *token)
{
    switch (token->id) {
    case LK_CODE_TEXT:
        add_text(w, token->bytes);
        return true;
    case LK_CODE_CHARACTER:
        add_text(w, lk_slice(token->bytes, 1, 1));
        return lk_token_last(token) >= ' ';
    case LK_CODE_PAGE:
        lk_warn(w->text->log, LK_AT(token->offset),
                "{page} becomes a line break: a card turns the page only when its window is full");
        /* fall through */
    case LK_CODE_LINE:
        add_character(w, LK_LINE_BREAK);
        return true;
    case LK_CODE_FONT:
        set_font(w, lk_token_last(token), LK_AT(token->offset));
        return true;
    case LK_CODE_COLOR:
    case LK_CODE_RGYW:
        set_color(w, token);
        return true;
    case LK_CODE_PAUSE:
        set_once(w, token, lk_pause_milliseconds(lk_operand_bytes(token, LK_MAIN_OPERAND)));
        return true;
    case LK_CODE_WRAP:
        set_once(w, token, lk_token_last(token) == 'b');
        return true;
    case LK_CODE_LINE_SPACE:
    case LK_CODE_IN:
    case LK_CODE_SPEED:
    case LK_CODE_ALIGN:
    case LK_CODE_VALIGN:
        set_once(w, token, (uint32_t)lk_operand(token, LK_MAIN_OPERAND));
        return true;
    case LK_CODE_OUT:
        return lk_token_last(token) == LK_EFFECT_JUMP;
    default:
        return token->code && *token->code->tag == '/';
    }
}

/* The end of an empty text still has the style with which every text starts. */
static bool start(walk *w, lk_error *err)
{
    lk_layout empty = {0};
    const bool ok = lk_read_pieces(&(lk_text){0}, &w->text->scene, &empty, NULL, err);
    if (ok) {
        const lk_text_style *style = &LK_ELEMENTS(&empty.pieces, lk_piece)->style;
        w->pen.color = lk_ink_color(style->ink);
        w->settings[LK_CODE_PAUSE].value = style->timing.pause_ms;
        w->settings[LK_CODE_IN].value = style->timing.in;
        w->settings[LK_CODE_SPEED].value = style->timing.speed;
        w->settings[LK_CODE_WRAP].value = style->wrap;
        w->settings[LK_CODE_LINE_SPACE].value = style->line_space;
        w->settings[LK_CODE_ALIGN].value = style->align;
        w->settings[LK_CODE_VALIGN].value = style->valign;
    }
    lk_layout_free(&empty);
    return ok;
}

static void read_codes(walk *w)
{
    lk_reader in = lk_reader_of(w->text->text.codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        if (!take(w, &token)) {
            lk_warn(w->text->log, LK_AT(token.offset),
                    "{%s} is left out: a C-Power card's own text has nothing like it",
                    token.code ? token.code->tag : "raw");
        }
    }
}

/* ---- Writing the request ---- */

static void warn_of(const walk *w, lk_code_id id, const char *outcome)
{
    const setting *s = &w->settings[id];
    if (is_set(s)) {
        lk_warn(w->text->log, LK_AT(s->token.offset), "{%s} %s", s->token.code->tag, outcome);
    }
}

static void set_movement(const walk *w, lk_body *request)
{
    const uint8_t in = (uint8_t)w->settings[LK_CODE_IN].value;
    const uint32_t pause_ms = w->settings[LK_CODE_PAUSE].value;
    uint8_t effect;
    if (!lk_cpower_effect_for(in, &effect)) {
        warn_of(w, LK_CODE_IN, "is left out: C-Power cards lack this effect; try move-left");
    }
    if (!w->settings[LK_CODE_WRAP].value && in == LK_EFFECT_MOVE_LEFT) {
        effect = LK_CPOWER_SCROLL_LEFT;
    } else if (!w->settings[LK_CODE_WRAP].value) {
        warn_of(w, LK_CODE_WRAP, "is left out: a card wraps all but a ticker; add {in=move-left}");
    }
    if (pause_ms % MS_PER_SECOND) {
        warn_of(w, LK_CODE_PAUSE, "is rounded up: a card counts whole seconds");
    }
    lk_body_set(request, "effect", effect);
    lk_body_set(request, "speed", lk_cpower_speed_for((uint8_t)w->settings[LK_CODE_SPEED].value));
    lk_body_set(request, "seconds", lk_piece_count(pause_ms, MS_PER_SECOND));
}

static const char *alignment_of(const setting *s, const char *first, const char *last)
{
    return s->value == LK_ALIGN_START ? first : s->value == LK_ALIGN_END ? last : "center";
}

static void set_placing(const walk *w, lk_body *request)
{
    static const char not_in_rich[] = "is left out: a card has it only for text of one colour and "
                                      "size";
    const setting *valign = &w->settings[LK_CODE_VALIGN];
    lk_body_set_text(request, "align", alignment_of(&w->settings[LK_CODE_ALIGN], "left", "right"));
    lk_body_set_text(request, "valign", alignment_of(valign, "top", "bottom"));
    lk_body_set(request, "line_space", w->settings[LK_CODE_LINE_SPACE].value);
    if (!lk_body_has(request, "valign")) {
        warn_of(w, LK_CODE_VALIGN, not_in_rich);
        warn_of(w, LK_CODE_LINE_SPACE, not_in_rich);
    } else if (valign->value == LK_ALIGN_FILL) {
        warn_of(w, LK_CODE_VALIGN, "centres the lines: a card cannot spread them");
    }
}

/* The colour and size that all that is inked has, or NULL if they differ. */
static const character *common_pen(const walk *w)
{
    const character *all = LK_ELEMENTS(&w->characters, character);
    const character *first = NULL;
    for (size_t i = 0; i < LK_LENGTH(&w->characters, character); i++) {
        if (all[i].code <= ' ') {
            continue;
        }
        first = first ? first : &all[i];
        if (all[i].size != first->size || !lk_same_color(all[i].color, first->color)) {
            return NULL;
        }
    }
    return first ? first : &w->pen;
}

static void put_plain(const walk *w, const character *pen, lk_body *request, lk_buffer *data)
{
    const character *all = LK_ELEMENTS(&w->characters, character);
    lk_body_set(request, "size", pen->size);
    lk_body_set(request, "color", lk_load_be(&pen->color.r, sizeof pen->color));
    for (size_t i = 0; i < LK_LENGTH(&w->characters, character); i++) {
        lk_put_fill(data, (uint8_t)(all[i].code >> 8), all[i].code > UINT8_MAX);
        lk_put_u8(data, (uint8_t)all[i].code);
    }
}

/* The channels that have at least half the level of the brightest, so that no colour goes dark. */
static uint32_t planes_of(lk_color color, bool *is_exact)
{
    const uint8_t levels[LK_PLANE_KINDS] = {color.r, color.g, color.b};
    const int brightest = LK_MAX(color.r, LK_MAX(color.g, color.b));
    uint32_t planes = 0;
    *is_exact = true;
    for (size_t i = 0; i < LK_PLANE_KINDS; i++) {
        planes |= (uint32_t)(2 * levels[i] > brightest) << i;
        *is_exact &= levels[i] == 0 || levels[i] == UINT8_MAX;
    }
    return planes;
}

static void put_rich(const walk *w, const lk_body *request, lk_buffer *data)
{
    const character *all = LK_ELEMENTS(&w->characters, character);
    lk_body entry = lk_new_body(request->command, request->layout->entry);
    for (size_t i = 0; i < LK_LENGTH(&w->characters, character); i++) {
        bool is_exact;
        lk_body_set(&entry, "text", all[i].code);
        lk_body_set(&entry, "size", all[i].size);
        lk_body_set(&entry, "color", planes_of(all[i].color, &is_exact));
        lk_put_body(data, &entry);
        if (!is_exact && (i == 0 || all[i].color_at != all[i - 1].color_at)) {
            lk_warn(w->text->log, LK_AT(all[i].color_at),
                    "this colour becomes %s: text of several colours or sizes has no shades",
                    lk_name_of(lk_body_layout_field(entry.layout, "color")->names,
                               lk_body_get(&entry, "color")));
        }
    }
}

bool sign_cpower_text(const sign_text *text, lk_body *request, lk_buffer *data, lk_error *err)
{
    walk w = {text};
    if (!start(&w, err)) {
        return false;
    }
    read_codes(&w);
    const character *pen = common_pen(&w);
    *request = lk_new_request(lk_cpower_commands, pen ? "show-text" : "show-rich-text");
    set_movement(&w, request);
    set_placing(&w, request);
    if (pen) {
        put_plain(&w, pen, request, data);
    } else {
        put_rich(&w, request, data);
    }
    lk_free_scratch(&w.characters, data);
    request->data = lk_buffer_bytes(data);
    return lk_buffer_ok(data, err);
}
