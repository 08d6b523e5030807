/* What the libFuzzer targets share. */
#ifndef LK_TESTS_FUZZ_H
#define LK_TESTS_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "formats/catalog.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Makes a broken promise a finding. */
static inline void fuzz_require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken: %s\n", promise);
        abort();
    }
}

static inline void fuzz_visit(void *context, const lk_item *item)
{
    const lk_bytes *file = context;
    fuzz_require(item->name != NULL, "an item has a name");
    fuzz_require(lk_slice(*file, item->offset, item->size).size == item->size,
                 "an item lies within the file");
}

/* Explains the file as ledinfo would. */
static inline void fuzz_inspect(const lk_format *format, lk_bytes file)
{
    if (format->matches) {
        format->matches(file);
    }
    lk_inspect(format, file, NULL, &(lk_visitor){fuzz_visit, &file});
}

#endif
