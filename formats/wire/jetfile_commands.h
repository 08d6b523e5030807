/* The commands of JetFileII's second format. Each file of tables holds a few groups. */
#ifndef LK_WIRE_JETFILE_COMMANDS_H
#define LK_WIRE_JETFILE_COMMANDS_H

#include "formats/wire/command.h"
#include "formats/wire/numbers.h"

extern const lk_command *const lk_jetfile_commands[];

extern const lk_command lk_jetfile_file_commands[];    /* files in 01 and 02, and 07 */
extern const lk_command lk_jetfile_setting_commands[]; /* the rest of 01 and 02; 05, 0A and 11 */
extern const lk_command lk_jetfile_display_commands[]; /* 03, 04, 06, 08, 09 and 10 */
extern const lk_command lk_jetfile_video_commands[];   /* 34 */

/* What several tables share. */
extern const lk_field lk_jetfile_system[], lk_jetfile_clock[], lk_jetfile_new_clock[];
extern const lk_field lk_jetfile_packet_wanted[], lk_jetfile_packet_read[];
extern const lk_name lk_jetfile_modes[];

/* A bit of a directory entry's `attributes`. */
enum { LK_FAT_LABEL = 0x08, LK_FAT_FOLDER = 0x10, LK_FAT_FILE = 0x20 };

enum { LK_JETFILE_PACKET_SIZE = 768 }; /* as the vendor's programs have it */

#endif
