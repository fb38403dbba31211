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
    Repairer *repairer; /* the keep-intact search puts one under `full` here */
    Master master;
    Recourse recourse;
    int solutions;
    double *core;                         /* a running mean of the master's solutions */
    int64_t began, greedy_work, set_work; /* in Run.work */
    int bound;                            /* on all guarantees, from the greedy search */
} Benders;

#endif
