/* The diver's LP: column generation with pack/simplex and pack/catalogue. It pursues the first aim
 * that is not yet a floor. An exchange that the graph loses is only fined, so the solution stays
 * feasible and the primal method is all that is needed. Each bound is summed anew from duals under
 * which no exchange gains, so it holds whatever rounding did to the simplex.
 * A relaxation owns its simplex and catalogue. */
#ifndef PACK_RELAXATION_H
#define PACK_RELAXATION_H

#include "pack/catalogue.h"
#include "pack/simplex.h"

enum { MOST_AIMS = SIMPLEX_FLOORS + 1 };
/* An exchange with a lower value is not in the solution. */
#define RELAXATION_USED 1e-3

typedef struct {
    Run *run;
    Simplex simplex;
    Catalogue *catalogue;
    const Graph *graph;   /* the catalogue's */
    Aim aims[MOST_AIMS];  /* at most one has givers */
    int least[MOST_AIMS]; /* of the floors */
    double penalty;
    double bound; /* on any packing that meets the floors, after a NONE */
    double *gain;
    Matching found;
} Relaxation;

Relaxation relaxation_new(Run *run, int size);
void relaxation_free(Relaxation *relaxation);

/* The number of the aim that it pursues. */
static inline int relaxation_level(const Relaxation *relaxation)
{
    return relaxation->simplex.floors;
}

/* Is basic variable i an exchange of the solution? */
static inline bool relaxation_uses(const Relaxation *relaxation, int i)
{
    const Simplex *simplex = &relaxation->simplex;
    return simplex->value[i] > RELAXATION_USED && !simplex->basis[i].slack &&
           !simplex->basis[i].banned;
}

/* As catalogue_open. */
bool relaxation_open(Relaxation *relaxation, const Graph *graph, const bool *wanted);
/* Must follow a change of the graph or the aim. */
void relaxation_refresh(Relaxation *relaxation);
void relaxation_offer(Relaxation *relaxation, const Matching *exchanges);
/* FOUND as soon as a solution is worth `target`, and NONE if no packing is. UNDECIDED if Run.work
 * reaches `until`, or the run is stopped, or the simplex fails, which must then be cleared. */
Answer relaxation_reach(Relaxation *relaxation, int target, int64_t until);
/* Makes a floor of the aim, for which the solution must be worth `least`, and goes on to the next.
 * False if there is no room. */
bool relaxation_hold(Relaxation *relaxation, int least);

#endif
