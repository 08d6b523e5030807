/* libledkit: the files that LED signs play, made from memory and into memory.
 *
 * Every function takes its input as bytes, and its options as the words that the tools take. It
 * returns a result that holds the output and the messages; free that with lk_result_free. Nothing
 * is printed, no state is kept between calls, and any number of threads may call at once. The only
 * files that are opened are installed fonts.
 *
 *     const lk_option options[] = {{"size", "128x32"}, {NULL, NULL}};
 *     lk_result *result = lk_compile_markup(text, strlen(text), options, NULL);
 *
 * This header is all of the public interface. Later releases only add to it.
 */
#ifndef LEDKIT_H
#define LEDKIT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LK_API __attribute__((visibility("default")))
#else
#define LK_API
#endif

/* A list of options ends with a NULL name, and NULL is an empty list. Every function also takes
 * "strict": with "yes", warnings are errors. */
typedef struct lk_option {
    const char *name;
    const char *value;
} lk_option;

/* A file in memory. A list of them ends with a NULL name, and NULL is an empty list. */
typedef struct lk_file {
    const char *name;
    const void *data;
    size_t size;
} lk_file;

#define LK_NO_OFFSET ((size_t)-1)

/* A list of messages ends with a NULL text. */
typedef struct lk_message {
    const char *text; /* the cause and the remedy, in UTF-8 with no control characters */
    bool is_error;
    unsigned line, column; /* from 1, in markup or YAML; otherwise 0 */
    size_t offset;         /* in a binary input; otherwise LK_NO_OFFSET */
} lk_message;

/* It is NULL only if memory ran out, and each function below accepts that. What they return holds
 * until the result is freed. */
typedef struct lk_result lk_result;

LK_API bool lk_result_ok(const lk_result *result);
/* A NUL follows the data, which is empty after a failure. */
LK_API const void *lk_result_data(const lk_result *result);
LK_API size_t lk_result_size(const lk_result *result);
LK_API const lk_file *lk_result_files(const lk_result *result); /* those found inside the input */
LK_API const lk_message *lk_result_messages(const lk_result *result);
LK_API void lk_result_free(lk_result *result);

/* Such as "0.1.0". */
LK_API const char *lk_version(void);

/* Markup to a text file or a string file. `files` are the pictures and fonts that it names.
 * Options: kind, header, size, encoding, sign-encoding. */
LK_API lk_result *lk_compile_markup(const void *source, size_t size, const lk_option *options,
                                    const lk_file *files);

/* And back, with the embedded pictures as the result's files. Options: kind, sign-encoding. */
LK_API lk_result *lk_decompile_markup(const void *file, size_t size, const lk_option *options);

/* Pictures, animations or raw frames, joined into one file.
 * Options: to (bmp if not given), as, raw, delay, compress, row-skip, size, fit, rotate,
 * background, invert, gamma, swap-rg, dither, pixels. */
LK_API lk_result *lk_convert_pictures(const lk_file *inputs, const lk_option *options);

/* Any font file, a sign's own too, to another. `files` are the fallback fonts that it names.
 * Options: to (fnt if not given), as, height, width, charset, face, fallback. */
LK_API lk_result *lk_convert_font(const void *font, size_t size, const lk_option *options,
                                  const lk_file *files);

/* FONTLIST.LST. Each option is a font's name in markup, such as "custom-a", with the name of one of
 * `files` as its value. The option "base" names a list to add to. */
LK_API lk_result *lk_build_font_list(const lk_option *options, const lk_file *files);

/* YAML to CONFIG.SYS, SEQUENT.SYS, LOGO.SYS or DEFAULT.SYS. `files` has its base, if it names one.
 * Option: encoding. */
LK_API lk_result *lk_build_system_file(const void *source, size_t size, const lk_option *options,
                                       const lk_file *files);

/* And back. */
LK_API lk_result *lk_decompile_system_file(const void *file, size_t size, const lk_option *options);

/* The JSON that `ledinfo --json` gives for any sign file, with what `--extract` gives as the
 * result's files. Each problem is also a warning. Option: as. */
LK_API lk_result *lk_inspect_file(const void *file, size_t size, const lk_option *options);

#ifdef __cplusplus
}
#endif

#endif
