/* The first stage for back-arcs, where a plan's exchanges matter and not only its vertices.
 *
 * A scenario beats a plan by hitting some of its exchanges: so many failures in this one cost so
 * many pairs. Any plan with as many exchanges that are at least as brittle loses as much, wherever
 * they are. So a scenario is stored as that pattern, and a better plan must either be larger by the
 * pattern's loss or lack the pattern. By Hall's theorem it lacks it just if, for some of the
 * pattern's hits, too few of its exchanges could take any of them. Each of those cases is a branch
 * with one row over the exchange columns.
 *
 * It owns its patterns and master, and borrows the deterministic problem. */
#ifndef PLAN_BACK_ARCS_PATTERNS_H
#define PLAN_BACK_ARCS_PATTERNS_H

#include "plan/deterministic.h"
#include "plan/goal.h"

typedef struct Patterns Patterns;

Patterns *patterns_new(Deterministic *deterministic, const Settings *settings);
void patterns_free(Patterns *patterns);
/* For side rows. */
Columns *patterns_master(Patterns *patterns);

/* Stores the pattern of the plan's worst case. */
void patterns_add(Patterns *patterns, const Matching *plan);
/* As planner_find. */
Answer patterns_find(Patterns *patterns, Goal goal, Matching *plan);

#endif
