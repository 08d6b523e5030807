#include "formats/wire/assembly.h"

#include <stdio.h>

lk_tree_path lk_format_path(const char *format, ...)
{
    lk_tree_path path;
    va_list args;
    va_start(args, format);
    const int size = vsnprintf(path.text, sizeof path.text, format, args);
    va_end(args);
    return size <= LK_LONGEST_TREE_PATH ? path : (lk_tree_path){""};
}

void lk_assembly_free(lk_assembly *file)
{
    lk_buffer_free(&file->content);
    lk_buffer_free(&file->blocks);
    *file = (lk_assembly){0};
}

void lk_assembly_start(lk_assembly *file, const char *path, size_t size)
{
    const lk_assembly fresh = {true, lk_format_path("%s", path), size};
    lk_assembly_free(file);
    *file = fresh;
}

static bool lies_within(const lk_assembly *file, uint64_t offset, lk_bytes piece)
{
    return file->open && offset <= file->size && piece.size <= file->size - offset;
}

lk_arrival lk_assembly_add(lk_assembly *file, uint64_t offset, lk_bytes piece)
{
    if (!lies_within(file, offset, piece) || offset > file->content.size) {
        return LK_ARRIVAL_MISPLACED;
    }
    if (offset < file->content.size) {
        const lk_bytes known = lk_slice(lk_buffer_bytes(&file->content), offset, piece.size);
        return lk_equal(known, piece) ? LK_ARRIVAL_REPEATED : LK_ARRIVAL_MISPLACED;
    }
    lk_put(&file->content, piece);
    file->received += piece.size;
    return LK_ARRIVAL_NEW;
}

static bool grow(lk_buffer *buffer, size_t size)
{
    return lk_put_space(buffer, size > buffer->size ? size - buffer->size : 0) != NULL;
}

lk_arrival lk_assembly_place(lk_assembly *file, uint16_t block, uint16_t block_size, lk_bytes piece)
{
    const size_t offset = (size_t)block * block_size;
    if (!lies_within(file, offset, piece) ||
        piece.size != LK_MIN((size_t)block_size, file->size - offset) ||
        !grow(&file->content, offset + piece.size) || !grow(&file->blocks, block + 1U)) {
        return LK_ARRIVAL_MISPLACED;
    }
    if (lk_assembly_has(file, block)) {
        return LK_ARRIVAL_REPEATED;
    }
    memcpy(file->content.data + offset, piece.data, piece.size);
    file->blocks.data[block] = true;
    file->received += piece.size;
    return LK_ARRIVAL_NEW;
}

bool lk_assembly_has(const lk_assembly *file, size_t block)
{
    return block < file->blocks.size && file->blocks.data[block];
}

bool lk_assembly_is_whole(const lk_assembly *file)
{
    return file->open && file->received == file->size && file->content.size == file->size;
}
