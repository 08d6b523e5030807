/* Markup in any encoding, and the file that it compiles to. */
#include "tests/fuzz/fuzz.h"

#include "formats/base/encoding.h"
#include "formats/jetfile/markup.h"

static bool any_picture(void *context, const char *path, lk_buffer *bmp, lk_log *log, lk_error *err)
{
    (void)context;
    (void)log;
    lk_put_text(bmp, path);
    return lk_buffer_ok(bmp, err);
}

static bool any_lettering(void *context, const lk_ttf_run *lettering, lk_buffer *bmp, lk_log *log,
                          lk_error *err)
{
    lk_put(bmp, lettering->text);
    return any_picture(context, lettering->font, bmp, log, err);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lk_buffer source = {0};
    lk_buffer file = {0};
    lk_buffer origins = {0};
    lk_error err;
    const lk_markup_options options = {.resolver = {any_picture, any_lettering},
                                       .origins = &origins};
    if (lk_decode_source((lk_bytes){data, size}, NULL, &source, NULL, &err) &&
        lk_markup_compile(lk_buffer_bytes(&source), &options, &file, NULL)) {
        fuzz_inspect(&lk_text_format, lk_buffer_bytes(&file));
    }
    lk_buffer_free(&source);
    lk_buffer_free(&file);
    lk_buffer_free(&origins);
    return 0;
}
