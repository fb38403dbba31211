/* Who frees what, said where it is made. */
#ifndef BASE_OWNING_H
#define BASE_OWNING_H

#include "base/memory.h"

/* Before a local variable: it is released when its block is left. SCOPED serves an allocation or a
 * list, and SCOPED_BY names the function that takes the variable's address. */
#define SCOPED_BY(release) __attribute__((cleanup(release)))
#define SCOPED SCOPED_BY(release_first_pointer)

static inline void release_first_pointer(const void *variable)
{
    void *block;
    memcpy(&block, variable, sizeof block);
    free(block);
}

/* Frees each of several allocations. */
#define FREE(...) free_all((void *[]){__VA_ARGS__}, COUNT_OF(((void *[]){__VA_ARGS__})))

static inline void free_all(void *const *blocks, int count)
{
    for (int i = 0; i < count; i++)
        free(blocks[i]);
}

/* A copy of the struct, on the heap. */
#define BOXED(...)                                                                                 \
    ((__typeof__(__VA_ARGS__) *)memcpy(memory_new(1, sizeof(__VA_ARGS__)), &(__VA_ARGS__),         \
                                       sizeof(__VA_ARGS__)))

#endif
