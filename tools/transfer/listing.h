/* The files of a folder, on a device or on this computer: an lk_buffer of sign_entry. */
#ifndef LK_TRANSFER_LISTING_H
#define LK_TRANSFER_LISTING_H

#include "formats/wire/assembly.h"

typedef struct {
    lk_tree_path path;
    uint64_t size;
    bool is_folder;
    uint32_t sum; /* of the file's bytes, where a device lists it */
} sign_entry;

/* Heads a loop over a listing that does not change meanwhile. */
#define SIGN_EACH(entry, listing)                                                                  \
    for (sign_entry * (entry) = LK_ELEMENTS(listing, sign_entry);                                  \
         (entry) && (entry) < LK_ELEMENTS(listing, sign_entry) + LK_LENGTH(listing, sign_entry);   \
         (entry)++)

bool sign_add_entry(lk_buffer *listing, const sign_entry *entry, lk_error *err);

/* The entry for `path` in any letter case, or NULL. */
const sign_entry *sign_find_entry(const lk_buffer *listing, const char *path);

/* FOLDER/NAME, or the name alone if `folder` is empty. And the folder of such a path. */
lk_tree_path sign_path_in(const char *folder, const char *name);
lk_tree_path sign_folder_of(const char *path);

enum { SIGN_RECURSIVE = 1, SIGN_FOLLOW_LINKS = 2 };

/* Appends what ROOT/FOLDER holds, in the order of its bytes, with paths from `root`. It leaves
 * out names that start with a dot, and links unless they are followed. */
bool sign_list_local(const char *root, const char *folder, unsigned how, lk_buffer *listing,
                     lk_error *err);

#endif
