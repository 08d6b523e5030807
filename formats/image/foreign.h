/* Formats that people take for pictures, but that other programs must convert first. */
#ifndef LK_IMAGE_FOREIGN_H
#define LK_IMAGE_FOREIGN_H

#include "formats/base/error.h"

/* If a file that starts so is of one, fails with its name and a command that converts it. */
bool lk_check_not_foreign(lk_bytes start, lk_error *err);

#endif
