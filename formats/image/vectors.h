/* What the loops over every pixel need in order to be fast with any flags.
 *
 * At -O2, compilers vectorize only a loop whose length they know. So such loops take LK_BLOCK
 * elements at a time, and then the rest. All of them are integer code: results never depend on it.
 */
#ifndef LK_IMAGE_VECTORS_H
#define LK_IMAGE_VECTORS_H

enum { LK_BLOCK = 32 };

/* For a function that is to be compiled anew for each constant that it is called with. */
#define LK_INLINE inline __attribute__((always_inline))

#endif
