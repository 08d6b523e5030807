/* The PICTURE-OPTIONS of every tool that converts pictures. */
#ifndef LK_CLI_PICTURE_OPTIONS_H
#define LK_CLI_PICTURE_OPTIONS_H

#include "formats/image/options.h"
#include "tools/cli/options.h"

/* Its target is an lk_picture_options, of which the option's name picks a member. */
cli_setter cli_set_picture_option;

/* clang-format off */
#define CLI_PICTURE_OPTIONS(picture) \
    {"size", 0, "WxH", "the sign's size, to which pictures are fitted", cli_set_picture_option, picture}, \
    {"fit", 0, "HOW", "contain (default), cover, stretch or none", cli_set_picture_option, picture}, \
    {"rotate", 0, "ANGLE", "turn clockwise by 90, 180 or 270 before fitting", cli_set_picture_option, picture}, \
    {"background", 0, "COLOR", "for margins and transparent pixels (default: black)", cli_set_picture_option, picture}, \
    {"invert", 0, NULL, "make a negative; the background stays as it is", cli_set_picture_option, picture}, \
    {"gamma", 0, "G", "raise levels to the power G: above 1 darkens mid-tones", cli_set_picture_option, picture}, \
    {"swap-rg", 0, NULL, "exchange red and green", cli_set_picture_option, picture}, \
    {"dither", 0, "HOW", "auto (default), none, ordered or diffuse", cli_set_picture_option, picture}, \
    {"pixels", 0, "FORMAT", "mono, rg, rg88, rgyw, rgb, pal4, pal8, 565, 888 or 8888", cli_set_picture_option, picture}
/* clang-format on */

#endif
