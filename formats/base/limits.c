#include "formats/base/limits.h"

#include <inttypes.h>

enum { MEGA = 1 << 20 };

const lk_limits lk_default_limits = {
    .source_pixels = 256 * MEGA,
    .output_pixels = 16 * MEGA,
    .output_side = 65535,
    .frames = 65535,
    .source_bytes = 4 * MEGA,
    .input_bytes = 1024 * MEGA,
    .yaml_depth = 32,
    .yaml_nodes = 1000000,
};

static bool check_pixels(const char *what, lk_size size, uint64_t limit, const char *remedy,
                         lk_error *err)
{
    const uint64_t pixels = (uint64_t)size.width * size.height;
    if (pixels == 0) {
        return lk_refuse(err, "the %s is %" PRIu32 "x%" PRIu32 ", so it has no pixels", what,
                         size.width, size.height);
    }
    if (pixels > limit) {
        return lk_refuse(err,
                         "the %s is %" PRIu32 "x%" PRIu32 ", over the limit of %g megapixels; %s",
                         what, size.width, size.height, (double)limit / MEGA, remedy);
    }
    return true;
}

bool lk_check_source_size(const lk_limits *limits, lk_size size, lk_error *err)
{
    return check_pixels("picture", size, limits->source_pixels, "shrink it first", err);
}

bool lk_check_output_size(const lk_limits *limits, lk_size size, lk_error *err)
{
    if (LK_MAX(size.width, size.height) > limits->output_side) {
        return lk_refuse(err,
                         "the output is %" PRIu32 "x%" PRIu32 ", over the limit of %" PRIu32
                         " pixels a side; give a smaller --size",
                         size.width, size.height, limits->output_side);
    }
    return check_pixels("output", size, limits->output_pixels, "give a smaller --size", err);
}

bool lk_check_frame_count(const lk_limits *limits, uint64_t frames, lk_error *err)
{
    return frames <= limits->frames ||
           lk_refuse(err,
                     "more than the limit of %" PRIu32 " frames; shorten the clip or lower --fps",
                     limits->frames);
}

bool lk_check_byte_count(size_t limit, uint64_t bytes, lk_error *err)
{
    return bytes <= limit ||
           lk_refuse(
               err, "larger than the limit of %g MiB; check that it is the right file, or split it",
               (double)limit / MEGA);
}
