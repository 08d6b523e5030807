/* Stands between a tool and the C library's allocator, by the linker's --wrap.
 *
 * With FAIL_AT=N, the Nth allocation of ledkit's own code fails. Without it none does, and the
 * number of them is written to standard error at the end.
 */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* The linker dictates these names, which are reserved ones in C. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

static atomic_ulong allocations;

static bool fails(void)
{
    const char *at = getenv("FAIL_AT");
    const bool is_due = ++allocations == (at ? strtoul(at, NULL, 10) : 0);
    errno = is_due ? ENOMEM : errno;
    return is_due;
}

__attribute__((destructor)) static void report(void)
{
    if (!getenv("FAIL_AT")) {
        fprintf(stderr, "allocations: %lu\n", (unsigned long)allocations);
    }
}

void *failing_malloc(size_t size)
{
    return fails() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return fails() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *block, size_t size)
{
    return fails() ? NULL : real_realloc(block, size);
}
