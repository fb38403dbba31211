/* The exact solver of "cover the most wanted pairs with disjoint exchanges": the paper's R, and
 * with every pair wanted the ordinary maximum plan. Column generation gives a bound, rounding and
 * local search often reach it, and the exact search settles the rest. A packer owns its LP, which
 * stays warm from call to call. */
#ifndef PACK_PACKER_H
#define PACK_PACKER_H

#include "pack/branch_and_price.h"
#include "pack/local_search.h"

typedef struct {
    Run *run;
    Columns columns;
    BranchAndPrice exact;
    LocalSearch *search;
    Matching rounded;
    int hits, misses;  /* of rounding and local search, at the LP's bound */
    bool any_length;   /* do not favour short exchanges, which saves a third of the pivots */
    int first_attempt; /* its number; below 0 it starts with less effort */
    int attempts;      /* of the exact search, after which a gap is left; 0 is no limit */
} Packer;

typedef struct {
    int value; /* wanted pairs covered */
    int bound; /* on that; equal to it unless the value was enough or the search ended early */
    Proof proof;
} Packing;

Packer packer_new(Run *run, const Pool *pool);
void packer_free(Packer *packer);

/* As many moves of local search as are worth trying, by how it has fared. */
int packer_patience(const Packer *packer, const Graph *graph);

/* Improves `matching`, which need not fit the graph, until it is optimal or covers `enough`.
 * The graph is left as it was. */
Packing packer_solve(Packer *packer, Graph *graph, const bool *wanted, Matching *matching,
                     int enough);
/* The paper's RE by column generation: `matching` gets exchanges of `graph`, and `failed` those of
 * `whole` that fit beside them. If that leaves a gap it solves R, and `failed` is empty. */
Packing packer_solve_expanded(Packer *packer, Graph *graph, const Graph *whole, const bool *wanted,
                              Matching *matching, Matching *failed);

#endif
