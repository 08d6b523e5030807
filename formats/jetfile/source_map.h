/* From a place in compiled codes back to the place in their markup. */
#ifndef LK_JETFILE_SOURCE_MAP_H
#define LK_JETFILE_SOURCE_MAP_H

#include "formats/jetfile/markup.h"

/* The place in the source of the code at `offset`. */
lk_place lk_place_in_source(const lk_buffer *origins, size_t offset);

/* A log that passes on messages about the codes as messages about their source. */
typedef struct {
    lk_log log;
    const lk_buffer *origins;
    lk_log *outer;
} lk_source_map;

/* Returns that log. The map must stay where it is. */
lk_log *lk_source_map_init(lk_source_map *map, const lk_buffer *origins, lk_log *outer);

#endif
