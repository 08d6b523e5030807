/* A text file as a wrapper for pictures. */
#ifndef LK_JETFILE_TEXT_PICTURE_H
#define LK_JETFILE_TEXT_PICTURE_H

#include "formats/image/sink.h"
#include "formats/image/source.h"

/* Its frames are the embedded pictures, in the order of their labels. Text is left out. */
extern const lk_source_format lk_text_source;

/* Writes what the markup {picture=FILE} compiles to. */
extern const lk_sink_format lk_text_sink;

#endif
