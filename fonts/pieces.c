/* From a text's codes to the row of pieces that it shows, before any line is broken. */
#include "fonts/layout.h"

#include <stdlib.h>

#include "fonts/live_text.h"
#include "formats/convert.h"
#include "formats/jetfile/code_operands.h"

enum {
    MOST_PIECES = 250000,
    FIRST_LEAD_BYTE = 0xA1,

    MOST_PICTURE_PIXELS = 64 << 20
};

/* What signs that were asked gave as their default style. */
static const lk_text_style first_style = {
    .font = LK_DEFAULT_FONT,
    .wrap = true,
    .line_space = 1,
    .align = LK_ALIGN_CENTER,
    .valign = LK_ALIGN_CENTER,
    .ink = {.palette = LK_DEFAULT_PALETTE},
    .timing = {LK_EFFECT_JUMP, LK_EFFECT_JUMP, '2', .pause_ms = 3000},
};

struct lk_layout_picture {
    char path[LK_TREE_PATH_SIZE];
    lk_picture picture; /* without pixels if it was not found */
    struct lk_layout_picture *next;
};

typedef struct {
    const lk_text *text;
    const lk_scene *scene;
    lk_layout *layout;
    lk_log *log;
    lk_error *err;
    lk_text_style style;
    size_t offset;
    uint64_t picture_pixels;
    size_t tokens;
    bool font_was_named[LK_LABELS];
} walk;

void lk_layout_free(lk_layout *layout)
{
    while (layout->pictures) {
        struct lk_layout_picture *first = layout->pictures;
        layout->pictures = first->next;
        lk_picture_free(&first->picture);
        free(first);
    }
    lk_buffer_free(&layout->pieces);
    lk_buffer_free(&layout->lines);
    lk_buffer_free(&layout->pages);
}

static bool check_length(const walk *w)
{
    return (LK_LENGTH(&w->layout->pieces, lk_piece) < MOST_PIECES && w->tokens < 4 * MOST_PIECES) ||
           lk_fail(w->err, w->offset, "the text is too long to lay out; the limit is %d characters",
                   MOST_PIECES);
}

static bool add(walk *w, lk_piece piece)
{
    piece.offset = w->offset;
    piece.style = w->style;
    LK_APPEND(&w->layout->pieces, piece);
    return lk_buffer_ok(&w->layout->pieces, w->err) && check_length(w);
}

/* ---- Characters ---- */

static const lk_font *current_font(const walk *w, bool double_byte)
{
    return lk_font_set_get(w->scene->fonts, w->style.font, double_byte, w->err);
}

static bool is_blank_character(uint32_t code)
{
    enum { NO_BREAK_SPACE = 0xA0, GB2312_SPACE = 0xA1A1, BIG5_SPACE = 0xA140 };
    return code == ' ' || code == NO_BREAK_SPACE || code == GB2312_SPACE || code == BIG5_SPACE;
}

/* What a stand-in lacks, the sign may have, so that is no fault of the text. */
static void warn_of_stand_in(walk *w, bool lacks_glyph)
{
    const uint8_t font = w->style.font;
    if ((lacks_glyph || lk_stock_font_of(font).script == LK_FONT_CUSTOM) &&
        !w->font_was_named[font]) {
        w->font_was_named[font] = true;
        lk_warn(w->log, LK_AT(w->offset),
                "the font %s is not at hand, so %s; give the sign's own fonts",
                lk_name_of(lk_font_names, font),
                lacks_glyph ? "characters beyond ASCII are left blank"
                            : "another stands in for it");
    }
}

