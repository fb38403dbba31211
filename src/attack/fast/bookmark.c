#include "attack/fast/bookmark.h"

int topmost_branch(const IntList *path, int fixed)
{
    while (fixed < path->count && path->items[fixed] >= 0)
        fixed++;
    return fixed;
}

static Bookmark bookmark_at(const IntList *path, int fixed, int goal)
{
    Bookmark bookmark = {.goal = goal, .fixed = fixed};
    ASSIGN(&bookmark.path, path);
    return bookmark;
}

/* The rest comes early, so that one thread works out its average while another has the siblings. */
int bookmark_split(Bookmark bookmark, Bookmark parts[MOST_PARTS])
{
    const Siblings *siblings = &bookmark.siblings;
    int branch = topmost_branch(&bookmark.path, bookmark.fixed), count = siblings->last ? 1 : 2;
    parts[0] = (Bookmark){.goal = bookmark.goal, .path = bookmark.path, .fixed = bookmark.fixed};
    if (branch == bookmark.path.count)
        return 1;
    parts[0].fixed = branch + 1;
    Bookmark rest = bookmark_at(&bookmark.path, bookmark.fixed, bookmark.goal);
    rest.path.items[branch] = ~rest.path.items[branch];
    rest.path.count = branch + 1;
    for (int i = 0; i < siblings->count; i++) {
        PUSH(&rest.path, ~siblings->elements[i]);
        parts[count++] = bookmark_at(&rest.path, rest.path.count, rest.goal);
        rest.path.items[rest.path.count - 1] = siblings->elements[i];
    }
    if (siblings->last)
        free(rest.path.items);
    else
        parts[1] = rest;
    return count;
}
