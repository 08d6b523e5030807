#include "tools/transfer/show_text.h"

#include "tools/cli/input.h"

bool sign_text_open(sign_text *text, const sign_content *content, lk_size size, lk_error *err)
{
    lk_log *log = &content->report->log;
    lk_bytes file = lk_buffer_bytes(&content->bytes);
    text->scene = (lk_scene){size, &text->fonts, .has_no_clock = true};
    text->log = lk_source_map_init(&text->map, &text->origins, log);
    if (content->kind == SIGN_MARKUP) {
        const lk_message_options options = {.sign_encoding = content->encodings.sign,
                                            .folder = cli_folder_beside(content->report),
                                            .origins = &text->origins};
        if (!lk_message_compile(file, &options, &text->file, log)) {
            return log->errors > 0 || lk_no_memory(err);
        }
        file = lk_buffer_bytes(&text->file);
    }
    lk_reader in = lk_reader_of(file, NULL);
    return (lk_text_matches(file) ? lk_text_read : lk_string_read)(&in, &text->text, err);
}

void sign_text_free(sign_text *text)
{
    lk_buffer_free(&text->file);
    lk_buffer_free(&text->origins);
    lk_font_set_free(&text->fonts);
}
