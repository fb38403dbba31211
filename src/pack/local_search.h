/* Local search for a matching that covers many wanted pairs. A move picks an uncovered one, inserts
 * the best exchange through it and ejects what that overlaps; a chain keeps its start. Sideways
 * moves are allowed. It proves nothing, but settles most repairs without an LP.
 * A LocalSearch owns only scratch memory, sized for one pool. */
#ifndef PACK_LOCAL_SEARCH_H
#define PACK_LOCAL_SEARCH_H

#include "pack/graph.h"
#include "trace/run.h"

typedef struct LocalSearch LocalSearch;

LocalSearch *local_search_new(Run *run, int size);
void local_search_free(LocalSearch *search);

/* As many moves as are worth trying before an LP. */
static inline int local_search_patience(const Graph *graph)
{
    return 50 + 2 * graph->size;
}

/* Leaves what the graph allows of `matching` and is of use. Returns the wanted pairs covered. */
int local_search_trim(LocalSearch *search, const Graph *graph, const bool *wanted,
                      Matching *matching);
/* Starts from what the graph allows of `matching`, and leaves there the best it meets. It stops on
 * covering `enough` wanted pairs or after `moves` moves, and returns the number covered. */
int local_search_improve(LocalSearch *search, const Graph *graph, const bool *wanted,
                         Matching *matching, int enough, int moves);
/* Adds exchanges and lengthens chains, ejecting nothing. Returns the wanted pairs covered. */
int local_search_fill(LocalSearch *search, const Graph *graph, const bool *wanted,
                      Matching *matching);

#endif
