/* PBM, PGM and PPM. Pictures that follow one another in a file are frames. */
#ifndef LK_IMAGE_PNM_H
#define LK_IMAGE_PNM_H

#include "formats/image/source.h"

extern const lk_source_format lk_pnm_source;

#endif
