/* What the required patients and the criteria settled so far ask of every further plan. Repairs are
 * not bound by it. Demands own their graph and list, and borrow the weights. */
#ifndef PLAN_DEMANDS_H
#define PLAN_DEMANDS_H

#include "pack/weights.h"

typedef struct {
    Floor floors[CRITERION_COUNT + 2]; /* and those of the required and the preferred */
    int count;
    /* These two follow from the floors, and only save work. */
    Graph graph;  /* it has every arc that such a plan can use */
    IntList sure; /* vertices that every such plan has */
    /* If positive, the first stage seeks the best plan by the last floor, in steps of this. */
    double step;
} Demands;

Demands demands_new(const Pool *pool, const Settings *settings);
void demands_free(Demands *demands);
/* The floor by whose weights the best plan is sought, or NULL. There may be no demands. */
const Floor *demands_sought(const Demands *demands);
bool demands_allow(const Demands *demands, const Matching *plan);

#endif
