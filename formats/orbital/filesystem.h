/* The 16 KB filesystem image of older Matrix Orbital displays, bare or inside an .ebin. */
#ifndef LK_ORBITAL_FILESYSTEM_H
#define LK_ORBITAL_FILESYSTEM_H

#include "formats/base/format.h"

/* Its files reach the visitor as font/ID and bitmap/ID. */
extern const lk_format lk_orbital_filesystem_format;

#endif
