/* Requests as a user types them: COMMAND FIELD=VALUE... */
#ifndef LK_TRANSFER_CALL_H
#define LK_TRANSFER_CALL_H

#include "tools/cli/options.h"
#include "tools/transfer/client.h"

/* Must stay where it is once it is filled. */
typedef struct {
    lk_body request;
    lk_command numbered; /* the row of a command that was given by its code */
    lk_buffer data;
} sign_typed_call;

/* `name` is a command of the client's family, or a code such as 0x0144. Besides the command's own
 * fields there is `data`, which takes hex digits or text, or @FILE. A time may be `now`. */
bool sign_parse_call(const sign_client *client, const char *name, cli_arguments fields,
                     sign_typed_call *call, lk_error *err);
void sign_typed_call_free(sign_typed_call *call);

/* Prints each command with its fields. */
bool sign_list_commands(const sign_client *client, bool as_json, lk_error *err);

#endif
