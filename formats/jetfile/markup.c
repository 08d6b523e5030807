/* The markup compiler. It goes on after an error, so that one run reports all of them. */
#include "formats/jetfile/markup.h"

#include "formats/base/utf8.h"
#include "formats/image/font.h"
#include "formats/jetfile/ink.h"
#include "formats/jetfile/operands.h"
#include "formats/jetfile/tag.h"

const lk_name lk_text_kinds[] = {{"text", false}, {"string", true}, {0}};
const lk_name lk_text_headers[] = {{"sign", LK_HEADER_SIGN}, {"spec", LK_HEADER_SPEC}, {0}};

typedef struct {
    const lk_markup_options *options;
    lk_log *caller;
    lk_log log;     /* passes messages on, giving those without a place this one: */
    lk_place place; /* of the character or tag at hand */

    lk_tag tag;
    lk_alphabet alphabet;
    lk_ink ink, background;

    lk_text text; /* its parts are set last, from these: */
    lk_buffer codes, note, slots, trailer, pictures[LK_LABELS];
    lk_place needs_text_file; /* the first tag that a string file cannot hold */

    struct {
        lk_buffer font; /* empty outside {ttf} */
        uint32_t height;
        lk_place opened;
        lk_buffer text; /* waiting to be drawn */
        lk_place text_place;
    } ttf;
} compiler;

static void pass_on(void *context, lk_severity severity, const lk_error *message)
{
    const compiler *c = context;
    lk_error placed = *message;
    if (placed.place.line == 0) {
        placed.place = c->place;
    }
    lk_report(c->caller, severity, &placed);
}

static void note_origin(const compiler *c)
{
    if (c->options->origins) {
        const lk_origin origin = {c->codes.size, c->place};
        LK_APPEND(c->options->origins, origin);
    }
}

static void require_text_file(compiler *c)
{
    if (c->needs_text_file.line == 0) {
        c->needs_text_file = c->place;
    }
}

/* ---- Embedded pictures ---- */

