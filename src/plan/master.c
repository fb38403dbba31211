#include "plan/master.h"

/* By so much an integral solution may miss a floor of the keep-intact search. */
static const double FLOOR_LEEWAY = 0.1;

/* From 0 to 1, by the vertex's arcs to and from the maximum plan. */
static double sturdiness(const Deterministic *deterministic, int vertex)
{
    int in = 0, out = 0;
    for (int i = 0; i < deterministic->largest.count; i++) {
        const Exchange *exchange = &deterministic->largest.items[i];
        for (int j = 0; j < exchange->size; j++) {
            in += graph_has_arc(&deterministic->graph, (Arc){exchange->vertices[j], vertex});
            out += graph_has_arc(&deterministic->graph, (Arc){vertex, exchange->vertices[j]});
        }
    }
    return 1 - 1.0 / (2 + in) - 1.0 / (2 + out);
}

/* The least gain that counts. */
static double step(const Master *master)
{
    return master->demands->sought ? master->demands->step : 1;
}

static int add_size_row(Master *master, double sign)
{
    Columns *columns = &master->columns;
    for (int v = 0; v < columns->size; v++)
        if (master->deterministic->pairs[v])
            PUSH(&columns->terms, (Term){columns->first_share + v, sign});
    return columns_add_own_row(columns, 0);
}

Master master_new(const Planning *planning)
{
    Deterministic *deterministic = planning->deterministic;
    const Pool *pool = deterministic->graph.pool;
    int size = pool_size(pool);
    Master master = {.deterministic = deterministic,
                     .demands = &deterministic->demands,
                     .graph = graph_new(pool, planning->settings),
                     .columns = columns_new(planning->run, pool),
                     .exact = branch_and_price_new(planning->run, size),
                     .by_exchange = planning->settings->policy == POLICY_KEEP_INTACT,
                     .share = NEW(double, size),
                     .merit = NEW(double, size)};
    Columns *columns = &master.columns;
    bool by_arcs = planning->model->arc_budget && planning->run->tuning.sturdiness;
    for (int v = 0; by_arcs && v < size; v++)
        master.merit[v] = sturdiness(deterministic, v);
    columns_add_shares(columns, deterministic->pairs);
    master.z_column = columns_add_own(columns, 0, 0, 0);
    master.least_size_row = add_size_row(&master, -1);
    master.most_size_row = add_size_row(&master, 1);
    graph_remove_as(&master.graph, &master.demands->graph);
    for (int i = 0; i < master.demands->sure.count; i++)
        columns_require(columns, master.demands->sure.items[i], true);
    columns_seed(columns, &deterministic->largest);
    return master;
}

void master_free(Master *master)
{
    for (int i = 0; i < master->cuts.count; i++)
        free(master->cuts.items[i].slope);
    graph_free(&master->graph);
    columns_free(&master->columns);
    FREE(master->cuts.items, master->share, master->merit);
    branch_and_price_free(&master->exact);
}

void master_hold_demands(Master *master)
{
    for (; master->held < master->demands->count; master->held++)
        columns_push_floor(&master->columns, master->demands->floors[master->held]);
}

double cut_value(const Cut *cut, const double *share, int size)
{
    double value = cut->constant;
    for (int v = 0; v < size; v++)
        value += cut->slope[v] * share[v];
    return value;
}

void master_add_cut(Master *master, Cut cut)
{
    Terms *terms = &master->columns.terms;
    for (int v = 0; v < master->graph.size; v++)
        if (cut.slope[v] > 0)
            PUSH(terms, (Term){master->columns.first_share + v, -cut.slope[v]});
    PUSH(terms, (Term){master->z_column, 1});
    columns_add_own_row(&master->columns, cut.constant);
    PUSH(&master->cuts, cut);
    for (int v = 0; master->columns.run->tuning.merits && v < master->graph.size; v++)
        master->merit[v] += fmin(cut.slope[v], 1);
}

/* Short exchanges are safer. All the bonuses are worth a fifth of a step at most. */
static Objective objective_of(const Master *master)
{
    const Floor *floor = master->demands->sought;
    double bonus = 0.2 * step(master) / (master->deterministic->bound + 1);
    return (Objective){.graph = &master->graph,
                       .weights = floor ? floor->weights : (Weights){0},
                       .bonus = master->by_exchange ? bonus : 0};
}

/* Among plans of one size, prefers those that do well on all cuts together and not just well enough
 * on each, since they fall to fewer new scenarios. All the nudges are worth a tenth of a step. */
static void nudge(Master *master)
{
    const Deterministic *deterministic = master->deterministic;
    double most = 1;
    for (int v = 0; v < master->graph.size; v++)
        most = fmax(most, master->merit[v]);
    for (int v = 0; v < master->graph.size; v++)
        if (deterministic->pairs[v])
            lp_set_cost(master->columns.lp, master->columns.first_share + v,
                        !master->demands->sought + 0.1 * step(master) * master->merit[v] / most /
                                                       (deterministic->bound + 1));
}