static bool add_glyph(walk *w, uint32_t code, bool may_be_proportional)
{
    const bool double_byte = code > UINT8_MAX;
    const lk_font *font = current_font(w, double_byte);
    if (!font) {
        return false;
    }
    const lk_piece_kind single = code == ' ' ? LK_PIECE_SPACE : LK_PIECE_LETTER;
    lk_piece piece = {
        .kind = double_byte ? LK_PIECE_IDEOGRAPH : single,
        .size = font->cell,
        .glyph = lk_font_glyph(font, code),
    };
    const lk_columns lit = lk_lit_columns(piece.glyph);
    const bool lacks_glyph = lit.count == 0 && !is_blank_character(code);
    if (lk_font_set_is_stand_in(w->scene->fonts, font)) {
        warn_of_stand_in(w, lacks_glyph);
    } else if (lacks_glyph) {
        piece.lacking = code;
    }
    const bool proportional = w->style.proportional || lk_stock_font_of(w->style.font).adaptive;
    if (proportional && may_be_proportional && !double_byte) {
        piece.first_column = lit.count ? lit.first : 0;
        piece.size.width = lit.count ? lit.count : (font->cell.width + 1) / 2;
        piece.gap = w->style.proportional ? w->style.gap : 1;
    }
    return add(w, piece);
}

/* A custom font does if the sign has it, and has it as a double-byte one. */
static bool takes_pairs(const walk *w)
{
    const lk_font_script script = lk_stock_font_of(w->style.font).script;
    const lk_font *font = script == LK_FONT_CUSTOM ? current_font(w, true) : NULL;
    return font ? !lk_font_set_is_stand_in(w->scene->fonts, font) : script != LK_FONT_WESTERN;
}

/* Text of a code has no offsets of its own, so `step` is then 0. */
static bool add_characters(walk *w, lk_bytes text, bool may_be_proportional, size_t step)
{
    for (size_t at = 0, size; at < text.size; at += size, w->offset += step * size) {
        size = text.data[at] >= FIRST_LEAD_BYTE && at + 1 < text.size && takes_pairs(w) ? 2 : 1;
        if (!add_glyph(w, (uint32_t)lk_load_be(text.data + at, size), may_be_proportional)) {
            return false;
        }
    }
    return true;
}

static bool add_live_text(walk *w, const lk_token *token)
{
    lk_buffer text = {0};
    lk_put_live_text(&text, token, w->scene->now);
    const bool ok = lk_buffer_ok(&text, w->err) &&
                    add_characters(w, lk_buffer_bytes(&text), token->id == LK_CODE_COUNTER, 0);
    lk_buffer_free(&text);
    return ok;
}

/* A piece with nothing to show, as high as the font. */
static bool add_empty(walk *w, lk_piece_kind kind, uint32_t width)
{
    const lk_font *font = current_font(w, false);
    return font && add(w, (lk_piece){.kind = kind, .size = {width, font->cell.height}});
}

static bool add_half_space(walk *w)
{
    const lk_font *font = current_font(w, false);
    return font && add_empty(w, LK_PIECE_BLANK, font->cell.width / 2);
}

/* ---- Other files ---- */

static void name_file(const walk *w, const lk_token *token, char *path)
{
    lk_sign_file_of(token, (char)(w->scene->drive ? w->scene->drive : 'D'), path,
                    LK_TREE_PATH_SIZE);
}

/* Leaves `content` empty, with a warning, if the file is not there. */
static bool load_from_sign(const walk *w, const char *path, lk_buffer *content)
{
    lk_error cause;
    const lk_folder *drives = &w->scene->drives;
    if (!drives->load) {
        lk_warn(w->log, LK_AT(w->offset),
                "%s is left out; preview the file inside the sign's tree to see it", path);
    } else if (!drives->load(drives->context, path, content, &cause)) {
        if (cause.out_of_memory) {
            return lk_no_memory(w->err);
        }
        lk_buffer_truncate(content, 0);
        lk_warn(w->log, LK_AT(w->offset), "%s is left out: %s", path, cause.message);
    }
    return true;
}

