/* A capture's text as bytes, and who sent them. */
#ifndef LK_WIRE_CAPTURE_LINES_H
#define LK_WIRE_CAPTURE_LINES_H

#include "formats/base/buffer.h"

typedef enum { LK_FROM_EITHER, LK_FROM_HOST, LK_FROM_DEVICE } lk_sender;

typedef struct {
    lk_sender sender;
    uint32_t number;
    size_t offset, text_size; /* in the text */
    size_t start, end;        /* among the bytes */
    size_t turn_end;          /* where the next line of another sender starts */
} lk_capture_line;

typedef struct {
    lk_buffer bytes;
    lk_buffer lines; /* of lk_capture_line: those that hold bytes */
} lk_capture_lines;

/* Fills the zeroed `capture`. After a failure it holds the lines before the bad one. */
bool lk_read_capture_lines(lk_bytes text, lk_capture_lines *capture, lk_error *err);
void lk_capture_lines_free(lk_capture_lines *capture);

#endif