/* The label that already has this picture, or else the first free one. */
static bool choose_label(const compiler *c, lk_bytes bmp, uint8_t *label, lk_error *err)
{
    static const char labels[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                 "!#$%&()+,-;=@[]^_";
    const char *free_label = NULL;
    for (const char *at = labels; *at; at++) {
        const lk_buffer *picture = &c->pictures[(uint8_t)*at];
        if (lk_equal(lk_buffer_bytes(picture), bmp)) {
            free_label = at;
            break;
        }
        if (!free_label && picture->size == 0) {
            free_label = at;
        }
    }
    *label = free_label ? (uint8_t)*free_label : 0;
    return free_label ||
           lk_refuse(err, "a text file holds at most %zu different pictures; split it",
                     sizeof labels - 1);
}

/* Keeps the picture for the code that was just written, whose last byte is the label. */
static bool embed(compiler *c, lk_bytes bmp, bool has_label, lk_error *err)
{
    if (!lk_buffer_ok(&c->codes, err)) {
        return false;
    }
    uint8_t *label = &c->codes.data[c->codes.size - 1];
    if (!has_label && !choose_label(c, bmp, label, err)) {
        return false;
    }
    require_text_file(c);
    lk_buffer *picture = &c->pictures[*label];
    if (picture->size == 0) {
        lk_put(picture, bmp);
    }
    return lk_buffer_ok(picture, err) &&
           (lk_equal(lk_buffer_bytes(picture), bmp) ||
            lk_refuse(err, "another picture has the label %c; leave the label out", *label));
}

static bool embed_file(compiler *c, const char *path, lk_error *err)
{
    const lk_resolver *resolver = &c->options->resolver;
    if (!resolver->picture) {
        return lk_refuse(
            err, "a picture cannot be embedded here; use {sign-picture} for one on the sign");
    }
    lk_buffer bmp = {0};
    const bool ok = resolver->picture(resolver->context, path, &bmp, &c->log, err) &&
                    embed(c, lk_buffer_bytes(&bmp), lk_tag_value(&c->tag, "label"), err);
    if (!ok) {
        lk_add_context(err, "%.200s", path);
    }
    lk_buffer_free(&bmp);
    return ok;
}

/* ---- {ttf} ---- */

static bool open_ttf(compiler *c, const char *font, lk_error *err)
{
    if (c->ttf.font.size > 0) {
        return lk_refuse(err, "{ttf} is already open; close it with {/ttf} first");
    }
    lk_put_text(&c->ttf.font, font);
    c->ttf.opened = c->place;
    c->ttf.height = 0;
    const char *typed = lk_tag_value(&c->tag, "height");
    int64_t height = lk_stock_font_of(c->alphabet.font).height;
    if (typed && !lk_parse_integer(typed, 1, LK_TALLEST_LETTERING, &height, err)) {
        lk_add_context(err, "{ttf height}");
        return false;
    }
    if (!c->options->resolver.lettering) {
        return lk_refuse(
            err, "{ttf} embeds a picture, which is not possible here; use a font of the sign");
    }
    c->ttf.height = (uint32_t)height;
    return lk_buffer_ok(&c->ttf.font, err) &&
           (height > 0 || lk_refuse(err, "{ttf} needs a height here; add height=N"));
}

static bool close_ttf(compiler *c, const char *value, lk_error *err)
{
    (void)value;
    const bool open = c->ttf.font.size > 0;
    lk_buffer_truncate(&c->ttf.font, 0);
    return open || lk_refuse(err, "{/ttf} has no {ttf} before it; remove it");
}

static bool draw_lettering(compiler *c, lk_error *err)
{
    const lk_resolver *resolver = &c->options->resolver;
    const lk_ttf_run lettering = {lk_buffer_text(&c->ttf.font), c->ttf.height, lk_ink_color(c->ink),
                                  lk_ink_color(c->background), lk_buffer_bytes(&c->ttf.text)};
    note_origin(c);
    lk_put(&c->codes, lk_code_with_id(LK_CODE_PICTURE)->blank);
    lk_buffer bmp = {0};
    const bool ok = lk_buffer_ok(&c->ttf.text, err) &&
                    resolver->lettering(resolver->context, &lettering, &bmp, &c->log, err) &&
                    embed(c, lk_buffer_bytes(&bmp), false, err);
    lk_buffer_free(&bmp);
    return ok;
}

/* Each run of text becomes a picture of its own, so lines and colours work inside {ttf} too. */
static void flush_lettering(compiler *c)
{
    const lk_place next = c->place;
    c->place = c->ttf.text_place;
    lk_error err;
    if (c->ttf.text.size > 0 && c->ttf.height > 0 && !draw_lettering(c, &err)) {
        lk_report(&c->log, LK_ERROR, &err);
        c->ttf.height = 0; /* once is enough for this font */
    }
    lk_buffer_truncate(&c->ttf.text, 0);
    c->place = next;
}

/* ---- Tags that steer the compiler ---- */

static bool add_raw(compiler *c, const char *hex, lk_error *err)
{
    return lk_parse_hex(hex, &c->codes, err);
}

static bool set_encoding(compiler *c, const char *name, lk_error *err)
{
    return lk_alphabet_select(&c->alphabet, name, err);
}

static bool set_header(compiler *c, const char *name, lk_error *err)
{
    enum { EDITOR = LK_HEADER_NONE + 1 };
    static const lk_name headers[] = {{"sign", LK_HEADER_SIGN},
                                      {"spec", LK_HEADER_SPEC},
                                      {"editor", EDITOR},
                                      {"none", LK_HEADER_NONE},
                                      {0}};
    uint32_t header;
    if (!lk_parse_name(headers, "header", name, &header, err)) {
        return false;
    }
    const char *typed = lk_tag_value(&c->tag, "label");
    int64_t label = header == EDITOR ? LK_EDITOR_LABEL : LK_USUAL_LABEL;
    c->text.header = header == EDITOR ? LK_HEADER_SIGN : (lk_text_header)header;
    if (c->codes.size == 0) {
        c->alphabet.font = lk_first_font(c->text.header);
    }
    const bool ok = !typed || lk_parse_integer(typed, 0, UINT8_MAX, &label, err);
    c->text.label = (uint8_t)label;
    return ok;
}

static bool set_note(compiler *c, const char *note, lk_error *err)
{
    require_text_file(c);
    lk_buffer_truncate(&c->note, 0);
    lk_put_text(&c->note, note);
    return lk_buffer_ok(&c->note, err) &&
           (c->note.size <= LK_NOTE_SIZE ||
            lk_refuse(err, "the note has %zu bytes; shorten it to %d", c->note.size, LK_NOTE_SIZE));
}

static bool add_slots(compiler *c, const char *hex, lk_error *err)
{
    require_text_file(c);
    return lk_parse_hex(hex, &c->slots, err) &&
           (c->slots.size % LK_SLOT_SIZE == 0 ||
            lk_refuse(err, "{slots} is not a whole number of slots; delete the tag"));
}

static bool add_trailer(compiler *c, const char *hex, lk_error *err)
{
    require_text_file(c);
    return lk_parse_hex(hex, &c->trailer, err);
}

static bool set_final_eof(compiler *c, const char *value, lk_error *err)
{
    (void)value;
    (void)err;
    require_text_file(c);
    c->text.final_eof = true;
    return true;
}

static bool (*const actions[])(compiler *c, const char *value, lk_error *err) = {
    [LK_CODE_PICTURE] = embed_file,
    [LK_CODE_BG_PICTURE] = embed_file,
    [LK_TAG_TTF] = open_ttf,
    [LK_TAG_END_TTF] = close_ttf,
    [LK_TAG_RAW] = add_raw,
    [LK_TAG_SIGN_ENCODING] = set_encoding,
    [LK_TAG_HEADER] = set_header,
    [LK_TAG_NOTE] = set_note,
    [LK_TAG_SLOTS] = add_slots,
    [LK_TAG_TRAILER] = add_trailer,
    [LK_TAG_FINAL_EOF] = set_final_eof,
};

/* ---- The source, piece by piece ---- */

/* Notes the font and colours that the codes from `start` on select, be they raw ones. */
static void follow_codes(compiler *c, size_t start)
{
    lk_reader in = lk_reader_of(lk_slice(lk_buffer_bytes(&c->codes), start, SIZE_MAX), NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        if (token.id == LK_CODE_FONT) {
            c->alphabet.font = lk_token_last(&token);
        } else if (token.id == LK_CODE_COLOR || token.id == LK_CODE_RGYW) {
            c->ink = lk_ink_of(&token);
        } else if (token.id == LK_CODE_BACKGROUND) {
            c->background = lk_ink_of(&token);
        }
    }
}

static size_t compile_tag(compiler *c, lk_bytes source)
{
    const size_t start = c->codes.size;
    const lk_code *code = NULL;
    size_t size;
    lk_error err;
    if (lk_tag_scan(&c->tag, source, &size, &err)) {
        code = lk_tag_encode(&c->tag, &c->alphabet, &c->codes, &err);
    }
    const bool acts = code && code->id < LK_COUNT(actions) && actions[code->id];
    if (!code || (acts && !actions[code->id](c, lk_tag_value(&c->tag, LK_MAIN_OPERAND), &err))) {
        lk_report(&c->log, LK_ERROR, &err);
    }
    follow_codes(c, start);
    return size;
}

static size_t compile_character(compiler *c, lk_bytes source)
{
    uint32_t character;
    const size_t size = lk_utf8_next(source, &character);
    const bool drawable =
        size > 0 && (character >= 0xA0 || character == '\t' || !lk_is_control(character));
    if (c->ttf.font.size == 0 || !drawable) {
        note_origin(c);
        return lk_alphabet_encode_next(&c->alphabet, source, &c->codes);
    }
    if (c->ttf.text.size == 0) {
        c->ttf.text_place = c->place;
    }
    lk_put_utf8(&c->ttf.text, character == '\t' ? ' ' : character);
    return size;
}

/* Compiles what `source` starts with, and returns its size. */
static size_t compile_next(compiler *c, lk_bytes source)
{
    c->alphabet.place = c->place;
    if (lk_starts_with(source, LK_LITERAL("{{"))) {
        return 1 + compile_character(c, lk_slice(source, 1, SIZE_MAX));
    }
    if (source.data[0] != '{' && source.data[0] != '\n') {
        return compile_character(c, source);
    }
    flush_lettering(c);
    note_origin(c);
    c->alphabet.in_error = false;
    if (source.data[0] == '{') {
        return compile_tag(c, source);
    }
    c->alphabet.before = 0;
    lk_put_fill(&c->codes, LK_LINE_BREAK, source.size > 1); /* the last line end is dropped */
    return 1;
}

static bool finish(compiler *c, lk_buffer *file, lk_error *err)
{
    c->place = LK_AT(LK_NOWHERE);
    if (c->ttf.font.size > 0) {
        return lk_fail_at(err, c->ttf.opened, "{ttf} is not closed; add {/ttf} after its text");
    }
    if (c->text.header == LK_HEADER_NONE && c->needs_text_file.line > 0) {
        return lk_fail_at(
            err, c->needs_text_file,
            "only a text file can hold this; move it to the text that shows this one");
    }
    c->text.codes = lk_buffer_bytes(&c->codes);
    c->text.note = lk_buffer_bytes(&c->note);
    c->text.slots = lk_buffer_bytes(&c->slots);
    c->text.trailer = lk_buffer_bytes(&c->trailer);
    for (size_t label = 0; label < LK_LABELS; label++) {
        c->text.pictures[label] = lk_buffer_bytes(&c->pictures[label]);
    }
    return lk_buffer_ok(&c->codes, err) && lk_buffer_ok(&c->ttf.text, err) &&
           (!c->options->origins || lk_buffer_ok(c->options->origins, err)) &&
           (c->log.errors > 0 || lk_text_write(&c->text, file, err));
}

static void compiler_free(compiler *c)
{
    lk_buffer *const buffers[] = {&c->codes,   &c->note,     &c->slots,
                                  &c->trailer, &c->ttf.font, &c->ttf.text};
    for (size_t i = 0; i < LK_COUNT(buffers); i++) {
        lk_buffer_free(buffers[i]);
    }
    for (size_t label = 0; label < LK_LABELS; label++) {
        lk_buffer_free(&c->pictures[label]);
    }
    lk_tag_free(&c->tag);
    lk_alphabet_free(&c->alphabet);
}

bool lk_markup_compile(lk_bytes source, const lk_markup_options *options, lk_buffer *file,
                       lk_log *log)
{
    compiler c = {
        .options = options,
        .caller = log,
        .log = {pass_on, &c, log && log->strict},
        .place = LK_AT(LK_NOWHERE),
        .alphabet = {.font = lk_first_font(options->header), .log = &c.log},
        .ink = {.palette = LK_DEFAULT_PALETTE},
        .text = {.header = options->header, .label = LK_USUAL_LABEL},
    };
    lk_error err;
    bool ok =
        !options->sign_encoding || lk_alphabet_select(&c.alphabet, options->sign_encoding, &err);
    if (ok) {
        for (c.place = LK_SOURCE_START; c.place.offset < source.size;) {
            const lk_bytes rest = lk_slice(source, c.place.offset, SIZE_MAX);
            lk_advance(&c.place, lk_slice(rest, 0, compile_next(&c, rest)));
        }
        ok = finish(&c, file, &err);
    }
    if (!ok) {
        lk_report(&c.log, LK_ERROR, &err);
    }
    compiler_free(&c);
    return c.log.errors == 0;
}
