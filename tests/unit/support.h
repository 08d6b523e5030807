/* What the unit tests share. */
#ifndef LK_TESTS_SUPPORT_H
#define LK_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "formats/base/format.h"

/* Defines a test; its name is the behaviour that it protects. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_hex(bytes, hex) check_hex(bytes, hex, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
#define assert_ok(call, err) check_ok(call, err, __FILE__, __LINE__)

void check_hex(lk_bytes bytes, const char *hex, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);
void check_ok(bool ok, const lk_error *err, const char *file, int line);

/* The bytes that "01 5A 30" stands for. The caller frees them. */
lk_buffer from_hex(const char *hex);

/* A file of the samples that cannot be shipped, such as "real/jetfile/Wester12.fnt". Skips the
 * test where they are absent. The caller frees it. */
lk_buffer shared_file(const char *path);

/* The next number of a seeded sequence. */
uint32_t next_random(uint64_t *seed);

/* How many problems inspecting `file` as `format` finds. */
size_t count_problems(const lk_format *format, lk_bytes file);

/* Inspects every prefix of `file`, each in a block of its exact size so that a sanitizer sees an
 * overread. Returns how many of them had no problem. */
size_t inspect_prefixes(const lk_format *format, lk_bytes file);

#endif
