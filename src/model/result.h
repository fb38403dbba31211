/* The answer to a solve, an attack or a repair. It owns its lists; vertex numbers are those of the
 * pool that was asked about. */
#ifndef MODEL_RESULT_H
#define MODEL_RESULT_H

#include "model/matching.h"
#include "model/settings.h"
#include "model/stats.h"

/* For a number that does not apply, or that a stopped run did not reach. */
enum { UNKNOWN = -1 };

typedef enum {
    TASK_SOLVE,  /* the best plan of the pool without the pins */
    TASK_ATTACK, /* the worst scenario of a given plan, on top of the pins */
    TASK_REPAIR  /* the best repair of a given plan after the pins */
} Task;

typedef enum {
    STATUS_OPTIMAL,
    STATUS_TIME_LIMIT,
    STATUS_INTERRUPTED,
    STATUS_WITHIN_GAP, /* stopped as the request asked, with the guarantee near enough to the best
                        */
    STATUS_COUNT
} Status;

extern const char *const status_names[STATUS_COUNT];

typedef struct {
    bool known; /* false without PRA data */
    int total, planned, recovered;
} Sensitized;

/* A plan that the first stage tried, and the scenario that beat it. */
typedef struct {
    Matching plan;
    Scenario scenario;
} Refutation;

typedef struct {
    Task task;
    Status status;
    Settings settings;  /* with the arc budget resolved to a count */
    double arc_percent; /* what that count came from, or 0 */
    int deterministic;  /* UNKNOWN if the run stopped before it was proved */
    int planned;
    int guarantee;   /* proved for `plan`; UNKNOWN for a repair */
    int upper_bound; /* for all plans, or in an attack for the given one; UNKNOWN for a repair */
    int recovered;   /* by `repair`, after `pins` and `scenario` */
    bool ties_settled;
    Matching plan, repair;
    Scenario pins, scenario;
    IntList lost; /* planned pairs that the repair leaves out */
    Sensitized sensitized;
    Stats stats;
    struct {
        Refutation *items;
        int count, capacity;
    } refutations;         /* of a solve: what another needs in order to go on from it */
    bool repair_unsettled; /* a less disruptive one may exist */
    /* The plan's value at each level of the settings' criteria, or UNKNOWN. */
    double values[CRITERION_COUNT];
    int levels_proved;  /* of a solve: no plan is better by the first so many criteria */
    IntList required;   /* of a solve: the patients whom the plan had to include */
    Scenario confirmed; /* the vertices and arcs that could not fail, as in the request */
    Matching locked;    /* the exchanges that could neither fail nor change, likewise */
    /* Of a solve, at each level that is not proved: the best plan's value is no better. Read it
     * through result_bound. */
    double bounds[CRITERION_COUNT];
} Result;

/* Was its plan sought by the default criteria, with nobody required? Only then is all that it
 * lacks of the largest plan the price of safety. */
bool result_is_plain(const Result *result);
/* Is `upper_bound` that of a search among plans, and not of this plan alone? */
bool result_bounds_all(const Result *result);
/* The levels that a solve must prove to be optimal: those before the guarantee, or else all. The
 * rest only break ties. */
int result_levels_needed(const Result *result);
/* For the values of its plan. It borrows from the result. */
Appraiser result_appraiser(const Result *result, const Pool *pool);
/* The plan's value by any criterion, or UNKNOWN. */
double result_value(const Result *result, const Pool *pool, CriterionId id);
/* Of a solve: the best plan is no better than this at that level of the criteria. */
double result_bound(const Result *result, int level);
/* The share of its value to within which that criterion is optimised; 0 if it is exact. */
double result_tolerance(const Result *result, const Pool *pool, CriterionId id);
/* Sets planned, recovered, lost, sensitized and values from the plan, the repair, the guarantee and
 * the settings. */
void result_tally(Result *result, const Pool *pool);
void result_add_refutation(Result *result, const Matching *plan, const Scenario *scenario);
Result result_copy(const Result *result);
void result_free(Result *result);

#endif
