/* Text encodings: iconv behind a small interface, and sources however they were saved. */
#ifndef LK_BASE_ENCODING_H
#define LK_BASE_ENCODING_H

#include "formats/base/buffer.h"

typedef struct {
    void *iconv;
} lk_recoder;

/* `from` and `to` are names that iconv knows. */
bool lk_recoder_open(lk_recoder *recoder, const char *from, const char *to, lk_error *err);
void lk_recoder_free(lk_recoder *recoder);

/* Fails unless a source can be in this encoding. */
bool lk_check_encoding(const char *name, lk_error *err);

/* Appends `text` in the other encoding, up to the first character that is malformed or has no
 * exact counterpart. Returns how many bytes of `text` that took. */
size_t lk_recode(const lk_recoder *recoder, lk_bytes text, lk_buffer *out);

/* Turns a text file into UTF-8 with LF line ends and no byte-order mark, in the empty `text`.
 *
 * A byte-order mark settles the encoding. Otherwise `encoding` does; if that is NULL, the file is
 * taken as UTF-8, as UTF-16, or, with a warning, as Windows-1252. */
bool lk_decode_source(lk_bytes file, const char *encoding, lk_buffer *text, lk_log *log,
                      lk_error *err);

#endif
