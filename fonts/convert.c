#include "fonts/convert.h"

#include "fonts/rasterize.h"
#include "fonts/repertoire.h"
#include "fonts/sign_font.h"
#include "fonts/specimen.h"
#include "formats/image/bdf.h"
#include "formats/image/png.h"
#include "formats/jetfile/font.h"
#include "formats/orbital/font.h"

enum { FIRST_CUSTOM_FONT = 'a' };

const lk_name lk_font_targets[] = {{"fnt", LK_FONT_TO_FNT},
                                   {"orbital", LK_FONT_TO_ORBITAL},
                                   {"bdf", LK_FONT_TO_BDF},
                                   {"png", LK_FONT_TO_PNG},
                                   {0}};

/* ---- Options ---- */

typedef enum { HEIGHT, WIDTH, CHARSET, FACE, AS, FALLBACK } option;

const lk_name lk_font_option_names[] = {{"height", HEIGHT},
                                        {"width", WIDTH},
                                        {"charset", CHARSET},
                                        {"face", FACE},
                                        {"as", AS},
                                        {"fallback", FALLBACK},
                                        {0}};

static bool set_charset(lk_font_options *options, const char *text, lk_error *err)
{
    if (!lk_check_charset(text, err)) {
        return false;
    }
    options->charset = text;
    return true;
}

static bool add_fallback(lk_font_options *options, const char *text, lk_error *err)
{
    if (options->fallback_count == LK_COUNT(options->fallbacks)) {
        return lk_refuse(err, "a font takes at most %zu fallbacks", options->fallback_count);
    }
    options->fallbacks[options->fallback_count++] = text;
    return true;
}

bool lk_font_options_set(lk_font_options *options, const char *name, const char *text,
                         lk_error *err)
{
    uint32_t which;
    if (!lk_parse_name(lk_font_option_names, "font option", name, &which, err)) {
        return false;
    }
    switch ((option)which) {
    case HEIGHT:
        return lk_parse_u32(text, 1, UINT16_MAX, &options->cell.height, err);
    case WIDTH:
        return lk_parse_u32(text, 1, UINT16_MAX, &options->cell.width, err);
    case CHARSET:
        return set_charset(options, text, err);
    case FACE:
        return lk_parse_u32(text, 0, UINT16_MAX, &options->face, err);
    case AS:
        options->as = lk_sign_font_format_named(text, err);
        return options->as != NULL;
    case FALLBACK:
        break;
    }
    return add_fallback(options, text, err);
}

bool lk_font_options_apply(const lk_font_options *options, const lk_folder *folder,
                           lk_font_files *files, lk_error *err)
{
    lk_font_file *font = &files->files[0];
    font->as = options->as;
    font->face = options->face ? options->face : font->face;
    bool ok = true;
    for (size_t i = 0; ok && i < options->fallback_count; i++) {
        ok = lk_font_files_add(files, options->fallbacks[i], folder, err);
    }
    return ok;
}

bool lk_font_options_open(const lk_font_options *options, const char *name, const lk_folder *folder,
                          lk_font_files *files, lk_error *err)
{
    return lk_font_files_add(files, name, folder, err) &&
           lk_font_options_apply(options, folder, files, err);
}

/* ---- Targets ---- */

static bool write_specimen(const lk_font *font, lk_buffer *out, lk_error *err)
{
    lk_picture sheet;
    const bool ok = lk_draw_specimen(font, &sheet, err) &&
                    lk_encode_picture(&sheet, &lk_png_sink, LK_PIXELS_DEFAULT, out, err);
    lk_picture_free(&sheet);
    return ok;
}

static bool write_font(const lk_font *font, const lk_font_options *options, lk_buffer *out,
                       lk_error *err)
{
    switch (options->to) {
    case LK_FONT_TO_ORBITAL:
        return lk_orbital_font_write(font, out, err);
    case LK_FONT_TO_BDF:
        return lk_bdf_write(font, out, err);
    case LK_FONT_TO_PNG:
        return write_specimen(font, out, err);
    case LK_FONT_TO_FNT:
        break;
    }
    const uint8_t code = options->code ? options->code : FIRST_CUSTOM_FONT;
    return lk_fnt_write(font, code, options->time, out, err);
}

bool lk_font_convert(const lk_font_files *files, const lk_font_options *options, lk_buffer *out,
                     lk_log *log, lk_error *err)
{
    static const lk_pitch pitches[] = {[LK_FONT_TO_FNT] = LK_PITCH_FIXED,
                                       [LK_FONT_TO_ORBITAL] = LK_PITCH_PROPORTIONAL,
                                       [LK_FONT_TO_BDF] = LK_PITCH_OF_BITMAPS,
                                       [LK_FONT_TO_PNG] = LK_PITCH_OF_BITMAPS};
    const lk_raster_options raster = {options->cell, options->charset, pitches[options->to]};
    lk_font font;
    const bool ok =
        lk_rasterize(files, &raster, &font, log, err) && write_font(&font, options, out, err);
    lk_font_free(&font);
    return ok;
}
