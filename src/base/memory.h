/* Allocation that never returns NULL: it raises through the guard instead. Release with free(). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* `count` zeroed items. */
#define NEW(type, count) ((type *)memory_new((size_t)(count), sizeof(type)))
#define CLEAR(items, count) memset((items), 0, (size_t)(count) * sizeof *(items))
#define COPY(to, from, count) memory_copy((to), (from), (size_t)(count) * sizeof *(to))

/* A list is any struct with `items`, `count` and `capacity`; all zero is the empty list. */
#define RESERVE(list, wanted)                                                                      \
    ((list)->items =                                                                               \
         memory_reserve((list)->items, &(list)->capacity, wanted, sizeof *(list)->items))
#define PUSH(list, ...)                                                                            \
    ((void)((list)->count < (list)->capacity || RESERVE(list, (list)->count + 1)),                 \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)
#define ASSIGN(list, other)                                                                        \
    (RESERVE(list, (other)->count), COPY((list)->items, (other)->items, (other)->count),           \
     (void)((list)->count = (other)->count))

typedef struct {
    int *items;
    int count, capacity;
} IntList;

void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *memory_reserve(void *items, int *capacity, int wanted, size_t size)
    __attribute__((returns_nonnull));
char *memory_string(const char *text) __attribute__((returns_nonnull, malloc));

/* memmove that accepts NULL when there is nothing to copy. */
static inline void memory_copy(void *to, const void *from, size_t bytes)
{
    if (bytes)
        memmove(to, from, bytes);
}

#endif
