/* Text file.
 *
 *   header  01 "Z00" 02 "A" label      or  "QZ00SAX"
 *           or on the PC: "NG" width:u16 height:u16 length:u32 unknown[8]
 *   body    codes 04 [pictures] [note] [04]
 *   pictures  "RC" count:u16, count slots, then whole BMP files
 *   slot    01 label reserved[2] size:u32 offset:u32 reserved[24]; the offset counts from the "R"
 *   note    "NoteNmg ..." padded with spaces to 128 bytes
 *
 * The specification knows neither the pictures nor the note; real files confirm both. The Editor
 * declares 256 slots or more and leaves stray memory in those it does not use, so a slot is
 * trusted only if a code asks for its label.
 */
#include "formats/jetfile/text.h"

#include "formats/image/bmp.h"
#include "formats/jetfile/tag.h"

#define SIGN_MAGIC LK_LITERAL("\1Z00\2A")
#define SPEC_MAGIC LK_LITERAL("QZ00SAX")
#define PICTURES_MAGIC LK_LITERAL("RC")
#define NOTE_MAGIC LK_LITERAL("NoteNmg")

enum { PICTURE_SLOT = 0x01, SLOT_LABEL_AT = 1, SLOT_SIZE_AT = 4, SLOT_OFFSET_AT = 8 };

bool lk_text_matches(lk_bytes file)
{
    /* The PC form of other files has their own header, which starts with 01, after its 18 bytes.
     * Its length is never text, which tells it from a string file that starts with NG. */
    const lk_bytes pc = lk_slice(file, 0, LK_PC_HEADER_SIZE);
    return lk_starts_with(file, SIGN_MAGIC) || lk_starts_with(file, SPEC_MAGIC) ||
           (lk_starts_with(file, LK_PC_MAGIC) && lk_before(pc, 0).size < pc.size &&
            !lk_starts_with(lk_slice(file, LK_PC_HEADER_SIZE, 1), LK_LITERAL("\x01")));
}

/* If the Editor's header comes next, gives the sign's size and the length of what the sign gets. */
static bool read_pc_header(lk_reader *in, lk_size *size, uint32_t *length)
{
    const size_t start = in->pos;
    if (!lk_read_magic(in, LK_PC_MAGIC)) {
        return false;
    }
    size->width = lk_read_u16(in, "width");
    size->height = lk_read_u16(in, "height");
    *length = lk_read_u32(in, "length");
    lk_skip(in, start + LK_PC_HEADER_SIZE - in->pos);
    return true;
}

/* For each label, the first code that asks for an embedded picture of that label. */
typedef struct {
    lk_code_id id[LK_LABELS];
    size_t offset[LK_LABELS];
} requests;

static void tell_token(const lk_reader *in, const lk_token *token)
{
    lk_buffer tag = {0};
    if (token->id != LK_CODE_TEXT) {
        lk_put_tag_of(&tag, token->bytes, NULL);
    }
    lk_tell(in, &(lk_item){LK_ITEM_TEXT, tag.size ? "code" : "text", token->offset,
                           token->bytes.size, tag.size ? lk_buffer_bytes(&tag) : token->bytes});
    lk_tell_if_failed(in, &tag);
    lk_buffer_free(&tag);
}

static bool read_codes(lk_reader *in, lk_text *text, requests *asked, lk_error *err)
{
    const bool has_end = text->header != LK_HEADER_NONE;
    const lk_bytes end = {&(const uint8_t){LK_END_OF_TEXT}, 1};
    text->codes = lk_slice(lk_rest(in), 0, 0);
    lk_begin(in, LK_ITEM_DETAILS, "codes");
    lk_token token;
    while (!(has_end && lk_starts_with(lk_rest(in), end)) && lk_next_token(in, &token)) {
        text->codes.size += token.bytes.size;
        if (in->visitor) {
            tell_token(in, &token);
        }
        if (lk_code_embeds(token.id) && !asked->id[lk_token_last(&token)]) {
            asked->id[lk_token_last(&token)] = token.id;
            asked->offset[lk_token_last(&token)] = token.offset;
        }
    }
    lk_end(in);
    if (has_end && !in->overrun && lk_rest(in).size == 0) {
        return lk_fail(err, in->pos,
                       "the text has no 04 at its end; the file is cut off or damaged");
    }
    lk_read_bytes(in, has_end ? end.size : 0, has_end ? "end_of_text" : NULL);
    return lk_reader_ok(in, err);
}

void lk_put_picture_name(lk_buffer *out, const char *stem, uint8_t label)
{
    lk_put_format(out, "%s-", stem ? stem : "picture");
    if (lk_is_digit(label) || lk_lower(label) != label) {
        lk_put_u8(out, label);
    } else {
        lk_put_format(out, "x%02X", label);
    }
    lk_put_text(out, ".bmp");
}

