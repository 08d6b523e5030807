/* A font list keeps its entries when it serves as a base, and no entry misleads the font reader. */
#include "tests/fuzz/fuzz.h"

#include "formats/jetfile/font_list.h"

/* Every file beside the list is the list itself. */
static bool load(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    fuzz_require(*path && !strpbrk(path, "/\\"), "only files beside the list are opened");
    lk_put(content, *(const lk_bytes *)context);
    return lk_buffer_ok(content, err);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lk_bytes file = {data, size};
    fuzz_inspect(&lk_font_list_format, file);
    lk_inspect(&lk_font_list_format, file, &(lk_folder){load, &file},
               &(lk_visitor){fuzz_visit, &file});
    lk_reader in = lk_reader_of(file, NULL);
    lk_font_list list;
    lk_error err;
    if (!lk_font_list_read(&in, &list, &err)) {
        return 0;
    }
    for (size_t i = 0; i < list.count; i++) {
        lk_font font;
        lk_fnt_read_as(file, lk_font_list_entry(&list, i).geometry, &font, &err);
        lk_font_free(&font);
    }
    lk_buffer again = {0};
    fuzz_require(lk_font_list_build(&list, NULL, 0, &again, &err) &&
                     lk_equal(lk_buffer_bytes(&again), lk_slice(file, 0, in.pos)),
                 "the entries survive");
    lk_buffer_free(&again);
    return 0;
}
