#include "formats/image/foreign.h"

#define CONVERT(extension) "convert IN." extension " OUT.png"
#define FFMPEG(extension)                                                                          \
    "ffmpeg -i IN." extension " -s 128x32 -r 20 -f rawvideo -pix_fmt rgb24 - | "                   \
    "ledanim --raw 128x32 --fps 20 - -o OUT.flw"

#define ANYWHERE SIZE_MAX

/* The first row that matches counts. */
static const struct {
    const char *name;
    size_t offset;
    lk_bytes mark;
    const char *command;
} formats[] = {
    {"a WebP picture", 8, LK_LITERAL_INIT("WEBP"), CONVERT("webp")},
    {"an AVIF picture", 4, LK_LITERAL_INIT("ftypavi"), CONVERT("avif")},
    {"a HEIC picture", 4, LK_LITERAL_INIT("ftyphe"), CONVERT("heic")},
    {"a HEIC picture", 4, LK_LITERAL_INIT("ftypmif1"), CONVERT("heic")},
    {"a HEIC picture", 4, LK_LITERAL_INIT("ftypmsf1"), CONVERT("heic")},
    {"a QuickTime video", 4, LK_LITERAL_INIT("ftypqt"), FFMPEG("mov")},
    {"an MP4 video", 4, LK_LITERAL_INIT("ftyp"), FFMPEG("mp4")},
    {"an AVI video", 8, LK_LITERAL_INIT("AVI "), FFMPEG("avi")},
    {"a WebM or Matroska video", 0, LK_LITERAL_INIT("\x1A\x45\xDF\xA3"), FFMPEG("webm")},
    {"a TIFF picture", 0, LK_LITERAL_INIT("II*\0"), CONVERT("tiff")},
    {"a TIFF picture", 0, LK_LITERAL_INIT("MM\0*"), CONVERT("tiff")},
    {"a PAM picture", 0, LK_LITERAL_INIT("P7\n"), CONVERT("pam")},
    {"a Photoshop picture", 0, LK_LITERAL_INIT("8BPS"), "convert 'IN.psd[0]' OUT.png"},
    {"a JPEG XL picture", 0, LK_LITERAL_INIT("\xFF\x0A"), "djxl IN.jxl OUT.png"},
    {"a JPEG XL picture", 4, LK_LITERAL_INIT("JXL "), "djxl IN.jxl OUT.png"},
    {"a PDF document", 0, LK_LITERAL_INIT("%PDF"), "pdftoppm -png -singlefile IN.pdf OUT"},
    {"an SVG drawing", ANYWHERE, LK_LITERAL_INIT("<svg"), "rsvg-convert IN.svg -o OUT.png"},
    {"an SVG drawing", ANYWHERE, LK_LITERAL_INIT("DOCTYPE svg"), "rsvg-convert IN.svg -o OUT.png"},
};

bool lk_check_not_foreign(lk_bytes start, lk_error *err)
{
    for (size_t i = 0; i < LK_COUNT(formats); i++) {
        const lk_bytes mark = formats[i].mark;
        if (formats[i].offset == ANYWHERE
                ? memmem(start.data, start.size, mark.data, mark.size) != NULL
                : lk_starts_with(lk_slice(start, formats[i].offset, SIZE_MAX), mark)) {
            return lk_refuse(err, "this is %s, which ledkit does not read; convert it with: %s",
                             formats[i].name, formats[i].command);
        }
    }
    return true;
}
