/* The catalog's fonts and font lists. */
#include "formats/catalog.h"

#include "formats/jetfile/font_list.h"
#include "formats/orbital/font.h"

const lk_format *const lk_font_formats[] = {&lk_fnt_format, &lk_font_list_format,
                                            &lk_orbital_font_format, NULL};
