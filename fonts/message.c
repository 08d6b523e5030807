#include "fonts/message.h"

bool lk_message_compile(lk_bytes source, const lk_message_options *options, lk_buffer *file,
                        lk_log *log)
{
    const lk_markup_options markup = {options->header, options->sign_encoding};
    return lk_markup_compile(source, &markup, file, log);
}
