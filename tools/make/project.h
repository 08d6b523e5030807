/* A sign.yaml as plain values, the same for every family. Reading it involves no I/O.
 *
 * The values point into the YAML tree, whose nodes also give messages their place.
 */
#ifndef LK_MAKE_PROJECT_H
#define LK_MAKE_PROJECT_H

#include "fonts/convert.h"
#include "formats/base/schedule.h"
#include "formats/image/sink.h"

typedef struct make_family make_family;

/* A play list item or group, a string, a picture or a font. */
typedef struct {
    const lk_node *node;
    const char *name; /* its key, a group's name, or an item's `name`; NULL if it has none */
    const lk_node *text, *file; /* one is set, unless it is a group. A font's may be a family */
    uint64_t recipe;            /* a hash of all in the source that decides its file's bytes */

    lk_picture_options picture; /* the sign's, with its own on top */
    const char *to;             /* the format that it asks for, or NULL */
    const char *encoding;       /* of its file, or NULL */
    lk_compression compression;
    char drive;
    lk_font_options font;

    uint32_t repeat;
    lk_buffer schedule;
    bool is_group, play_one;
    size_t members; /* the entries that follow a group */
} make_entry;

typedef struct {
    const char *name; /* its folder in a fleet; otherwise "" */
    const make_family *family;
    lk_picture_options picture; /* with the sign's size and pixels */
    char drive;
    const char *sign_encoding; /* or NULL */
    uint32_t list_type;        /* or 0 */
    uint64_t capacity;
    const lk_node *capacity_node; /* NULL if there is no limit */
    uint64_t recipe;

    lk_buffer playlist, strings, pictures, fonts; /* of make_entry */
    bool has_playlist;
    const lk_node *font_list;             /* the path of the one to start from, or NULL */
    const lk_node *logo, *config, *style; /* left to the family; each may be NULL */
} make_sign;

typedef struct {
    lk_yaml yaml;
    lk_buffer signs; /* of make_sign */
} make_project;

/* `text` is as lk_decode_source gives it, and must outlive the project. Free that after a failure
 * too. */
bool make_project_read(make_project *project, lk_bytes text, const lk_limits *limits, lk_log *log,
                       lk_error *err);
void make_project_free(make_project *project);

#endif
