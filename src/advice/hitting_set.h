/* The minimum hitting set of some scenarios, as an integer program with a binary variable for each
 * vertex and arc that occurs in one:
 *
 *   minimise sum x[e]   subject to   sum of x[e] over e in S >= 1 for each scenario S.
 *
 * A list of scenarios owns them; all zero is the empty one. */
#ifndef ADVICE_HITTING_SET_H
#define ADVICE_HITTING_SET_H

#include "trace/run.h"

typedef struct {
    Scenario *items;
    int count, capacity;
} ScenarioList;

void scenario_list_free(ScenarioList *list);

/* Sets `set` to a smallest one, given that none has fewer than `least` members. NONE if all have
 * more than `most`. No scenario may be empty, and GLPK must not be open. It may raise. */
Answer hitting_set_find(Run *run, const ScenarioList *scenarios, int least, int most,
                        Scenario *set);

#endif
