/* The four system files: whatever decompiles must build the same bytes. */
#include "formats/jetfile/config.h"
#include "formats/jetfile/logo.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/style.h"
#include "formats/jetfile/system_files.h"
#include "tests/fuzz/fuzz.h"

static void select_items(lk_bytes file)
{
    lk_reader in = lk_reader_of(file, NULL);
    lk_playlist list = {0};
    lk_buffer chosen = {0};
    lk_error err;
    lk_playlist_read(&in, &list, &err);
    lk_playlist_select(&list, (lk_moment){2026, 12, 24, 18}, 1, &chosen, &err);
    lk_buffer_free(&chosen);
    lk_playlist_free(&list);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const lk_bytes file = {data, size};
    static const lk_format *const formats[] = {&lk_style_format, &lk_config_format,
                                               &lk_playlist_format, &lk_logo_format, NULL};
    for (const lk_format *const *format = formats; *format; format++) {
        fuzz_inspect(*format, file);
    }
    select_items(file);

    const lk_source_options options = {.limits = &lk_default_limits};
    lk_buffer yaml = {0};
    lk_buffer again = {0};
    lk_error err;
    if (lk_system_decompile(file, &yaml, NULL, &err)) {
        fuzz_require(lk_system_build(lk_buffer_bytes(&yaml), &options, &again, NULL, &err),
                     err.message);
        fuzz_require(lk_equal(lk_buffer_bytes(&again), file), "the source gives the same bytes");
    }
    lk_buffer_free(&again);
    lk_buffer_free(&yaml);
    return 0;
}
