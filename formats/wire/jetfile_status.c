#include "formats/wire/jetfile_status.h"

enum { PASSWORD_CHANGED = 0x9034, UPDATING = 0x1F02 };

const lk_name lk_statuses[] = {
    {"done", LK_STATUS_DONE},
    {"done", LK_STATUS_OK},
    {"the frame's sum is wrong", LK_STATUS_WRONG_SUM},
    {"the address is wrong", 0x9003},
    {"no such group of commands", LK_STATUS_UNKNOWN_GROUP},
    {"no such command", LK_STATUS_UNKNOWN_COMMAND},
    {"the frame's length is wrong", LK_STATUS_WRONG_LENGTH},
    {"no such file", LK_STATUS_NO_FILE},
    {"the packet lies past the end of the file", LK_STATUS_PAST_THE_END},
    {"the file cannot be opened", LK_STATUS_CANNOT_OPEN},
    {"this model lacks the command", LK_STATUS_UNSUPPORTED},
    {"the file cannot be written, perhaps for lack of space", LK_STATUS_CANNOT_WRITE},
    {"the packet is too large", LK_STATUS_PACKET_TOO_LARGE},
    {"the packets came out of order", LK_STATUS_OUT_OF_ORDER},
    {"the file is in use", 0x9015},
    {"a log-in is needed", LK_STATUS_LOG_IN_FIRST},
    {"the password is wrong", LK_STATUS_WRONG_PASSWORD},
    {"the user name is wrong", LK_STATUS_WRONG_USER},
    {"the old password is wrong", LK_STATUS_WRONG_OLD_PASSWORD},
    {"the password was changed", PASSWORD_CHANGED},
    {"someone else is logged in", 0x9035},
    {"too many bytes were asked for", 0x1101},
    {"the address cannot be reached", 0x1102},
    {"the firmware update failed", 0x1F01},
    {"the firmware is being updated", UPDATING},
    {"no firmware update was started", LK_STATUS_NOT_UPDATED},
    {"the sign is out of memory", 0x2000},
    {"the file is larger than 320 KB", LK_STATUS_FILE_TOO_LARGE},
    {"the drive has too little space", LK_STATUS_NO_SPACE},
    {"drive C has too little space", 0x2103},
    {"drive D has too little space", 0x2104},
    {"drive E has too little space", 0x2105},
    {"drive F has too little space", 0x2106},
    {"the urgent message is larger than 1024 bytes", LK_STATUS_MESSAGE_TOO_LARGE},
    {"the LDU does not answer", 0x3401},
    {"there is no brightness sensor", 0x3402},
    {"a value is out of range", 0x3403},
    {"this model has no grey-scale test", 0x3A01},
    {"the clock cannot be set", LK_STATUS_BAD_TIME},
    {"no file is playing", LK_STATUS_NOTHING_PLAYS},
    {"the playing file cannot be opened", 0x6702},
    {"the playing file is too large for this command", LK_STATUS_PLAYING_TOO_LARGE},
    {"the drive cannot be formatted", LK_STATUS_CANNOT_FORMAT},
    {"the folder cannot be made", LK_STATUS_CANNOT_CREATE},
    {"the file cannot be renamed", LK_STATUS_CANNOT_RENAME},
    {"the paths are malformed", 0x7402},
    {"the file cannot be moved", LK_STATUS_CANNOT_MOVE},
    {"the file cannot be deleted", LK_STATUS_CANNOT_DELETE},
    {"the folder cannot be opened", LK_STATUS_CANNOT_LIST},
    {"no such drive", LK_STATUS_NO_DRIVE},
    {"the file does not exist", LK_STATUS_ABSENT},
    {"buffers 1 and 2 are showing", LK_STATUS_FIRST_BUFFER},
    {"buffers 2 and 3 are showing", 0x8302},
    {"buffers 3 and 1 are showing", LK_STATUS_LAST_BUFFER},
    {"the sign is not streaming", LK_STATUS_NOT_STREAMING},
    {"the frame is larger than the buffer", LK_STATUS_BUFFER_OVERRUN},
    {"a full-colour sign takes no red/green stream", 0x8307},
    {0}};

const lk_body_layout lk_status_layout = {LK_FIELDS({"status", 0, LK_U16, .names = lk_statuses}),
                                         .in_data = true};

bool lk_status_is_good(uint16_t status)
{
    return status == LK_STATUS_DONE || status == LK_STATUS_OK || status == PASSWORD_CHANGED ||
           status == UPDATING || status == LK_STATUS_NOT_UPDATED ||
           (status >= LK_STATUS_FIRST_BUFFER && status <= LK_STATUS_LAST_BUFFER);
}
