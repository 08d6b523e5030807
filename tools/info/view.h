/* The ways in which ledinfo shows what a parser tells its visitor. */
#ifndef LK_INFO_VIEW_H
#define LK_INFO_VIEW_H

#include "formats/base/format.h"
#include "formats/base/json.h"

/* One file that is being shown. */
typedef struct {
    const char *path;
    lk_bytes content;
    const lk_format *format;
    size_t depth; /* records and lists open; one that an END closes still counts */
    lk_item_kind open[LK_DEEPEST_ITEM]; /* their kinds, from the outermost */
    lk_buffer line;                     /* text that waits to be printed */
    lk_json json;
} info_file;

typedef struct {
    void (*begin)(info_file *file);
    void (*show)(info_file *file, const lk_item *item);
    /* Returns false if memory ran out on the way. */
    bool (*end)(info_file *file);
} info_view;

extern const info_view info_summary, info_hex, info_json;

#endif
