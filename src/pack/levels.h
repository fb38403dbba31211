/* The best packing by several prizes in order: by the second among the best by the first, and so
 * on. Each level keeps those before it as floors in the packer's LP. The prizes must be whole
 * numbers. This keeps no memory. */
#ifndef PACK_LEVELS_H
#define PACK_LEVELS_H

#include "pack/packer.h"

typedef struct {
    Packer *packer;
    Graph *graph;
    const bool *wanted; /* an exchange needs one of them */
    Matching *best;
    int floors;
} Levels;

/* `best` must cover as many wanted pairs as can be, which is the first level. */
Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best);
/* Improves `best` by these prizes, which must last until levels_end, in at most so many attempts of
 * the exact search. Returns whether it is then proved best. */
bool levels_add(Levels *levels, Prizes prizes, int attempts);
void levels_end(Levels *levels);

#endif
