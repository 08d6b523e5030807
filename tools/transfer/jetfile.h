/* The parts of the JetFileII client that its files share. */
#ifndef LK_TRANSFER_JETFILE_H
#define LK_TRANSFER_JETFILE_H

#include "tools/transfer/client.h"

/* Calls in the second format and in the first. Both leave the reply's status in the client. */
bool sign_jetfile_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err);
bool sign_ascii_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err);

/* Sends `content` in as many packets of `request` as it takes. */
bool sign_jetfile_send_packets(sign_client *client, lk_body *request, lk_bytes content,
                               const char *label, lk_error *err);

/* Replaces CONFIG.SYS: saves the old one in the working folder, and reads the new one back. */
bool sign_jetfile_put_config(sign_client *client, lk_bytes content, lk_error *err);

/* Stores any file, with no such care. */
bool sign_jetfile_write(sign_client *client, const char *path, lk_bytes content, lk_error *err);

bool sign_jetfile_show(sign_client *client, const sign_content *content, lk_error *err);

#endif
