/* What `show` and its relatives were given, before a family converts it. */
#ifndef LK_TRANSFER_SHOW_H
#define LK_TRANSFER_SHOW_H

#include "formats/image/options.h"
#include "tools/cli/markup_options.h"
#include "tools/transfer/client.h"

typedef enum {
    SIGN_MARKUP,    /* as lk_decode_source gives it */
    SIGN_TEXT_FILE, /* markup that was compiled for JetFileII */
    SIGN_PICTURE,   /* in any format that can be read, perhaps animated */
} sign_content_kind;

struct sign_content {
    sign_content_kind kind;
    lk_buffer bytes;
    cli_report *report; /* for its warnings and errors, and the files beside it */
    cli_encodings encodings;
    lk_picture_options picture; /* with a size only if --size gave one */
};

/* Fills the kind and the bytes from `markup`, or if that is NULL from the report's file. Prints its
 * own errors. */
bool sign_read_content(sign_content *content, const char *markup);
void sign_content_free(sign_content *content);

/* Ends a family's conversion: false if the report holds an error, or this one is to go into it.
 * The caller's own error then only says that nothing was sent. */
bool sign_content_converted(const sign_content *content, bool ok, lk_error *err);

/* JetFileII's group 08: scrolls the picture's frames across the sign, then returns to the play
 * list. `start` is the request start-stream. */
bool sign_jetfile_stream(sign_client *client, const sign_content *content, const lk_body *start,
                         lk_error *err);

#endif
