/* The parts of the Matrix Orbital client that its files share. Each makes one attempt. */
#ifndef LK_TRANSFER_ORBITAL_H
#define LK_TRANSFER_ORBITAL_H

#include "tools/transfer/client.h"

bool sign_orbital_send(sign_client *client, const lk_body *request, lk_error *err);

/* Both go by XModem or by the original protocol, as the request's command says. After a failure
 * they leave the display ready for a command, as far as they can. `delivered` tells whether all
 * the bytes went out, so that even a failed upload may have been stored. */
bool sign_orbital_upload(sign_client *client, const lk_body *request, lk_bytes content,
                         bool *delivered, lk_error *err);

/* `size` is the one in the directory, or 0 if it is not known. */
bool sign_orbital_download(sign_client *client, const lk_body *request, size_t size,
                           lk_buffer *content, lk_error *err);

/* Clears the screen, sends a request that draws, and returns once the display has got that far. */
bool sign_orbital_draw(sign_client *client, const lk_body *drawing, lk_error *err);
bool sign_orbital_show(sign_client *client, const sign_content *content, lk_error *err);

#endif
