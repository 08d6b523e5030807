/* The byte reader, and the visitor to which it tells what it reads.
 *
 * Reads are bounds-checked. The first overrun is remembered and every later read gives zeros, so
 * a codec reads a whole structure and asks lk_reader_ok once. A value that is read under a name
 * goes to the visitor, if there is one; that is all there is to ledinfo.
 * Integers are little-endian unless the name ends in `be`.
 */
#ifndef LK_BASE_READER_H
#define LK_BASE_READER_H

#include "formats/base/buffer.h"

typedef enum {
    LK_ITEM_NUMBER,  /* `value` is a decimal integer */
    LK_ITEM_FLAG,    /* `value` is "true" or "false" */
    LK_ITEM_TEXT,    /* `value` may hold any bytes: escape it before showing it */
    LK_ITEM_LINES,   /* likewise, but its line ends are meant: markup, a drawing */
    LK_ITEM_BYTES,   /* magic numbers, padding, pixels: seen only in a byte-by-byte view */
    LK_ITEM_RECORD,  /* named items follow, up to an END */
    LK_ITEM_LIST,    /* elements follow, up to an END */
    LK_ITEM_DETAILS, /* a list that a summary leaves out */
    LK_ITEM_END,
    LK_ITEM_PROBLEM, /* `value` tells of a fault that did not stop the parser */
    LK_ITEM_FILE,    /* `value` is a file found inside; `name` is its path, with slashes */
    LK_ITEM_FAILURE, /* memory ran out, so what was told is not the whole */
} lk_item_kind;

enum { LK_DEEPEST_ITEM = 16 }; /* no format nests its records and lists further */

static inline bool lk_item_opens(lk_item_kind kind)
{
    return kind == LK_ITEM_RECORD || kind == LK_ITEM_LIST || kind == LK_ITEM_DETAILS;
}

typedef struct {
    lk_item_kind kind;
    const char *name; /* lower case, with underscores: it becomes a JSON key */
    size_t offset;
    size_t size; /* 0 for a value that is worked out rather than stored */
    lk_bytes value;
} lk_item;

typedef struct {
    void (*visit)(void *context, const lk_item *item);
    void *context;
} lk_visitor;

typedef struct {
    const uint8_t *data;
    size_t size; /* where reading ends */
    size_t pos;
    const lk_visitor *visitor; /* may be NULL */
    bool overrun;
    const char *missing; /* the name of what could not be read */
} lk_reader;

lk_reader lk_reader_of(lk_bytes bytes, const lk_visitor *visitor);

/* Fails if a read went past the end, naming the offset and what was missing. */
bool lk_reader_ok(const lk_reader *in, lk_error *err);

/* What has not been read yet. */
lk_bytes lk_rest(const lk_reader *in);

/* A NULL name reads without telling the visitor. */
uint8_t lk_read_u8(lk_reader *in, const char *name);
uint16_t lk_read_u16(lk_reader *in, const char *name);
uint32_t lk_read_u32(lk_reader *in, const char *name);
uint16_t lk_read_u16be(lk_reader *in, const char *name);
uint32_t lk_read_u32be(lk_reader *in, const char *name);

/* The next `size` bytes, or none after an overrun. */
lk_bytes lk_read_bytes(lk_reader *in, size_t size, const char *name);

/* Reads `magic` if it comes next; otherwise reads nothing and returns false. */
bool lk_read_magic(lk_reader *in, lk_bytes magic);

/* Steps over reserved bytes. */
void lk_skip(lk_reader *in, size_t size);

/* Moves to an offset. One beyond the end is an overrun of `name`. */
void lk_seek(lk_reader *in, uint64_t offset, const char *name);

/* Hands the next `size` bytes to a reader of their own, which keeps the offsets of the whole. */
lk_reader lk_read_part(lk_reader *in, size_t size, const char *name);

/* Telling the visitor more. All of these do nothing without one, or after an overrun. */

void lk_tell(const lk_reader *in, const lk_item *item);

/* A value that the bytes from `start` up to the reader's position stand for. Pass in->pos for one
 * that has no bytes of its own. */
void lk_tell_number(const lk_reader *in, size_t start, const char *name, int64_t value);
void lk_tell_flag(const lk_reader *in, size_t start, const char *name, bool value);
void lk_tell_text(const lk_reader *in, size_t start, const char *name, const char *format, ...)
    LK_PRINTF(4, 5);

void lk_tell_problem(const lk_reader *in, size_t offset, const char *format, ...) LK_PRINTF(3, 4);
void lk_tell_file(const lk_reader *in, const char *path, lk_bytes content);

/* Tells of a failure if a buffer that held something to tell ran out of memory. Returns whether it
 * did. */
bool lk_tell_if_failed(const lk_reader *in, const lk_buffer *told);

/* A visitor whose context is an lk_log, to which it gives each problem as a warning, and a failure
 * as an error. */
void lk_warn_of_problem(void *log, const lk_item *item);

/* Opens a record, a list or details. A parser that fails need not close what it opened. */
void lk_begin(const lk_reader *in, lk_item_kind kind, const char *name);
void lk_end(const lk_reader *in);

#endif
