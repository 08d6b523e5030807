/* Files and whole trees, alike for every family. In a dry run these print what they would do. */
#ifndef LK_TRANSFER_FILES_H
#define LK_TRANSFER_FILES_H

#include "tools/transfer/client.h"

/* Each puts the path in front of its error. */
bool sign_get(sign_client *client, const char *path, lk_buffer *content, lk_error *err);
bool sign_remove(sign_client *client, const char *path, lk_error *err);

/* Refuses a file that the device has no room for, if the device tells. */
bool sign_put(sign_client *client, const char *path, lk_bytes content, lk_error *err);

/* Appends every file in `folder` and below. A name that is not safe to use is reported to the
 * client's log and left out. */
bool sign_list_all(sign_client *client, const char *folder, lk_buffer *files, lk_error *err);

/* Makes the device hold the files of `tree`, and with `prune` no others. */
bool sign_sync(sign_client *client, const char *tree, bool prune, lk_error *err);
bool sign_backup(sign_client *client, const char *tree, lk_error *err);

/* Returns whether this is a dry run, having then printed the step. */
bool sign_only_tell(const sign_client *client, const char *step, const char *path);

/* Sends a request whose reply is of no interest, unless this is a dry run. */
bool sign_change(sign_client *client, const lk_body *request, lk_error *err);

#endif
