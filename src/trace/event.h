/* What the solver tells its observer. An event owns its lists, and whoever receives it frees it.
 *
 * A solve sends START and then, per first-stage iteration, PLAN, the second stage's events, and
 * CUT if a scenario beat the plan. BEST and TARGET come as the first stage's bounds move. An attack
 * has one iteration. A repair sends START, PLAN and REPAIR. All end with DONE. */
#ifndef TRACE_EVENT_H
#define TRACE_EVENT_H

#include "model/result.h"

/* Beside each kind, the fields that it fills beyond those that all events have. */
typedef enum {
    EVENT_START,      /* value: deterministic; matching: an ordinary maximum plan (solve only);
                         total: the arc budget as a count */
    EVENT_PLAN,       /* matching: the plan under test; value: its planned pairs; total: the target
                         guarantee that it must keep */
    EVENT_SCENARIO,   /* scenario; proposer; `covered` of the master's `total` rows; rows */
    EVENT_NO_COVER,   /* the heuristic failed; fields as SCENARIO, for its best try */
    EVENT_DOMINATED,  /* rule; scenario: the failures chosen so far; candidate: the element that
                         was dismissed, or empty if it was the whole branch below `scenario` */
    EVENT_REPAIR,     /* scenario; matching: its repair; failed: the failed exchanges that expand
                         it; value: recovered; proof; improved; rows: those it adds */
    EVENT_RAISED,     /* `total` right-hand sides rose as the bound fell to `value`; rows: those */
    EVENT_SWITCH,     /* SSF takes over after `value` iterations */
    EVENT_BOUND,      /* proposer (SSF, tree or split) proved that the plan keeps `value` */
    EVENT_INFEASIBLE, /* proposer finds no scenario that leaves less than `value`; total; rows */
    EVENT_CUT,        /* scenario leaves this plan `value` and joins the first stage; matching: its
                         repair; total: scenarios that the first stage now has */
    EVENT_TARGET,     /* no plan guarantees more than `value` */
    EVENT_BEST,       /* matching: the best plan so far; value: its proved guarantee */
    EVENT_TIE,        /* the guarantee is settled; is there a plan as safe with `value` pairs? */
    EVENT_PROGRESS,   /* only time and statistics have moved; may be dropped */
    EVENT_DONE,       /* status; matching: the plan; scenario: its worst;
                         repair: that scenario's; value: recovered */
    EVENT_KIND_COUNT
} EventKind;

typedef enum {
    PROPOSER_HEURISTIC, /* Algorithm 6, or the cover search of `fast` */
    PROPOSER_MS,
    PROPOSER_MT,
    PROPOSER_SSF,
    PROPOSER_TREE,
    PROPOSER_SPLIT, /* back-arcs: the worst case, exchange by exchange */
    /* For many failures. These also stand in the TARGET and BEST events that they bring about. */
    PROPOSER_AVERAGE, /* one average of repairs, at the root */
    PROPOSER_GREEDY,  /* the greedy attack; a TARGET has its scenario */
    PROPOSER_PRICES,  /* back-arcs: the Lagrangian bound */
    PROPOSER_USER,    /* the observer's `propose` */
    PROPOSER_COUNT
} Proposer;

typedef enum {
    PROOF_COLUMN_GENERATION, /* optimal: it reaches the LP bound rounded down */
    PROOF_MIP,               /* optimal, by branching */
    PROOF_LOCAL_SEARCH,      /* worth the goal, so the scenario is harmless; maybe not optimal */
    PROOF_COUNT
} Proof;

typedef enum {
    RULE_NO_EXCHANGE, /* single-vertex-arc separation: no exchange that is left uses it */
    RULE_ADJACENT,    /* an arc at a vertex that already fails */
    RULE_ONE_REPAIR,  /* one stored repair keeps the target whatever else fails */
    RULE_AVERAGE,     /* no further failures can hit an average of stored repairs hard enough */
    RULE_COUNT
} Rule;

