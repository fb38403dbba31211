/* The first stage for back-arcs, where a plan's exchanges matter and not only its vertices.
 *
 * A scenario beats a plan by hitting some of its exchanges: so many failures in this one cost so
 * many pairs. Any plan with as many exchanges that are at least as brittle loses as much, wherever
 * they are. So a scenario is stored as that pattern, and a better plan must either be larger by the
 * pattern's loss or lack the pattern. By Hall's theorem it lacks it just if, for some of the
 * pattern's hits, too few of its exchanges could take any of them. Each of those cases is a branch
 * with one constraint on the exchange columns.
 *
 * It owns its patterns and master, and borrows the planning. */
#ifndef PLAN_BACK_ARCS_PATTERNS_H
#define PLAN_BACK_ARCS_PATTERNS_H

#include "plan/planning.h"

extern const MasterOperations patterns_operations;

#endif
