/* The best packing by several prizes in order: by the second among the best by the first, and so
 * on. Each level keeps those before it as floors in the packer's LP. The prizes must be whole
 * numbers. This keeps no memory. */
#ifndef PACK_LEVELS_H
#define PACK_LEVELS_H

#include "pack/packer.h"

enum { MOST_LEVELS = 16 };

typedef struct {
    Packer *packer;
    Graph *graph;
    const bool *wanted; /* an exchange needs one of them */
    Matching *best;
    Narrowing mark;
    Prizes prizes[MOST_LEVELS];
    int count, floors; /* levels so far, and those of them that the LP has */
} Levels;

/* `best` must cover as many wanted pairs as can be, which is the first level. */
Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best);
/* Improves `best` by these prizes, which must last until levels_end, in at most so many attempts of
 * the exact search; 0 is a mere glance. Returns whether it is then proved best. */
bool levels_add(Levels *levels, Prizes prizes, int attempts);
void levels_end(Levels *levels);

#endif
