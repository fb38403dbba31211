/* An LP with a column per exchange, grown by column generation and kept warm between solves.
 * Row v counts the use of vertex v. The owner bounds those rows, and adds any columns of its own
 * before the first solve; it may add rows over those at any time. Columns owns the LP. */
#ifndef PACK_COLUMNS_H
#define PACK_COLUMNS_H

#include "lp/lp.h"
#include "pack/pricer.h"

typedef struct {
    const Graph *graph;
    /* If not NULL, an exchange is worth its wanted vertices, and needs one. */
    const bool *wanted;
    /* Added to each exchange's worth. */
    double bonus;
    /* If not NULL, its exchanges that `graph` lacks are worth the bonus alone: the paper's RE. */
    const Graph *expanded;
} Objective;

/* A row that limits a sum over exchanges. */
typedef struct {
    int (*coefficient)(void *context, const Exchange *exchange); /* never negative */
    void *context;
    int most;
    int row;
    double dual;
} SideRow;

typedef struct {
    Exchange exchange;
    double cost, value;
    bool usable;
    long last_basic;
} Column;

typedef struct {
    Run *run;
    Lp *lp;
    Pricer *pricer;
    int size;
    int first; /* LP index of the first exchange */
    struct {
        Column *items;
        int count, capacity;
    } list;
    struct {
        SideRow *items;
        int count, capacity;
    } sides;
    long solves;
    double *dual, *prize; /* per vertex */
    Matching found;
    Terms terms;
} Columns;

/* The rows start as "use <= 1". */
Columns columns_new(Run *run, int size);
void columns_free(Columns *columns);

/* Turns row v into "use = the sum of v's shares" and adds a share: a column in [0, 1]. */
int columns_add_share(Columns *columns, int vertex, double cost);
/* A column of the owner's that is in no vertex row, or in those that `terms` names. */
int columns_add_own(Columns *columns, double cost, double low, double high, Terms *terms);
/* Side rows come and go like a stack. */
void columns_push_side(Columns *columns, SideRow side);
void columns_pop_side(Columns *columns);
bool columns_fit_sides(const Columns *columns, const Matching *matching);

/* Offers exchanges that are likely to be useful. */
void columns_seed(Columns *columns, const Matching *matching);
/* Solves over all exchanges, and sets each column's `value` and each vertex's `dual`.
 * The LP must be feasible with no exchange. False if the run was stopped. */
bool columns_solve(Columns *columns, const Objective *objective);

/* Disjoint exchanges of the solution, taken by falling value. */
void columns_round(const Columns *columns, Matching *matching);
/* The most used arc that shares an end with another used arc. Removing it, or else its rivals,
 * are two branches that both exclude this solution. Without one, a packing's solution is whole. */
bool columns_contested_arc(const Columns *columns, Arc *arc);

#endif
