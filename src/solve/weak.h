/* The work behind solve_weak_points. It keeps no memory. */
#ifndef SOLVE_WEAK_H
#define SOLVE_WEAK_H

#include "model/weak_points.h"
#include "repair/repairer.h"

/* It leaves out what is `settled`: the pins, and all that cannot fail. */
void weak_points_rank(Repairer *repairer, const Matching *plan, const Scenario *settled,
                      WeakPoints *points);

#endif
