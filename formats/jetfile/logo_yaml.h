/* A logo's YAML source. */
#ifndef LK_JETFILE_LOGO_YAML_H
#define LK_JETFILE_LOGO_YAML_H

#include "formats/base/yaml.h"
#include "formats/jetfile/logo.h"

/* Checks the keys of `map`, and gives the scalar that holds its markup. */
bool lk_logo_check_yaml(const lk_node *map, const lk_node **markup, lk_error *err);

/* Appends the file, given what that markup compiles to with LK_HEADER_NONE. */
bool lk_logo_from_yaml(const lk_node *map, lk_bytes codes, const lk_limits *limits, lk_buffer *out,
                       lk_error *err);

/* Appends every key but `kind`. */
bool lk_logo_to_yaml(const lk_logo *logo, lk_buffer *yaml, lk_error *err);

#endif
