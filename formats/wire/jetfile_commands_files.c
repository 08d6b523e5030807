/* JetFileII commands for files: reading (01), writing (02) and housekeeping (07). */
#include "formats/wire/clock.h"
#include "formats/wire/jetfile_commands.h"
#include "formats/wire/jetfile_paths.h"

/* clang-format off */
#define PACKET_SIZE(at) {"packet_size", at, LK_U16, .fallback = "768"}
#define FROM_ONE(name, at, type) {name, at, type, .fallback = "1"}
#define WANTED(at) PACKET_SIZE(at), FROM_ONE("packet", (at) + 2, LK_U16)
#define WRITTEN(at) {"size", at, LK_U32}, PACKET_SIZE((at) + 4), \
                    FROM_ONE("packets", (at) + 6, LK_U16), FROM_ONE("packet", (at) + 8, LK_U16)

const lk_field lk_jetfile_packet_wanted[] = {WANTED(0), {0}};
const lk_field lk_jetfile_packet_read[] = {
    {"short_size", 0, LK_U16}, {"packet", 2, LK_U16}, {"size", 4, LK_U32}, {0}};

static const lk_field read_by_name[] = {{"name", 0, LK_STRING, 12}, WANTED(12), {0}};
static const lk_field read_on_drive[] = {
    {"drive", 0, &lk_type_disk, 1, .fallback = "D"}, {"name", 4, LK_STRING, 12}, WANTED(16), {0}};
static const lk_field write_by_name[] = {{"name", 0, LK_STRING, 12}, WRITTEN(12), {0}};
static const lk_field write_on_drive[] = {
    {"drive", 0, &lk_type_disk, 1, .fallback = "D"}, {"name", 2, LK_STRING, 12}, WRITTEN(14), {0}};

static const lk_field a_drive[] = {{"drive", 0, &lk_type_disk, 1}, {0}};
static const lk_field a_path[] = {{"path", 0, &lk_type_file_path}, {0}};
static const lk_field a_folder[] = {{"path", 0, &lk_type_folder_path}, {0}};
static const lk_field two_paths[] = {
    {"from", 0, &lk_type_first_path}, {"to", 0, &lk_type_second_path}, {0}};

static const lk_body_layout directory_entry = {LK_FIELDS(
    {"name",        0, &lk_type_short_name},
    {"attributes", 11, LK_U8},
    {"modified",   22, &lk_type_fat_time},
    {"size",       28, LK_U32})};

#define PACKET {lk_jetfile_packet_read, LK_BINARY_DATA}
#define DIRECTORY {LK_FIELDS({"count", 0, LK_U16}), .entry = &directory_entry}

const lk_command lk_jetfile_file_commands[] = {
    {0x0102, "read-system-file", "read a packet of a system file", {read_by_name}, PACKET},
    {0x0103, "read-font", "read a packet of a font or the font list", {read_by_name}, PACKET},
    {0x0104, "read-text", "read a packet of a text file", {read_on_drive}, PACKET},
    {0x0105, "read-string", "read a packet of a string file", {read_on_drive}, PACKET},
    {0x0106, "read-picture", "read a packet of a picture", {read_on_drive}, PACKET},
    {0x0107, "read-array", "read a packet of an array picture", {read_on_drive}, PACKET},
    {0x0108, "read-file", "read a packet of any file",
     {LK_FIELDS(WANTED(0), {"path", 4, &lk_type_file_path})}, PACKET},
    {0x0109, "read-play-log", "read a packet of the play log", {lk_jetfile_packet_wanted}, PACKET},
    {0x0111, "read-large-file", "read a packet of a file that has more than 65535",
     {LK_FIELDS(PACKET_SIZE(0), FROM_ONE("packet", 4, LK_U32), {"path", 8, &lk_type_file_path})},
     {LK_FIELDS({"packet", 0, LK_U32}, {"size", 4, LK_U32}), LK_BINARY_DATA}},

    {0x0202, "write-system-file", "write a packet of a system file",
     {write_by_name, LK_BINARY_DATA}},
    {0x0203, "write-font", "write a packet of a font or the font list",
     {write_by_name, LK_BINARY_DATA}},
    {0x0204, "write-text", "write a packet of a text file",
     {LK_FIELDS({"drive", 0, &lk_type_disk, 1, .fallback = "D"},
                {"beeps", 1, LK_U8, .max = 9, .fallback = "0"},
                {"name",  2, LK_STRING, 12}, WRITTEN(14)), LK_BINARY_DATA}},
    {0x0205, "write-string", "write a packet of a string file", {write_on_drive, LK_BINARY_DATA}},
    {0x0206, "write-picture", "write a packet of a picture", {write_on_drive, LK_BINARY_DATA}},
    {0x0207, "write-array", "write a packet of an array picture", {write_on_drive, LK_BINARY_DATA}},
    {0x0208, "write-file", "write a packet of any file",
     {LK_FIELDS(WRITTEN(0), {"path", 10, &lk_type_file_path}), LK_BINARY_DATA}},
    {0x020D, "write-large-file", "write a packet of a file that has more than 65535",
     {LK_FIELDS({"size", 0, LK_U32}, PACKET_SIZE(4), FROM_ONE("packets", 6, LK_U32),
                FROM_ONE("packet", 10, LK_U32), {"path", 14, &lk_type_file_path}), LK_BINARY_DATA}},
    {0x020E, "set-file-crc", "record the X-25 CRC of a file",
     {LK_FIELDS({"path",  0, &lk_type_file_path, 32, .max = 31},
                {"size", 32, LK_U32},
                {"crc",  36, LK_U16BE})}},

    {0x0701, "partition", "partition the disk; signs no longer have this", .traits = LK_ERASES},
    {0x0702, "format", "format a drive", {a_drive}, .traits = LK_ERASES},
    {0x0703, "make-folder", "make one folder", {a_folder}},
    {0x0704, "rename", "rename a file or a folder", {two_paths}},
    {0x0705, "move", "move a file", {two_paths}},
    {0x0706, "delete", "delete a file", {a_path}},
    {0x0707, "delete-texts", "delete a drive's text files", {a_drive}, .traits = LK_ERASES},
    {0x0708, "delete-strings", "delete a drive's string files", {a_drive}, .traits = LK_ERASES},
    {0x0709, "delete-pictures", "delete a drive's pictures", {a_drive}, .traits = LK_ERASES},
    {0x070A, "delete-arrays", "delete a drive's array pictures", {a_drive}, .traits = LK_ERASES},
    {0x070B, "list", "list a folder in one reply", {a_folder}, DIRECTORY},
    {0x070C, "list-part", "list some entries of a folder",
     {LK_FIELDS({"count", 0, LK_U16, .fallback = "24"},
                {"first", 2, LK_U16, .fallback = "0"},
                {"path",  4, &lk_type_folder_path})}, DIRECTORY},
    {0x070D, "get-drive", "read a drive's size and free space",
     {LK_FIELDS({"drive", 0, &lk_type_disk, 2, .fallback = "D"})},
     {LK_FIELDS({"capacity", 0, LK_U32}, {"free", 4, LK_U32}, {"label", 8, LK_STRING, 12})}},
    {0x070E, "exists", "succeed if a file exists", {a_path}},
    {0}};
/* clang-format on */
