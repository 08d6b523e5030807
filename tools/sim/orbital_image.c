#include "tools/sim/orbital_image.h"

#include "formats/wire/orbital.h"
#include "tools/sim/store.h"

#define MARK "ledsim"

enum { FIRST_PAGE = 8 };

static lk_buffer files_of(const sim_device *device)
{
    lk_buffer all = {0};
    lk_buffer files = {0};
    sim_list(device, "", SIGN_RECURSIVE, &all);
    SIGN_EACH(entry, &all)
    {
        lk_tree_path path;
        lk_error unused;
        if (!entry->is_folder && lk_orbital_tree_path(entry->path.text, &path, &unused) &&
            lk_same_word(path.text, entry->path.text) && strchr(path.text, '/')) {
            sign_add_entry(&files, entry, &unused);
        }
    }
    lk_buffer_free(&all);
    return files;
}

/* As on a real display, the count includes a slot that is not in use. */
void sim_orbital_put_directory(const sim_device *device, const lk_command *list, lk_buffer *out)
{
    const size_t entry_size = lk_body_layout_size(list->reply.entry);
    lk_buffer files = files_of(device);
    lk_buffer entries = {0};
    SIGN_EACH(file, &files)
    {
        lk_body entry = lk_new_body(list, list->reply.entry);
        lk_error unused;
        lk_body_set(&entry, "size", file->size);
        lk_body_set(&entry, "page", FIRST_PAGE);
        if (lk_orbital_set_path(&entry, file->path.text, &unused) &&
            lk_same_word(lk_orbital_path_in(&entry).text, file->path.text)) {
            lk_put_body(&entries, &entry);
        }
    }
    lk_put_fill(&entries, 0, entry_size);
    lk_body reply = lk_new_body(list, &list->reply);
    lk_body_set(&reply, "count", entries.size / entry_size);
    reply.data = lk_slice(lk_buffer_bytes(&entries), 0, lk_body_get(&reply, "count") * entry_size);
    lk_put_body(out, &reply);
    lk_buffer_free(&entries);
    lk_buffer_free(&files);
}

static const lk_command *latest_list(void)
{
    return lk_new_request(lk_orbital_commands(LK_ORBITAL_LATEST), "list").command;
}

void sim_orbital_put_image(const sim_device *device, lk_buffer *out)
{
    lk_buffer files = files_of(device);
    if (files.size > 0 || !sim_read(device, LK_ORBITAL_FILESYSTEM, 0, SIZE_MAX, out)) {
        lk_put_text(out, MARK);
        sim_orbital_put_directory(device, latest_list(), out);
        SIGN_EACH(file, &files)
        {
            sim_read(device, file->path.text, 0, SIZE_MAX, out);
        }
        lk_put_fill(out, UINT8_MAX, -out->size % LK_ORBITAL_PAGE_SIZE);
    }
    lk_buffer_free(&files);
}

void sim_orbital_erase(sim_device *device)
{
    lk_buffer files = files_of(device);
    SIGN_EACH(file, &files)
    {
        sim_remove(device, file->path.text);
    }
    sim_remove(device, LK_ORBITAL_FILESYSTEM);
    lk_buffer_free(&files);
}

bool sim_orbital_take_image(sim_device *device, lk_bytes image)
{
    sim_orbital_erase(device);
    lk_reader in = lk_reader_of(image, NULL);
    if (!lk_read_magic(&in, LK_LITERAL(MARK))) {
        return sim_write(device, LK_ORBITAL_FILESYSTEM, image);
    }
    const lk_command *list = latest_list();
    const lk_body directory = lk_split_body(
        list, &list->reply, lk_read_bytes(&in, lk_orbital_reply_size(list, lk_rest(&in)), NULL));
    bool ok = true;
    for (size_t i = 0; ok && i < lk_entry_count(&directory); i++) {
        const lk_body entry = lk_entry_at(&directory, i);
        const lk_bytes content = lk_read_bytes(&in, lk_body_get(&entry, "size"), NULL);
        ok = content.size == 0 || sim_write(device, lk_orbital_path_in(&entry).text, content);
    }
    return ok && !in.overrun;
}
