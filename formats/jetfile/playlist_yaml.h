/* A play list's YAML source. */
#ifndef LK_JETFILE_PLAYLIST_YAML_H
#define LK_JETFILE_PLAYLIST_YAML_H

#include "formats/jetfile/playlist.h"

/* Fills the zeroed `list`, which must be freed after a failure too. */
bool lk_playlist_from_yaml(const lk_node *map, const lk_limits *limits, lk_playlist *list,
                           lk_log *log, lk_error *err);

/* Reads the keys of an item that only type 6 holds: stay, in, out and window. */
bool lk_playlist_look_from_yaml(const lk_node *map, lk_playlist_item *item, lk_error *err);

/* Appends every key but `kind`. */
bool lk_playlist_to_yaml(const lk_playlist *list, lk_buffer *yaml, lk_error *err);

#endif
