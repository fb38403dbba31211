#include "attack/fast/subtree.h"

int topmost_branch(const IntList *path, int fixed)
{
    while (fixed < path->count && path->items[fixed] >= 0)
        fixed++;
    return fixed;
}

static Subtree subtree_at(const IntList *path, int fixed, int goal)
{
    Subtree subtree = {.goal = goal, .fixed = fixed};
    ASSIGN(&subtree.path, path);
    return subtree;
}

/* The rest comes early, so that one thread works out its average while another has the siblings. */
int subtree_split(Subtree subtree, Subtree parts[MOST_PARTS])
{
    const Siblings *siblings = &subtree.siblings;
    int branch = topmost_branch(&subtree.path, subtree.fixed), count = siblings->last ? 1 : 2;
    parts[0] = (Subtree){.goal = subtree.goal, .path = subtree.path, .fixed = subtree.fixed};
    if (branch == subtree.path.count)
        return 1;
    parts[0].fixed = branch + 1;
    Subtree rest = subtree_at(&subtree.path, subtree.fixed, subtree.goal);
    rest.path.items[branch] = ~rest.path.items[branch];
    rest.path.count = branch + 1;
    for (int i = 0; i < siblings->count; i++) {
        PUSH(&rest.path, ~siblings->elements[i]);
        parts[count++] = subtree_at(&rest.path, rest.path.count, rest.goal);
        rest.path.items[rest.path.count - 1] = siblings->elements[i];
    }
    if (siblings->last)
        free(rest.path.items);
    else
        parts[1] = rest;
    return count;
}
