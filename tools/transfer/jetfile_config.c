/* Replacing CONFIG.SYS, with the care due to a file that can blank a sign. */
#include <unistd.h>

#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_paths.h"
#include "tools/cli/output.h"
#include "tools/transfer/jetfile.h"

/* Never over an earlier copy, which may be the last good one. */
static bool save_copy(lk_bytes old, lk_tree_path *name, lk_error *err)
{
    *name = lk_format_path("CONFIG.SYS.old");
    for (unsigned number = 2; access(name->text, F_OK) == 0; number++) {
        *name = lk_format_path("CONFIG.SYS.old%u", number);
    }
    if (!cli_write_file(name->text, old, CLI_BINARY, err)) {
        return false;
    }
    cli_progress_end();
    printf("the old CONFIG.SYS is saved as %s\n", name->text);
    return true;
}

static bool write_and_compare(sign_client *client, lk_bytes content, lk_error *err)
{
    lk_buffer stored = {0};
    const bool ok =
        sign_jetfile_write(client, LK_CONFIG_PATH, content, err) &&
        client->family->get(client, LK_CONFIG_PATH, &stored, err) &&
        (lk_equal(lk_buffer_bytes(&stored), content) ||
         lk_refuse(err, "it reads back differently; check it before the sign restarts"));
    lk_buffer_free(&stored);
    return ok;
}

static bool replace(sign_client *client, lk_bytes old, lk_bytes content, lk_error *err)
{
    lk_tree_path copy;
    if (old.size != content.size) {
        return lk_refuse(err,
                         "the sign's has %zu bytes and this one %zu; fetch the sign's with get, "
                         "and change it with ledsys --base",
                         old.size, content.size);
    }
    if (!save_copy(old, &copy, err)) {
        return false;
    }
    const bool ok = write_and_compare(client, content, err);
    if (!ok) {
        lk_add_context(err, "the old one is in %s", copy.text);
    }
    return ok;
}

bool sign_jetfile_put_config(sign_client *client, lk_bytes content, lk_error *err)
{
    if (!lk_starts_with(content, LK_LITERAL("\xAA\x55"))) {
        return lk_refuse(err, "this does not start with AA 55 as a CONFIG.SYS does; make one with "
                              "ledsys");
    }
    lk_buffer old = {0};
    const bool ok =
        client->family->get(client, LK_CONFIG_PATH, &old, err)
            ? replace(client, lk_buffer_bytes(&old), content, err)
            : client->failure == SIGN_MISSING && write_and_compare(client, content, err);
    lk_buffer_free(&old);
    return ok;
}
