#include "tools/cli/picture_options.h"

bool cli_set_picture_option(const cli_option *option, const char *text, lk_error *err)
{
    return lk_set_picture_option(option->target, option->name, text ? text : "true", err);
}
