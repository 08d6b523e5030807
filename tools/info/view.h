/* The ways in which ledinfo shows what a parser tells its visitor. */
#ifndef LK_INFO_VIEW_H
#define LK_INFO_VIEW_H

#include "formats/base/format.h"

enum { INFO_DEEPEST = 16 }; /* no format nests its records and lists further */

/* One file that is being shown. */
typedef struct {
    const char *path;
    lk_bytes content;
    const lk_format *format;
    size_t depth; /* records and lists open; one that an END closes still counts */
    lk_item_kind open[INFO_DEEPEST]; /* their kinds, from the outermost */
    lk_buffer line;                  /* text that waits to be printed */
    void *state;                     /* the view's own */
} info_file;

typedef struct {
    void (*begin)(info_file *file);
    void (*show)(info_file *file, const lk_item *item);
    /* Frees the state. Returns false if memory ran out on the way. */
    bool (*end)(info_file *file);
} info_view;

extern const info_view info_summary, info_hex, info_json;

#endif
