/* What the first stage knows, and the operations of a master problem. A Planning owns its scenarios
 * and its greedy search, and borrows the rest. */
#ifndef PLAN_PLANNING_H
#define PLAN_PLANNING_H

#include "attack/greedy.h"
#include "plan/deterministic.h"

/* What a plan must at least have. */
typedef struct {
    int guarantee, planned;
} Goal;

typedef struct {
    Witness witness; /* with its latest repair, to start the next from */
    Matching plan;   /* the first that it has beaten */
    int wins;        /* the later ones */
} StoredScenario;

enum { MASTER_COUNT = 5 };

typedef struct {
    Run *run;
    const Settings *settings;
    const FailureModel *model;
    Repairer *repairer; /* its plan may be changed */
    Deterministic *deterministic;
    Greedy *greedy; /* or NULL; for scenarios that hurt every plan */
    LIST(StoredScenario) scenarios;
    void *masters[MASTER_COUNT]; /* the first plan is often the best, so each is opened late */
} Planning;

static inline void planning_store(Planning *planning, const Matching *plan, const Witness *witness,
                                  int wins)
{
    StoredScenario stored = {.plan = matching_copy(plan), .wins = wins};
    witness_assign(&stored.witness, witness);
    PUSH(&planning->scenarios, stored);
}

/* A master problem reads the scenarios and the demands anew in each call of `find`, which does what
 * planner_find promises. */
typedef struct {
    Policy policy;                           /* `full` stands for first-stage-only too */
    bool (*suits)(const Planning *planning); /* or NULL: its pool, and its demands at present */
    void *(*open)(Planning *planning);
    void (*close)(void *master);
    Answer (*find)(void *master, Goal goal, Matching *plan, int *bound);
    bool races; /* it can be halted at any point, and go on later */
} MasterOperations;

extern const MasterOperations partitions_operations, patterns_operations, intact_plans_operations,
    compact_operations, benders_operations;

/* For back-arcs: returns a bound on all guarantees, of at least `known`. If it finds a packing that
 * promises more than `known` it sets `plan`. Where the exchanges are too many to price it returns
 * the size of the maximum plan. */
int lagrangian_search(const Planning *planning, int known, Matching *plan);

#endif
