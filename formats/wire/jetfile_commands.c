#include "formats/wire/jetfile_commands.h"

#include "formats/wire/jetfile_ascii.h"

const lk_command *const lk_jetfile_commands[] = {
    lk_jetfile_file_commands,  lk_jetfile_setting_commands, lk_jetfile_display_commands,
    lk_jetfile_video_commands, lk_jetfile_bare_commands,    NULL};
