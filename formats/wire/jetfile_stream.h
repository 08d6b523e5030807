/* The frames that JetFileII's group 08 streams. That one is whole rows from the top is a guess. */
#ifndef LK_WIRE_JETFILE_STREAM_H
#define LK_WIRE_JETFILE_STREAM_H

#include "formats/image/options.h"
#include "formats/image/packing.h"

/* By lk_pixels, for rg, rg88, 565, 888 and 8888. */
extern const lk_packing lk_stream_packings[];

#endif
