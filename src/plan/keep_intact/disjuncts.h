/* How a plan can withstand a weakness, as rows of the master.
 *
 * The sum of the n largest damages is not linear. But let t be the n-th largest, for n strikes. If
 * t is known to lie from one level up to a higher one, then fewer than n exchanges reach the higher
 * level, and the strikes do at least n times the lower level, plus what those exchanges have above
 * it. That is two linear rows. The ranges of t are the disjuncts, and every plan that withstands
 * the weakness takes one of them. An disjunct borrows its weakness. */
#ifndef PLAN_KEEP_INTACT_DISJUNCTS_H
#define PLAN_KEEP_INTACT_DISJUNCTS_H

#include "plan/keep_intact/weakness.h"

typedef struct {
    const Weakness *weakness;
    int from, below;  /* the range, in ticks; the last ends at NO_LEVEL */
    double violation; /* by how much the solution that it was listed for misses its rows */
} Disjunct;

typedef struct {
    Disjunct *items;
    int count, capacity;
} Disjuncts;

/* By how much the solution misses the rows of the disjunct. */
double disjunct_violation(const Disjunct *disjunct, const Solution *solution, int goal);
/* Fills the list with all disjuncts of the weakness, the nearest to the solution first. */
void disjuncts_list(const Weakness *weakness, const Solution *solution, int goal,
                    Disjuncts *disjuncts);
/* Does a plan that takes all of these take that one? */
bool disjuncts_imply(const Disjuncts *taken, const Disjunct *disjunct);

/* An disjunct as the master sees it. It must stay in place while its rows are there. */
typedef struct {
    Disjunct disjunct;
    ExchangeWeight weight;
} DisjunctRows;

void disjunct_push(Columns *master, DisjunctRows *rows, Disjunct disjunct, int goal);
void disjunct_pop(Columns *master, const DisjunctRows *rows);
/* Appends those whose rows have a price in the master's last solution. */
void disjuncts_priced(const Columns *master, Disjuncts *disjuncts);

#endif
