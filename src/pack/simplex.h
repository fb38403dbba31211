/* A primal simplex method for the LP of a packing: "use of each vertex <= 1", and a few floors.
 *
 * It keeps the inverse of the basis as a dense matrix and prices by steepest edge, which on a few
 * hundred rows is many times cheaper than a general solver. A vertex gets its row when an exchange
 * through it first enters the basis. The limits are raised by tiny random amounts, so no pivot
 * stalls. Nothing here is a proof: the caller must check the duals. A Simplex owns its arrays. */
#ifndef PACK_SIMPLEX_H
#define PACK_SIMPLEX_H

#include "trace/run.h"

enum { SIMPLEX_FLOORS = 3, SIMPLEX_ROWS = 800 };

/* An exchange, or the slack of a row. */
typedef struct {
    uint16_t rows[MAX_EXCHANGE]; /* its vertices, and after them the null row */
    uint8_t size;
    bool chain, slack;
    bool banned;                   /* it is dropped once it leaves the basis */
    int8_t floors[SIMPLEX_FLOORS]; /* what it adds to each */
    double cost, reduced;
    double norm; /* the squared length of its edge */
} Variable;

typedef struct {
    Run *run;
    int size; /* rows are the vertices, then the floors, then the null row */
    int count, room, floors;
    int age; /* pivots since the inverse was exact */
    /* A row's place among the `count` that are there, and the reverse. The others share the last
     * place, where the inverse is zero. */
    int *slot, *row;
    double *inverse; /* `room` numbers per basic variable, one for each slot */
    Variable *basis;
    double *value;           /* of each basic variable */
    LIST(Variable) nonbasic; /* the others */
    double *dual;            /* per row */
    double *edge;            /* the entering variable in terms of the basis */
    IntList support;         /* where that is not zero */
    double *sum;             /* per slot, of rows of the inverse */
    double *crossing; /* two per row: its entries in the pivot's row and, doubled, in `sum` */
} Simplex;

Simplex simplex_new(Run *run, int size);
void simplex_free(Simplex *simplex);
/* Back to no rows and no variables. */
void simplex_clear(Simplex *simplex);

/* With no cost, and in no floor. */
Variable simplex_variable(const Simplex *simplex, const Exchange *exchange);
Exchange simplex_exchange(const Variable *variable);
void simplex_add(Simplex *simplex, Variable variable);
/* Adds the next floor, for which all variables have their entry, and which the solution meets.
 * False if there is no room. */
bool simplex_add_floor(Simplex *simplex, double least);
/* Must follow a change of costs or bans. */
void simplex_reprice(Simplex *simplex);
/* Drops all but about so many of the nonbasic variables, those furthest from entering first. */
void simplex_forget(Simplex *simplex, int kept);

/* One pivot: FOUND if it got on, NONE at the optimum, and UNDECIDED if the rows are too many or
 * the numbers have gone bad. */
Answer simplex_step(Simplex *simplex);

#endif
