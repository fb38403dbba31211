/* The quick way to a best packing by several aims in order, for when there are thousands to find.
 *
 * It is branch and price on pack/relaxation, with no cuts and a limit on its effort. What it does
 * not prove is left to the packer, and so is everything once it has failed more than it has helped.
 * A diver owns its LP, which stays warm from one graph to the next. */
#ifndef PACK_DIVER_H
#define PACK_DIVER_H

#include "pack/aim.h"
#include "pack/local_search.h"

typedef struct Diver Diver;

Diver *diver_new(Run *run, int size);
void diver_free(Diver *diver);
/* Empties the LP, which pays before a graph that has little in common with the last. */
void diver_clear(Diver *diver);

/* Starts on a packing whose exchanges each have a wanted pair. `best` must fit the graph. These and
 * the aims are borrowed until the next start, and the graph is always left as it was. */
void diver_start(Diver *diver, Graph *graph, const bool *wanted, Matching *best);
/* Improves `best` by one more aim while it stays as good by the earlier ones. Of four aims at most,
 * the first must count the wanted pairs, and only one may have givers. Nothing is worth more than
 * `most`, and if `best` is worth that, the call costs nothing. Returns whether it is proved best.
 */
bool diver_improve(Diver *diver, Aim aim, int most);
/* The same with little effort, for a last aim that needs no proof. */
void diver_glance(Diver *diver, Aim aim, int most);

#endif
