#include "formats/catalog.h"

#include "formats/cpower/picture.h"
#include "formats/cpower/playbill.h"
#include "formats/cpower/program.h"
#include "formats/image/bmp.h"
#include "formats/jetfile/array.h"
#include "formats/jetfile/config.h"
#include "formats/jetfile/flw.h"
#include "formats/jetfile/font_list.h"
#include "formats/jetfile/logo.h"
#include "formats/jetfile/markup.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/style.h"
#include "formats/orbital/bitmap.h"
#include "formats/orbital/filesystem.h"
#include "formats/orbital/font.h"
#include "formats/wire/capture.h"

/* In the order in which their marks are tried: the surest first. */
const lk_format *const lk_formats[] = {
    &lk_fnt_format,
    &lk_text_format,
    &lk_bmp_format,
    &lk_array_format,
    &lk_flw_format,
    &lk_font_list_format,
    &lk_style_format,
    &lk_config_format,
    &lk_playlist_format,
    &lk_logo_format,
    &lk_program_format,
    &lk_playbill_format,
    &lk_i1_format,
    &lk_orbital_filesystem_format,
    &lk_orbital_font_format,
    &lk_orbital_animation_format,
    &lk_orbital_bitmap_format,
    &lk_capture_format,
    &lk_string_format,
    &lk_orbital_slice_format,
    NULL,
};

const lk_format *lk_format_named(const char *name, lk_error *err)
{
    lk_name names[LK_COUNT(lk_formats)] = {{0}};
    for (uint32_t i = 0; lk_formats[i]; i++) {
        names[i] = (lk_name){lk_formats[i]->name, i};
    }
    uint32_t index;
    return lk_parse_name(names, "kind", name, &index, err) ? lk_formats[index] : NULL;
}

const lk_format *lk_format_of(lk_bytes file, lk_error *err)
{
    for (const lk_format *const *format = lk_formats; *format; format++) {
        if ((*format)->matches && (*format)->matches(file)) {
            return *format;
        }
    }
    lk_set_error(err, LK_AT(0), "%s",
                 file.size ? "this starts like no sign file; if it is one, name its kind with "
                             "--as, such as --as string"
                           : "the file is empty; check what made it");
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
