/* The record's file.
 *
 *   file     "ledmake 1\n" result... hash:u64
 *   result   recipe:u64 size:u64 hash:u64 stamp:u64, then path, inputs and messages, each after
 *            its size:u32
 *   input    stamp:u64 path NUL
 *   message  severity:u8 offset:u64 line:u32 column:u32 text NUL
 */
#include "tools/make/record.h"

#include <stdlib.h>

#include "tools/cli/paths.h"
#include "tools/make/hash.h"

#define MAGIC LK_LITERAL("ledmake 1\n")

static void put_u64(lk_buffer *out, uint64_t value)
{
    lk_put_u32(out, (uint32_t)value);
    lk_put_u32(out, (uint32_t)(value >> 32));
}

static uint64_t read_u64(lk_reader *in)
{
    const lk_bytes bytes = lk_read_bytes(in, sizeof(uint64_t), NULL);
    return lk_load_le(bytes.data, bytes.size);
}

static void put_string(lk_buffer *out, const char *text)
{
    lk_put_text(out, text);
    lk_put_u8(out, '\0');
}

static const char *read_string(lk_reader *in)
{
    return (const char *)lk_read_bytes(in, lk_before(lk_rest(in), '\0').size + 1, NULL).data;
}

void make_result_free(make_result *result)
{
    lk_buffer_free(&result->path);
    lk_buffer_free(&result->inputs);
    lk_buffer_free(&result->messages);
}

void make_note_input(make_result *result, const char *path, uint64_t stamp)
{
    put_u64(&result->inputs, stamp);
    put_string(&result->inputs, path);
}

bool make_next_input(lk_reader *in, const char **path, uint64_t *stamp)
{
    *stamp = read_u64(in);
    *path = read_string(in);
    return !in->overrun;
}

void make_note_message(make_result *result, lk_severity severity, const lk_error *message)
{
    lk_put_u8(&result->messages, severity == LK_ERROR);
    put_u64(&result->messages, message->place.offset);
    lk_put_u32(&result->messages, message->place.line);
    lk_put_u32(&result->messages, message->place.column);
    put_string(&result->messages, message->message);
}

bool make_next_message(lk_reader *in, lk_severity *severity, lk_error *message)
{
    *severity = lk_read_u8(in, NULL) ? LK_ERROR : LK_WARNING;
    lk_place place = LK_AT((size_t)read_u64(in));
    place.line = lk_read_u32(in, NULL);
    place.column = lk_read_u32(in, NULL);
    const char *text = read_string(in);
    if (!in->overrun) {
        lk_set_error(message, place, "%s", text);
    }
    return !in->overrun;
}

static void put_block(lk_buffer *file, const lk_buffer *block)
{
    lk_put_u32(file, (uint32_t)block->size);
    lk_put(file, lk_buffer_bytes(block));
    file->failed = file->failed || block->failed;
}

static bool read_block(lk_reader *in, lk_buffer *block)
{
    const lk_bytes bytes = lk_read_bytes(in, lk_read_u32(in, NULL), NULL);
    if (bytes.size > 0) {
        lk_put(block, bytes);
    }
    return !in->overrun && !block->failed;
}

static bool read_result(lk_reader *in, make_result *result)
{
    result->recipe = read_u64(in);
    result->size = read_u64(in);
    result->hash = read_u64(in);
    result->stamp = read_u64(in);
    return read_block(in, &result->path) && read_block(in, &result->inputs) &&
           read_block(in, &result->messages) &&
           cli_path_stays_inside(lk_buffer_text(&result->path));
}

static int by_recipe(const void *a, const void *b)
{
    const uint64_t first = ((const make_result *)a)->recipe;
    const uint64_t second = ((const make_result *)b)->recipe;
    return (first > second) - (first < second);
}

void make_record_read(lk_bytes file, lk_buffer *record)
{
    const lk_bytes body = lk_slice(file, 0, file.size - LK_MIN(file.size, sizeof(uint64_t)));
    lk_reader end = lk_reader_of(lk_slice(file, body.size, SIZE_MAX), NULL);
    lk_reader in = lk_reader_of(body, NULL);
    bool sound = lk_read_magic(&in, MAGIC) && read_u64(&end) == make_hash(MAKE_HASH_START, body);
    while (sound && lk_rest(&in).size > 0) {
        make_result *result = LK_PUSH(record, make_result);
        sound = result && read_result(&in, result);
    }
    if (!sound) {
        make_record_free(record);
    } else if (record->size > 0) {
        qsort(record->data, LK_LENGTH(record, make_result), sizeof(make_result), by_recipe);
    }
}

void make_record_free(lk_buffer *record)
{
    for (size_t i = 0; i < LK_LENGTH(record, make_result); i++) {
        make_result_free(&LK_ELEMENTS(record, make_result)[i]);
    }
    lk_buffer_free(record);
}

const make_result *make_record_find(const lk_buffer *record, uint64_t recipe)
{
    return record->size == 0
               ? NULL
               : bsearch(&(make_result){recipe}, record->data, LK_LENGTH(record, make_result),
                         sizeof(make_result), by_recipe);
}

void make_record_begin(lk_buffer *file)
{
    lk_put(file, MAGIC);
}

void make_record_put(lk_buffer *file, const make_result *result)
{
    put_u64(file, result->recipe);
    put_u64(file, result->size);
    put_u64(file, result->hash);
    put_u64(file, result->stamp);
    put_block(file, &result->path);
    put_block(file, &result->inputs);
    put_block(file, &result->messages);
}

void make_record_end(lk_buffer *file)
{
    put_u64(file, make_hash(MAKE_HASH_START, lk_buffer_bytes(file)));
}
