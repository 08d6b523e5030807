/* A file mapped into memory, for a large one of which little is read, such as a font. */
#ifndef LK_CLI_MAPPING_H
#define LK_CLI_MAPPING_H

#include "formats/base/bytes.h"

typedef struct {
    void *address;
    size_t size;
} cli_mapping;

/* False if `path` is no ordinary file within the usual limit. cli_read_file then reads it, or says
 * why it cannot. */
bool cli_map_file(const char *path, cli_mapping *mapping);
void cli_mapping_free(cli_mapping *mapping);

static inline lk_bytes cli_mapped_bytes(const cli_mapping *mapping)
{
    return (lk_bytes){mapping->address, mapping->size};
}

#endif
