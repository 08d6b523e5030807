/* What a codec offers so that its files can be recognised and explained. */
#ifndef LK_BASE_FORMAT_H
#define LK_BASE_FORMAT_H

#include "formats/base/buffer.h"
#include "formats/base/reader.h"

/* How the library reaches a file that another one names, without doing I/O itself. */
typedef struct {
    /* Fills the empty `content` with the file at `path`, relative to the one that names it. */
    bool (*load)(void *context, const char *path, lk_buffer *content, lk_error *err);
    void *context;
} lk_folder;

typedef struct {
    const char *name;  /* as --as takes it and JSON gives it */
    const char *title; /* for people: "JetFileII text file" */
    /* Whether the bytes look like this format. NULL if it has no mark to go by. */
    bool (*matches)(lk_bytes file);
    /* Parses the file for the sake of the reader's visitor. */
    bool (*explain)(lk_reader *in, lk_error *err);
    /* Tells problems that only the files beside this one can show. May be NULL. */
    void (*check)(lk_reader *in, const lk_folder *beside);
} lk_format;

#endif
