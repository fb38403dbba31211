/* Pricing for short exchanges, in microseconds: the cycles of a graph are listed once, and chains
 * are priced as walks, one arc at a time. A walk is a chain and some cycles, and if those are all
 * within the cap, it gains only if one of its parts does. A catalogue owns its list and scratch
 * memory, sized for one pool. */
#ifndef PACK_CATALOGUE_H
#define PACK_CATALOGUE_H

#include "pack/graph.h"
#include "trace/run.h"

/* An exchange gains the sum over its vertices and arcs. Only wanted vertices may gain. */
typedef struct {
    const double *vertex;
    const int *giver; /* or NULL; per vertex: where the one arc into it that gains starts */
    double arc;       /* what each of those gains; not negative */
} Gains;

typedef struct Catalogue Catalogue;

Catalogue *catalogue_new(Run *run, int size);
void catalogue_free(Catalogue *catalogue);

/* Lists the cycles with a wanted vertex, and borrows both arguments. The graph may then lose arcs
 * and vertices. False if its chains are too long for its cycles, or its cycles too many. */
bool catalogue_open(Catalogue *catalogue, const Graph *graph, const bool *wanted);
/* Sets `found` to some exchanges that gain more than `least`. It returns a gain that no exchange
 * exceeds, which holds only if it found none. */
double catalogue_find(Catalogue *catalogue, const Gains *gains, double least, Matching *found);

#endif
