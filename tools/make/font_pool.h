/* Font sets that tasks hand on to each other. A set serves one thread at a time, and making its
 * fonts takes far longer than laying out a text with them. */
#ifndef LK_MAKE_FONT_POOL_H
#define LK_MAKE_FONT_POOL_H

#include "fonts/font_set.h"

/* A zeroed pool is ready, and lends stand-ins. */
typedef struct {
    lk_folder folder; /* if set, each set uses the font list that it holds */
    lk_buffer idle;   /* of lk_font_set */
} make_font_pool;

/* Both are safe from several threads. Return the set after a failure too. */
bool make_borrow_fonts(make_font_pool *pool, lk_font_set *set, lk_error *err);
void make_return_fonts(make_font_pool *pool, lk_font_set *set);

void make_font_pool_free(make_font_pool *pool);

#endif
