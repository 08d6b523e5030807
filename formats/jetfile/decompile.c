/* From a text file back to markup.
 *
 * Nothing is taken on trust: each character and tag is compiled again, and so is the whole. What
 * does not give the same bytes is written in a blunter form, down to hex.
 */
#include "formats/jetfile/markup.h"

#include "formats/base/utf8.h"
#include "formats/image/bmp.h"
#include "formats/jetfile/tag.h"

/* Ways to pin down the embedded pictures, tried in this order and in combination. */
enum { NAME_LABELS = 1, KEEP_SLOTS = 2 };

typedef struct {
    const lk_text *text;
    const char *stem;
    unsigned bluntness;
    lk_alphabet alphabet;
    lk_buffer *out;
    lk_buffer raw;  /* bytes that wait to be written as one {raw} */
    size_t misfits; /* how many bytes were no character of the alphabet */
} decompiler;

static void flush_raw(decompiler *d)
{
    if (d->raw.size > 0) {
        lk_put_hex_tag(d->out, "raw", lk_buffer_bytes(&d->raw));
    }
    lk_buffer_truncate(&d->raw, 0);
}

/* Writes the character that `bytes` starts with, and returns its size; or 0 if it has no form in
 * markup that is sure to come back the same. */
static size_t put_character(decompiler *d, lk_bytes bytes)
{
    lk_buffer typed = {0};
    lk_buffer again = {0};
    size_t size = lk_alphabet_decode_next(&d->alphabet, bytes, &typed);
    if (size > 1) {
        /* After a letter, so that an accent that would join it is noticed. */
        lk_buffer probe = {0};
        lk_put_format(&probe, "a%s", lk_buffer_text(&typed));
        const size_t first = lk_alphabet_encode_next(&d->alphabet, lk_buffer_bytes(&probe), &again);
        lk_buffer_truncate(&again, 0);
        lk_alphabet_encode(&d->alphabet, lk_buffer_bytes(&typed), &again);
        size = first == 1 && lk_equal(lk_buffer_bytes(&again), lk_slice(bytes, 0, size)) ? size : 0;
        lk_free_scratch(&probe, d->out);
    }
    if (size > 0) {
        flush_raw(d);
        lk_put_fill(d->out, '{', bytes.data[0] == '{');
        lk_put(d->out, lk_buffer_bytes(&typed));
    }
    d->misfits += size == 0;
    lk_free_scratch(&typed, d->out);
    lk_free_scratch(&again, d->out);
    return size;
}

static void put_characters(decompiler *d, lk_bytes bytes)
{
    while (bytes.size > 0) {
        const size_t size = put_character(d, bytes);
        lk_put_fill(&d->raw, bytes.data[0], size == 0);
        bytes = lk_slice(bytes, LK_MAX(size, 1U), SIZE_MAX);
    }
}

static void put_picture(decompiler *d, const lk_token *token)
{
    lk_buffer name = {0};
    lk_put_picture_name(&name, d->stem, lk_token_last(token));
    lk_put_format(d->out, "{%s=", token->code->tag);
    lk_put_tag_value(d->out, lk_buffer_bytes(&name));
    if (d->bluntness & NAME_LABELS) {
        lk_put_text(d->out, " label=");
        lk_put_tag_value(d->out, lk_operand_bytes(token, "label"));
    }
    lk_put_text(d->out, "}");
    lk_free_scratch(&name, d->out);
}

static void put_code(decompiler *d, const lk_token *token, bool is_last)
{
    if (token->id == LK_CODE_CHARACTER && put_character(d, token->bytes)) {
        return;
    }
    flush_raw(d);
    if (token->id == LK_CODE_LINE && !is_last) { /* editors would strip an empty last line */
        lk_put_text(d->out, "\n");
    } else if (lk_code_embeds(token->id) && d->text->pictures[lk_token_last(token)].size > 0) {
        put_picture(d, token);
    } else if (!lk_put_tag_of(d->out, token->bytes, &d->alphabet)) {
        d->misfits += token->id == LK_CODE_COUNTER;
    }
    if (token->id == LK_CODE_FONT) {
        d->alphabet.font = lk_token_last(token);
    }
}

static bool put_codes(decompiler *d, const char *encoding, lk_error *err)
{
    if (!lk_alphabet_select(&d->alphabet, encoding, err)) {
        return false;
    }
    if (d->alphabet.kind != LK_ALPHABET_ASCII) {
        lk_put_format(d->out, "{sign-encoding=%s}", encoding);
    }
    d->alphabet.font = lk_first_font(d->text->header);
    d->misfits = 0;
    lk_reader in = lk_reader_of(d->text->codes, NULL);
    for (lk_token token; lk_next_token(&in, &token);) {
        if (token.id == LK_CODE_TEXT) {
            put_characters(d, token.bytes);
        } else {
            put_code(d, &token, in.pos == in.size);
        }
    }
    lk_put(&d->raw, lk_slice(d->text->codes, in.pos, SIZE_MAX));
    flush_raw(d);
    return lk_buffer_ok(&d->raw, err) && lk_buffer_ok(d->out, err);
}

/* Without a given encoding, the first that leaves the fewest bytes unexplained is taken. */
static bool put_codes_in_best_encoding(decompiler *d, const char *given, lk_error *err)
{
    static const char *const guesses[] = {"ascii", "gb2312", "big5", "latin1"};
    const size_t start = d->out->size;
    const char *best = given;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; !given && i < LK_COUNT(guesses); i++) {
        if (!put_codes(d, guesses[i], err)) {
            return false;
        }
        if (d->misfits == 0) {
            return true;
        }
        if (d->misfits < fewest) {
            fewest = d->misfits;
            best = guesses[i];
        }
        lk_buffer_truncate(d->out, start);
    }
    return put_codes(d, best, err);
}