static bool decode_picture(walk *w, lk_bytes embedded, struct lk_layout_picture *entry)
{
    lk_buffer file = {0};
    bool ok = embedded.size > 0 || load_from_sign(w, entry->path, &file);
    const lk_bytes bytes = embedded.size ? embedded : lk_buffer_bytes(&file);
    ok = ok && (bytes.size == 0 ||
                lk_decode_picture(bytes, &(lk_picture_options){0}, &entry->picture, w->err));
    lk_buffer_free(&file);
    w->picture_pixels += (uint64_t)entry->picture.size.width * entry->picture.size.height;
    ok = ok && (w->picture_pixels <= MOST_PICTURE_PIXELS ||
                lk_refuse(w->err, "the text's pictures are too large to lay out; shrink them"));
    return ok || lk_fail(w->err, w->offset, "picture %s: %s", entry->path, w->err->message);
}

/* Each picture is decoded once, however often it is shown. */
static bool add_picture(walk *w, const lk_token *token, lk_piece_kind kind)
{

    const lk_bytes embedded =
        lk_code_embeds(token->id) ? w->text->pictures[lk_token_last(token)] : LK_LITERAL("");
    char path[LK_TREE_PATH_SIZE] = {(char)lk_token_last(token)};
    if (embedded.size == 0) {
        name_file(w, token, path);
    }
    struct lk_layout_picture *entry = w->layout->pictures;
    while (entry && strcmp(entry->path, path) != 0) {
        entry = entry->next;
    }
    if (!entry) {
        entry = calloc(1, sizeof *entry);
        if (!entry) {
            return lk_no_memory(w->err);
        }
        memcpy(entry->path, path, sizeof path);
        entry->next = w->layout->pictures;
        w->layout->pictures = entry;
        if (!decode_picture(w, embedded, entry)) {
            return false;
        }
    }
    return add(w, (lk_piece){.kind = kind,
                             .size = kind == LK_PIECE_PICTURE ? entry->picture.size : (lk_size){0},
                             .picture = &entry->picture});
}

/* ---- Codes ---- */

static void restyle(lk_text_style *style, const lk_token *token)
{
    const uint8_t last = lk_token_last(token);
    switch (token->id) {
    /* clang-format off */
    case LK_CODE_FONT:       style->font = last; break;
    case LK_CODE_FLASH:      style->flash = last == '1'; break;
    case LK_CODE_WRAP:       style->wrap = last == 'b'; break;
    case LK_CODE_ALIGN:      style->align = last; break;
    case LK_CODE_VALIGN:     style->valign = last; break;
    case LK_CODE_IN:         style->timing.in = last; break;
    case LK_CODE_OUT:        style->timing.out = last; break;
    case LK_CODE_SPEED:      style->timing.speed = last; break;
    case LK_CODE_LINE_SPACE: style->line_space = (uint8_t)lk_operand(token, LK_MAIN_OPERAND); break;
    case LK_CODE_BACKGROUND: style->background = lk_ink_color(lk_ink_of(token)); break;
    /* clang-format on */
    case LK_CODE_COLOR:
    case LK_CODE_RGYW:
        style->ink = lk_ink_of(token);
        break;
    case LK_CODE_PAUSE:
        style->timing.pause_ms = lk_pause_milliseconds(lk_operand_bytes(token, LK_MAIN_OPERAND));
        break;
    case LK_CODE_PAUSE_INCLUDES_EFFECT:
        style->timing.pause_includes_effect = true;
        break;
    case LK_CODE_PROPORTIONAL:
    case LK_CODE_FIXED_PITCH:
        style->proportional = token->id == LK_CODE_PROPORTIONAL;
        style->gap = (uint8_t)lk_operand(token, "gap");
        break;
    case LK_CODE_SHADOW:
        style->shadow = lk_operand(token, LK_MAIN_OPERAND) & 3; /* be it binary or a digit */
        style->shadow_color = lk_bgr(lk_operand_bytes(token, "color"));
        break;
    default:
        break;
    }
}

