/* An LP with a column per exchange, grown by column generation and kept warm between solves.
 * Row v counts the use of vertex v. The owner adds any columns of its own before the first solve;
 * it may add rows over those at any time. Columns owns the LP and the sets of its cuts. */
#ifndef PACK_COLUMNS_H
#define PACK_COLUMNS_H

#include "lp/lp.h"
#include "pack/pricer.h"
#include "pack/weights.h"

typedef struct {
    const Graph *graph;
    /* If not NULL, an exchange needs one of these vertices. */
    const bool *wanted;
    Weights weights;
    /* Added to each exchange's worth. */
    double bonus;
    /* If not NULL, its exchanges that `graph` lacks are worth the bonus alone: the paper's RE. */
    const Graph *expanded;
} Objective;

/* A limit on a sum over exchanges. */
typedef struct {
    int (*coefficient)(void *context, const Exchange *exchange); /* never negative */
    void *context;
    int most;
} Limit;

typedef enum {
    SIDE_LIMIT,  /* the owner's */
    SIDE_CUT,    /* a limit that every packing obeys; it goes once it has no price for a while */
    SIDE_FLOOR,  /* the packing must be worth `least` by other weights */
    SIDE_RETIRED /* it binds nothing, and goes once that leaves the basis whole */
} SideKind;

typedef struct {
    SideKind kind;
    Limit limit;
    Weights weights;
    double least;
    int row;
    double dual;
    long last_binding;
} SideRow;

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
    /* What it costs to miss a required vertex or a floor by 1: more than any packing is worth. */
    double penalty;
    struct {
        Column *items;
        int count, capacity;
    } list;
    struct {
        SideRow *items;
        int count, capacity;
    } sides;
    long solves;
    double overlooked; /* of each exchange's gain in the last solve, beyond the tolerance */
    double *dual, *weight, *use; /* per vertex */
    double *arc_weight;          /* made when first needed */
    Weights priced;              /* the objective's, in the last prices */
    IntList charging;            /* the sides that add to those prices' penalty */
    bool *required;
    Matching found;
    Terms terms;
} Columns;

/* The rows start as "use <= 1". */
Columns columns_new(Run *run, const Pool *pool);
void columns_free(Columns *columns);

/* Turns each row into "use = the sum of the vertex's shares" and adds a share per vertex: a column
 * in [0, 1] that is worth 1 if the vertex is `counted`. Returns the index of the first. */
int columns_add_shares(Columns *columns, const bool *counted);
/* A column of the owner's that is in no vertex row. */
int columns_add_own(Columns *columns, double cost, double low, double high);
/* The column that makes up for a required vertex, at the cost of the penalty. */
static inline int columns_stand_in(int vertex)
{
    return vertex;
}

/* A required vertex must be used. It may have one share at most. */
void columns_require(Columns *columns, int vertex, bool required);

/* Limits and floors come and go like a stack. */
void columns_push_limit(Columns *columns, Limit limit);
void columns_push_floor(Columns *columns, Weights weights, double least);
/* A floor that the objective serves already, so that only columns_fit_sides need heed it. */
void columns_push_aim(Columns *columns, Weights weights, double least);
void columns_pop_side(Columns *columns);
/* Takes over the limit's context, which is one allocation. */
void columns_add_cut(Columns *columns, Limit limit);
bool columns_fit_sides(const Columns *columns, const Matching *matching);
/* The same, but a floor may be missed by `leeway`. */
bool columns_nearly_fit(const Columns *columns, const Matching *matching, double leeway);

/* Offers exchanges that are likely to be useful. */
void columns_seed(Columns *columns, const Matching *matching);
/* Solves over all exchanges, and sets each column's `value` and each vertex's `dual` and `use`.
 * The LP must be feasible with no exchange. False if the run was stopped. */
bool columns_solve(Columns *columns, const Objective *objective);
/* The same, but it ends as soon as the LP is worth `enough`, and then has no bound or problem. */
bool columns_reach(Columns *columns, const Objective *objective, double enough);

/* What a bound allows for rounding errors, in a pool of that size. */
static inline double columns_doubt(int size)
{
    return PRICER_TOLERANCE * (size + 100);
}

/* The rest is about the last solution. */

/* No packing is worth more. */
double columns_bound(const Columns *columns);
/* Under these, an exchange's gain is its reduced cost. They are valid until the next call. */
PricingProblem columns_pricing_problem(Columns *columns, const Objective *objective);
/* What a packing loses against the bound by leaving the vertex out; if negative, by using it. */
double columns_idle_cost(const Columns *columns, int vertex);
/* Disjoint exchanges of the solution, taken by falling value. */
void columns_round(const Columns *columns, Matching *matching);

#endif
