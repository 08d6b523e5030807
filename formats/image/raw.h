/* Bare RGB24 frames, as ffmpeg's rawvideo. The caller sets the source's size. */
#ifndef LK_IMAGE_RAW_H
#define LK_IMAGE_RAW_H

#include "formats/image/sink.h"
#include "formats/image/source.h"

extern const lk_source_format lk_raw_source;
extern const lk_sink_format lk_raw_sink;

#endif
