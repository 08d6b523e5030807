/* From the fonts that a user names to the bytes of a sign's font, a BDF or a specimen sheet.
 *
 *     lk_font_options_set    for each option, from the command line or from YAML
 *     lk_font_options_open   finds the files; each one's `path` says where
 *     lk_font_convert
 */
#ifndef LK_FONTS_CONVERT_H
#define LK_FONTS_CONVERT_H

#include "fonts/font_file.h"
#include "formats/base/limits.h"
#include "formats/base/names.h"

typedef enum { LK_FONT_TO_FNT, LK_FONT_TO_ORBITAL, LK_FONT_TO_BDF, LK_FONT_TO_PNG } lk_font_target;

extern const lk_name lk_font_targets[];

/* Zeroed options are the defaults. */
typedef struct {
    lk_font_target to;
    uint8_t code; /* the font code that a .FNT records; 0 is custom-a */
    int64_t time; /* and its date, in seconds since 1970 */

    /* What lk_font_options_set sets. */
    lk_size cell;
    const char *charset;
    uint32_t face;
    const lk_format *as;
    const char *fallbacks[LK_MOST_FONT_FILES - 1];
    size_t fallback_count;
} lk_font_options;

/* The names that lk_font_options_set takes: height, width, charset, face, as, and fallback, which
 * may be set several times. */
extern const lk_name lk_font_option_names[];

/* `text` must outlive the options. The caller's message names the option. */
bool lk_font_options_set(lk_font_options *options, const char *name, const char *text,
                         lk_error *err);

/* Fills the empty `files` with the font `name` and the options' fallbacks, each as
 * lk_font_files_add finds it. The caller frees them even after a failure. */
bool lk_font_options_open(const lk_font_options *options, const char *name, const lk_folder *folder,
                          lk_font_files *files, lk_error *err);

/* The rest of that, for a caller that has put the font itself into `files`. */
bool lk_font_options_apply(const lk_font_options *options, const lk_folder *folder,
                           lk_font_files *files, lk_error *err);

/* Fills the empty `out`. An error about one of the files names it. Safe from several threads. */
bool lk_font_convert(const lk_font_files *files, const lk_font_options *options, lk_buffer *out,
                     lk_log *log, lk_error *err);

#endif
