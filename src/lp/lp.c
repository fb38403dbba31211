#include "lp/lp.h"

#include "base/guard.h"

#include <float.h>
#include <glpk.h>
#include <limits.h>
#include <stdatomic.h>

enum { MOST_SHARPNESS = 2, MOST_MISHAPS = 3 };

struct Lp {
    glp_prob *problem;
    Run *run;
    bool only_bounds_moved; /* since the last solve, so that the dual method is at home */
    bool restored;          /* its basis, likewise */
    double enough;
    IntList indexes; /* GLPK's arrays, which count from 1 */
    LIST(double) values, duals;
    int sharpness;
};

/* What goes with GLPK's environment, of which each thread has its own. */
static _Thread_local struct {
    const char *refusal; /* why this thread cannot use GLPK, or NULL */
    bool holds_shared;
    int opened;      /* more often than closed */
    Error complaint; /* what GLPK has printed about an error */
} environment;

/* A GLPK built without thread-local storage has one environment for the whole process. */
static atomic_flag shared_is_taken = ATOMIC_FLAG_INIT;

static int keep_complaint(void *context, const char *text)
{
    Error *complaint = context;
    if (glp_at_error())
        error_set(complaint, "%s%s%.*s", complaint->message, *complaint->message ? ". " : "",
                  (int)strcspn(text, "\n"), text);
    return 1;
}

/* GLPK aborts if this returns. */
static void raise_error(void *context)
{
    Error *complaint = context;
    error_set(complaint, "GLPK failed (%s); %s", complaint->message,
              strstr(complaint->message, "memory") ? "lower --cycle-cap or --chain-cap"
                                                   : "try another --seed or --method");
    guard_raise(complaint->message);
}

/* Returns why it cannot, or NULL. A second solve does not wait for a shared environment, since the
 * first may be paused for good. */
static const char *start_environment(void)
{
    enum { STARTED, WAS_RUNNING, NO_MEMORY };
    if (!glp_config("TLS") && !environment.holds_shared) {
        if (atomic_flag_test_and_set(&shared_is_taken))
            return "this GLPK was built without thread-local storage and serves one solve at a "
                   "time; let the other end, use --jobs 1, or build GLPK with --enable-reentrant";
        environment.holds_shared = true;
    }
    int code = glp_init_env();
    if (code == STARTED || code == WAS_RUNNING)
        return NULL;
    return code == NO_MEMORY ? "GLPK cannot start for lack of memory; close other programs"
                             : "GLPK cannot start, as it was not built for this kind of machine; "
                               "install it anew";
}

const char *lp_open(void)
{
    if (environment.opened++)
        return environment.refusal;
    environment.refusal = start_environment();
    if (environment.refusal)
        return environment.refusal;
    environment.complaint.message[0] = '\0';
    glp_term_hook(keep_complaint, &environment.complaint);
    glp_error_hook(raise_error, &environment.complaint);
    return NULL;
}

void lp_close(void)
{
    if (--environment.opened)
        return;
    if (!environment.refusal)
        glp_free_env();
    if (environment.holds_shared)
        atomic_flag_clear(&shared_is_taken);
    environment.holds_shared = false;
}

bool lp_allows_threads(void)
{
    return glp_config("TLS") != NULL;
}

Lp *lp_new(Run *run)
{
    if (environment.refusal)
        guard_raise(environment.refusal);
    Lp *lp = NEW(Lp, 1);
    lp->run = run;
    lp->problem = glp_create_prob();
    glp_set_obj_dir(lp->problem, GLP_MAX);
    return lp;
}

void lp_free(Lp *lp)
{
    /* After an error inside GLPK, only lp_close may touch it. */
    if (!*environment.complaint.message)
        glp_delete_prob(lp->problem);
    FREE(lp->indexes.items, lp->values.items, lp->duals.items, lp);
}

int lp_rows(const Lp *lp)
{
    return glp_get_num_rows(lp->problem);
}

