/* A record as a table of fields.
 *
 * A field's type turns its bytes into text that a person can read, and such text back into bytes.
 * That one pair serves parsing, building, markup operands, YAML, JSON, command lines and ledinfo.
 * A format with a peculiar field defines a type of its own beside its table.
 */
#ifndef LK_BASE_FIELD_H
#define LK_BASE_FIELD_H

#include "formats/base/buffer.h"
#include "formats/base/names.h"
#include "formats/base/reader.h"

typedef struct lk_field lk_field;

typedef enum {
    LK_LITTLE_ENDIAN,
    LK_BIG_ENDIAN,
    LK_TWOS_COMPLEMENT, /* signed, little-endian */
    LK_PACKED_DECIMAL,  /* BCD, low byte first */
    LK_ASCII_DECIMAL,   /* digits, high one first */
} lk_integer_coding;

typedef struct {
    size_t size; /* 0 where each field says */
    /* Appends the value as text, and returns LK_ITEM_NUMBER, LK_ITEM_FLAG or LK_ITEM_TEXT. */
    lk_item_kind (*format)(const lk_field *field, lk_bytes bytes, lk_buffer *text);
    /* Stores the value in `size` bytes, which it leaves alone when it fails. */
    bool (*parse)(const lk_field *field, const char *text, uint8_t *bytes, size_t size,
                  lk_error *err);
    lk_integer_coding coding;
} lk_field_type;

/* A table of these ends with a NULL name. */
struct lk_field {
    const char *name;
    size_t offset;
    const lk_field_type *type;
    size_t size;          /* for a type without one; 0 takes the rest of the record */
    const lk_name *names; /* words for an integer's values; any other value reads as 0x2A */
    int64_t min, max;     /* an integer's range, if max is not 0 */
    uint32_t mask;        /* the bits that an integer occupies, if it shares its bytes */
    const char *fallback; /* the value in a new record, if not zero */
    const char *help;
};

extern const lk_field_type lk_type_u8, lk_type_u16, lk_type_u32, lk_type_u16be, lk_type_u32be,
    lk_type_i8, lk_type_i16, lk_type_bcd8, lk_type_bcd16, lk_type_digits, lk_type_flag,
    lk_type_zone, lk_type_string, lk_type_hex, lk_type_version, lk_type_ipv4, lk_type_ipv4_reversed,
    lk_type_bgr, lk_type_rgb, lk_type_ole_date;

#define LK_U8 (&lk_type_u8)
#define LK_U16 (&lk_type_u16)
#define LK_U32 (&lk_type_u32)
#define LK_U16BE (&lk_type_u16be)
#define LK_U32BE (&lk_type_u32be)
#define LK_I8 (&lk_type_i8)
#define LK_BCD8 (&lk_type_bcd8)
#define LK_BCD16 (&lk_type_bcd16)
#define LK_DIGITS (&lk_type_digits) /* `size` ASCII digits */
#define LK_FLAG (&lk_type_flag)     /* a byte, or the bit in `mask`: true or false */
#define LK_ZONE (&lk_type_zone)     /* a number of lk_zones */
#define LK_STRING (&lk_type_string) /* NUL-padded; it may fill the field unless `max` is less */
#define LK_HEX (&lk_type_hex)
#define LK_VERSION_CODE (&lk_type_version) /* `size` bytes, low one first, that read as A512 */
#define LK_IPV4 (&lk_type_ipv4)
#define LK_IPV4_REVERSED (&lk_type_ipv4_reversed)
#define LK_BGR (&lk_type_bgr)
#define LK_RGB (&lk_type_rgb)
#define LK_OLE_DATE (&lk_type_ole_date) /* an IEEE double: days since 1899-12-30 */

/* Baud rates as JetFileII and C-Power both number them, in files and in commands. */
extern const lk_name lk_baud_indexes[];

/* The field's bytes within `record`; fewer than it needs if the record is too short. */
lk_bytes lk_field_bytes(const lk_field *field, lk_bytes record);

/* Whether a record of this size holds all of the field. */
bool lk_field_fits(const lk_field *field, size_t record_size);

/* The size of the smallest record that holds every field. */
size_t lk_record_size(const lk_field *fields);

/* The field called `name`, in any letter case and with - for _. Fails with NULL, naming the
 * nearest one. */
const lk_field *lk_find_field(const lk_field *fields, const char *name, lk_error *err);

/* Appends the value as text. The field must fit the record. */
lk_item_kind lk_field_format(const lk_field *field, lk_bytes record, lk_buffer *text);

/* Sets the field from text, touching no other byte. The caller's message names the field. */
bool lk_field_parse(const lk_field *field, const char *text, uint8_t *record, size_t size,
                    lk_error *err);

/* An integer field as a number. Getting one that does not fit gives 0; setting one does nothing. */
int64_t lk_field_get(const lk_field *field, lk_bytes record);
void lk_field_set(const lk_field *field, int64_t value, uint8_t *record, size_t size);

/* Appends `size` bytes with each field's fallback, and returns them; NULL without memory. */
uint8_t *lk_put_record(lk_buffer *out, const lk_field *fields, size_t size);

/* Reads a record of `size` bytes, telling the visitor each field that lies within it. If the data
 * is cut off, the visitor still hears of those that are there. */
lk_bytes lk_read_record(lk_reader *in, const lk_field *fields, size_t size);

/* The same two for a record of integers, with a value for each row of the table. */
void lk_put_values(lk_buffer *out, const lk_field *fields, const int64_t *values, size_t size);
void lk_read_values(lk_reader *in, const lk_field *fields, int64_t *values, size_t size);

/* Reads one integer of `type`, telling the visitor its name in `names`. */
uint32_t lk_read_named(lk_reader *in, const char *name, const lk_field_type *type,
                       const lk_name *names);

#endif
