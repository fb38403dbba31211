/* What the search through escapes has ruled out, so that other branches and smaller sizes need not
 * rule it out again. Each dead end owns its list, and DeadEnds owns its dead ends. */
#ifndef PLAN_DEAD_ENDS_H
#define PLAN_DEAD_ENDS_H

#include "plan/escapes.h"

/* No plan that meets the goal and takes all these escapes has more than so many pairs. */
typedef struct {
    Escapes escapes;
    int most_planned;
} DeadEnd;

typedef struct {
    DeadEnd *items;
    int count, capacity;
} DeadEnds;

/* Keeps a copy. */
void dead_ends_add(DeadEnds *ends, const DeadEnd *end);
/* One that rules out so many pairs on this path, or NULL. It is valid until the next is added. */
const DeadEnd *dead_ends_find(const DeadEnds *ends, const Escapes *path, int planned);
/* Leaves an empty list. */
void dead_ends_free(DeadEnds *ends);

void dead_end_assign(DeadEnd *to, const DeadEnd *from);
/* Does the path take all its escapes? */
bool dead_end_is_on(const DeadEnd *end, const Escapes *path);
/* When all escapes of a weakness fail at the end of a path, what their dead ends have on that path
 * is a dead end too. This adds the part of one of them. */
void dead_end_join(DeadEnd *joint, const DeadEnd *end, const Escapes *path);

#endif
