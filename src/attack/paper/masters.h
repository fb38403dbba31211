/* The paper's masters as MIPs over a binary per vertex and arc, within the budgets.
 *
 *   MS, MT   for each row:      the sum of its failed elements >= its right-hand side
 *   SSF      for each matching: Z >= its value - the worth of its failed pieces, where a piece can
 *                               fail only if one of its elements does; minimise Z
 *   both     for each vertex:   failed arcs at it <= the arc budget * (1 - it fails)
 *
 * A ScenarioMaster is one or the other. It owns its LP, to which rows are added as they come. */
#ifndef ATTACK_PAPER_MASTERS_H
#define ATTACK_PAPER_MASTERS_H

#include "attack/paper/rows.h"

typedef struct ScenarioMaster ScenarioMaster;

/* `adjacent` adds the adjacent-failure rows. */
ScenarioMaster *scenario_master_new(Attack *attack, bool adjacent);
void scenario_master_free(ScenarioMaster *master);

/* A scenario that covers all the rows, of which earlier calls must have seen a prefix. */
Answer scenario_master_cover(ScenarioMaster *master, const CoverRows *rows, Scenario *scenario);

/* A piece is a whole exchange or, with `by_arc`, a chain up to each of its planned pairs. */
void scenario_master_add_matching(ScenarioMaster *master, const Matching *matching, bool by_arc);
/* The scenario that leaves the matchings least, and that value, if it is below the ceiling. */
Answer scenario_master_minimise(ScenarioMaster *master, Scenario *scenario, int *value);

#endif
