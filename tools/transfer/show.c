#include "tools/transfer/show.h"

#include "formats/image/foreign.h"
#include "formats/jetfile/text.h"
#include "formats/picture_formats.h"
#include "tools/cli/input.h"

void sign_content_free(sign_content *content)
{
    lk_buffer_free(&content->bytes);
}

/* A format that only other programs read counts too, so that its refusal names the converter. */
static bool is_picture(lk_bytes file)
{
    const lk_bytes start = lk_slice(file, 0, LK_SIGNATURE_SIZE);
    for (const lk_source_format *const *format = lk_source_formats; *format; format++) {
        if ((*format)->matches && (*format)->matches(start)) {
            return true;
        }
    }
    lk_error unused;
    return !lk_check_not_foreign(start, &unused);
}

bool sign_read_content(sign_content *content, const char *markup)
{
    lk_buffer file = {0};
    lk_error err;
    bool ok = markup || cli_read_file(content->report->file, &file, &err) ||
              cli_fail(content->report, &err);
    const lk_bytes bytes = markup ? lk_string(markup) : lk_buffer_bytes(&file);
    if (!markup && (lk_text_matches(bytes) || is_picture(bytes))) {
        content->kind = lk_text_matches(bytes) ? SIGN_TEXT_FILE : SIGN_PICTURE;
        content->bytes = file;
        return ok;
    }
    content->kind = SIGN_MARKUP;
    if (ok && !markup && bytes.size == 0) {
        lk_complain(&content->report->log, LK_AT(LK_NOWHERE),
                    "the file is empty; to blank the sign, show -e ''");
        ok = false;
    }
    ok = ok &&
         (lk_check_byte_count(lk_default_limits.source_bytes, bytes.size, &err) ||
          cli_fail(content->report, &err)) &&
         cli_take_source(content->report, bytes, content->encodings.source, &content->bytes);
    lk_buffer_free(&file);
    return ok;
}

bool sign_content_converted(const sign_content *content, bool ok, lk_error *err)
{
    if (!ok) {
        cli_fail(content->report, err);
    }
    return content->report->log.errors == 0 || lk_refuse(err, "nothing was sent");
}
