#include "formats/jetfile/alphabet.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "formats/base/spelling.h"
#include "formats/base/utf8.h"
#include "formats/jetfile/codes.h"
#include "formats/jetfile/operands.h"

enum { FIRST_UPPER = 0x80, FIRST_LEAD = 0xA1, MOST_MARKS = 30 };

static bool is_double_byte(const lk_alphabet *alphabet)
{
    return alphabet->kind == LK_ALPHABET_GB2312 || alphabet->kind == LK_ALPHABET_BIG5;
}

/* A code page leaves ASCII as it is, and has no character of more than one byte. */
static bool is_code_page(const lk_recoder *recoder)
{
    static const char *const wide[] = {"一", "가", "é", "я"};
    lk_buffer bytes = {0};
    lk_recode(recoder, LK_LITERAL("Az09"), &bytes);
    bool ok = lk_equal(lk_buffer_bytes(&bytes), LK_LITERAL("Az09"));
    for (size_t i = 0; i < LK_COUNT(wide); i++) {
        lk_buffer_truncate(&bytes, 0);
        lk_recode(recoder, lk_string(wide[i]), &bytes);
        ok = ok && bytes.size <= 1;
    }
    lk_buffer_free(&bytes);
    return ok;
}

static void select_ascii(lk_alphabet *alphabet)
{
    lk_recoder_free(&alphabet->to_sign);
    lk_recoder_free(&alphabet->from_sign);
    alphabet->kind = LK_ALPHABET_ASCII;
}

bool lk_alphabet_select(lk_alphabet *alphabet, const char *name, lk_error *err)
{
    static const lk_name kinds[] = {{"ascii", LK_ALPHABET_ASCII}, {"gb2312", LK_ALPHABET_GB2312},
                                    {"big5", LK_ALPHABET_BIG5},   {"euc-cn", LK_ALPHABET_GB2312},
                                    {"big-5", LK_ALPHABET_BIG5},  {0}};
    const lk_name *known = lk_find_name(kinds, name);
    select_ascii(alphabet);
    if (known && known->value == LK_ALPHABET_ASCII) {
        return true;
    }
    if (!lk_recoder_open(&alphabet->to_sign, "UTF-8", name, err) ||
        !lk_recoder_open(&alphabet->from_sign, name, "UTF-8", err)) {
        return false;
    }
    if (!known && !is_code_page(&alphabet->to_sign)) {
        return lk_refuse(err,
                         "signs cannot take %.60s; use ascii, gb2312, big5, or a single-byte code "
                         "page such as latin1",
                         name);
    }
    alphabet->kind = known ? (lk_alphabet_kind)known->value : LK_ALPHABET_CODE_PAGE;
    return true;
}

void lk_alphabet_free(lk_alphabet *alphabet)
{
    select_ascii(alphabet);
    lk_buffer_free(&alphabet->warned);
    *alphabet = (lk_alphabet){0};
}

bool lk_check_sign_encoding(const char *name, lk_error *err)
{
    lk_alphabet alphabet = {0};
    const bool known = lk_alphabet_select(&alphabet, name, err);
    lk_alphabet_free(&alphabet);
    return known;
}

/* A sign set to traditional Chinese indexes all its Chinese fonts by Big5. */
static bool font_is_chinese(const lk_alphabet *alphabet)
{
    const lk_font_script script = lk_stock_font_of(alphabet->font).script;
    return script != LK_FONT_WESTERN &&
           !(script == LK_FONT_TRADITIONAL && alphabet->kind == LK_ALPHABET_GB2312);
}

/* Appends the character if the encoding has it. */
static bool put_native(const lk_alphabet *alphabet, lk_bytes character, lk_buffer *out)
{
    if (alphabet->kind == LK_ALPHABET_ASCII) {
        return false;
    }
    const size_t start = out->size;
    lk_put_fill(out, LK_EXTENDED_CHARACTER, !is_double_byte(alphabet));
    const bool whole = lk_recode(&alphabet->to_sign, character, out) == character.size;
    if (whole && out->size == start + 2 &&
        (is_double_byte(alphabet) ? out->data[start] >= FIRST_LEAD
                                  : out->data[start + 1] >= FIRST_UPPER)) {
        return true;
    }
    lk_buffer_truncate(out, start);
    return false;
}

static void warn_once(lk_alphabet *alphabet, uint32_t character, lk_bytes typed, lk_bytes spelling)
{
    for (size_t i = 0; i < LK_LENGTH(&alphabet->warned, uint32_t); i++) {
        if (LK_ELEMENTS(&alphabet->warned, uint32_t)[i] == character) {
            return;
        }
    }
    LK_APPEND(&alphabet->warned, character);
    lk_warn(alphabet->log, alphabet->place,
            "the sign has no '%.*s', so it is written as '%.*s'; to keep it, draw the word with "
            "{ttf}, or use a custom font with --sign-encoding",
            (int)typed.size, typed.data, (int)spelling.size, spelling.data);
}

