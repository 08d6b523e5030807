/* The list of markup's tags, as `ledtext --list-tags` and the manual show it. */
#ifndef LK_TEXT_TAG_LIST_H
#define LK_TEXT_TAG_LIST_H

#include "formats/base/buffer.h"

void text_put_tag_list(lk_buffer *out);

#endif
