/* The parts of the C-Power client that its files share. */
#ifndef LK_TRANSFER_CPOWER_H
#define LK_TRANSFER_CPOWER_H

#include "tools/transfer/show_text.h"

bool sign_cpower_show(sign_client *client, const sign_content *content, lk_error *err);

/* Makes the request that has a card show the text in its own fonts, and warns of what that loses.
 * Its data lies in the empty `data`. The scene's size may be 0x0. */
bool sign_cpower_text(const sign_text *text, lk_body *request, lk_buffer *data, lk_error *err);

#endif
