/* What to confirm first: a plan's unconfirmed pairs and crossmatches in order of importance, and
 * the fewest confirmations that raise its guarantee. A protection owns its lists; all zero is the
 * empty one. */
#ifndef MODEL_PROTECTION_H
#define MODEL_PROTECTION_H

#include "model/result.h"
#include "model/weak_points.h"

enum { DEFAULT_CONFIRMATIONS = 20 };

/* A pair, non-directed donor or crossmatch of the plan, and what follows if it alone fails. */
typedef struct {
    WeakPoint point; /* under keep-intact the loss may be negative, as a failure can help */
    double risk;
    /* The planned transplants that the least disruptive repair then cancels or gives to another
     * donor, those that the pins change included. UNKNOWN until it has been computed. */
    int changes;
} RatedPoint;

typedef struct {
    RatedPoint *items;
    int count, capacity;
} RatedPoints;

/* If all of `confirm` come back good, the plan has this guarantee. No smaller set gives it. */
typedef struct {
    int guarantee;
    Scenario confirm; /* beyond what is confirmed already; it may reach outside the plan */
    bool proved;      /* no other set of this size gives more */
} ProtectionStep;

typedef struct {
    RatedPoints ranked; /* by falling risk times loss, and then by falling changes */
    int candidates;     /* the length of the whole list */
    struct {
        ProtectionStep *items;
        int count, capacity;
    } steps;       /* from the fewest confirmations up; the sets need not be nested */
    Scenario pins; /* of the request; they say who gives on an arc */
    int most_confirmations;
    int ceiling;   /* what the best repair of the pins keeps, which no guarantee exceeds */
    bool attacked; /* `attack` is there, as it is at the end unless only the list was asked for */
    Result attack; /* on the plan with no further confirmation */
    bool steps_complete; /* all within `most_confirmations` are there and proved */
    bool complete;       /* so is all else that was asked for */
    Status status;       /* OPTIMAL unless the search was stopped */
    /* From the start, or 0 if it did not get there: until each row had its loss, until the changes
     * were there too, and until the first step was proved. */
    double losses_seconds, list_seconds, first_step_seconds;
    double seconds;
} Protection;

/* The transplants that it is expected to cost, by which the list is ranked. */
static inline double rated_point_expected_loss(const RatedPoint *rated)
{
    return rated->risk * rated->point.loss;
}

/* As for qsort, by falling expected loss alone. */
int rated_points_compare_losses(const RatedPoint *a, const RatedPoint *b);
void rated_points_sort(RatedPoints *points);
/* Does the list have every row, each with its changes? */
bool protection_list_is_whole(const Protection *protection);
Protection protection_copy(const Protection *protection);
void protection_free(Protection *protection);

#endif
