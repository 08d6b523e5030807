/* Commands as table rows, shared by the clients, the simulators and the capture reader.
 *
 * In all three protocols a request or a reply, once out of its frame, is a record of fields and
 * then perhaps data. That is a body. Code names commands and fields as `ledsend call` does.
 */
#ifndef LK_WIRE_COMMAND_H
#define LK_WIRE_COMMAND_H

#include "formats/base/field.h"

/* Tables written in place, with their last row. */
#define LK_FIELDS(...) ((const lk_field[]){__VA_ARGS__, {0}})
#define LK_NAMES(...) ((const lk_name[]){__VA_ARGS__, {0}})

typedef enum { LK_NO_DATA, LK_BINARY_DATA, LK_TEXT_DATA } lk_data_kind;

typedef struct lk_body_layout {
    /* May be NULL. A last field without a size is as long as its value. In a request, one without
     * a fallback has to be given. */
    const lk_field *fields;
    lk_data_kind data;
    const struct lk_body_layout *entry; /* set if the data is a list of such records */
    size_t size;                        /* of the record, where reserved bytes follow the fields */
    bool in_data;                       /* JetFileII: the record is the frame's Data, not its Arg */
    bool has_result;                    /* C-Power: the first byte tells of success */
} lk_body_layout;

enum {
    LK_ERASES = 1 << 0,       /* wipes many files at once */
    LK_UNANSWERED = 1 << 1,   /* the device sends no reply */
    LK_UNREPEATABLE = 1 << 2, /* a second copy would be acted on again */
    LK_UPLOADS = 1 << 3,      /* Matrix Orbital: a file follows from the host */
    LK_DOWNLOADS = 1 << 4,    /* or from the device */
    LK_BY_XMODEM = 1 << 5,
    LK_STANDS_ALONE = 1 << 6, /* needs neither a log-in nor the firmware's version first */
    LK_IN_PACKETS = 1 << 7,   /* C-Power: see cpower_display.h */
};

/* A group of these ends with a NULL name. */
typedef struct {
    uint16_t code;
    const char *name;
    const char *help;
    lk_body_layout request, reply;
    unsigned traits;
    lk_bytes mark; /* fixed bytes between the code and the record */
} lk_command;

/* A protocol is a list of groups that ends with NULL. The first row that matches counts. */
typedef const lk_command *const *lk_commands;

/* Fails with NULL, naming the nearest command. */
const lk_command *lk_command_named(lk_commands commands, const char *name, lk_error *err);

/* The command that `code` and the bytes after it stand for, or NULL. */
const lk_command *lk_command_coded(lk_commands commands, uint16_t code, lk_bytes after);

/* A row for any code, whose bodies are plain `arguments` and data. */
extern const lk_command lk_unknown_command;

bool lk_command_is(const lk_command *command, const char *name);

/* The bytes of a record, not counting a last field without a size. */
size_t lk_body_layout_size(const lk_body_layout *layout);

/* The field with exactly this name, or NULL. */
const lk_field *lk_body_layout_field(const lk_body_layout *layout, const char *name);

enum { LK_LONGEST_RECORD = 1020 };

/* A value that needs no freeing. Its data belongs to someone else. */
typedef struct {
    const lk_command *command;
    const lk_body_layout *layout;
    lk_bytes data;
    size_t size;
    uint8_t record[LK_LONGEST_RECORD];
} lk_body;

/* A new body, with each field's fallback. `name` must be one of the commands. */
lk_body lk_new_body(const lk_command *command, const lk_body_layout *layout);
lk_body lk_new_request(lk_commands commands, const char *name);

/* A body that arrived in two parts, or in one. */
lk_body lk_body_of(const lk_command *command, const lk_body_layout *layout, lk_bytes record,
                   lk_bytes data);
lk_body lk_split_body(const lk_command *command, const lk_body_layout *layout, lk_bytes bytes);

lk_bytes lk_body_record(const lk_body *body);

/* Appends the record and the data. */
void lk_put_body(lk_buffer *out, const lk_body *body);

/* Whether the layout has the field and the record is long enough for it. */
bool lk_body_has(const lk_body *body, const char *name);

/* Fields by name. One that the body lacks reads as 0 or as empty, and setting it does nothing. */
uint32_t lk_body_get(const lk_body *body, const char *name);
void lk_body_set(lk_body *body, const char *name, uint64_t value);
void lk_body_format(const lk_body *body, const char *name, lk_buffer *text);
bool lk_body_parse(lk_body *body, const char *name, const char *text, lk_error *err);

/* The same for a value that is known to be valid. */
void lk_body_set_text(lk_body *body, const char *name, const char *text);

/* Also sets the field `length`, which counts the data wherever a layout has it. */
void lk_body_set_data(lk_body *body, lk_bytes data);

/* The records of a list. */
size_t lk_entry_count(const lk_body *body);
lk_body lk_entry_at(const lk_body *body, size_t index);

/* Tells the visitor the fields and the data; of binary data beyond `most` bytes, only the size. */
void lk_tell_body(const lk_reader *in, const lk_body *body, size_t most);

#endif
