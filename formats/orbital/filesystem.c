/* Filesystem image, 256 pages of 64 bytes.
 *
 *   .ebin      length:u16be, that many bytes of settings, then the image
 *   pages 0-3  a byte for each page: 0 free, 1 last or reserved, otherwise the next page
 *   pages 4-7  64 entries: first_page:u8 (0 unused) type:1 id:7 size:u16
 *
 * One factory image confirms this. The layout of the newer 256 KB image is unknown.
 */
#include "formats/orbital/filesystem.h"

#include <stdio.h>

#include "formats/base/field.h"

enum {
    PAGES = 256,
    PAGE_SIZE = 64,
    IMAGE_SIZE = PAGES * PAGE_SIZE,
    ENTRIES = 64,
    ENTRY_SIZE = 4,
    FIRST_DATA_PAGE = 8,
    FREE_PAGE = 0,
};

enum { FIRST_PAGE, TYPE, ID, SIZE, ENTRY_FIELDS };

static const lk_name types[] = {{"font", 0}, {"bitmap", 1}, {0}};

static const lk_field entry_fields[] = {
    [FIRST_PAGE] = {"first_page", 0, LK_U8},
    [TYPE] = {"type", 1, LK_U8, .mask = 0x80, .names = types},
    [ID] = {"id", 1, LK_U8, .mask = 0x7F},
    [SIZE] = {"size", 2, LK_U16},
    {0},
};

/* The pages that hold the two tables are marked as reserved. */
static bool starts_image(lk_bytes bytes)
{
    return lk_starts_with(bytes, LK_LITERAL("\1\1\1\1\1\1\1\1"));
}

static size_t settings_size(lk_bytes file)
{
    return file.size >= 2 ? (size_t)lk_load_be(file.data, 2) : 0;
}

static bool matches(lk_bytes file)
{
    return (file.size == IMAGE_SIZE && starts_image(file)) ||
           (settings_size(file) > 0 && file.size == 2 + settings_size(file) + IMAGE_SIZE &&
            starts_image(lk_slice(file, 2 + settings_size(file), SIZE_MAX)));
}

/* Follows the chain of pages. Returns false if it breaks off, or comes back to a page. */
static bool gather(lk_bytes image, const int64_t *entry, lk_buffer *content)
{
    bool seen[PAGES] = {false};
    const size_t size = (size_t)entry[SIZE];
    for (size_t page = (size_t)entry[FIRST_PAGE]; content->size < size && !content->failed;
         page = image.data[page]) {
        const size_t wanted = LK_MIN(size - content->size, (size_t)PAGE_SIZE);
        const lk_bytes piece = lk_slice(image, page * PAGE_SIZE, wanted);
        if (page < FIRST_DATA_PAGE || seen[page] || piece.size < wanted) {
            return false;
        }
        seen[page] = true;
        lk_put(content, piece);
    }
    return true;
}

static bool read_file(lk_reader *in, lk_bytes image, lk_error *err)
{
    const size_t start = in->pos;
    int64_t entry[ENTRY_FIELDS];
    lk_begin(in, LK_ITEM_RECORD, "file");
    lk_read_values(in, entry_fields, entry, ENTRY_SIZE);
    lk_end(in);
    char path[sizeof "bitmap/255"];
    snprintf(path, sizeof path, "%s/%u", lk_name_of(types, (uint32_t)entry[TYPE]),
             (uint8_t)entry[ID]);
    lk_buffer content = {0};
    if (!gather(image, entry, &content)) {
        lk_tell_problem(in, start, "the pages of %s break off after %zu bytes", path, content.size);
    } else if (!content.failed) {
        lk_tell_file(in, path, lk_buffer_bytes(&content));
    }
    const bool ok = lk_buffer_ok(&content, err);
    lk_buffer_free(&content);
    return ok;
}

static bool explain(lk_reader *in, lk_error *err)
{
    if (!starts_image(lk_rest(in))) {
        lk_read_bytes(in, lk_read_u16be(in, "settings_size"), "settings");
    }
    const lk_bytes image = lk_slice(lk_rest(in), 0, IMAGE_SIZE);
    if (!in->overrun && (!starts_image(image) || lk_rest(in).size > IMAGE_SIZE)) {
        return lk_fail(err, in->pos,
                       "this is no 16 KB image; the layout of the 256 KB one is unknown");
    }
    const lk_bytes map = lk_read_bytes(in, PAGES, "page_map");
    int64_t free_pages = 0;
    for (size_t page = 0; page < map.size; page++) {
        free_pages += map.data[page] == FREE_PAGE;
    }
    lk_tell_number(in, in->pos, "free_bytes", free_pages * PAGE_SIZE);
    lk_reader directory = lk_read_part(in, ENTRIES * ENTRY_SIZE, "the directory");
    lk_begin(in, LK_ITEM_LIST, "files");
    while (lk_rest(&directory).size > 0) {
        if (lk_field_get(&entry_fields[FIRST_PAGE], lk_rest(&directory)) == 0) {
            lk_read_bytes(&directory, ENTRY_SIZE, NULL);
        } else if (!read_file(&directory, image, err)) {
            return false;
        }
    }
    lk_end(in);
    lk_read_bytes(in, IMAGE_SIZE - FIRST_DATA_PAGE * PAGE_SIZE, "pages");
    return lk_reader_ok(in, err);
}

const lk_format lk_orbital_filesystem_format = {
    "orbital-filesystem", "Matrix Orbital filesystem image", matches, explain};
