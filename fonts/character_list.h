/* Lists of characters for messages. */
#ifndef LK_FONTS_CHARACTER_LIST_H
#define LK_FONTS_CHARACTER_LIST_H

#include "formats/base/buffer.h"

/* A set of characters is a buffer of uint32_t. */
void lk_note_character(lk_buffer *characters, uint32_t character);

/* Warns "CAUSE é (U+00E9), ...; REMEDY" unless the set is empty, and frees it. */
void lk_warn_of_characters(lk_log *log, lk_buffer *characters, const char *cause,
                           const char *remedy);

#endif
