/* Any of the four system files, from its YAML source and back. */
#ifndef LK_JETFILE_SYSTEM_FILES_H
#define LK_JETFILE_SYSTEM_FILES_H

#include "formats/jetfile/settings_yaml.h"

/* Fills the empty `file` from a source as lk_decode_source gives it. Its `kind` says which file. */
bool lk_system_build(lk_bytes source, const lk_source_options *options, lk_buffer *file,
                     lk_log *log, lk_error *err);

/* Appends a source that builds `file` again, byte for byte. Problems in it become warnings. */
bool lk_system_decompile(lk_bytes file, lk_buffer *yaml, lk_log *log, lk_error *err);

/* The fields that lk_field_update can set in `file`: a sound config, style or logo. Fails with
 * NULL. */
const lk_field *lk_system_fields(lk_bytes file, lk_error *err);

/* Whether `file` starts as one of the four does. */
bool lk_is_system_file(lk_bytes file);

#endif
