/* The fonts that are installed on this computer, as fontconfig lists them. */
#ifndef LK_FONTS_INSTALLED_H
#define LK_FONTS_INSTALLED_H

#include "formats/base/buffer.h"

/* Appends the path of the font called `name`, and gives its place in a collection. Letter case,
 * spaces, dashes and colons do not count. Fails with the nearest family's name. */
bool lk_find_installed_font(const char *name, lk_buffer *path, uint32_t *face, lk_error *err);

#endif
