#include "tools/pictures/inputs.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "formats/image/foreign.h"
#include "formats/picture_formats.h"
#include "tools/cli/paths.h"
#include "tools/cli/stream.h"

#define DIGITS "0123456789"

/* Compares the numbers that both texts start with, and moves past them. */
static int compare_numbers(const char **a, const char **b)
{
    *a += strspn(*a, "0");
    *b += strspn(*b, "0");
    const size_t a_size = strspn(*a, DIGITS);
    const size_t b_size = strspn(*b, DIGITS);
    const int order = a_size == b_size ? memcmp(*a, *b, a_size) : (a_size > b_size ? 1 : -1);
    *a += a_size;
    *b += b_size;
    return order;
}

static int compare_naturally(const char *first, const char *second)
{
    int order = 0;
    for (const char *a = first, *b = second; order == 0 && (*a || *b);) {
        if (lk_is_digit(*a) && lk_is_digit(*b)) {
            order = compare_numbers(&a, &b);
        } else {
            order = lk_lower((uint8_t)*a++) - lk_lower((uint8_t)*b++);
        }
    }
    return order ? order : strcmp(first, second);
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return compare_naturally((*a)->d_name, (*b)->d_name);
}

/* File managers leave these among pictures. */
static int is_visible(const struct dirent *entry)
{
    const char *name = entry->d_name;
    return name[0] != '.' && !lk_same_word(name, "Thumbs.db") && !lk_same_word(name, "desktop.ini");
}

/* A file that is named as a picture, or cannot be read, counts: its fault must not go unseen. */
static bool may_be_picture(const char *path)
{
    if (lk_is_picture_extension(cli_extension_of(path))) {
        return true;
    }
    cli_stream stream;
    lk_error err;
    const bool may = !cli_stream_open(&stream, path, &err) ||
                     lk_source_format_of(&stream.in, &err) ||
                     !lk_check_not_foreign(lk_input_peek(&stream.in, LK_SIGNATURE_SIZE), &err);
    cli_stream_free(&stream);
    return may;
}

static void add_path(picture_inputs *inputs, const char *path)
{
    char **slot = LK_PUSH(&inputs->paths, char *);
    if (slot) {
        *slot = strdup(path);
        inputs->paths.failed = *slot == NULL;
    }
}

static void add_entry(picture_inputs *inputs, cli_report *folder, const char *name, bool any_file)
{
    lk_buffer joined = {0};
    cli_put_path_in(&joined, folder->file, name);
    inputs->paths.failed |= joined.failed;
    const char *path = lk_buffer_text(&joined);
    struct stat status;
    if (stat(path, &status) != 0 || S_ISREG(status.st_mode)) {
        if (any_file || may_be_picture(path)) {
            add_path(inputs, path);
        } else {
            lk_warn(&folder->log, LK_AT(LK_NOWHERE), "%s is no picture, and is left out", name);
        }
    }
    lk_buffer_free(&joined);
}

static bool add_folder(picture_inputs *inputs, const char *folder, bool any_file)
{
    cli_report report;
    cli_report_init(&report, folder);
    struct dirent **entries;
    const int count = scandir(folder, &entries, is_visible, compare_entries);
    if (count < 0) {
        lk_error err;
        cli_system_error(&err, "list the folder");
        return cli_fail(&report, &err);
    }
    const size_t before = inputs->paths.size;
    for (int i = 0; i < count; i++) {
        add_entry(inputs, &report, entries[i]->d_name, any_file);
        free(entries[i]);
    }
    free(entries);
    if (inputs->paths.size == before) {
        lk_complain(&report.log, LK_AT(LK_NOWHERE),
                    "the folder holds no pictures; those in folders below it are not read");
    }
    return report.log.errors == 0;
}

bool picture_list_inputs(picture_inputs *inputs, cli_arguments words, bool any_file)
{
    *inputs = (picture_inputs){0};
    bool ok = true;
    for (size_t i = 0; i < words.count; i++) {
        if (cli_is_folder(words.words[i])) {
            ok = add_folder(inputs, words.words[i], any_file) && ok;
        } else {
            add_path(inputs, words.words[i]);
        }
    }
    lk_error err;
    if (!lk_buffer_ok(&inputs->paths, &err)) {
        cli_error(NULL, &err);
        return false;
    }
    inputs->files =
        (cli_arguments){LK_ELEMENTS(&inputs->paths, char *), LK_LENGTH(&inputs->paths, char *)};
    return ok;
}

void picture_inputs_free(picture_inputs *inputs)
{
    for (size_t i = 0; i < LK_LENGTH(&inputs->paths, char *); i++) {
        free(LK_ELEMENTS(&inputs->paths, char *)[i]);
    }
    lk_buffer_free(&inputs->paths);
}

/* Whether the names are alike up to a number that is longer in the first. */
static bool has_longer_number(const char *a, const char *b)
{
    size_t at = 0;
    while (a[at] && a[at] == b[at]) {
        at++;
    }
    while (at > 0 && lk_is_digit(a[at - 1])) {
        at--;
    }
    return lk_is_digit(b[at]) && strspn(a + at, DIGITS) > strspn(b + at, DIGITS);
}

void picture_check_order(cli_arguments words, lk_log *log)
{
    char *const *suspect = NULL;
    bool backwards = words.count > 2; /* all the way, and so on purpose */
    for (char *const *pair = words.words; pair + 1 < words.words + words.count; pair++) {
        const bool falls = compare_naturally(pair[0], pair[1]) > 0;
        backwards = backwards && falls;
        if (!suspect && falls && has_longer_number(pair[0], pair[1])) {
            suspect = pair;
        }
    }
    if (suspect && !backwards) {
        lk_warn(log, LK_AT(LK_NOWHERE),
                "%.150s comes before %.150s, so the frames may be in the wrong order; name their "
                "folder instead, which is read in natural order",
                suspect[0], suspect[1]);
    }
}
