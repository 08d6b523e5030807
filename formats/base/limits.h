/* How large an input or output may be. Each limit is checked before the memory is asked for. */
#ifndef LK_BASE_LIMITS_H
#define LK_BASE_LIMITS_H

#include "formats/base/error.h"

typedef struct {
    uint32_t width, height;
} lk_size;

typedef struct {
    uint64_t source_pixels; /* of a picture that is read */
    uint64_t output_pixels; /* of a picture or frame that is made */
    uint32_t output_side;
    uint32_t frames;
    size_t source_bytes; /* of markup or YAML */
    size_t input_bytes;  /* of any other input held in memory */
    uint32_t yaml_depth;
    uint32_t yaml_nodes; /* with aliases expanded */
} lk_limits;

extern const lk_limits lk_default_limits;

/* Each fails with a message that names the limit. A size without pixels fails too. */
bool lk_check_source_size(const lk_limits *limits, lk_size size, lk_error *err);
bool lk_check_output_size(const lk_limits *limits, lk_size size, lk_error *err);
bool lk_check_frame_count(const lk_limits *limits, uint64_t frames, lk_error *err);
bool lk_check_byte_count(size_t limit, uint64_t bytes, lk_error *err);

#endif
