/* The engine's shorthand for the lists of memory.h. */
#ifndef BASE_LIST_H
#define BASE_LIST_H

#include "base/memory.h"

#include <stdbool.h>

#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        int count, capacity;                                                                       \
    }

#define SORT(list, by)                                                                             \
    ((list)->count ? qsort((list)->items, (size_t)(list)->count, sizeof *(list)->items, by)        \
                   : (void)0)

static inline bool int_lists_equal(const IntList *a, const IntList *b)
{
    return a->count == b->count &&
           (!a->count || !memcmp(a->items, b->items, (size_t)a->count * sizeof *a->items));
}

/* An order for an IntList. */
static inline int by_falling_value(const void *left, const void *right)
{
    int a = *(const int *)left, b = *(const int *)right;
    return (a < b) - (a > b);
}

/* For putting things in order by a key, and where keys are equal by `tie` and then by index. */
typedef struct {
    double key;
    int index;
    unsigned tie;
} Ranked;

typedef LIST(Ranked) RankedList;

static inline int by_falling_key(const void *left, const void *right)
{
    const Ranked *a = left, *b = right;
    if (a->key != b->key)
        return a->key > b->key ? -1 : 1;
    return a->tie != b->tie ? (a->tie < b->tie ? -1 : 1) : a->index - b->index;
}

#endif
