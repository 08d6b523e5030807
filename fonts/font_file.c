#include "fonts/font_file.h"

#include "fonts/installed.h"
#include "formats/base/names.h"

enum { LONGEST_EXTENSION = sizeof ".woff2" - 1 };

static void free_file(lk_font_file *file)
{
    lk_buffer_free(&file->path);
    lk_buffer_free(&file->content);
    *file = (lk_font_file){0};
}

void lk_font_files_free(lk_font_files *fonts)
{
    for (size_t i = 0; i < fonts->count; i++) {
        free_file(&fonts->files[i]);
    }
    fonts->count = 0;
}

/* Takes the file over, whether or not it is kept. */
static bool append(lk_font_files *fonts, lk_font_file *file, lk_error *err)
{
    const bool ok = lk_buffer_ok(&file->path, err) && lk_buffer_ok(&file->content, err) &&
                    (fonts->count < LK_MOST_FONT_FILES ||
                     lk_refuse(err, "a font takes at most %d fallbacks", LK_MOST_FONT_FILES - 1));
    if (ok) {
        fonts->files[fonts->count++] = *file;
    } else {
        free_file(file);
    }
    return ok;
}

static bool looks_like_a_path(const char *name)
{
    const char *dot = strrchr(name, '.');
    return strpbrk(name, "/\\") ||
           (dot && strlen(dot) <= LONGEST_EXTENSION && dot[1] != ' ' && !lk_is_digit(dot[1]));
}

static bool find(lk_font_file *file, const char *name, const lk_folder *folder, lk_error *err)
{
    if (folder && folder->load(folder->context, name, &file->content, err)) {
        lk_put_text(&file->path, name);
        file->bytes = lk_buffer_bytes(&file->content);
        return true;
    }
    if (folder && looks_like_a_path(name)) {
        return false;
    }
    file->installed = true;
    return lk_find_installed_font(name, &file->path, &file->face, err);
}

bool lk_font_files_add(lk_font_files *fonts, const char *name, const lk_folder *folder,
                       lk_error *err)
{
    lk_font_file file = {0};
    if (!find(&file, name, folder, err)) {
        lk_add_context(err, "%s", name);
        free_file(&file);
        return false;
    }
    return append(fonts, &file, err);
}

bool lk_font_files_add_bytes(lk_font_files *fonts, const char *name, lk_bytes content,
                             lk_error *err)
{
    lk_font_file file = {.bytes = content};
    lk_put_text(&file.path, name);
    return append(fonts, &file, err);
}
