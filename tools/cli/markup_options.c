#include "tools/cli/markup_options.h"

#include "formats/jetfile/alphabet.h"

bool cli_set_encoding(const cli_option *option, const char *text, lk_error *err)
{
    return lk_check_encoding(text, err) && cli_set_text(option, text, err);
}

bool cli_set_sign_encoding(const cli_option *option, const char *text, lk_error *err)
{
    return lk_check_sign_encoding(text, err) && cli_set_text(option, text, err);
}
