/* The fields of a record as the keys of a YAML map. */
#ifndef LK_BASE_RECORD_YAML_H
#define LK_BASE_RECORD_YAML_H

#include "formats/base/stray.h"

/* Like lk_field_parse, but bytes that read as this value already stay as they are. */
bool lk_field_update(const lk_field *field, const char *text, uint8_t *record, size_t size,
                     lk_error *err);

/* Sets each field that `map` names. Other keys are the caller's business. */
bool lk_fields_from_yaml(const lk_node *map, const lk_field *fields, uint8_t *record, size_t size,
                         lk_error *err);

/* The same, with the map's stray bytes. */
bool lk_record_from_yaml(const lk_node *map, const lk_field *fields, const lk_limits *limits,
                         uint8_t *record, size_t size, lk_error *err);

/* Writes the field's line, with its help as a comment. */
void lk_field_to_yaml(const lk_field *field, lk_bytes record, size_t indent, lk_buffer *yaml);

/* Writes every field, and the stray bytes that turn `blank` with those values into `record`.
 * A value that no source could give is left to the stray bytes, with a comment that says so. */
bool lk_record_to_yaml(const lk_field *fields, lk_bytes record, lk_bytes blank, lk_buffer *yaml,
                       lk_error *err);

#endif