int lp_columns(const Lp *lp)
{
    return glp_get_num_cols(lp->problem);
}

static int bound_type(double low, double high)
{
    if (isinf(low))
        return isinf(high) ? GLP_FR : GLP_UP;
    return isinf(high) ? GLP_LO : low == high ? GLP_FX : GLP_DB;
}

void lp_bound_row(Lp *lp, int row, double low, double high)
{
    glp_set_row_bnds(lp->problem, row + 1, bound_type(low, high), low, high);
}

void lp_bound_column(Lp *lp, int column, double low, double high)
{
    glp_set_col_bnds(lp->problem, column + 1, bound_type(low, high), low, high);
    if (isinf(high))
        lp->only_bounds_moved = false;
}

void lp_scale_row(Lp *lp, int row, double largest)
{
    double excess = largest / lp->run->tuning.largest_coefficient;
    if (excess > 1)
        glp_set_rii(lp->problem, row + 1, ldexp(1, -ilogb(excess)));
}

void lp_set_cost(Lp *lp, int column, double cost)
{
    if (cost == glp_get_obj_coef(lp->problem, column + 1))
        return;
    glp_set_obj_coef(lp->problem, column + 1, cost);
    if (glp_get_col_type(lp->problem, column + 1) != GLP_FX || lp_is_basic(lp, column))
        lp->only_bounds_moved = false;
}

static int take_terms(Lp *lp, Terms *terms)
{
    int count = terms ? terms->count : 0;
    RESERVE(&lp->indexes, count + 1);
    RESERVE(&lp->values, count + 1);
    for (int i = 0; i < count; i++) {
        lp->indexes.items[i + 1] = terms->items[i].index + 1;
        lp->values.items[i + 1] = terms->items[i].value;
    }
    if (terms)
        terms->count = 0;
    return count;
}

int lp_add_row(Lp *lp, double low, double high, Terms *terms)
{
    int row = glp_add_rows(lp->problem, 1) - 1;
    int count = take_terms(lp, terms);
    glp_set_mat_row(lp->problem, row + 1, count, lp->indexes.items, lp->values.items);
    lp_bound_row(lp, row, low, high);
    return row;
}

int lp_add_column(Lp *lp, double cost, double low, double high, Terms *terms)
{
    int column = glp_add_cols(lp->problem, 1) - 1;
    int count = take_terms(lp, terms);
    glp_set_mat_col(lp->problem, column + 1, count, lp->indexes.items, lp->values.items);
    lp_bound_column(lp, column, low, high);
    lp_set_cost(lp, column, cost);
    return column;
}

void lp_make_integer(Lp *lp, int column)
{
    glp_set_col_kind(lp->problem, column + 1, GLP_IV);
}

int lp_add_binary(Lp *lp, double cost, Terms *terms)
{
    int column = lp_add_column(lp, cost, 0, 1, terms);
    lp_make_integer(lp, column);
    return column;
}

void lp_delete_columns(Lp *lp, const IntList *columns)
{
    if (columns->count == 0)
        return;
    RESERVE(&lp->indexes, columns->count + 1);
    for (int i = 0; i < columns->count; i++)
        lp->indexes.items[i + 1] = columns->items[i] + 1;
    glp_del_cols(lp->problem, columns->count, lp->indexes.items);
}

bool lp_delete_slack_row(Lp *lp, int row)
{
    bool basic = glp_get_row_stat(lp->problem, row + 1) == GLP_BS;
    if (basic)
        glp_del_rows(lp->problem, 1, (const int[]){0, row + 1});
    return basic;
}

static void read_duals(Lp *lp)
{
    lp->duals.count = lp_rows(lp);
    RESERVE(&lp->duals, lp->duals.count);
    for (int row = 0; row < lp->duals.count; row++) {
        double dual = glp_get_row_dual(lp->problem, row + 1);
        double bound = (dual > 0 ? glp_get_row_ub : glp_get_row_lb)(lp->problem, row + 1);
        lp->duals.items[row] = fabs(bound) < DBL_MAX ? dual : 0;
    }
}

