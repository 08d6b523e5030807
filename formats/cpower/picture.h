/* I1, the picture that command 7B carries. */
#ifndef LK_CPOWER_PICTURE_H
#define LK_CPOWER_PICTURE_H

#include "formats/base/format.h"
#include "formats/image/sink.h"
#include "formats/image/source.h"

extern const lk_format lk_i1_format;
extern const lk_source_format lk_i1_source;
extern const lk_sink_format lk_i1_sink;

#endif
