/* Algorithm 1: the first stage proposes a plan, the second stage looks for a scenario that beats
 * it, until one plan's guarantee meets the bound on all. Then the same loop settles the tie, by
 * one criterion after another. It keeps no memory. */
#ifndef SOLVE_ROBUST_H
#define SOLVE_ROBUST_H

#include "plan/lexicographic.h"
#include "solve/methods.h"

/* Fills the result's plan, scenario, repair, bounds, refutations and what is proved. The levels
 * before the guarantee must be solved. It goes on from `earlier`, and breaks ties toward
 * `preferred`; each may be NULL. */
void robust_solve(Lexicographic *lexicographic, SecondStage *stage, const Result *earlier,
                  const Matching *preferred, Result *result);

#endif
