/* JPEG, through libjpeg-turbo, which shrinks a large picture while it decodes it. */
#ifndef LK_IMAGE_JPEG_H
#define LK_IMAGE_JPEG_H

#include "formats/image/source.h"

extern const lk_source_format lk_jpeg_source;

#endif
