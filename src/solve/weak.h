/* The work behind solve_weak_points. It keeps no memory. */
#ifndef SOLVE_WEAK_H
#define SOLVE_WEAK_H

#include "repair/repairer.h"
#include "solve/solve.h"

void weak_points_rank(Repairer *repairer, const Matching *plan, const Scenario *pins,
                      WeakPoints *points);

#endif