typedef enum { ROW_PLAN, ROW_REPAIR, ROW_EXPANDED, ROW_KIND_COUNT } RowKind;

extern const char *const event_names[EVENT_KIND_COUNT];
extern const char *const proposer_names[PROPOSER_COUNT];
extern const char *const proof_names[PROOF_COUNT];
extern const char *const rule_names[RULE_COUNT];
extern const char *const row_kind_names[ROW_KIND_COUNT];

/* One row of the master: a matching that a worse scenario must damage. The paper's methods count
 * failed elements in `required` and `hits`; `fast` counts the planned pairs that they cost. */
typedef struct {
    RowKind kind;
    int step;     /* of the REPAIR in this iteration that added it; 0 for the plan, and UNKNOWN
                     for a repair that `fast` kept from elsewhere */
    int value;    /* its planned pairs when nothing fails */
    int required; /* the right-hand side; UNKNOWN if no number of failures is enough */
    int before;   /* RAISED: the right-hand side that it had */
    int hits;     /* by the event's scenario */
    /* Its exchanges. Of more than WHOLE_ROW_EXCHANGES, a copy of the event keeps those that the
     * scenario hits, and is then `partial`. */
    Matching matching;
    bool partial;
} RowStatus;

static inline bool row_is_covered(const RowStatus *row)
{
    return row->required != UNKNOWN && row->hits >= row->required;
}

enum { MAX_EVENT_ROWS = 40, WHOLE_ROW_EXCHANGES = 8 };

typedef struct {
    int lower, upper;
} Bounds;

typedef struct {
    EventKind kind;
    int iteration;        /* of the first stage, from 1; 0 before the first plan */
    int step;             /* of the second stage within it, from 1; 0 before the first scenario */
    long merged;          /* events of this kind that it stands for, itself included */
    Bounds plan_bounds;   /* first stage: on the best guarantee of any plan */
    Bounds attack_bounds; /* second stage: on what the plan under test keeps, up to the target */
    /* The search is for scenarios that leave less. That is attack_bounds.upper, but for when `fast`
     * proves a lower guarantee first. */
    int goal;
    Stats stats;

    int value, covered, total;
    bool improved; /* REPAIR: the worst scenario so far for this plan */
    Proposer proposer;
    Proof proof;
    Rule rule;
    Status status;
    Scenario scenario, candidate; /* without the pins */
    Matching matching, failed, repair;
    struct {
        RowStatus *items;
        int count, capacity;
    } rows; /* at most MAX_EVENT_ROWS */
} Event;

/* Whether a TARGET or BEST event says where its bound comes from. */
static inline bool event_names_source(const Event *event)
{
    return event->proposer >= PROPOSER_AVERAGE;
}

/* Of a solve: `plan_bounds`, given that the best plan keeps as much as the one under test. */
static inline Bounds event_best_bounds(const Event *event)
{
    Bounds bounds = event->plan_bounds;
    if (event->kind != EVENT_DONE)
        bounds.lower = MAX(bounds.lower, MIN(event->attack_bounds.lower, bounds.upper));
    return bounds;
}

/* A copy that owns its lists, of an event that may only borrow them. */
Event event_copy(const Event *event);
void event_free(Event *event);

/* The solver's link to whoever runs it. Its functions run on the solver's thread, may block, and
 * may be NULL. */
typedef struct {
    void *context;
    /* Takes over the event's lists. */
    void (*receive)(void *context, Event *event);
    /* Called every few milliseconds and after each event. Returns false to cancel. It sets `idle`
     * to all the seconds for which the observer has held the solver; they are not solve time. */
    bool (*proceed)(void *context, double *idle);
    /* The paper's methods ask before each step. A scenario that it lends is tried in place of the
     * method's own, even if it covers no row; NULL or one that the budgets forbid is passed over.
     */
    const Scenario *(*propose)(void *context, int iteration, int step);
} Observer;

#endif
