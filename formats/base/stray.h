/* Stray bytes: where a record differs from what its named values alone would give.
 *
 * They are reserved fields in use, memory left behind a name, dates that a flag overrules. A record
 * is built from its values, the stray bytes are laid over it, and any value that this has changed
 * is stored again. So an untouched source gives the same bytes, and an edit always wins.
 */
#ifndef LK_BASE_STRAY_H
#define LK_BASE_STRAY_H

#include "formats/base/yaml.h"

typedef struct {
    uint32_t offset;
    uint8_t value;
} lk_stray_byte;

typedef struct {
    lk_buffer bytes; /* of lk_stray_byte */
    lk_place place;  /* in the source */
} lk_stray;

void lk_stray_free(lk_stray *stray);

/* Notes each byte of `actual` that `plain` lacks or has otherwise. */
bool lk_find_stray(lk_bytes plain, lk_bytes actual, lk_stray *stray, lk_error *err);

/* The size of the smallest record that holds them all. */
size_t lk_stray_reach(const lk_stray *stray);

/* Fails if one lies beyond the record. */
bool lk_lay_stray(const lk_stray *stray, uint8_t *record, size_t size, lk_error *err);

/* The key `stray` of a map, which holds runs of hex digits by their offsets. */
bool lk_stray_from_yaml(const lk_node *map, const lk_limits *limits, lk_stray *stray,
                        lk_error *err);
void lk_stray_to_yaml(const lk_stray *stray, size_t indent, lk_buffer *yaml);

#endif
