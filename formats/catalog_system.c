/* The catalog's system files. */
#include "formats/catalog.h"

#include "formats/jetfile/config.h"
#include "formats/jetfile/logo.h"
#include "formats/jetfile/playlist.h"
#include "formats/jetfile/style.h"

const lk_format *const lk_system_formats[] = {&lk_style_format, &lk_config_format,
                                              &lk_playlist_format, &lk_logo_format, NULL};
