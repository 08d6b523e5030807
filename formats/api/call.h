/* What every public function does: read its options, do its work, and hand over a result. */
#ifndef LK_API_CALL_H
#define LK_API_CALL_H

#include "formats/api/ledkit/ledkit.h"
#include "formats/base/format.h"
#include "formats/base/names.h"

struct lk_result {
    lk_log log;
    lk_buffer data;
    lk_buffer messages, files; /* of lk_message and lk_file */
    lk_buffer blocks;          /* of pointers to what those point to */
    bool out_of_memory;
};

/* Stores an option. `key` is its row in one of the function's tables. */
typedef bool lk_option_setter(void *settings, const lk_name *key, const char *value, lk_error *err);

/* Makes a result and sets the options, whose names are in `keys` and then `more_keys`, which may be
 * NULL. Go on only if lk_result_ok says so. */
lk_result *lk_call_begin(const lk_option *options, const lk_name *keys, const lk_name *more_keys,
                         lk_option_setter *set, void *settings);

/* Adds a copy of a file. */
void lk_call_add_file(lk_result *result, const char *name, lk_bytes content);

/* Reports `err` unless `ok`. Returns `ok`. */
bool lk_call_check(lk_result *result, bool ok, const lk_error *err);

/* Returns the result as the caller gets it. */
lk_result *lk_call_end(lk_result *result);

/* The caller's bytes, which may be NULL if there are none. */
lk_bytes lk_call_bytes(const void *data, size_t size);

/* Decodes markup or YAML, within its limit, into the empty `text`. It reports its own error. */
bool lk_call_source(lk_result *result, lk_bytes source, const char *encoding, lk_buffer *text);

/* One of the caller's files. Fails with NULL. */
const lk_file *lk_call_file(const lk_file *files, const char *name, lk_error *err);

/* The caller's files as a folder. `*files` must outlive it. */
lk_folder lk_call_folder(const lk_file **files);

#endif
