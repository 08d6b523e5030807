#include "fonts/message.h"

#include "fonts/layout.h"
#include "fonts/lettering.h"
#include "formats/convert.h"
#include "formats/image/bmp.h"

static bool resolve_picture(void *context, const char *path, lk_buffer *bmp, lk_log *log,
                            lk_error *err)
{
    const lk_folder *folder = context;
    lk_buffer file = {0};
    lk_size size;
    bool ok = folder->load ? folder->load(folder->context, path, &file, err)
                           : lk_refuse(err, "no files are at hand to take it from");
    if (ok && lk_bmp_suits_signs(lk_buffer_bytes(&file), &size)) {
        *bmp = file;
        return true;
    }
    ok = ok && lk_convert_picture(lk_buffer_bytes(&file), lk_bmp_sink.name,
                                  &(lk_picture_options){.pixels = LK_PIXELS_565}, bmp, log, err);
    lk_buffer_free(&file);
    return ok;
}

static bool resolve_lettering(void *context, const lk_ttf_run *run, lk_buffer *bmp, lk_log *log,
                              lk_error *err)
{
    const lk_folder *folder = context;
    lk_font_files fonts = {0};
    lk_picture picture = {0};
    const bool ok = lk_font_files_add(&fonts, run->font, folder->load ? folder : NULL, err) &&
                    lk_draw_lettering(&fonts, run->text,
                                      &(lk_lettering){run->height, run->color, run->background},
                                      &picture, log, err) &&
                    lk_encode_picture(&picture, &lk_bmp_sink, LK_PIXELS_565, bmp, err);
    lk_picture_free(&picture);
    lk_font_files_free(&fonts);
    return ok;
}

static bool check_fit(lk_bytes file, const lk_message_options *options, const lk_buffer *origins,
                      lk_log *log)
{
    lk_source_map map;
    lk_log *in_source = lk_source_map_init(&map, origins, log);
    lk_font_set stand_ins = {0};
    /* A day on which every part of a date is as wide as it gets. */
    const lk_moment widest = {2020, 12, 28, 20, 48};
    const lk_scene scene = {.size = options->size,
                            .fonts = options->fonts ? options->fonts : &stand_ins,
                            .now = widest};
    lk_reader in = lk_reader_of(file, NULL);
    lk_layout layout = {0};
    lk_text text;
    lk_error err;
    if ((lk_text_matches(file) ? lk_text_read : lk_string_read)(&in, &text, &err) &&
        lk_lay_out(&text, &scene, &layout, NULL, &err)) {
        lk_check_fit(&layout, in_source);
    } else {
        lk_warn(in_source, LK_AT(LK_NOWHERE), "cannot tell whether the text fits: %s", err.message);
    }
    lk_layout_free(&layout);
    lk_font_set_free(&stand_ins);
    return in_source->errors == 0;
}

bool lk_message_compile(lk_bytes source, const lk_message_options *options, lk_buffer *file,
                        lk_log *log)
{
    const bool checks_fit = options->size.width > 0;
    lk_folder folder = options->folder;
    lk_buffer own_origins = {0};
    lk_buffer *origins = options->origins || !checks_fit ? options->origins : &own_origins;
    const lk_markup_options markup = {
        .header = options->header,
        .sign_encoding = options->sign_encoding,
        .resolver = {resolve_picture, resolve_lettering, &folder},
        .origins = origins,
    };
    const bool ok = lk_markup_compile(source, &markup, file, log) &&
                    (!checks_fit || check_fit(lk_buffer_bytes(file), options, origins, log));
    lk_buffer_free(&own_origins);
    return ok;
}
