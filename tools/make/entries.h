/* The sections of a project that hold entries, and what a sign's own keys share with them. */
#ifndef LK_MAKE_ENTRIES_H
#define LK_MAKE_ENTRIES_H

#include "tools/make/project.h"

#define MAKE_PICTURE_KEYS                                                                          \
    "size", "pixels", "fit", "rotate", "background", "invert", "gamma", "swap_rg", "dither"

/* Each accepts a NULL section. `fleet` is the map of signs, or NULL. */
bool make_read_playlist(make_sign *sign, const lk_node *section, const lk_node *fleet, lk_log *log,
                        lk_error *err);
bool make_read_strings(make_sign *sign, const lk_node *section, lk_error *err);
bool make_read_pictures(make_sign *sign, const lk_node *section, lk_error *err);
bool make_read_fonts(make_sign *sign, const lk_node *section, lk_error *err);

void make_entries_free(lk_buffer *entries);

/* Each takes its keys from a map, which may be NULL. */
bool make_read_picture_options(const lk_node *map, lk_picture_options *options, lk_error *err);
bool make_read_drive(const lk_node *map, char *drive, lk_error *err);

/* Adds to a hash each of the map's settings that can change a file's bytes. */
uint64_t make_hash_settings(uint64_t hash, const lk_node *map);

#endif
