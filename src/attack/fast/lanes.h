/* The searches of `fast` on all the threads of a team. Each further thread has a lane: a store and
 * a tree of its own for the same plan. A lane with nothing to do gets part of what another has
 * left, and the first scenario found ends the search for all. What is proved does not depend on
 * how the work was shared, but which scenario is found first does.
 * Lanes own the further stores and trees, and borrow the caller's and the team. */
#ifndef ATTACK_FAST_LANES_H
#define ATTACK_FAST_LANES_H

#include "attack/fast/variants.h"
#include "lp/team.h"

typedef struct Lanes Lanes;

/* What is left of a search for scenarios that leave less than `goal`. It stays valid while the plan
 * stays and the goal does not rise, and owns its bookmarks. */
typedef struct {
    int goal;
    Bookmark *items;
    int count, capacity;
} Agenda;

/* Sets it to the whole search. */
void agenda_start(Agenda *agenda, int goal);
void agenda_free(Agenda *agenda);

/* `team` may be NULL. */
Lanes *lanes_new(Store *store, Tree *tree, Team *team);
void lanes_free(Lanes *lanes);
/* Call when the attack has turned to another plan. */
void lanes_begin(Lanes *lanes);

/* As tree_search and variants_try. The further lanes join in once the tree has grown large. */
bool lanes_search(Lanes *lanes, Agenda *agenda, int64_t effort);
void lanes_vary(Lanes *lanes, const Recent *recent, int64_t effort);

#endif
