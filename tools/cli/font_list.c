#include "tools/cli/font_list.h"

#include <stdio.h>

#include "formats/jetfile/font_list.h"
#include "formats/jetfile/operands.h"
#include "tools/cli/input.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"

enum { MOST_FONTS = UINT8_MAX + 1 }; /* each has a code of its own */

typedef struct {
    size_t count;
    lk_listed_font fonts[MOST_FONTS];
    const char *paths[MOST_FONTS];
    lk_buffer contents[MOST_FONTS];
} request;

static void take_word(request *r, const char *word)
{
    const char *equals = strchr(word, '=');
    if (!equals || !equals[1]) {
        cli_wrong_call("'%s' is not NAME=FILE, such as custom-a=A.fnt", word);
    }
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(equals - word), word);
    uint32_t code;
    lk_error err;
    if (!lk_parse_name(lk_font_names, "font", name, &code, &err)) {
        cli_wrong_call("%s", err.message);
    }
    for (size_t i = 0; i < r->count; i++) {
        if (r->fonts[i].code == code) {
            cli_wrong_call("%s is given twice", name);
        }
    }
    r->paths[r->count] = equals + 1;
    r->fonts[r->count++] = (lk_listed_font){(uint8_t)code, cli_name_of(equals + 1)};
}

static bool read_base(const char *path, lk_buffer *content, lk_font_list *list)
{
    lk_error err;
    bool ok = cli_read_file(path, content, &err);
    lk_reader in = lk_reader_of(lk_buffer_bytes(content), NULL);
    ok = ok && lk_font_list_read(&in, list, &err) &&
         (lk_rest(&in).size == 0 ||
          lk_fail(&err, in.pos, "bytes follow the last entry; the list's count is damaged"));
    if (!ok) {
        cli_error(path, &err);
    }
    return ok;
}

static bool read_fonts(request *r)
{
    bool ok = true;
    for (size_t i = 0; i < r->count; i++) {
        lk_error err;
        if (!cli_read_file(r->paths[i], &r->contents[i], &err)) {
            cli_error(r->paths[i], &err);
            ok = false;
        }
        r->fonts[i].content = lk_buffer_bytes(&r->contents[i]);
    }
    return ok;
}

bool cli_build_font_list(const char *base, cli_arguments words, const char *output)
{
    request r = {0};
    for (size_t i = 0; i < words.count; i++) {
        take_word(&r, words.words[i]);
    }
    cli_report report;
    cli_report_init(&report, NULL);
    lk_buffer old = {0};
    lk_buffer out = {0};
    lk_font_list list = {0};
    lk_error err;
    const bool ok =
        (!base || read_base(base, &old, &list)) && read_fonts(&r) &&
        (lk_font_list_build(&list, r.fonts, r.count, &out, &err) || cli_fail(&report, &err)) &&
        cli_deliver(&report, output, lk_buffer_bytes(&out), CLI_BINARY);
    for (size_t i = 0; i < r.count; i++) {
        lk_buffer_free(&r.contents[i]);
    }
    lk_buffer_free(&old);
    lk_buffer_free(&out);
    return ok;
}
