/* The restricted master LP of a packing, on GLPK: a column per exchange, grown by column generation
 * and kept warm between solves. Row v counts the use of vertex v. The owner adds any columns of its
 * own before the first solve, and may add rows over those at any time.
 *
 * Artificial variables keep the LP feasible until the right exchanges are found. Their penalty only
 * steers: the bound comes from weak duality without them, so it is valid for any penalty and for
 * any dual values. Columns owns the LP and the sets of its cuts. */
#ifndef PACK_COLUMNS_H
#define PACK_COLUMNS_H

#include "lp/lp.h"
#include "pack/pricer.h"
#include "pack/weights.h"

typedef struct {
    const Graph *graph;
    const bool *wanted; /* if not NULL, an exchange needs one of these vertices */
    Weights weights;
    double bonus; /* added to each exchange's weight */
    /* If not NULL, its exchanges that `graph` lacks are worth the bonus alone: the paper's RE. */
    const Graph *expanded;
} Objective;

/* An upper limit on a sum over exchanges. */
typedef struct {
    int (*coefficient)(void *context, const Exchange *exchange); /* never negative */
    void *context;
    int most;
} Limit;

typedef enum {
    SIDE_LIMIT,  /* the owner's */
    SIDE_CUT,    /* a limit that every packing obeys; it goes once it is slack for a while */
    SIDE_FLOOR,  /* the packing must be worth so much by other weights */
    SIDE_RETIRED /* it binds nothing, and goes once that leaves the basis whole */
} SideKind;

typedef struct {
    SideKind kind;
    Limit limit;
    Floor floor;
    int row;
    double dual;
    long last_binding;
} SideConstraint;

typedef struct {
    Exchange exchange;
    double cost, value;
    bool usable;
    long last_basic;
} Column;

typedef struct {
    Run *run;
    const Pool *pool;
    Lp *lp;
    Pricer *pricer;
    int size;
    int first;       /* LP index of the first exchange */
    int first_share; /* and of vertex 0's share, or UNKNOWN */
    double least_penalty, penalty;
    bool *required;
    LIST(Column) list;
    LIST(SideConstraint) sides;
    long solves;
    int saved_bases; /* while there are any, no row or column is deleted */

    /* Of the last solve. */
    Solution solution;
    double *dual, *use; /* per vertex */
    double overlooked;  /* of each exchange's reduced cost, beyond the pricer's tolerance */
    double bound;       /* no packing that meets the constraints is worth more */
    bool violated;      /* an artificial variable is positive */

    /* For the pricing problem. */
    double *weight, *arc_weight; /* the latter is made when first needed */
    Weights priced;              /* the objective's */
    IntList charging;            /* the side constraints that add to its penalty */
    Matching found;
    Terms terms;
} Columns;

/* The rows start as "use <= 1". */
Columns columns_new(Run *run, const Pool *pool);
void columns_free(Columns *columns);

/* Turns each row into "use = the sum of the vertex's shares" and adds a share per vertex: a column
 * in [0, 1] that is worth 1 if the vertex is `counted`. Returns the index of the first. */
int columns_add_shares(Columns *columns, const bool *counted);
/* A column of the owner's, with finite bounds, that is in no vertex row. */
int columns_add_own(Columns *columns, double cost, double low, double high);
/* Adds "`terms` <= most" over the owner's columns, with an artificial variable. Returns the row. */
int columns_add_own_row(Columns *columns, double most);
/* A required vertex must be used. It may have one share at most. */
void columns_require(Columns *columns, int vertex, bool required);

/* Limits and floors come and go like a stack. */
void columns_push_limit(Columns *columns, Limit limit);
void columns_push_floor(Columns *columns, Floor floor);
void columns_pop_side(Columns *columns);
/* Takes over the limit's context, which is one allocation. */
void columns_add_cut(Columns *columns, Limit limit);
/* Does the matching obey the limits, and miss no floor by more than `leeway`? */
bool columns_allow(const Columns *columns, const Matching *matching, double leeway);

/* Offers exchanges that are likely to be useful. */
void columns_seed(Columns *columns, const Matching *matching);
/* Solves over all exchanges. NONE if the bound is below the target, UNDECIDED if the run was
 * stopped, and otherwise FOUND. It ends as soon as the LP is worth `enough`, and then has neither a
 * bound nor dual values. */
Answer columns_test(Columns *columns, const Objective *objective, double target, double enough);
/* The same with no target. False if the run was stopped. */
bool columns_solve(Columns *columns, const Objective *objective);

/* The rest is about the last solution. */

/* The most that the reduced costs of a packing's exchanges can add up to. */
double columns_allowance(const Columns *columns);
/* In this, an exchange's gain is its reduced cost. It is valid until the next call. */
PricingProblem columns_pricing_problem(Columns *columns, const Objective *objective);
/* What a packing loses against the bound by leaving the vertex out; if negative, by using it. */
double columns_idle_cost(const Columns *columns, int vertex);

#endif
