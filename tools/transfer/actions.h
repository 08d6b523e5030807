/* What ledsend can be told to do. */
#ifndef LK_TRANSFER_ACTIONS_H
#define LK_TRANSFER_ACTIONS_H

#include "formats/image/options.h"
#include "tools/cli/markup_options.h"
#include "tools/transfer/client.h"

typedef struct {
    bool json, list, prune;
    const char *markup; /* stands for an action's FILE */
    cli_encodings encodings;
    lk_picture_options picture;
} sign_settings;

/* Runs the action that the first word names. A wrong call exits before anything is sent. */
bool sign_act(sign_client *client, const sign_settings *settings, cli_arguments words,
              lk_error *err);

#endif
