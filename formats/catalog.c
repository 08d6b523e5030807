#include "formats/catalog.h"

#include "formats/base/names.h"
#include "formats/jetfile/markup.h"

enum { MOST_FORMATS = 32 };

static const lk_format *const text_formats[] = {&lk_text_format, &lk_string_format, NULL};

/* In the order in which their marks are tried. */
static const lk_format *const *const groups[] = {text_formats, lk_font_formats, lk_picture_formats,
                                                 lk_system_formats, lk_capture_formats};

static const lk_format *format_at(size_t index)
{
    for (size_t i = 0; i < LK_COUNT(groups); i++) {
        for (const lk_format *const *format = groups[i]; *format; format++) {
            if (index-- == 0) {
                return *format;
            }
        }
    }
    return NULL;
}

const lk_format *lk_format_named(const char *name, lk_error *err)
{
    lk_name names[MOST_FORMATS + 1] = {{0}};
    for (uint32_t i = 0; i < MOST_FORMATS && format_at(i); i++) {
        names[i] = (lk_name){format_at(i)->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "kind", name, &index, err) ? format_at(index) : NULL;
}

const lk_format *lk_format_of(lk_bytes file, lk_error *err)
{
    const lk_format *format;
    for (size_t i = 0; (format = format_at(i)); i++) {
        if (format->matches && format->matches(file)) {
            return format;
        }
    }
    lk_set_error(err, LK_AT(0),
                 "%s; if it is a sign file, name its kind with --as, such as --as string",
                 file.size ? "this starts like no sign file" : "the file is empty");
    return NULL;
}

void lk_inspect(const lk_format *format, lk_bytes file, const lk_folder *beside,
                const lk_visitor *visitor)
{
    lk_reader in = lk_reader_of(file, visitor);
    lk_error err;
    const bool ok = format->explain(&in, &err);
    in = lk_reader_of(file, visitor);
    if (!ok && err.out_of_memory) {
        lk_tell_if_failed(&in, &(lk_buffer){.failed = true});
    } else if (!ok) {
        lk_tell_problem(&in, err.place.offset, "%s", err.message);
    } else if (beside && format->check) {
        format->check(&in, beside);
    }
}
