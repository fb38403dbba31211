/* SWEEP marks a function whose loops are worth vectorising. Where the platform can choose at load
 * time it also gets an AVX2 twin, which computes the same numbers. */
#ifndef BASE_SWEEP_H
#define BASE_SWEEP_H

#include <limits.h> /* for __GLIBC__ */

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define SWEEP __attribute__((target_clones("avx2", "default"), optimize("O3")))
#else
#define SWEEP
#endif

#endif
