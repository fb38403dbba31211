#include "base/memory.h"

#include "base/guard.h"

#include <limits.h>

static void *checked(void *block)
{
    if (!block)
        guard_raise("out of memory; use a smaller pool, or lower --cycle-cap or --chain-cap");
    return block;
}

void *memory_new(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size));
}

void *memory_reserve(void *items, int *capacity, int wanted, size_t size)
{
    if (items && wanted <= *capacity)
        return items;
    int doubled = *capacity > INT_MAX / 2 ? INT_MAX : 2 * *capacity;
    int grown = MAX(MAX(wanted, doubled), 4);
    items = checked(realloc(items, (size_t)grown * size));
    *capacity = grown;
    return items;
}

char *memory_string(const char *text)
{
    return checked(strdup(text));
}
