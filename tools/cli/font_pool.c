#include "tools/cli/font_pool.h"

#include <pthread.h>

static pthread_mutex_t shelf = PTHREAD_MUTEX_INITIALIZER;

bool cli_borrow_fonts(cli_font_pool *pool, lk_font_set *set, lk_error *err)
{
    pthread_mutex_lock(&shelf);
    const size_t count = LK_LENGTH(&pool->idle, lk_font_set);
    *set = (lk_font_set){0};
    if (count > 0) {
        *set = LK_ELEMENTS(&pool->idle, lk_font_set)[count - 1];
        lk_buffer_truncate(&pool->idle, (count - 1) * sizeof *set);
    }
    pthread_mutex_unlock(&shelf);
    return !pool->folder.load || set->list.size > 0 ||
           lk_font_set_use_folder(set, &pool->folder, err);
}

void cli_return_fonts(cli_font_pool *pool, lk_font_set *set)
{
    pthread_mutex_lock(&shelf);
    lk_font_set *slot = LK_PUSH(&pool->idle, lk_font_set);
    if (slot) {
        *slot = *set;
    } else {
        lk_font_set_free(set);
    }
    pthread_mutex_unlock(&shelf);
}

void cli_font_pool_free(cli_font_pool *pool)
{
    for (size_t i = 0; i < LK_LENGTH(&pool->idle, lk_font_set); i++) {
        lk_font_set_free(&LK_ELEMENTS(&pool->idle, lk_font_set)[i]);
    }
    lk_buffer_free(&pool->idle);
}
