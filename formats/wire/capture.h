/* Captures: traces and hex dumps of any of the three protocols.
 *
 * A line is hex digits, perhaps after > or H for the host, or < or D for the device; # starts a
 * comment. The output of xxd and of hexdump -C is read too. A frame may span lines, and a line
 * may hold several.
 */
#ifndef LK_WIRE_CAPTURE_H
#define LK_WIRE_CAPTURE_H

#include "formats/base/format.h"

extern const lk_format lk_capture_format;

#endif