static void set_goal(Master *master, Goal goal)
{
    Lp *lp = master->columns.lp;
    const Floor *sought = master->demands->sought;
    goal.planned = MAX(goal.planned, goal.guarantee);
    master->goal = goal;
    nudge(master);
    /* So that spare pairs make up for less than 1/2 of Z. */
    master->weight = sought ? 0 : MAX(100, 3 * (master->deterministic->bound - goal.planned));
    master->target =
        sought ? sought->least - FLOOR_TOLERANCE : master->weight * goal.guarantee + goal.planned;
    master->columns.least_penalty = fmax(master->columns.least_penalty, 4 * master->weight);
    lp_set_cost(lp, master->z_column, master->weight);
    lp_bound_column(lp, master->z_column, sought ? goal.guarantee : 0, goal.guarantee);
    lp_bound_row(lp, master->least_size_row, -INFINITY, sought ? -(double)goal.planned : INFINITY);
    int most = master->demands->most_planned;
    lp_bound_row(lp, master->most_size_row, -INFINITY,
                 most < master->deterministic->bound ? (double)most : INFINITY);
}

Answer master_relax(Master *master, Goal goal, bool any)
{
    Columns *columns = &master->columns;
    set_goal(master, goal);
    Objective objective = objective_of(master);
    double enough =
        any ? master->target - columns->run->tuning.master_margin * step(master) : INFINITY;
    Answer answer = columns_test(columns, &objective, master->target, enough);
    if (answer == ANSWER_UNDECIDED)
        return answer;
    master->z = lp_value(columns->lp, master->z_column);
    for (int v = 0; v < master->graph.size; v++)
        master->share[v] = fmin(fmax(columns->use[v], 0), 1);
    int largest = master->deterministic->bound;
    master->most = (Goal){largest, answer == ANSWER_NONE ? master->goal.planned - 1 : largest};
    if (!master->demands->sought) {
        double planned = columns->bound - master->weight * goal.guarantee;
        master->most.planned = (int)floor(fmax(fmin(planned, master->most.planned), -1));
        master->most.guarantee = (int)fmax(fmin(columns->bound / master->weight, largest), 0);
    }
    return answer;
}

static bool passes_cuts(const Master *master, const Matching *plan, double margin)
{
    for (int c = 0; c < master->cuts.count; c++) {
        const Cut *cut = &master->cuts.items[c];
        double value = cut->constant;
        for (int i = 0; i < plan->count; i++)
            for (int j = 0; j < plan->items[i].size; j++)
                value += cut->slope[plan->items[i].vertices[j]];
        if (value <= master->goal.guarantee - margin)
            return false;
    }
    return true;
}

/* Tries for a plan with the vertices that the LP favours. */
static void follow_lp(Master *master, Matching *plan)
{
    Deterministic *deterministic = master->deterministic;
    SCOPED bool *favoured = NEW(bool, master->graph.size);
    int wanted = 0;
    for (int v = 0; v < master->graph.size; v++)
        wanted += favoured[v] = deterministic->pairs[v] && master->columns.use[v] > 0.5;
    local_search_improve(deterministic->packer.search, &master->demands->graph, favoured, plan,
                         wanted, master->graph.size);
}

/* Without demands a plan is easy to find, so one that is not the LP's own must be as large. */
static int least_size(const Master *master, bool integral)
{
    double planned = master->columns.run->tuning.master_margin;
    for (int v = 0; v < master->graph.size; v++)
        planned += master->deterministic->pairs[v] * master->columns.use[v];
    bool any = integral || master->demands->sought || (master->demands->count && !master->nearby);
    return MAX(master->goal.planned, any ? 0 : MIN((int)planned, master->deterministic->bound));
}

/* An integral solution that nearly obeys the cuts and the side constraints is taken too. The
 * scenario that beats it then gives a stronger cut, which is quicker than branching. */
static void take_if_allowed(Master *master, const Matching *plan, bool integral, double *target)
{
    const Floor *sought = master->demands->sought;
    double worth =
        sought ? weights_of_matching(&sought->weights, master->graph.pool, plan) : INFINITY;
    if (worth < *target || matching_pairs(plan) < least_size(master, integral) ||
        !passes_cuts(master, plan,
                     integral ? CUT_MARGIN : master->columns.run->tuning.master_margin) ||
        !demands_allow(master->demands, plan) ||
        !columns_allow(&master->columns, plan, integral ? FLOOR_LEEWAY : FLOOR_TOLERANCE))
        return;
    matching_assign(master->plan, plan);
    master->found = true;
    *target = worth + step(master) - FLOOR_TOLERANCE;
}

static void take_offer(void *context, Matching *plan, bool integral, double *target)
{
    Master *master = context;
    Deterministic *deterministic = master->deterministic;
    take_if_allowed(master, plan, integral, target);
    if (integral || isinf(*target))
        return;
    if (!master->demands->sought && deterministic->run->tuning.follow_lp)
        follow_lp(master, plan);
    local_search_fill(deterministic->packer.search, &master->demands->graph, deterministic->pairs,
                      plan);
    take_if_allowed(master, plan, false, target);
}

Answer master_search(Master *master, int attempt, Matching *plan)
{
    bool seeks_best = master->demands->sought;
    Problem problem = {.columns = &master->columns,
                       .graph = &master->graph,
                       .objective = objective_of(master),
                       .target = master->target,
                       .wide_gap = seeks_best,
                       .vertices_first = !(master->by_exchange || seeks_best) || attempt % 2,
                       .offer = take_offer,
                       .context = master};
    master->plan = plan;
    master->found = false;
    master->nearby = master->columns.run->tuning.neighbourhood;
    if (master->nearby)
        branch_and_price_neighbourhood(&master->exact, &problem);
    master->nearby = false;
    if (master->found)
        return ANSWER_FOUND;
    Answer answer = branch_and_price_attempt(&master->exact, &problem, attempt);
    return master->found ? ANSWER_FOUND : answer;
}
