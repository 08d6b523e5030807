#include "tools/make/tree_size.h"

#include <inttypes.h>

#include "formats/base/values.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/sign_path.h"
#include "tools/cli/input.h"
#include "tools/cli/paths.h"

void make_put_size_note(lk_buffer *note, lk_size size)
{
    lk_put_format(note, "%" PRIu32 "x%" PRIu32 "\n", size.width, size.height);
}

static bool parse_config(lk_buffer *file, lk_size *size, lk_error *err)
{
    lk_reader in = lk_reader_of(lk_buffer_bytes(file), NULL);
    return lk_config_read(&in, size, err);
}

static bool parse_note(lk_buffer *file, lk_size *size, lk_error *err)
{
    lk_buffer_truncate(file, strcspn(lk_buffer_text(file), "\r\n"));
    return lk_parse_size(lk_buffer_text(file), size, err);
}

static bool size_from(const char *folder, const char *name,
                      bool (*parse)(lk_buffer *, lk_size *, lk_error *), lk_size *size)
{
    lk_buffer path = {0};
    lk_buffer file = {0};
    lk_size read = {0};
    lk_error err;
    cli_put_path_in(&path, folder, name);
    const bool ok =
        lk_buffer_ok(&path, &err) &&
        cli_read_at_most(lk_buffer_text(&path), lk_default_limits.source_bytes, &file, &err) &&
        parse(&file, &read, &err) && read.width > 0 && read.height > 0;
    *size = ok ? read : *size;
    lk_buffer_free(&file);
    lk_buffer_free(&path);
    return ok;
}

bool make_tree_size(const char *folder, lk_size *size)
{
    return size_from(folder, LK_CONFIG_PATH, parse_config, size) ||
           size_from(folder, MAKE_SIZE_NOTE_NAME, parse_note, size);
}
