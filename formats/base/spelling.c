#include "formats/base/spelling.h"

#include <utf8proc.h>

#include "formats/base/names.h"
#include "formats/base/utf8.h"

/* clang-format off */
static const lk_name plain_forms[] = {
    {" ", '\t'}, {"...", U'…'}, {"/", U'⁄'},
    {"'", U'‘'}, {"'", U'’'}, {"'", U'‚'}, {"'", U'‛'}, {"'", U'′'}, {"'", U'ʼ'}, {"'", U'´'},
    {"'", U'‹'}, {"'", U'›'},
    {"\"", U'“'}, {"\"", U'”'}, {"\"", U'„'}, {"\"", U'‟'}, {"\"", U'″'}, {"\"", U'«'}, {"\"", U'»'},
    {0}};

/* Only what Unicode's own decomposition lacks, or would spell badly. */
static const lk_name spellings[] = {
    {"ae", U'ä'}, {"oe", U'ö'}, {"ue", U'ü'}, {"ss", U'ß'}, {"ae", U'æ'}, {"oe", U'œ'}, {"oe", U'ø'},
    {"d", U'ð'},  {"d", U'đ'},  {"th", U'þ'}, {"l", U'ł'},  {"h", U'ħ'},  {"i", U'ı'},  {"u", U'µ'},
    {"GBP", U'£'}, {"EUR", U'€'}, {"JPY", U'¥'}, {"INR", U'₹'}, {"RUB", U'₽'}, {"KRW", U'₩'},
    {"TRY", U'₺'}, {"c", U'¢'},
    {"(C)", U'©'}, {"(R)", U'®'}, {"deg", U'°'}, {"degC", U'℃'}, {"degF", U'℉'},
    {"x", U'×'}, {"/", U'÷'}, {"+/-", U'±'}, {"<=", U'≤'}, {">=", U'≥'}, {"!=", U'≠'}, {"~", U'≈'},
    {"*", U'•'}, {".", U'·'}, {"!", U'¡'}, {"?", U'¿'}, {"<-", U'←'}, {"->", U'→'},
    {0}};
/* clang-format on */

enum { LONGEST_DECOMPOSITION = 8, FIRST_ACCENT = 0x300, LAST_ACCENT = 0x36F };

static const utf8proc_property_t *property_of(uint32_t character)
{
    return utf8proc_get_property((utf8proc_int32_t)character);
}

bool lk_is_dash(uint32_t character)
{
    return property_of(character)->category == UTF8PROC_CATEGORY_PD || character == U'−';
}

const char *lk_plain_form(uint32_t character)
{
    const utf8proc_property_t *property = property_of(character);
    if (lk_is_dash(character)) {
        return "-";
    }
    if (property->category == UTF8PROC_CATEGORY_ZS) {
        return " ";
    }
    const bool invisible = property->ignorable && property->category != UTF8PROC_CATEGORY_CC;
    return invisible ? "" : lk_name_of(plain_forms, character);
}

void lk_put_plain_word(lk_buffer *out, lk_bytes text)
{
    while (text.size > 0) {
        uint32_t character;
        const size_t found = lk_utf8_next(text, &character);
        const size_t size = LK_MAX(found, 1U);
        const char *plain = lk_plain_form(character);
        lk_put(out, plain ? lk_string(plain) : lk_slice(text, 0, size));
        text = lk_slice(text, size, SIZE_MAX);
    }
}

static bool is_capital(uint32_t character)
{
    return property_of(character)->category == UTF8PROC_CATEGORY_LU;
}

static bool is_small(uint32_t character)
{
    return property_of(character)->category == UTF8PROC_CATEGORY_LL;
}

static bool put_listed(lk_buffer *out, uint32_t before, uint32_t character, uint32_t after)
{
    const char *spelling =
        lk_name_of(spellings, (uint32_t)utf8proc_tolower((utf8proc_int32_t)character));
    if (!spelling) {
        return false;
    }
    const bool in_capitals = is_capital(after) || (is_capital(before) && !is_small(after));
    for (size_t i = 0; spelling[i]; i++) {
        const bool capital = is_capital(character)
                                 ? i == 0 || in_capitals
                                 : character == U'ß' && is_capital(before) && in_capitals;
        lk_put_u8(out, (uint8_t)(capital ? lk_upper(spelling[i]) : spelling[i]));
    }
    return true;
}

static bool is_accent(uint32_t character)
{
    return character >= FIRST_ACCENT && character <= LAST_ACCENT;
}

static bool put_decomposed(lk_buffer *out, uint32_t before, uint32_t character)
{
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    const utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)character, parts, LK_COUNT(parts),
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    const utf8proc_property_t *property = property_of(character);
    /* Without these, 1½ would read as 11/2 and 10² as 102. */
    if (lk_is_digit((int)before) && property->category == UTF8PROC_CATEGORY_NO) {
        lk_put_text(out, property->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER ? "^" : " ");
    }
    /* A letter can do without its accent; a sign with a stroke through it cannot. */
    const bool drops_accents = is_capital(character) || is_small(character) || is_accent(character);
    bool ok = count > 0 && count <= LONGEST_DECOMPOSITION;
    for (utf8proc_ssize_t i = 0; ok && i < count; i++) {
        const uint32_t part = (uint32_t)parts[i];
        if (part >= ' ' && part <= '~') {
            lk_put_u8(out, (uint8_t)part);
        } else if (lk_plain_form(part)) {
            lk_put_text(out, lk_plain_form(part));
        } else {
            ok = (drops_accents && is_accent(part)) || put_listed(out, 0, part, 0);
        }
    }
    return ok;
}

bool lk_put_spelling(lk_buffer *out, uint32_t before, uint32_t character, uint32_t after)
{
    const size_t start = out->size;
    if (put_listed(out, before, character, after) || put_decomposed(out, before, character)) {
        return true;
    }
    lk_buffer_truncate(out, start);
    return false;
}
