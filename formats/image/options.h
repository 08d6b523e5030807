/* The choices that turn any picture into one for a sign. A zeroed record holds the defaults. */
#ifndef LK_IMAGE_OPTIONS_H
#define LK_IMAGE_OPTIONS_H

#include "formats/base/names.h"
#include "formats/base/values.h"

typedef enum { LK_FIT_CONTAIN, LK_FIT_COVER, LK_FIT_STRETCH, LK_FIT_NONE } lk_fit;

typedef enum { LK_DITHER_AUTO, LK_DITHER_NONE, LK_DITHER_ORDERED, LK_DITHER_DIFFUSE } lk_dither;

/* The colours that a pixel can have. How they are stored is each format's affair. */
typedef enum {
    LK_PIXELS_DEFAULT, /* the output format's choice */
    LK_PIXELS_MONO,    /* black and white */
    LK_PIXELS_RG,      /* red and green, each on or off */
    LK_PIXELS_RG88,    /* red and green, each in 256 levels */
    LK_PIXELS_RGYW,    /* black, red, green, yellow and white */
    LK_PIXELS_RGB,     /* red, green and blue, each on or off */
    LK_PIXELS_PAL4,    /* any 16 */
    LK_PIXELS_PAL8,    /* any 256 */
    LK_PIXELS_565,
    LK_PIXELS_888,
    LK_PIXELS_8888, /* as 888, stored with a spare byte */
} lk_pixels;

extern const lk_name lk_pixel_names[];

typedef struct {
    lk_size size; /* 0x0 keeps the picture's own */
    lk_fit fit;
    uint32_t turns; /* quarter turns clockwise, before fitting */
    lk_color background;
    bool invert;    /* the picture's colours, but not the background */
    uint32_t gamma; /* in thousandths: the power to which each level is raised. 0 is none */
    bool swap_rg;
    lk_dither dither;
    lk_pixels pixels;
    bool any_storage; /* a format that lacks those pixels stores their colours in finer ones */
} lk_picture_options;

/* size, fit, rotate, background, invert, gamma, swap-rg, dither and pixels. */
extern const lk_name lk_picture_option_names[];

/* Whether `name` is one of those, in any letter case and with _ for -. */
bool lk_is_picture_option(const char *name);

/* Sets an option from text, such as "fit" to "cover" or "invert" to "yes". The caller's message
 * names the option. */
bool lk_set_picture_option(lk_picture_options *options, const char *name, const char *text,
                           lk_error *err);

#endif
