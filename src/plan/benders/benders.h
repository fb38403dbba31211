/* The first stage by Benders decomposition, for `full` and `first-stage-only`. The master proposes
 * a plan, the stored scenarios are tried on it, and each that beats it gives a cut. It owns its
 * models, and borrows the planning and the repairer. */
#ifndef PLAN_BENDERS_BENDERS_H
#define PLAN_BENDERS_BENDERS_H

#include "plan/master.h"
#include "plan/recourse.h"

typedef struct {
    Run *run;
    Planning *planning;
    Repairer *repairer;
    Master master;
    Recourse recourse;
    double *share;
    int solutions;
    double *core;                         /* a running mean of the master's solutions */
    int64_t began, greedy_work, set_work; /* in Run.work */
    int bound;                            /* on all guarantees, from the greedy search */
} Benders;

/* The keep-intact search has one of its own, with a repairer under `full`. */
Benders *benders_new(Planning *planning, Repairer *repairer);

#endif
