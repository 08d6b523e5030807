/* Turning an entry's source into bytes, in the ways that every family needs. For converters. */
#ifndef LK_MAKE_CONTENT_H
#define LK_MAKE_CONTENT_H

#include "formats/picture_formats.h"
#include "tools/make/tree.h"

typedef enum { MAKE_MARKUP, MAKE_COMPILED_TEXT, MAKE_PICTURE } make_content;

/* Tells what the entry holds: by its file's bytes, except that a .txt is always markup. */
bool make_classify(make_task *task, make_content *content, lk_error *err);

/* Fills the empty `text` with the entry's markup, as lk_decode_source gives it. */
bool make_read_markup(make_task *task, lk_buffer *text, lk_error *err);

/* Converts the entry's picture to `still`, or to `moving` if it has several frames; they may be the
 * same. Gives the one that it used. If that lacks the sign's pixels, their colours are stored in
 * finer ones. */
bool make_convert_picture(make_task *task, const lk_sink_format *still,
                          const lk_sink_format *moving, const lk_sink_format **used,
                          lk_buffer *file, lk_error *err);

/* Converts the entry's font; `options` are its own, with what the family adds. */
bool make_convert_font(make_task *task, const lk_font_options *options, lk_buffer *file,
                       lk_error *err);

/* Reports that a text selects a font which the project does not have. */
void make_complain_of_font(lk_log *log, lk_place place, uint8_t code);

#endif