static bool decompile_codes(const lk_text *text, const lk_decompile_options *options,
                            unsigned bluntness, lk_buffer *markup, lk_error *err)
{
    decompiler d = {text, options->stem, bluntness, .out = markup};
    const bool ok = put_codes_in_best_encoding(&d, options->sign_encoding, err);
    lk_alphabet_free(&d.alphabet);
    lk_buffer_free(&d.raw);
    return ok;
}

bool lk_markup_of_codes(const lk_text *text, const lk_decompile_options *options, lk_buffer *markup,
                        lk_error *err)
{
    return decompile_codes(text, options, 0, markup, err);
}

static void put_header(const lk_text *text, lk_buffer *out)
{
    if (text->header != LK_HEADER_SIGN) {
        lk_put_format(out, "{header=%s}", text->header == LK_HEADER_SPEC ? "spec" : "none");
    } else if (text->label == LK_EDITOR_LABEL) {
        lk_put_text(out, "{header=editor}");
    } else if (text->label != LK_USUAL_LABEL) {
        lk_put_format(out, "{header=sign label=0x%02X}", text->label);
    }
}

static void put_ending(const lk_text *text, unsigned bluntness, lk_buffer *out)
{
    if (text->note.size > 0) {
        lk_put_text(out, "{note=");
        lk_put_tag_value(out, text->note);
        lk_put_text(out, "}");
    }
    if (text->final_eof) {
        lk_put_text(out, "{final-eof}");
    }
    if (text->trailer.size > 0) {
        lk_put_hex_tag(out, "trailer", text->trailer);
    }
    if (bluntness & KEEP_SLOTS) {
        lk_put_hex_tag(out, "slots", text->slots);
    }
}

typedef struct {
    const lk_text *text;
    const char *stem;
} extracted;

/* Serves the pictures as if they lay beside the markup. */
static bool find_picture(void *context, const char *path, lk_buffer *bmp, lk_log *log,
                         lk_error *err)
{
    (void)log;
    const extracted *beside = context;
    lk_size size;
    lk_buffer name = {0};
    for (size_t label = 0; label < LK_LABELS && bmp->size == 0; label++) {
        const lk_bytes picture = beside->text->pictures[label];
        lk_buffer_truncate(&name, 0);
        if (picture.size > 0) {
            lk_put_picture_name(&name, beside->stem, (uint8_t)label);
        }
        if (strcmp(lk_buffer_text(&name), path) == 0 && lk_bmp_suits_signs(picture, &size)) {
            lk_put(bmp, picture);
        }
    }
    lk_free_scratch(&name, bmp);
    return lk_buffer_ok(bmp, err) &&
           (bmp->size > 0 || lk_refuse(err, "compiling would convert this picture"));
}

static void note_lack_of_memory(void *context, lk_severity severity, const lk_error *message)
{
    (void)severity;
    lk_buffer *markup = context;
    markup->failed = markup->failed || message->out_of_memory;
}

static bool compiles_to(lk_buffer *markup, const lk_text *text, const char *stem, lk_bytes file)
{
    const lk_bytes source = lk_buffer_bytes(markup);
    extracted beside = {text, stem};
    const lk_markup_options options = {.resolver = {.picture = find_picture, .context = &beside}};
    lk_log log = {note_lack_of_memory, markup};
    lk_buffer again = {0};
    const bool same = lk_is_plain_text(source) && !memchr(source.data, '\r', source.size) &&
                      lk_markup_compile(source, &options, &again, &log) &&
                      lk_equal(lk_buffer_bytes(&again), file);
    lk_free_scratch(&again, markup);
    return same;
}

static bool decompile_file(const lk_text *text, const lk_decompile_options *options,
                           unsigned bluntness, lk_buffer *markup, lk_error *err)
{
    put_header(text, markup);
    if (!decompile_codes(text, options, bluntness, markup, err)) {
        return false;
    }
    put_ending(text, bluntness, markup);
    lk_put_text(markup, "\n");
    return lk_buffer_ok(markup, err) &&
           (markup->size <= lk_default_limits.source_bytes ||
            lk_refuse(err,
                      "its markup would be over the limit of 4 MiB; ledinfo can show the file"));
}

bool lk_markup_decompile(const lk_text *text, const lk_decompile_options *options,
                         lk_buffer *markup, lk_error *err)
{
    /* The last resort: all that follows the codes counts as unknown bytes. */
    const lk_text opaque = {text->header, text->label, text->codes, .trailer = text->tail,
                            .final_eof = text->final_eof};
    lk_buffer file = {0};
    bool ok = lk_text_write(&opaque, &file, err);
    bool same = false;
    for (unsigned bluntness = 0; ok && !same && bluntness <= (NAME_LABELS | KEEP_SLOTS);
         bluntness++) {
        ok = decompile_file(text, options, bluntness, markup, err);
        same = ok && compiles_to(markup, text, options->stem, lk_buffer_bytes(&file));
        lk_buffer_truncate(markup, same ? markup->size : 0);
    }
    lk_buffer_free(&file);
    return ok && (same || decompile_file(&opaque, options, 0, markup, err));
}
