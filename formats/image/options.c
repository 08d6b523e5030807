#include "formats/image/options.h"

enum { GAMMA_DECIMALS = 3, LOWEST_GAMMA = 100, HIGHEST_GAMMA = 10000 };

typedef enum { SIZE, FIT, ROTATE, BACKGROUND, INVERT, GAMMA, SWAP_RG, DITHER, PIXELS } option;

const lk_name lk_picture_option_names[] = {{"size", SIZE},
                                           {"fit", FIT},
                                           {"rotate", ROTATE},
                                           {"background", BACKGROUND},
                                           {"invert", INVERT},
                                           {"gamma", GAMMA},
                                           {"swap-rg", SWAP_RG},
                                           {"dither", DITHER},
                                           {"pixels", PIXELS},
                                           {"swap_rg", SWAP_RG},
                                           {0}};

const lk_name lk_pixel_names[] = {{"mono", LK_PIXELS_MONO},
                                  {"rg", LK_PIXELS_RG},
                                  {"rg88", LK_PIXELS_RG88},
                                  {"rgyw", LK_PIXELS_RGYW},
                                  {"rgb", LK_PIXELS_RGB},
                                  {"pal4", LK_PIXELS_PAL4},
                                  {"pal8", LK_PIXELS_PAL8},
                                  {"565", LK_PIXELS_565},
                                  {"888", LK_PIXELS_888},
                                  {"8888", LK_PIXELS_8888},
                                  {0}};

static const lk_name fits[] = {{"contain", LK_FIT_CONTAIN},
                               {"cover", LK_FIT_COVER},
                               {"stretch", LK_FIT_STRETCH},
                               {"none", LK_FIT_NONE},
                               {0}};

static const lk_name angles[] = {{"0", 0}, {"90", 1}, {"180", 2}, {"270", 3}, {"-90", 3}, {0}};

static const lk_name dithers[] = {{"auto", LK_DITHER_AUTO},
                                  {"none", LK_DITHER_NONE},
                                  {"ordered", LK_DITHER_ORDERED},
                                  {"diffuse", LK_DITHER_DIFFUSE},
                                  {0}};

bool lk_is_picture_option(const char *name)
{
    return lk_find_name(lk_picture_option_names, name) != NULL;
}

static bool parse_gamma(const char *text, uint32_t *gamma, lk_error *err)
{
    int64_t value;
    if (!lk_parse_decimal(text, GAMMA_DECIMALS, &value, err) || value < LOWEST_GAMMA ||
        value > HIGHEST_GAMMA) {
        return lk_refuse(err, "'%.40s' is not a number from 0.1 to 10, such as 2.2", text);
    }
    *gamma = (uint32_t)value;
    return true;
}

bool lk_set_picture_option(lk_picture_options *options, const char *name, const char *text,
                           lk_error *err)
{
    uint32_t which;
    if (!lk_parse_name(lk_picture_option_names, "picture option", name, &which, err)) {
        return false;
    }
    switch ((option)which) {
    case SIZE:
        return lk_parse_size(text, &options->size, err);
    case FIT:
        return lk_parse_name(fits, "fit", text, &options->fit, err);
    case ROTATE:
        return lk_parse_name(angles, "angle", text, &options->turns, err);
    case BACKGROUND:
        return lk_parse_color(text, &options->background, err);
    case INVERT:
        return lk_parse_flag(text, &options->invert, err);
    case GAMMA:
        return parse_gamma(text, &options->gamma, err);
    case SWAP_RG:
        return lk_parse_flag(text, &options->swap_rg, err);
    case DITHER:
        return lk_parse_name(dithers, "dithering", text, &options->dither, err);
    case PIXELS:
        break;
    }
    return lk_parse_name(lk_pixel_names, "pixel format", text, &options->pixels, err);
}
