/* The position-indexed formulation (PICEF) of a matching: a binary per cycle, and one per arc and
 * position in a chain. A Picef lists those variables for one graph and owns the lists; a block is
 * one copy of them in an LP, named by its first column. */
#ifndef REPAIR_PICEF_H
#define REPAIR_PICEF_H

#include "repair/repairer.h"

typedef struct {
    Arc arc;
    int position; /* from 1 */
} Link;

typedef struct {
    int size, chain_cap;
    Matching cycles;  /* variables 0 .. cycles.count - 1 */
    LIST(Link) links; /* the variables after those, by rising position */
    IntList *users;   /* per vertex: the variables that give to it, or for an NDD that leave it */
} Picef;

/* `wanted` may be NULL; else cycles without a wanted pair are left out. Incomplete if the run is
 * stopped. Refuses the run if there are too many variables. */
Picef picef_new(Run *run, const Graph *graph, const bool *wanted);
void picef_free(Picef *picef);

/* Adds the variables, with those that `alive` lacks fixed at 0, and the rows that make chains
 * continuous. The rows that limit a vertex's use are the caller's. */
int picef_add_block(const Picef *picef, Lp *lp, const Graph *alive);
/* Appends `factor` times the block's use of the vertex. */
void picef_use(const Picef *picef, int block, int vertex, double factor, Terms *terms);
void picef_read(const Picef *picef, const Lp *lp, int block, Matching *matching);

/* RE as one MIP, in which a chain counts up to its first failure. `whole` gets the solution with
 * its failed parts and `repair` what survives. Returns the pairs kept, or UNKNOWN if stopped. */
int picef_repair(const Picef *picef, Repairer *repairer, const Scenario *scenario, Matching *whole,
                 Matching *repair);

#endif
