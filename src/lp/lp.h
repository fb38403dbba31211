/* Linear and mixed-integer programs, always maximised, on GLPK. Rows and columns count from 0.
 * An Lp belongs to the thread that made it and lives between lp_open and lp_close. An error inside
 * GLPK raises through the guard, in GLPK's own words. */
#ifndef LP_LP_H
#define LP_LP_H

#include "trace/run.h"

#include <math.h>

typedef struct Lp Lp;

typedef struct {
    int index;
    double value;
} Term;

typedef LIST(Term) Terms;

/* Starts and silences GLPK on this thread; lp_close frees all that GLPK holds for it. They nest,
 * and need no guard. If GLPK cannot start, or serves one thread only and is busy, lp_open returns
 * why, and lp_new would raise that. */
const char *lp_open(void);
void lp_close(void);
/* Whether several threads may be between those two at once. */
bool lp_allows_threads(void);

Lp *lp_new(Run *run);
void lp_free(Lp *lp);
int lp_rows(const Lp *lp);
int lp_columns(const Lp *lp);

/* A bound may be INFINITY or -INFINITY. `terms` may be NULL and names no index twice; it is
 * emptied, ready for the next. Both return the new index. */
int lp_add_row(Lp *lp, double low, double high, Terms *terms);
int lp_add_column(Lp *lp, double cost, double low, double high, Terms *terms);
int lp_add_binary(Lp *lp, double cost, Terms *terms);
void lp_make_integer(Lp *lp, int column);
void lp_bound_row(Lp *lp, int row, double low, double high);
void lp_bound_column(Lp *lp, int column, double low, double high);
/* Has GLPK multiply the row by a power of two, so that `largest` is not too large for it. */
void lp_scale_row(Lp *lp, int row, double largest);
void lp_set_cost(Lp *lp, int column, double cost);
/* Later indexes move down. */
void lp_delete_columns(Lp *lp, const IntList *columns);
/* Only if that does no harm to the basis, which it returns. */
bool lp_delete_slack_row(Lp *lp, int row);

/* The simplex method from the last basis. UNDECIDED is a stopped run, and FOUND an optimum, or else
 * dual values that hold the objective below `cutoff`. */
Answer lp_solve(Lp *lp, double cutoff);
/* A new array with the basis, from which the dual method can start again after other bounds have
 * moved. Columns may be added in between, but no row, and nothing may be deleted. */
char *lp_save_basis(const Lp *lp);
void lp_restore_basis(Lp *lp, const char *basis);
/* Makes the next solve's dual values more exact, and later solves heed smaller reduced costs. */
void lp_sharpen(Lp *lp);
double lp_objective(const Lp *lp);
double lp_value(const Lp *lp, int column);
/* Its sign always suits the row's bounds, which GLPK's own does only up to a tolerance. */
double lp_dual(const Lp *lp, int row);
/* Computed anew from those. */
double lp_reduced_cost(Lp *lp, int column);
/* Weak duality, which holds for any dual values: no solution is worth more than this plus its
 * reduced costs in the columns outside `first` .. `end` - 1. Those inside need finite bounds. */
double lp_dual_bound(Lp *lp, int first, int end);
bool lp_is_basic(const Lp *lp, int column);

/* Branch and bound, to the optimum or the first solution worth `enough`. The objective must be
 * whole at every solution. */
Answer lp_solve_integer(Lp *lp, double enough);
/* Rounded. */
int lp_integer_value(const Lp *lp, int column);

#endif