static void tell_picture(const lk_reader *bmp, uint8_t label)
{
    if (!bmp->visitor) {
        return;
    }
    lk_size size;
    if (lk_bmp_suits_signs(lk_rest(bmp), &size)) {
        lk_tell_number(bmp, bmp->pos, "width", size.width);
        lk_tell_number(bmp, bmp->pos, "height", size.height);
    } else {
        lk_tell_problem(bmp, bmp->pos,
                        "this is no BMP that signs take; embed it again with ledtext");
    }
    lk_buffer name = {0};
    lk_put_picture_name(&name, NULL, label);
    if (!lk_tell_if_failed(bmp, &name)) {
        lk_tell_file(bmp, lk_buffer_text(&name), lk_rest(bmp));
    }
    lk_buffer_free(&name);
}

/* Reads the picture of the slot that `slot` stands at, and moves `in` past it if it lies ahead. */
static bool read_picture(lk_reader *in, lk_reader slot, size_t block, lk_text *text, lk_error *err)
{
    lk_begin(in, LK_ITEM_RECORD, "picture");
    lk_read_bytes(&slot, 1, "kind");
    const uint8_t label = lk_read_u8(&slot, NULL);
    lk_tell_text(&slot, slot.pos - 1, "label", "%c", label);
    lk_skip(&slot, SLOT_SIZE_AT - SLOT_LABEL_AT - 1);
    const uint32_t size = lk_read_u32(&slot, "size");
    const uint32_t offset = lk_read_u32(&slot, "offset");
    lk_skip(&slot, lk_rest(&slot).size);

    lk_reader data = *in;
    lk_seek(&data, (uint64_t)block + offset, "an embedded picture");
    const lk_reader bmp = lk_read_part(&data, size, "an embedded picture");
    if (!lk_reader_ok(&data, err)) {
        return false;
    }
    text->pictures[label] = lk_rest(&bmp);
    lk_tell(in, &(lk_item){LK_ITEM_BYTES, "bmp", bmp.pos, size, LK_LITERAL("")});
    tell_picture(&bmp, label);
    lk_end(in);
    in->pos = LK_MAX(in->pos, data.pos);
    return true;
}

static bool read_pictures(lk_reader *in, lk_text *text, const requests *asked, lk_error *err)
{
    const size_t block = in->pos - PICTURES_MAGIC.size;
    const size_t count = lk_read_u16(in, "slots");
    lk_reader table = lk_read_part(in, count * LK_SLOT_SIZE, "the table of pictures");
    text->slots = lk_rest(&table);
    lk_begin(in, LK_ITEM_LIST, "pictures");
    while (lk_rest(&table).size > 0) {
        const lk_reader slot = lk_read_part(&table, LK_SLOT_SIZE, "a slot");
        const uint8_t *bytes = lk_rest(&slot).data;
        const uint8_t label = bytes[SLOT_LABEL_AT];
        if (bytes[0] == PICTURE_SLOT && asked->id[label] && !text->pictures[label].data &&
            !read_picture(in, slot, block, text, err)) {
            return false;
        }
    }
    lk_end(in);
    return lk_reader_ok(in, err);
}

/* Without a table, "@" in a background code is the default drive, as the specification says. */
static void tell_missing_pictures(const lk_reader *in, const lk_text *text, const requests *asked)
{
    for (size_t label = 0; label < LK_LABELS; label++) {
        if (asked->id[label] && !text->pictures[label].size &&
            (asked->id[label] == LK_CODE_PICTURE || text->slots.size)) {
            lk_tell_problem(in, asked->offset[label],
                            "picture '%c' is used but not embedded; the file may be cut off",
                            label ? (int)label : '?');
        }
    }
}

static bool read_note(lk_reader *in, lk_text *text, lk_error *err)
{
    const lk_reader padded = lk_read_part(in, LK_NOTE_SIZE, "the note");
    text->note = lk_rest(&padded);
    while (text->note.size > 0 && text->note.data[text->note.size - 1] == ' ') {
        text->note.size--;
    }
    lk_tell(in, &(lk_item){LK_ITEM_TEXT, "note", padded.pos, LK_NOTE_SIZE, text->note});
    return lk_reader_ok(in, err);
}

static bool read_body(lk_reader *in, lk_text *text, bool may_end_in_eof, lk_error *err)
{
    requests asked = {0};
    if (!read_codes(in, text, &asked, err)) {
        return false;
    }
    text->tail = lk_rest(in);
    if (lk_read_magic(in, PICTURES_MAGIC) && !read_pictures(in, text, &asked, err)) {
        return false;
    }
    tell_missing_pictures(in, text, &asked);
    if (lk_starts_with(lk_rest(in), NOTE_MAGIC) && !read_note(in, text, err)) {
        return false;
    }
    const lk_bytes rest = lk_rest(in);
    const bool eof = may_end_in_eof && rest.size > 0 && rest.data[rest.size - 1] == LK_END_OF_TEXT;
    text->trailer = lk_read_bytes(in, rest.size - eof, "trailer");
    lk_read_bytes(in, eof, "final_eof");
    text->tail.size -= eof;
    text->final_eof = text->final_eof || eof;
    return true;
}

