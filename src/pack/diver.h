/* The quick way to a best packing by several objectives in order, for when there are thousands to
 * find. It is branch and price on our own simplex (pack/simplex), with no cuts and a limit on
 * its effort. What it does not prove is left to the packer, and so is everything once it has failed
 * more than it has helped. A diver owns its LP, which stays warm from one graph to the next. */
#ifndef PACK_DIVER_H
#define PACK_DIVER_H

#include "pack/local_search.h"
#include "pack/weights.h"

typedef struct Diver Diver;

Diver *diver_new(Run *run, int size);
void diver_free(Diver *diver);
/* Empties the LP, which pays before a graph that has little in common with the last. */
void diver_clear(Diver *diver);

/* Starts on a packing whose exchanges each have a wanted pair. `best` must fit the graph. These and
 * the weights are borrowed until the next start, and the graph is always left as it was. */
void diver_start(Diver *diver, Graph *graph, const bool *wanted, Matching *best);
/* Improves `best` by one more objective while it stays as good by the earlier ones, and returns
 * whether it is proved best. A `glance` takes little effort. Nothing is worth more than `most`, and
 * if `best` is worth that, the call costs nothing.
 *
 * Of four objectives at most, the first must count the wanted pairs. Weights are -1, 0 or 1, and
 * positive only at wanted vertices. One objective may have the arcs of a matching. */
bool diver_improve(Diver *diver, Weights weights, int most, bool glance);

#endif
