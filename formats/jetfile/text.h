/* The JetFileII text file (.Nmg): a header, codes, and what may follow them. */
#ifndef LK_JETFILE_TEXT_H
#define LK_JETFILE_TEXT_H

#include "formats/base/buffer.h"
#include "formats/base/limits.h"
#include "formats/base/reader.h"
#include "formats/jetfile/operands.h"

typedef enum {
    LK_HEADER_SIGN, /* what is seen going to real signs */
    LK_HEADER_SPEC, /* the specification's */
    LK_HEADER_NONE, /* a string file: the codes alone */
} lk_text_header;

enum {
    LK_USUAL_LABEL = 'A', /* the last byte of a sign header */
    LK_EDITOR_LABEL = 0x0F,
    LK_NOTE_SIZE = 128,
    LK_SLOT_SIZE = 36,
    LK_LABELS = 256,
};

/* It owns nothing: every part points into the bytes that it was read or will be written from. */
typedef struct {
    lk_text_header header;
    uint8_t label;
    lk_bytes codes;               /* without the 04 that ends them */
    lk_bytes pictures[LK_LABELS]; /* the embedded BMP of each label, or nothing */
    lk_bytes slots;               /* the table of pictures as it was found, stray bytes and all */
    lk_bytes note;                /* without its padding */
    lk_bytes trailer;             /* unknown bytes */
    bool final_eof;

    /* Only reading sets these. */
    lk_bytes tail; /* all that lies between the codes' 04 and the final one */
    lk_size size;  /* of the sign, which only the Editor's PC form records */
} lk_text;

/* The font before any code selects one. A string file takes that of the text that shows it: 0. */
static inline uint8_t lk_first_font(lk_text_header header)
{
    return header == LK_HEADER_NONE ? 0 : LK_DEFAULT_FONT;
}

bool lk_text_matches(lk_bytes file);

/* Reads a text file. One in the Editor's PC form is read as the Editor would send it to a sign.
 * After a failure `text` holds what came before the fault. */
bool lk_text_read(lk_reader *in, lk_text *text, lk_error *err);

/* The same for a string file. */
bool lk_string_read(lk_reader *in, lk_text *text, lk_error *err);

/* Appends the file in the sign's form. */
bool lk_text_write(const lk_text *text, lk_buffer *out, lk_error *err);

/* Appends STEM-0.bmp for label '0'. No two labels share a name, even where case is ignored. */
void lk_put_picture_name(lk_buffer *out, const char *stem, uint8_t label);

/* The 18 bytes that the Editor puts in front of its files on the PC. */
#define LK_PC_MAGIC LK_LITERAL("NG")
enum { LK_PC_HEADER_SIZE = 18 };

#endif
