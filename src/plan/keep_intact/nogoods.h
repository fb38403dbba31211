/* What the search through disjuncts has ruled out, so that other branches and smaller sizes need
 * not rule it out again. Each nogood owns its list, and Nogoods owns its nogoods. */
#ifndef PLAN_KEEP_INTACT_NOGOODS_H
#define PLAN_KEEP_INTACT_NOGOODS_H

#include "plan/keep_intact/disjuncts.h"

/* No plan that meets the goal and takes all these disjuncts has more than so many pairs. */
typedef struct {
    Disjuncts disjuncts;
    int most_planned;
} Nogood;

typedef LIST(Nogood) Nogoods;

/* Keeps a copy. */
void nogoods_add(Nogoods *nogoods, const Nogood *nogood);
/* One that rules out so many pairs on this path, or NULL. It is valid until the next is added. */
const Nogood *nogoods_find(const Nogoods *nogoods, const Disjuncts *path, int planned);
/* Leaves an empty list. */
void nogoods_free(Nogoods *nogoods);

void nogood_assign(Nogood *to, const Nogood *from);
/* Does the path take all its disjuncts? */
bool nogood_is_on(const Nogood *nogood, const Disjuncts *path);
/* When all disjuncts of a weakness fail at the end of a path, what their nogoods have on that path
 * is a nogood too. This adds the part of one of them. */
void nogood_join(Nogood *joint, const Nogood *nogood, const Disjuncts *path);

#endif
