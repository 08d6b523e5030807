/* The output folder. New files wait in a hidden folder inside it until the whole build has
 * succeeded, so a failure leaves the old tree as it was. */
#ifndef LK_MAKE_STORE_H
#define LK_MAKE_STORE_H

#include "tools/cli/interrupt.h"
#include "tools/make/record.h"

typedef struct {
    const char *path;
    int fd;       /* locked, so that two builds take turns */
    bool created; /* by this build */
    lk_buffer record;
    int64_t record_time; /* in nanoseconds */
    cli_cleanup cleanup;
} make_store;

/* A file that the build wants in the tree. */
typedef struct {
    make_result result;
    size_t number; /* unique in the build */
    bool fresh;    /* built now, rather than taken from the record */
    bool waiting;  /* its bytes differ from the tree's, and are in the hidden folder */
} make_output;

/* The stamp of the file at `path`, relative to a folder's descriptor, and when it last changed. */
uint64_t make_stamp(int folder, const char *path, int64_t *changed);

/* The store must stay where it is afterwards. Free it after a failure too. */
bool make_store_open(make_store *store, const char *path, lk_error *err);
void make_store_free(make_store *store);

/* Takes the bytes of an output that has its path. Safe from several threads, as is the next. */
bool make_store_put(const make_store *store, make_output *output, lk_bytes bytes, lk_error *err);

/* Fills the empty `bytes` with those of an output, wherever they are. */
bool make_store_get(const make_store *store, const make_output *output, lk_buffer *bytes,
                    lk_error *err);

/* Moves the outputs into place in order, removes the files of the last build that are stale and
 * still as it left them, and writes the record if it has changed; with `touch` its time moves on
 * anyway. It leaves `outputs` in another order. */
bool make_store_commit(make_store *store, make_output **outputs, size_t count, bool touch,
                       lk_error *err);

#endif
