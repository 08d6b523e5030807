/* Font sets that jobs hand on to each other. A set serves one thread at a time, and making its
 * fonts takes far longer than laying out a text with them. */
#ifndef LK_CLI_FONT_POOL_H
#define LK_CLI_FONT_POOL_H

#include "fonts/font_set.h"

/* A zeroed pool is ready, and lends stand-ins. */
typedef struct {
    lk_folder folder; /* if set, each set uses the font list that it holds */
    lk_buffer idle;   /* of lk_font_set */
} cli_font_pool;

/* Both are safe from several threads. Return the set after a failure too. */
bool cli_borrow_fonts(cli_font_pool *pool, lk_font_set *set, lk_error *err);
void cli_return_fonts(cli_font_pool *pool, lk_font_set *set);

void cli_font_pool_free(cli_font_pool *pool);

#endif
