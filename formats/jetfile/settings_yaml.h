/* The YAML sources of the two files that are one record each: CONFIG.SYS and DEFAULT.SYS. */
#ifndef LK_JETFILE_SETTINGS_YAML_H
#define LK_JETFILE_SETTINGS_YAML_H

#include "formats/base/format.h"
#include "formats/base/yaml.h"

typedef struct {
    lk_folder beside; /* where the key `base` is looked up; zeroed, there are no files */
    lk_bytes base;    /* if set, the file to start from instead */
    const lk_limits *limits;
} lk_source_options;

/* Each fills the empty `file`. With a base, only the bytes of the named fields change. */
bool lk_config_from_yaml(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                         lk_log *log, lk_error *err);
bool lk_style_from_yaml(const lk_node *map, const lk_source_options *options, lk_buffer *file,
                        lk_log *log, lk_error *err);

/* Each appends every key but `kind`, for a file that its reader has accepted. */
bool lk_config_to_yaml(lk_bytes file, lk_buffer *yaml, lk_error *err);
bool lk_style_to_yaml(lk_bytes file, lk_buffer *yaml, lk_error *err);

#endif