/* Everything but the codes that nest a string. */
static bool add_token(walk *w, const lk_token *token, size_t step)
{
    w->tokens++;
    switch (token->id) {
    case LK_CODE_TEXT:
        return add_characters(w, token->bytes, true, step);
    case LK_CODE_CHARACTER:
        return add_glyph(w, lk_token_last(token), true);
    case LK_CODE_HALF_SPACE:
        return add_half_space(w);
    case LK_CODE_SPACE:
        return add_empty(w, LK_PIECE_BLANK, (uint32_t)lk_operand(token, LK_MAIN_OPERAND));
    case LK_CODE_LINE:
        return add_empty(w, LK_PIECE_LINE_END, 0);
    case LK_CODE_PAGE:
        return add(w, (lk_piece){.kind = LK_PIECE_PAGE_END});
    case LK_CODE_PICTURE:
    case LK_CODE_SIGN_PICTURE:
        return add_picture(w, token, LK_PIECE_PICTURE);
    case LK_CODE_BG_PICTURE:
    case LK_CODE_SIGN_BG_PICTURE:
        return add_picture(w, token, LK_PIECE_PAGE_GROUND);
    case LK_CODE_LINE_BG:
    case LK_CODE_PAGE_BG:
        return add(w, (lk_piece){.kind = token->id == LK_CODE_LINE_BG ? LK_PIECE_LINE_GROUND
                                                                      : LK_PIECE_PAGE_GROUND,
                                 .color = lk_ink_color(lk_ink_of(token))});
    default:
        restyle(&w->style, token);
        return lk_code_is_live(token->id) && !w->scene->has_no_clock ? add_live_text(w, token)
                                                                     : check_length(w);
    }
}

/* Cuts or pads the pieces from `first` on to the box's width. The one at `first` is a blank. */
static bool close_box(walk *w, const lk_token *token, size_t first)
{
    lk_buffer *all = &w->layout->pieces;
    lk_piece *pieces = LK_ELEMENTS(all, lk_piece);
    uint32_t room = (uint32_t)lk_operand(token, "width");
    size_t end = first;
    for (; end < LK_LENGTH(all, lk_piece) && pieces[end].size.width <= room; end++) {
        pieces[end].kind = pieces[end].kind == LK_PIECE_SPACE ? LK_PIECE_BLANK : pieces[end].kind;
        pieces[end].gap = LK_MIN(pieces[end].gap, room - pieces[end].size.width);
        room -= pieces[end].size.width + pieces[end].gap;
    }
    const uint32_t before = (uint32_t)lk_aligned((uint8_t)lk_operand(token, "align"), room);
    pieces[first].size.width = before;
    lk_buffer_truncate(all, end * sizeof *pieces);
    return add_empty(w, LK_PIECE_BLANK, room - before);
}

/* A string inside a string is not followed. */
static bool add_string(walk *w, const lk_token *token)
{
    const bool boxed = token->id == LK_CODE_STRING_BOX;
    const size_t first = LK_LENGTH(&w->layout->pieces, lk_piece);
    char path[LK_TREE_PATH_SIZE];
    lk_buffer file = {0};
    name_file(w, token, path);
    bool ok = load_from_sign(w, path, &file) && (!boxed || add_empty(w, LK_PIECE_BLANK, 0));
    lk_reader in = lk_reader_of(lk_buffer_bytes(&file), NULL);
    for (lk_token inner; ok && lk_next_token(&in, &inner);) {
        ok = add_token(w, &inner, 0);
    }
    lk_buffer_free(&file);
    return ok && (!boxed || close_box(w, token, first));
}

bool lk_read_pieces(const lk_text *text, const lk_scene *scene, lk_layout *layout, lk_log *log,
                    lk_error *err)
{
    walk w = {.text = text,
              .scene = scene,
              .layout = layout,
              .log = log,
              .err = err,
              .style = first_style};
    lk_reader in = lk_reader_of(text->codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        w.offset = token.offset;
        const bool nests = lk_code_shows_string(token.id);
        if (!(nests ? add_string(&w, &token) : add_token(&w, &token, 1))) {
            return false;
        }
    }
    return add(&w, (lk_piece){.kind = LK_PIECE_PAGE_END});
}
