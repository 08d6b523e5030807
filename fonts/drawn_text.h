/* Text for displays that do not play JetFileII codes: laid out here, and stored as pictures. */
#ifndef LK_FONTS_DRAWN_TEXT_H
#define LK_FONTS_DRAWN_TEXT_H

#include "fonts/layout.h"
#include "formats/image/sink.h"

/* Warnings are placed by their offset in the codes. They tell what does not fit, and what the
 * display cannot do. Each function fills the empty `file`. */

/* A C-Power program with an item for each page, which plays `repeat` times over. */
bool lk_text_to_program(const lk_text *text, const lk_scene *scene, lk_pixels pixels,
                        uint32_t repeat, lk_buffer *file, lk_log *log, lk_error *err);

/* The pages as frames of any format, with no effects. One for stills takes the first page. */
bool lk_text_to_frames(const lk_text *text, const lk_scene *scene, const lk_sink_format *format,
                       lk_pixels pixels, lk_buffer *file, lk_log *log, lk_error *err);

/* Warns, once for each, of the tags in `codes` whose code is one of `ids`: "{TAG} is left out:
 * WHY". `ids` ends with LK_CODE_TEXT. */
void lk_warn_of_codes(lk_bytes codes, const lk_code_id *ids, const char *why, lk_log *log);

#endif
