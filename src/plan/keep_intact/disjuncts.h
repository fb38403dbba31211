/* How a plan can withstand a weakness, as constraints of the master.
 *
 * The sum of the n largest damages is not linear. But let t be the n-th largest, for n strikes. If
 * t is known to lie from one level up to a higher one, then fewer than n exchanges reach the higher
 * level, and the strikes do at least n times the lower level, plus what those exchanges have above
 * it. That is two linear constraints. The ranges of t are the disjuncts, and every plan that
 * withstands the weakness takes one of them. A disjunct borrows its weakness. */
#ifndef PLAN_KEEP_INTACT_DISJUNCTS_H
#define PLAN_KEEP_INTACT_DISJUNCTS_H

#include "plan/keep_intact/weakness.h"

typedef struct {
    const Weakness *weakness;
    int from, below;  /* the range, in ticks; the last ends at NO_LEVEL */
    double violation; /* by how much the solution that it was listed for misses its constraints */
} Disjunct;

typedef LIST(Disjunct) Disjuncts;

/* By how much the solution misses the constraints of the disjunct. */
double disjunct_violation(const Disjunct *disjunct, const Solution *solution, int goal);
/* A new list of all disjuncts of the weakness, the nearest to the solution first.
 * Neighbouring ranges become one if the solution violates even that by `merging`. */
Disjuncts disjuncts_list(const Weakness *weakness, const Solution *solution, int goal,
                         double merging);
/* Does a plan that takes all of these take that one? */
bool disjuncts_imply(const Disjuncts *taken, const Disjunct *disjunct);

/* A disjunct as the master sees it. It must stay in place while its constraints are there. */
typedef struct {
    Disjunct disjunct;
    ExchangeWeight weight;
} DisjunctConstraints;

void disjunct_push(Columns *master, DisjunctConstraints *constraints, Disjunct disjunct, int goal);
void disjunct_pop(Columns *master, const DisjunctConstraints *constraints);
/* Appends those whose constraints have a dual value in the master's last solution. */
void disjuncts_binding(const Columns *master, Disjuncts *disjuncts);

#endif
