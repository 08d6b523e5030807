/* Text files and string files. One in the sign's form must survive decompiling and compiling. */
#include "tests/fuzz/fuzz.h"

#include "formats/jetfile/markup.h"

static bool extracted_picture(void *context, const char *path, lk_buffer *bmp, lk_log *log,
                              lk_error *err)
{
    (void)log;
    const lk_text *text = context;
    for (size_t label = 0; label < LK_LABELS; label++) {
        lk_buffer name = {0};
        lk_put_picture_name(&name, NULL, (uint8_t)label);
        if (strcmp(path, lk_buffer_text(&name)) == 0) {
            lk_put(bmp, text->pictures[label]);
        }
        lk_buffer_free(&name);
    }
    return lk_buffer_ok(bmp, err);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const lk_bytes file = {data, size};
    const bool is_text = lk_text_matches(file);
    fuzz_inspect(is_text ? &lk_text_format : &lk_string_format, file);

    lk_reader in = lk_reader_of(file, NULL);
    lk_text text;
    lk_error err;
    if (!(is_text ? lk_text_read : lk_string_read)(&in, &text, &err)) {
        return 0;
    }
    lk_buffer markup = {0};
    lk_buffer again = {0};
    const lk_markup_options options = {
        .resolver = {.picture = extracted_picture, .context = &text}};
    fuzz_require(lk_markup_decompile(&text, &(lk_decompile_options){0}, &markup, &err),
                 "it decompiles");
    fuzz_require(lk_markup_compile(lk_buffer_bytes(&markup), &options, &again, NULL),
                 "its markup compiles");
    const bool pc_form = is_text && data[0] == 'N';
    fuzz_require(pc_form || lk_equal(lk_buffer_bytes(&again), file), "the bytes come back");
    lk_buffer_free(&markup);
    lk_buffer_free(&again);
    return 0;
}
