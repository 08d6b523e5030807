/* What the files that build a JetFileII tree share. */
#ifndef LK_MAKE_JETFILE_H
#define LK_MAKE_JETFILE_H

#include "fonts/message.h"
#include "tools/cli/font_pool.h"
#include "tools/make/family.h"

typedef struct {
    uint8_t code;
    make_task *task;
    lk_buffer content;
} own_font;

typedef struct {
    lk_buffer fonts; /* of own_font */
    lk_buffer font_list;
    cli_font_pool pool;
    lk_buffer items; /* a make_task * for each entry of the play list; NULL for a group */
} jetfile_state;

/* The first step: a task for each font. */
bool make_jetfile_plan_fonts(make_tree *tree, lk_error *err);

/* Once those have run: adds their list, and has texts measured with them. */
bool make_jetfile_add_font_list(make_tree *tree, lk_error *err);

/* Compiles markup, and checks that the sign will have what it uses. It sets the encoding, fonts and
 * origins of `options` itself. Its errors go to `log`. */
bool make_jetfile_compile(const make_tree *tree, lk_bytes source, lk_message_options options,
                          lk_buffer *file, lk_log *log);

/* The last step. */
bool make_jetfile_add_system_files(make_tree *tree, lk_error *err);

#endif
