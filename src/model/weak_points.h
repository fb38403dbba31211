/* The vertices and arcs of a plan, ranked by what the failure of each alone would cost. */
#ifndef MODEL_WEAK_POINTS_H
#define MODEL_WEAK_POINTS_H

#include "model/pool.h"

typedef struct {
    bool is_arc;
    int vertex;
    Arc arc;
    int loss; /* planned pairs lost after the best repair, beyond those that the pins cost */
} WeakPoint;

typedef struct {
    WeakPoint *items;
    int count, capacity;
    bool complete; /* false if the run was stopped, and some elements are missing */
} WeakPoints;

#endif
