#include "fonts/message.h"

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

bool lk_message_compile(lk_bytes source, const lk_message_options *options, lk_buffer *file,
                        lk_log *log)
{
    lk_folder folder = options->folder;
    const lk_markup_options markup = {
        options->header, options->sign_encoding, {resolve_picture, NULL, &folder}};
    return lk_markup_compile(source, &markup, file, log);
}
