/* The control codes of text files, string files and the logo, each with its tag in markup.
 *
 * One table serves compiling, decompiling, the preview and the list of tags.
 */
#ifndef LK_JETFILE_CODES_H
#define LK_JETFILE_CODES_H

#include "formats/base/calendar.h"
#include "formats/base/field.h"

enum {
    LK_END_OF_TEXT = 0x04,
    LK_LINE_BREAK = 0x0D,
    LK_EXTENDED_CHARACTER = 0x17,
    LK_HALF_SPACE = 0x82,
};

typedef enum {
    LK_CODE_TEXT,    /* no code: a run of characters */
    LK_CODE_UNKNOWN, /* a code that the table lacks */
    LK_CODE_OTHER,   /* one that nothing needs to single out */

    LK_CODE_ALIGN,
    LK_CODE_BACKGROUND,
    LK_CODE_BG_PICTURE,
    LK_CODE_CHARACTER,
    LK_CODE_COLOR,
    LK_CODE_FIXED_PITCH,
    LK_CODE_FLASH,
    LK_CODE_FONT,
    LK_CODE_HALF_SPACE,
    LK_CODE_IN,
    LK_CODE_LINE,
    LK_CODE_LINE_BG,
    LK_CODE_LINE_SPACE,
    LK_CODE_OUT,
    LK_CODE_PAGE,
    LK_CODE_PAGE_BG,
    LK_CODE_PAUSE,
    LK_CODE_PAUSE_INCLUDES_EFFECT,
    LK_CODE_PICTURE,
    LK_CODE_PROPORTIONAL,
    LK_CODE_RGYW,
    LK_CODE_SHADOW,
    LK_CODE_SIGN_BG_PICTURE,
    LK_CODE_SIGN_PICTURE,
    LK_CODE_SPACE,
    LK_CODE_SPEED,
    LK_CODE_STRING,
    LK_CODE_STRING_BOX,
    LK_CODE_VALIGN,
    LK_CODE_WRAP,

    /* Codes in whose place the sign shows something that changes. */
    LK_CODE_CLOCK,
    LK_CODE_COUNTER,
    LK_CODE_DATE_TIME,
    LK_CODE_PORT,
    LK_CODE_SENSOR,
    LK_CODE_VEHICLE,
    LK_CODE_ZONE_TIME,

    /* Tags that steer the compiler and have no code of their own. */
    LK_TAG_END_TTF,
    LK_TAG_FINAL_EOF,
    LK_TAG_HEADER,
    LK_TAG_NOTE,
    LK_TAG_RAW,
    LK_TAG_SIGN_ENCODING,
    LK_TAG_SLOTS,
    LK_TAG_TRAILER,
    LK_TAG_TTF,

    LK_CODE_IDS
} lk_code_id;

static inline bool lk_code_is_live(lk_code_id id)
{
    return id >= LK_CODE_CLOCK && id <= LK_CODE_ZONE_TIME;
}

static inline bool lk_code_shows_string(lk_code_id id)
{
    return id == LK_CODE_STRING || id == LK_CODE_STRING_BOX;
}

/* Whether the code's label may stand for a picture inside the text file. */
static inline bool lk_code_embeds(lk_code_id id)
{
    return id == LK_CODE_PICTURE || id == LK_CODE_BG_PICTURE;
}

/* The name of the operand that follows the tag's own name: {font=bold14}. */
#define LK_MAIN_OPERAND "value"

typedef struct {
    const char *tag;
    lk_code_id id;
    lk_bytes blank; /* the code before its operands are filled in */
    size_t fixed;   /* how many of those bytes identify it */
    /* Offsets count from the code's first byte, and `help` is a placeholder for the value. An
     * operand with a fallback may be left out. One without a type is not stored in the code. */
    const lk_field *operands;
    const char *help; /* NULL keeps the row out of the list of tags */
} lk_code;

/* Ends with a NULL tag. Where rows share a tag or bytes, the first that fits is used. */
extern const lk_code lk_codes[];

/* The first row with this id. */
const lk_code *lk_code_with_id(lk_code_id id);

/* The operand of free text that ends some codes, or NULL. The code's second byte is its length. */
const lk_field *lk_code_text_operand(const lk_code *code);

/* Whether `bytes`, a whole code, has the size, the fixed bytes and a value of this row. */
bool lk_code_fits(const lk_code *code, lk_bytes bytes);

/* A code, or a run of characters. */
typedef struct {
    lk_code_id id;
    const lk_code *code; /* NULL for text and unknown codes */
    lk_bytes bytes;
    size_t offset;
} lk_token;

/* Reads the next token. Returns false at the end, or after an overrun if a code is cut off.
 * A 04 is a token like any other: only a text file's reader takes it for the end. */
bool lk_next_token(lk_reader *in, lk_token *token);

/* An operand's bytes, and an integer operand's value; empty or 0 if the code lacks it. */
lk_bytes lk_operand_bytes(const lk_token *token, const char *name);
int64_t lk_operand(const lk_token *token, const char *name);

enum { LK_TREE_PATH_SIZE = 32 }; /* holds any that a code can name */

/* The file on the sign that a code for a string or a picture names, as a path in the sign's tree
 * such as "D/S/A". `drive` stands in where the code names none. */
void lk_sign_file_of(const lk_token *token, char drive, char *path, size_t size);

/* The last byte of a code, which for most is the whole of what it sets. */
static inline uint8_t lk_token_last(const lk_token *token)
{
    return token->bytes.data[token->bytes.size - 1];
}

#endif
