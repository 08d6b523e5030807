/* Writing YAML for people to edit. libyaml's emitter cannot write comments, so this is by hand. */
#ifndef LK_BASE_YAML_WRITE_H
#define LK_BASE_YAML_WRITE_H

#include "formats/base/buffer.h"

/* Appends UTF-8 `text` as the value of a key in a block: bare where every YAML reader takes that
 * for the same text, and otherwise in double quotes. */
void lk_put_yaml_text(lk_buffer *out, lk_bytes text);

/* Starts a line: "KEY: " after `indent` spaces. */
void lk_put_yaml_key(lk_buffer *out, size_t indent, const char *key);

/* Ends a line, with `comment` unless that is NULL. */
void lk_end_yaml_line(lk_buffer *out, const char *comment);

#endif