Answer lp_solve(Lp *lp, double cutoff)
{
    glp_prob *problem = lp->problem;
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tol_dj /= pow(lp->run->tuning.sharpening, lp->sharpness);
    options.meth = lp->only_bounds_moved || lp->restored ? GLP_DUALP : GLP_PRIMAL;
    options.obj_ll = fmax(cutoff, -DBL_MAX);
    lp->restored = false;
    int64_t pivot_cost = 1000 + 40 * glp_get_num_rows(problem) + 4L * glp_get_num_nz(problem);
    /* The simplex method has no callback, so it runs in slices of some tens of milliseconds. They
     * are counted in pivots, or the result would depend on the machine's load. */
    options.it_lim = (int)MAX(100000000 / pivot_cost, 20);
    int64_t pivots = 0;
    for (int mishaps = 0; !run_stopped(lp->run);) {
        glp_set_it_cnt(problem, 0);
        int code = glp_simplex(problem, &options);
        lp->run->work += pivot_cost * (glp_get_it_cnt(problem) + 10);
        int status = glp_get_status(problem);
        /* It may find no solution only by rounding, so a fresh start must confirm that. */
        bool infeasible = code == 0 && status == GLP_NOFEAS && mishaps;
        if (code == GLP_EOBJLL || (code == 0 && status == GLP_OPT) || infeasible) {
            lp->only_bounds_moved = !infeasible;
            read_duals(lp);
            return infeasible ? ANSWER_NONE : ANSWER_FOUND;
        }
        pivots += glp_get_it_cnt(problem);
        if (code == GLP_EITLIM &&
            pivots < lp->run->tuning.cycling_pivots * (int64_t)(lp_rows(lp) + lp_columns(lp))) {
            /* A restart forgets how GLPK was escaping a stall, so slices must grow. */
            options.it_lim += options.it_lim / 64 + 1;
            continue;
        }
        if (++mishaps > MOST_MISHAPS)
            run_refuse(lp->run,
                       "GLPK cannot solve a linear program; try another --seed or --method");
        pivots = 0;
        glp_std_basis(problem);
        options.meth = GLP_PRIMAL;
        options.r_test = mishaps == 2 ? GLP_RT_STD : GLP_RT_HAR;
    }
    return ANSWER_UNDECIDED;
}

char *lp_save_basis(const Lp *lp)
{
    char *basis = NEW(char, lp_rows(lp) + lp_columns(lp) + 1), *next = basis;
    for (int row = 1; row <= lp_rows(lp); row++)
        *next++ = (char)glp_get_row_stat(lp->problem, row);
    for (int column = 1; column <= lp_columns(lp); column++)
        *next++ = (char)glp_get_col_stat(lp->problem, column);
    return basis;
}

void lp_restore_basis(Lp *lp, const char *basis)
{
    for (int row = 1; row <= lp_rows(lp); row++)
        glp_set_row_stat(lp->problem, row, *basis++);
    for (int column = 1; column <= lp_columns(lp); column++)
        glp_set_col_stat(lp->problem, column, *basis ? *basis++ : GLP_NL);
    lp->restored = true;
}

/* GLPK's tolerance grows with the largest cost, so beside a penalty it can miss a small gain. And
 * its factors gather errors from solve to solve. If renewing them fails, lp_solve starts anew. */
void lp_sharpen(Lp *lp)
{
    lp->sharpness = MIN(lp->sharpness + 1, MOST_SHARPNESS);
    lp->only_bounds_moved = false;
    glp_factorize(lp->problem);
}

double lp_objective(const Lp *lp)
{
    return glp_get_obj_val(lp->problem);
}

