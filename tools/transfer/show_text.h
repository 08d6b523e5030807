/* Markup and text files, for the displays that do not play JetFileII's codes. */
#ifndef LK_TRANSFER_SHOW_TEXT_H
#define LK_TRANSFER_SHOW_TEXT_H

#include "fonts/drawn_text.h"
#include "fonts/message.h"
#include "tools/transfer/show.h"

/* It starts zeroed, and must stay where it is. */
typedef struct {
    lk_text text;
    lk_scene scene; /* with stand-in fonts */
    lk_log *log;    /* takes offsets in the codes, and reports places in the markup */

    lk_buffer file, origins;
    lk_font_set fonts;
    lk_source_map map;
} sign_text;

/* Markup with errors, which go to the content's report, gives an empty text. */
bool sign_text_open(sign_text *text, const sign_content *content, lk_size size, lk_error *err);
void sign_text_free(sign_text *text);

#endif
