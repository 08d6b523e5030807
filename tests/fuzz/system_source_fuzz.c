/* The YAML of system files: whatever builds must be a file that can be read. */
#include "formats/base/encoding.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/system_files.h"
#include "tests/fuzz/fuzz.h"

enum { LARGEST_FILE = 32 * 1024 }; /* keeps `length` and `stray` from slowing the search */

static bool load_base(void *context, const char *path, lk_buffer *content, lk_error *err)
{
    (void)context;
    (void)path;
    return lk_config_put_blank(content, LK_CONFIG_SHORTEST, err);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lk_limits limits = lk_default_limits;
    limits.source_bytes = LARGEST_FILE;
    const lk_source_options options = {{load_base}, .limits = &limits};
    lk_buffer text = {0};
    lk_buffer file = {0};
    lk_buffer yaml = {0};
    lk_error err;
    if (lk_decode_source((lk_bytes){data, size}, NULL, &text, NULL, &err)) {
        if (lk_system_build(lk_buffer_bytes(&text), &options, &file, NULL, &err)) {
            /* Stray bytes may be anything, the file's mark included. */
            fuzz_require(lk_system_decompile(lk_buffer_bytes(&file), &yaml, NULL, &err) ||
                             strcasestr(lk_buffer_text(&text), "stray"),
                         err.message);
        } else {
            fuzz_require(err.place.line == 0 || err.place.offset <= text.size,
                         "an error lies within the source");
        }
    }
    lk_buffer_free(&yaml);
    lk_buffer_free(&file);
    lk_buffer_free(&text);
    return 0;
}
