/* Paths on a JetFileII sign, and which command reaches the file at each. */
#ifndef LK_WIRE_JETFILE_PATHS_H
#define LK_WIRE_JETFILE_PATHS_H

#include "formats/wire/assembly.h"
#include "formats/wire/command.h"

extern const lk_field_type lk_type_disk;      /* a letter; in two bytes, with its colon */
extern const lk_field_type lk_type_file_path; /* a string in which / becomes \ */
extern const lk_field_type lk_type_folder_path, lk_type_first_path, lk_type_second_path;
extern const lk_field_type lk_type_short_name; /* 8.3 as a FAT directory has it */

/* Turns D:\T\a.Nmg, d:/T/a.Nmg or D/T/a.Nmg into the last of these, and CONFIG.SYS into
 * C/CONFIG.SYS. The result never leads out of the tree. */
bool lk_jetfile_tree_path(const char *sign_path, lk_tree_path *path, lk_error *err);

/* And back to D:\T\a.Nmg. */
lk_tree_path lk_jetfile_sign_path(const char *path);

bool lk_fits_directory(const char *name);

/* Whether signs have this folder of the tree from the start. */
bool lk_jetfile_has_folder(const char *folder);

typedef enum { LK_NO_ACCESS, LK_READING, LK_WRITING } lk_access;

/* A request for the file at `path`, by the command that the vendor has for such files, or by the
 * extended one if it is `large`. Its packet fields are left to the caller. */
lk_body lk_jetfile_file_request(const char *path, lk_access access, bool large);

/* Whether the command reads or writes a file in packets. */
lk_access lk_jetfile_access(const lk_command *command);

/* The file or folder that a request names in `field`, or else in `drive` and `name`. */
bool lk_jetfile_path_in(const lk_body *request, const char *field, lk_tree_path *path,
                        lk_buffer *scratch);

/* The size of the file, from the reply to a read. */
uint32_t lk_jetfile_size_read(const lk_body *reply);

/* Adds the packet that `request` names, of the file at `path` with `size` bytes. */
lk_arrival lk_jetfile_add_packet(lk_assembly *file, const char *path, size_t size,
                                 const lk_body *request, lk_bytes packet);

#endif
