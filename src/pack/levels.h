/* Lexicographic optimisation: the best packing by the second weights among the best by the first,
 * and so on. Each level keeps those before it as floors in the packer's LP. It keeps no memory. */
#ifndef PACK_LEVELS_H
#define PACK_LEVELS_H

#include "pack/packer.h"

enum { MOST_LEVELS = 16 };

typedef struct {
    Packer *packer;
    Graph *graph;
    const bool *wanted; /* an exchange needs one of them */
    Matching *best;
    FixingMark mark;
    Floor held[MOST_LEVELS];
    int count, floors; /* levels so far, and those of them that the LP has */
    Weights weights;   /* of the level that is being improved */
    double step, value, ceiling;
} Levels;

Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best);
/* No packing that reaches the floors is worth more, by the LP if the run allows. */
double levels_bound(Levels *levels, Weights weights);
/* Improves `best` by these weights, in at most so many attempts of the exact search; 0 is a mere
 * glance. Returns whether it is then proved that no packing is better by `step`. */
bool levels_improve(Levels *levels, Weights weights, double step, int attempts);
/* From now on a packing must reach the floor, as `best` does. Its weights must last to the end. */
void levels_hold(Levels *levels, Floor floor);
/* The same with what `best` is worth, which it returns. */
Floor levels_keep(Levels *levels, Weights weights);
/* Improves and keeps, for weights that are whole numbers. */
bool levels_add(Levels *levels, Weights weights, int attempts);
/* Reduced-cost fixing by the floors, which lasts until levels_end. */
void levels_fix(Levels *levels);
void levels_end(Levels *levels);

#endif
