/* Algorithm 6: a greedy cover of the master's rows, with single-vertex-arc separation.
 * It keeps no memory. */
#ifndef ATTACK_PAPER_HEURISTIC_H
#define ATTACK_PAPER_HEURISTIC_H

#include "attack/paper/rows.h"

/* Fills `scenario`, announces the candidates that it dismisses, and says if all rows are covered.
 */
bool heuristic_cover(Attack *attack, CoverRows *rows, Scenario *scenario);

#endif
