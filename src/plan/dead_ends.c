#include "plan/dead_ends.h"

void dead_ends_add(DeadEnds *ends, const DeadEnd *end)
{
    DeadEnd copy = {0};
    dead_end_assign(&copy, end);
    PUSH(ends, copy);
}

const DeadEnd *dead_ends_find(const DeadEnds *ends, const Escapes *path, int planned)
{
    for (int i = ends->count - 1; i >= 0; i--)
        if (ends->items[i].most_planned < planned && dead_end_is_on(&ends->items[i], path))
            return &ends->items[i];
    return NULL;
}

void dead_ends_free(DeadEnds *ends)
{
    for (int i = 0; i < ends->count; i++)
        free(ends->items[i].escapes.items);
    free(ends->items);
    *ends = (DeadEnds){0};
}

void dead_end_assign(DeadEnd *to, const DeadEnd *from)
{
    ASSIGN(&to->escapes, &from->escapes);
    to->most_planned = from->most_planned;
}

bool dead_end_is_on(const DeadEnd *end, const Escapes *path)
{
    for (int i = end->escapes.count - 1; i >= 0; i--)
        if (!escapes_imply(path, &end->escapes.items[i]))
            return false;
    return true;
}

void dead_end_join(DeadEnd *joint, const DeadEnd *end, const Escapes *path)
{
    joint->most_planned = MAX(joint->most_planned, end->most_planned);
    for (int i = 0; i < end->escapes.count; i++) {
        const Escape *escape = &end->escapes.items[i];
        if (escapes_imply(path, escape) && !escapes_imply(&joint->escapes, escape))
            PUSH(&joint->escapes, *escape);
    }
}
