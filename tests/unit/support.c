#include "tests/unit/support.h"

#include <stdlib.h>

#include "formats/base/values.h"
#include "formats/catalog.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"

#define SHARED "../shared"

void check_hex(lk_bytes bytes, const char *hex, const char *file, int line)
{
    lk_buffer expected = from_hex(hex);
    lk_buffer wanted = {0};
    lk_buffer got = {0};
    lk_put_hex(&wanted, lk_buffer_bytes(&expected), " ");
    lk_put_hex(&got, bytes, " ");
    _assert_string_equal(lk_buffer_text(&got), lk_buffer_text(&wanted), file, line);
    lk_buffer_free(&expected);
    lk_buffer_free(&wanted);
    lk_buffer_free(&got);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    _assert_string_equal(strstr(text, part) ? part : text, part, file, line);
}

void check_ok(bool ok, const lk_error *err, const char *file, int line)
{
    _assert_string_equal(ok ? "no error" : err->message, "no error", file, line);
}

lk_buffer from_hex(const char *hex)
{
    lk_buffer bytes = {0};
    lk_error err;
    assert_ok(lk_parse_hex(hex, &bytes, &err), &err);
    return bytes;
}

lk_buffer shared_file(const char *path)
{
    if (!cli_is_folder(SHARED "/real")) {
        skip();
    }
    lk_buffer joined = {0};
    lk_buffer content = {0};
    lk_error err;
    cli_put_path_in(&joined, SHARED, path);
    assert_ok(cli_read_file(lk_buffer_text(&joined), &content, &err), &err);
    lk_buffer_free(&joined);
    return content;
}

uint32_t next_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX generator */
    return (uint32_t)(*seed >> 32);
}

static void count_problem(void *context, const lk_item *item)
{
    *(size_t *)context += item->kind == LK_ITEM_PROBLEM;
}

size_t count_problems(const lk_format *format, lk_bytes file)
{
    size_t problems = 0;
    lk_inspect(format, file, NULL, &(lk_visitor){count_problem, &problems});
    return problems;
}

size_t inspect_prefixes(const lk_format *format, lk_bytes file)
{
    size_t clean = 0;
    for (size_t size = 0; size < file.size; size++) {
        uint8_t *prefix = malloc(LK_MAX(size, 1U));
        if (!prefix) {
            abort();
        }
        memcpy(prefix, file.data, size);
        clean += count_problems(format, (lk_bytes){prefix, size}) == 0;
        free(prefix);
    }
    return clean;
}