double lp_value(const Lp *lp, int column)
{
    return glp_get_col_prim(lp->problem, column + 1);
}

double lp_dual(const Lp *lp, int row)
{
    return row < lp->duals.count ? lp->duals.items[row] : 0;
}

double lp_reduced_cost(Lp *lp, int column)
{
    RESERVE(&lp->indexes, lp_rows(lp) + 1);
    RESERVE(&lp->values, lp_rows(lp) + 1);
    long double reduced = glp_get_obj_coef(lp->problem, column + 1);
    int count = glp_get_mat_col(lp->problem, column + 1, lp->indexes.items, lp->values.items);
    for (int i = 1; i <= count; i++)
        reduced -= (long double)lp->values.items[i] * lp_dual(lp, lp->indexes.items[i] - 1);
    return (double)reduced;
}

/* Each dual value and each reduced cost takes the bound that suits it best. The last term allows
 * for the rounding in this sum, and in the caller's reduced costs. */
double lp_dual_bound(Lp *lp, int first, int end)
{
    long double sum = 0, magnitude = 0;
    for (int row = 0; row < lp->duals.count; row++) {
        double dual = lp_dual(lp, row);
        double bound = (dual > 0 ? glp_get_row_ub : glp_get_row_lb)(lp->problem, row + 1);
        sum += dual * bound;
        magnitude += dual == 0 ? 0 : fabs(dual) * fmax(fabs(bound), 1);
    }
    for (int column = first; column < end; column++) {
        double reduced = lp_reduced_cost(lp, column);
        double bound = (reduced > 0 ? glp_get_col_ub : glp_get_col_lb)(lp->problem, column + 1);
        sum += reduced * bound;
        magnitude += fabs(reduced * bound);
    }
    return (double)(sum + 16 * DBL_EPSILON * magnitude);
}

bool lp_is_basic(const Lp *lp, int column)
{
    return glp_get_col_stat(lp->problem, column + 1) == GLP_BS;
}

static bool has_enough(const Lp *lp)
{
    return glp_mip_status(lp->problem) == GLP_FEAS &&
           glp_mip_obj_val(lp->problem) > lp->enough - 0.5;
}

static void watch_tree(glp_tree *tree, void *context)
{
    Lp *lp = context;
    if (has_enough(lp) || run_stopped(lp->run))
        glp_ios_terminate(tree);
}

Answer lp_solve_integer(Lp *lp, double enough)
{
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    /* The fastest rules on the paper's masters, and cheap between two callbacks. */
    options.br_tech = GLP_BR_MFV;
    options.bt_tech = GLP_BT_BPH;
    options.cb_func = watch_tree;
    options.cb_info = lp;
    lp->enough = enough;
    /* GLPK's own limit reaches into a node's LP. It counts pauses too, and then we start again. */
    for (int mishaps = 0; mishaps < MOST_MISHAPS;) {
        Answer root = lp_solve(lp, -INFINITY);
        if (root != ANSWER_FOUND)
            return root;
        double left = lp->run->limit > 0 ? lp->run->limit - run_seconds(lp->run) : INFINITY;
        options.tm_lim = (int)fmin(fmax(1000 * left + 1, 1), INT_MAX);
        int code = glp_intopt(lp->problem, &options);
        if (code == 0)
            return glp_mip_status(lp->problem) == GLP_OPT ? ANSWER_FOUND : ANSWER_NONE;
        if (has_enough(lp))
            return ANSWER_FOUND;
        if (code != GLP_ESTOP && code != GLP_ETMLIM) {
            mishaps++;
            glp_std_basis(lp->problem);
            options.br_tech = GLP_BR_FFV;
        }
    }
    run_refuse(lp->run, "GLPK cannot solve an integer program; try another --seed or --method");
    return ANSWER_UNDECIDED;
}

int lp_integer_value(const Lp *lp, int column)
{
    return (int)lround(glp_mip_col_val(lp->problem, column + 1));
}
