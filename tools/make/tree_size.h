/* The size of the sign that a tree is for. */
#ifndef LK_MAKE_TREE_SIZE_H
#define LK_MAKE_TREE_SIZE_H

#include "formats/base/buffer.h"
#include "formats/base/limits.h"

/* ledmake leaves this file in each tree. Like any whose name starts with a dot, it is not sent. */
#define MAKE_SIZE_NOTE_NAME ".size"

void make_put_size_note(lk_buffer *note, lk_size size);

/* Takes it from the tree's CONFIG.SYS, or else from that note. Returns false if neither tells. */
bool make_tree_size(const char *folder, lk_size *size);

#endif
