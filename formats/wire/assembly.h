/* A file that arrives in pieces, at a simulated device or in a capture. */
#ifndef LK_WIRE_ASSEMBLY_H
#define LK_WIRE_ASSEMBLY_H

#include "formats/base/buffer.h"

enum { LK_LONGEST_TREE_PATH = 255 };

/* Where a device's file lies in the tree that the tools share: "D/T/a.Nmg", "font/3". */
typedef struct {
    char text[LK_LONGEST_TREE_PATH + 1];
} lk_tree_path;

/* A path that would be too long comes out empty. */
lk_tree_path lk_format_path(const char *format, ...) LK_PRINTF(1, 2);

/* Starts zeroed, and closed. Memory follows what has arrived, not the size that was announced. */
typedef struct {
    bool open;
    lk_tree_path path;
    size_t size;
    size_t received;
    lk_buffer content;
    lk_buffer blocks; /* for each block, whether it has arrived */
} lk_assembly;

typedef enum { LK_ARRIVAL_MISPLACED, LK_ARRIVAL_REPEATED, LK_ARRIVAL_NEW } lk_arrival;

/* Forgets what came before, and expects `size` bytes. */
void lk_assembly_start(lk_assembly *file, const char *path, size_t size);

/* Also closes it. */
void lk_assembly_free(lk_assembly *file);

/* For pieces that come in order, and perhaps twice. */
lk_arrival lk_assembly_add(lk_assembly *file, uint64_t offset, lk_bytes piece);

/* For blocks of one size that come in any order. */
lk_arrival lk_assembly_place(lk_assembly *file, uint16_t block, uint16_t block_size,
                             lk_bytes piece);
bool lk_assembly_has(const lk_assembly *file, size_t block);

bool lk_assembly_is_whole(const lk_assembly *file);

/* How many pieces of `piece_size` bytes a file makes. */
static inline size_t lk_piece_count(size_t size, size_t piece_size)
{
    return (size + piece_size - 1) / piece_size;
}

#endif