/* The Editor sends its own header, `length` bytes and a 04; the tables after them stay behind. */
static bool read_pc_form(lk_reader *in, uint32_t length, lk_text *text, lk_error *err)
{
    text->label = LK_EDITOR_LABEL;
    text->final_eof = true;
    const size_t present = LK_MIN(length, lk_rest(in).size);
    lk_reader body = lk_read_part(in, present, "the text");
    if (!lk_reader_ok(in, err) || !read_body(&body, text, false, err)) {
        return false;
    }
    lk_read_part(in, length - present, "the text");
    lk_read_bytes(in, lk_rest(in).size, "editor_tables");
    return lk_reader_ok(in, err);
}

bool lk_text_read(lk_reader *in, lk_text *text, lk_error *err)
{
    *text = (lk_text){.label = LK_USUAL_LABEL};
    uint32_t length;
    if (read_pc_header(in, &text->size, &length)) {
        lk_tell_text(in, in->pos, "header", "pc");
        return read_pc_form(in, length, text, err);
    }
    if (lk_read_magic(in, SPEC_MAGIC)) {
        text->header = LK_HEADER_SPEC;
        lk_tell_text(in, in->pos, "header", "spec");
    } else if (lk_read_magic(in, SIGN_MAGIC)) {
        const lk_bytes label = lk_read_bytes(in, 1, "label");
        text->label = (uint8_t)lk_load_le(label.data, label.size);
        lk_tell_text(in, in->pos, "header", "sign");
    } else {
        return lk_fail(
            err, in->pos,
            "this does not start as a text file does; if it is a string file, add --kind string");
    }
    return read_body(in, text, true, err);
}

bool lk_string_read(lk_reader *in, lk_text *text, lk_error *err)
{
    *text = (lk_text){.header = LK_HEADER_NONE};
    requests asked = {0};
    return read_codes(in, text, &asked, err);
}

static bool write_pictures(const lk_text *text, lk_buffer *out, lk_error *err)
{
    size_t pictures = 0;
    for (size_t label = 0; label < LK_LABELS; label++) {
        pictures += text->pictures[label].size > 0;
    }
    const size_t slots = LK_MAX(pictures, text->slots.size / LK_SLOT_SIZE);
    if (slots == 0) {
        return true;
    }
    const size_t block = out->size;
    lk_put(out, PICTURES_MAGIC);
    lk_put_u16(out, (uint16_t)slots);
    size_t slot = out->size;
    const lk_bytes found = lk_slice(text->slots, 0, slots * LK_SLOT_SIZE);
    lk_put(out, found);
    lk_put_space(out, slots * LK_SLOT_SIZE - found.size);
    for (size_t label = 0; label < LK_LABELS; label++) {
        const lk_bytes bmp = text->pictures[label];
        if (bmp.size > 0) {
            lk_patch(out, slot, 1, PICTURE_SLOT);
            lk_patch(out, slot + SLOT_LABEL_AT, 1, label);
            lk_patch(out, slot + SLOT_SIZE_AT, 4, bmp.size);
            lk_patch(out, slot + SLOT_OFFSET_AT, 4, out->size - block);
            lk_put(out, bmp);
            slot += LK_SLOT_SIZE;
        }
    }
    return (slots <= UINT16_MAX && out->size - block <= UINT32_MAX) ||
           lk_refuse(err, "the embedded pictures are more than a text file can hold; use fewer");
}

bool lk_text_write(const lk_text *text, lk_buffer *out, lk_error *err)
{
    if (text->header == LK_HEADER_NONE) {
        lk_put(out, text->codes);
        return lk_buffer_ok(out, err);
    }
    if (text->header == LK_HEADER_SPEC) {
        lk_put(out, SPEC_MAGIC);
    } else {
        lk_put(out, SIGN_MAGIC);
        lk_put_u8(out, text->label);
    }
    lk_put(out, text->codes);
    lk_put_u8(out, LK_END_OF_TEXT);
    if (!write_pictures(text, out, err)) {
        return false;
    }
    if (text->note.size > 0) {
        const lk_bytes note = lk_slice(text->note, 0, LK_NOTE_SIZE);
        lk_put(out, note);
        lk_put_fill(out, ' ', LK_NOTE_SIZE - note.size);
    }
    lk_put(out, text->trailer);
    lk_put_fill(out, LK_END_OF_TEXT, text->final_eof);
    return lk_buffer_ok(out, err);
}