static void complain(lk_alphabet *alphabet, uint32_t character, lk_bytes typed)
{
    lk_buffer unused = {0};
    if (lk_is_control(character)) {
        lk_complain(alphabet->log, alphabet->place,
                    "the control character %02X is not text; remove it, or write a code as its tag "
                    "or with {raw=...}",
                    character);
    } else if (put_native(alphabet, typed, &unused)) {
        lk_complain(alphabet->log, alphabet->place,
                    "'%.*s' needs a Chinese font, but %s is selected; put {font=%s} before it",
                    (int)typed.size, typed.data, lk_name_of(lk_font_names, alphabet->font),
                    alphabet->kind == LK_ALPHABET_BIG5 ? "traditional16" : "sonti16");
    } else {
        lk_complain(alphabet->log, alphabet->place,
                    "the sign has no '%.*s' (U+%04X); draw the text with {ttf=FONT}...{/ttf}, or "
                    "give a --sign-encoding that has it",
                    (int)typed.size, typed.data, character);
    }
    lk_buffer_free(&unused);
}

/* Tries each way to write one character, the most faithful first. */
static bool put_character(lk_alphabet *alphabet, uint32_t character, lk_bytes typed, uint32_t after,
                          lk_buffer *out)
{
    if (character >= ' ' && character <= '~') {
        lk_put(out, typed);
        return true;
    }
    /* Chinese has its own quotes and spaces, as wide as its characters. */
    if (is_double_byte(alphabet) && font_is_chinese(alphabet) && !lk_is_dash(character) &&
        put_native(alphabet, typed, out)) {
        return true;
    }
    const char *plain = lk_plain_form(character);
    if (plain) {
        lk_put_text(out, plain);
        return true;
    }
    if (lk_is_control(character)) {
        return false;
    }
    if (alphabet->kind == LK_ALPHABET_CODE_PAGE && put_native(alphabet, typed, out)) {
        return true;
    }
    const size_t start = out->size;
    if (lk_put_spelling(out, alphabet->before, character, after)) {
        warn_once(alphabet, character, typed, lk_slice(lk_buffer_bytes(out), start, SIZE_MAX));
        return true;
    }
    return false;
}

static void put_composed(lk_alphabet *alphabet, lk_bytes text, uint32_t after, lk_buffer *out)
{
    uint32_t character;
    for (size_t size; (size = lk_utf8_next(text, &character)) > 0;
         text = lk_slice(text, size, SIZE_MAX)) {
        const lk_bytes typed = lk_slice(text, 0, size);
        const bool ok = put_character(alphabet, character, typed, after, out);
        if (!ok &&
            !(alphabet->in_error && lk_is_control(character) == lk_is_control(alphabet->before))) {
            complain(alphabet, character, typed);
        }
        alphabet->in_error = !ok;
        alphabet->before = character;
    }
}

size_t lk_alphabet_encode_next(lk_alphabet *alphabet, lk_bytes text, lk_buffer *out)
{
    uint32_t first;
    uint32_t after;
    size_t size = lk_utf8_next(text, &first);
    if (size == 0) {
        lk_complain(alphabet->log, alphabet->place, "this is not UTF-8; save the text as UTF-8");
        return 1;
    }
    for (size_t marks = 0;; marks++) {
        const size_t next = lk_utf8_next(lk_slice(text, size, SIZE_MAX), &after);
        if (marks == MOST_MARKS ||
            !utf8proc_get_property((utf8proc_int32_t)after)->combining_class) {
            break;
        }
        size += next;
    }
    if (size == 1) {
        put_composed(alphabet, lk_slice(text, 0, size), after, out);
        return size;
    }
    utf8proc_uint8_t *composed;
    const utf8proc_ssize_t composed_size = utf8proc_map(
        text.data, (utf8proc_ssize_t)size, &composed, UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (composed_size < 0) {
        out->failed = true;
        return size;
    }
    put_composed(alphabet, (lk_bytes){composed, (size_t)composed_size}, after, out);
    free(composed);
    return size;
}

void lk_alphabet_encode(lk_alphabet *alphabet, lk_bytes text, lk_buffer *out)
{
    while (text.size > 0) {
        text = lk_slice(text, lk_alphabet_encode_next(alphabet, text, out), SIZE_MAX);
    }
}

size_t lk_alphabet_decode_next(const lk_alphabet *alphabet, lk_bytes bytes, lk_buffer *text)
{
    if (bytes.size > 0 && bytes.data[0] >= ' ' && bytes.data[0] <= '~') {
        lk_put_u8(text, bytes.data[0]);
        return 1;
    }
    if (bytes.size < 2) {
        return 0;
    }
    if (is_double_byte(alphabet) && bytes.data[0] >= FIRST_LEAD) {
        return lk_recode(&alphabet->from_sign, lk_slice(bytes, 0, 2), text);
    }
    if (alphabet->kind == LK_ALPHABET_CODE_PAGE && bytes.data[0] == LK_EXTENDED_CHARACTER) {
        return 2 * lk_recode(&alphabet->from_sign, lk_slice(bytes, 1, 1), text);
    }
    return 0;
}

void lk_alphabet_decode_all(const lk_alphabet *alphabet, lk_bytes bytes, lk_buffer *text)
{
    for (size_t size; (size = lk_alphabet_decode_next(alphabet, bytes, text)) > 0;) {
        bytes = lk_slice(bytes, size, SIZE_MAX);
    }
}
