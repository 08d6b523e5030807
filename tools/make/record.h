/* ledmake's record of what it has built, which lies in the output folder. No I/O is done here. */
#ifndef LK_MAKE_RECORD_H
#define LK_MAKE_RECORD_H

#include "formats/base/buffer.h"
#include "formats/base/reader.h"

#define MAKE_RECORD_NAME ".ledmake"

/* One file that was built. A stamp hashes a file's size, times and inode; 0 if it is absent. */
typedef struct {
    uint64_t recipe;
    lk_buffer path; /* within the output folder */
    uint64_t size, hash, stamp;
    lk_buffer inputs;   /* see make_note_input */
    lk_buffer messages; /* see make_note_message */
} make_result;

void make_result_free(make_result *result);

/* `path` is as seen from the project's source. */
void make_note_input(make_result *result, const char *path, uint64_t stamp);
void make_note_message(make_result *result, lk_severity severity, const lk_error *message);

/* Each reads the next from a reader of those bytes, or returns false. */
bool make_next_input(lk_reader *in, const char **path, uint64_t *stamp);
bool make_next_message(lk_reader *in, lk_severity *severity, lk_error *message);

/* A record is a buffer of make_result. Reading fills an empty one, and leaves it so if the file is
 * damaged or of another version: all that costs is a full build. */
void make_record_read(lk_bytes file, lk_buffer *record);
void make_record_free(lk_buffer *record);

/* The result of a recipe, or NULL. */
const make_result *make_record_find(const lk_buffer *record, uint64_t recipe);

/* Writes a record into an empty buffer: begin, put each result, end. */
void make_record_begin(lk_buffer *file);
void make_record_put(lk_buffer *file, const make_result *result);
void make_record_end(lk_buffer *file);

#endif
