/* A simulated device's files, in its root folder.
 *
 * Paths are those of the tree and match in any letter case, as on FAT. One that would leave the
 * root, or lead through a link or a name with a leading dot, names nothing.
 */
#ifndef LK_SIM_STORE_H
#define LK_SIM_STORE_H

#include "tools/sim/device.h"
#include "tools/transfer/listing.h"

/* Fills `entry`, with the path as it is spelt on disk, if there is such a file or folder. */
bool sim_find(const sim_device *device, const char *path, sign_entry *entry);

/* Appends what the folder holds, or with SIGN_RECURSIVE all that is below it. */
bool sim_list(const sim_device *device, const char *folder, unsigned how, lk_buffer *listing);

/* Appends at most `size` bytes of the file, from `offset` on. */
bool sim_read(const sim_device *device, const char *path, uint64_t offset, size_t size,
              lk_buffer *content);

/* Each makes the folders on the way. */
bool sim_write(sim_device *device, const char *path, lk_bytes content);
bool sim_make_folder(sim_device *device, const char *path);
bool sim_rename(sim_device *device, const char *from, const char *to);

/* Removes a file, or a folder that is empty. */
bool sim_remove(sim_device *device, const char *path);

/* Removes all that the folder holds. */
bool sim_clear(sim_device *device, const char *folder);

/* What is left of `capacity`, unless the device has its own, beside the files in `folder`. The file
 * `replaced` does not count; it may be "". */
uint32_t sim_room(const sim_device *device, const char *folder, uint32_t capacity,
                  const char *replaced);

#endif
