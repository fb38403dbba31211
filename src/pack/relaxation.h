/* The diver's LP: column generation with pack/simplex and pack/catalogue. It maximises the first
 * objective that is not yet a floor. An exchange that the graph loses only gets a penalty, so the
 * solution stays feasible and the primal method is all that is needed. Each bound is summed anew
 * from the dual values, so it holds whatever the penalty or rounding did to the simplex.
 * A relaxation owns its simplex and catalogue. */
#ifndef PACK_RELAXATION_H
#define PACK_RELAXATION_H

#include "pack/catalogue.h"
#include "pack/simplex.h"
#include "pack/solution.h"
#include "pack/weights.h"

enum { MOST_OBJECTIVES = SIMPLEX_FLOORS + 1 };

typedef struct {
    Run *run;
    Simplex simplex;
    Catalogue *catalogue;
    const Graph *graph; /* the catalogue's */
    Weights objectives[MOST_OBJECTIVES];
    int least[MOST_OBJECTIVES]; /* of the floors */
    int *giver;                 /* per vertex: where the arc into it that has a weight starts */
    double penalty;
    double bound;      /* on any packing that meets the floors, after a NONE */
    Solution solution; /* after a FOUND */
    double *gain;
    Matching found;
} Relaxation;

Relaxation relaxation_new(Run *run, int size);
void relaxation_free(Relaxation *relaxation);

/* The number of the objective that it maximises. */
static inline int relaxation_level(const Relaxation *relaxation)
{
    return relaxation->simplex.floors;
}

/* The weights must be as diver_improve says. */
void relaxation_set_objective(Relaxation *relaxation, int level, Weights weights, const Pool *pool);
/* As catalogue_open. */
bool relaxation_open(Relaxation *relaxation, const Graph *graph, const bool *wanted);
/* Must follow a change of the graph or the objective. */
void relaxation_refresh(Relaxation *relaxation);
void relaxation_offer(Relaxation *relaxation, const Matching *exchanges);
/* FOUND as soon as a solution is worth `target`, and NONE if no packing is. UNDECIDED if Run.work
 * reaches `until`, or the run is stopped, or the simplex fails, which must then be cleared. */
Answer relaxation_reach(Relaxation *relaxation, int target, int64_t until);
/* Makes a floor of the objective, for which the solution must be worth `least`, and goes on to the
 * next. False if there is no room. */
bool relaxation_hold(Relaxation *relaxation, int least);

#endif
