/* Text files and string files for the catalog: what their reader tells, and their markup. */
#include "formats/jetfile/markup.h"

typedef bool text_reader(lk_reader *in, lk_text *text, lk_error *err);

/* The markup comes first, as far as the codes go, so that a later fault does not hide it. */
static bool explain_with(text_reader *read, lk_reader *in, lk_error *err)
{
    lk_text text;
    lk_reader quiet = *in;
    quiet.visitor = NULL;
    read(&quiet, &text, err);

    lk_buffer markup = {0};
    const bool ok = lk_markup_of_codes(&text, &(lk_decompile_options){0}, &markup, err);
    lk_tell(in, &(lk_item){LK_ITEM_LINES, "markup", .value = lk_buffer_bytes(&markup)});
    lk_buffer_free(&markup);
    return ok && read(in, &text, err);
}

static bool explain_text(lk_reader *in, lk_error *err)
{
    return explain_with(lk_text_read, in, err);
}

static bool explain_string(lk_reader *in, lk_error *err)
{
    return explain_with(lk_string_read, in, err);
}

const lk_format lk_text_format = {"text", "JetFileII text file", lk_text_matches, explain_text};
const lk_format lk_string_format = {"string", "JetFileII string file", NULL, explain_string};
