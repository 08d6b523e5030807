/* Markup: text with tags in braces, compiled to a text file or a string file and back. */
#ifndef LK_JETFILE_MARKUP_H
#define LK_JETFILE_MARKUP_H

#include "formats/base/format.h"
#include "formats/base/values.h"
#include "formats/jetfile/text.h"

/* A run of text between {ttf} and {/ttf}. */
typedef struct {
    const char *font; /* a path or a family, as the tag has it */
    uint32_t height;
    lk_color color, background;
    lk_bytes text;
} lk_ttf_run;

/* How markup reaches pictures and fonts. Each function fills the empty `bmp` with one that signs
 * take. Warnings need no place: they get the tag's. */
typedef struct {
    bool (*picture)(void *context, const char *path, lk_buffer *bmp, lk_log *log, lk_error *err);
    bool (*lettering)(void *context, const lk_ttf_run *lettering, lk_buffer *bmp, lk_log *log,
                      lk_error *err);
    void *context;
} lk_resolver;

/* Where in the source the codes from `offset` on came from. */
typedef struct {
    size_t offset;
    lk_place place;
} lk_origin;

/* The words of two options: whether it is a string file, and the header of a text file. */
extern const lk_name lk_text_kinds[], lk_text_headers[];

/* Zeroed, they give a text file in ASCII with no pictures. Tags in the source override them. */
typedef struct {
    lk_text_header header;
    const char *sign_encoding;
    lk_resolver resolver;
    lk_buffer *origins; /* if set, it gets an lk_origin for each character and tag, in order */
} lk_markup_options;

/* Compiles a source as lk_decode_source gives it, and appends the file. Every error and warning
 * goes to `log`; it fails if any error did. */
bool lk_markup_compile(lk_bytes source, const lk_markup_options *options, lk_buffer *file,
                       lk_log *log);

typedef struct {
    const char *sign_encoding; /* NULL: the one that fits the text best */
    const char *stem;          /* what the pictures' file names start with; NULL for "picture" */
} lk_decompile_options;

/* Fills the empty `markup` with a source that compiles, with no option, to the file that `text` was
 * read from, in the sign's form. It names each picture as lk_put_picture_name does; storing them is
 * the caller's part. */
bool lk_markup_decompile(const lk_text *text, const lk_decompile_options *options,
                         lk_buffer *markup, lk_error *err);

/* Appends the markup of the codes alone, with no final line end: for reading, and for the logo.
 * Compiled with LK_HEADER_NONE it gives the same codes, if `text` has no pictures. */
bool lk_markup_of_codes(const lk_text *text, const lk_decompile_options *options, lk_buffer *markup,
                        lk_error *err);

extern const lk_format lk_text_format, lk_string_format;

#endif
