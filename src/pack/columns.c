#include "pack/columns.h"

/* The LP starts with an artificial variable for each vertex, and then one for all other rows. */
Columns columns_new(Run *run, const Pool *pool)
{
    int size = pool_size(pool);
    Columns columns = {.run = run,
                       .pool = pool,
                       .lp = lp_new(run),
                       .pricer = pricer_new(run, size),
                       .size = size,
                       .first = size,
                       .first_share = UNKNOWN,
                       .least_penalty = 1000 + size,
                       .dual = NEW(double, size),
                       .weight = NEW(double, size),
                       .use = NEW(double, size),
                       .required = NEW(bool, size)};
    for (int v = 0; v < size; v++) {
        PUSH(&columns.terms, (Term){lp_add_row(columns.lp, -INFINITY, 1, NULL), 1});
        lp_add_column(columns.lp, 0, 0, 0, &columns.terms);
    }
    columns_add_own(&columns, 0, 0, INFINITY);
    return columns;
}

void columns_free(Columns *columns)
{
    for (int s = 0; s < columns->sides.count; s++)
        if (columns->sides.items[s].kind == SIDE_CUT)
            free(columns->sides.items[s].limit.context);
    lp_free(columns->lp);
    pricer_free(columns->pricer);
    FREE(columns->list.items, columns->sides.items, columns->dual, columns->weight, columns->use,
         columns->arc_weight, columns->charging.items, columns->required, columns->solution.items,
         columns->found.items, columns->terms.items);
}

int columns_add_own(Columns *columns, double cost, double low, double high)
{
    columns->first++;
    return lp_add_column(columns->lp, cost, low, high, &columns->terms);
}

int columns_add_own_row(Columns *columns, double most)
{
    PUSH(&columns->terms, (Term){columns->size, -1});
    return lp_add_row(columns->lp, -INFINITY, most, &columns->terms);
}

int columns_add_shares(Columns *columns, const bool *counted)
{
    columns->first_share = columns->first;
    for (int v = 0; v < columns->size; v++) {
        lp_bound_row(columns->lp, v, 0, 0);
        PUSH(&columns->terms, (Term){v, -1});
        columns_add_own(columns, counted && counted[v], 0, 1);
    }
    return columns->first_share;
}

void columns_require(Columns *columns, int vertex, bool required)
{
    columns->required[vertex] = required;
    if (columns->first_share == UNKNOWN)
        lp_bound_row(columns->lp, vertex, required ? 1 : -INFINITY, 1);
    else
        lp_bound_column(columns->lp, columns->first_share + vertex, required, 1);
    lp_set_cost(columns->lp, vertex, -columns->penalty);
    lp_bound_column(columns->lp, vertex, 0, required);
}

static double side_coefficient(const Columns *columns, const SideConstraint *side,
                               const Exchange *exchange)
{
    if (side->kind == SIDE_FLOOR)
        return weights_of_exchange(&side->floor.weights, columns->pool, exchange);
    return side->kind == SIDE_RETIRED ? 0 : side->limit.coefficient(side->limit.context, exchange);
}

static void add_side(Columns *columns, SideConstraint side, double low, double high)
{
    double largest = 0;
    for (int i = 0; i < columns->list.count; i++) {
        double coefficient = side_coefficient(columns, &side, &columns->list.items[i].exchange);
        largest = fmax(largest, fabs(coefficient));
        if (fabs(coefficient) > columns->run->tuning.least_coefficient)
            PUSH(&columns->terms, (Term){columns->first + i, coefficient});
    }
    side.row = lp_add_row(columns->lp, low, high, &columns->terms);
    lp_scale_row(columns->lp, side.row, largest);
    side.last_binding = columns->solves;
    PUSH(&columns->sides, side);
}

void columns_push_limit(Columns *columns, Limit limit)
{
    add_side(columns, (SideConstraint){.kind = SIDE_LIMIT, .limit = limit}, -INFINITY, limit.most);
}

void columns_add_cut(Columns *columns, Limit limit)
{
    add_side(columns, (SideConstraint){.kind = SIDE_CUT, .limit = limit}, -INFINITY, limit.most);
}

void columns_push_floor(Columns *columns, Floor floor)
{
    PUSH(&columns->terms, (Term){columns->size, 1});
    add_side(columns, (SideConstraint){.kind = SIDE_FLOOR, .floor = floor}, floor.least, INFINITY);
}

static void retire(Columns *columns, SideConstraint *side)
{
    if (side->kind == SIDE_CUT)
        free(side->limit.context);
    side->kind = SIDE_RETIRED;
    lp_bound_row(columns->lp, side->row, -INFINITY, INFINITY);
}

void columns_pop_side(Columns *columns)
{
    SideConstraint *side = &columns->sides.items[columns->sides.count - 1];
    while (side->kind != SIDE_LIMIT && side->kind != SIDE_FLOOR)
        side--;
    retire(columns, side);
}

static void drop_idle_sides(Columns *columns)
{
    int kept = 0;
    for (int s = 0; s < columns->sides.count; s++) {
        SideConstraint side = columns->sides.items[s];
        side.row -= s - kept;
        if (side.kind == SIDE_CUT &&
            columns->solves - side.last_binding > columns->run->tuning.idle_cut_solves)
            retire(columns, &side);
        if (side.kind != SIDE_RETIRED || !lp_delete_slack_row(columns->lp, side.row))
            columns->sides.items[kept++] = side;
    }
    columns->sides.count = kept;
}

bool columns_allow(const Columns *columns, const Matching *matching, double leeway)
{
    for (int s = 0; s < columns->sides.count; s++) {
        const SideConstraint *side = &columns->sides.items[s];
        double sum = 0;
        for (int i = 0; i < matching->count; i++)
            sum += side_coefficient(columns, side, &matching->items[i]);
        if ((side->kind == SIDE_LIMIT && sum > side->limit.most) ||
            (side->kind == SIDE_FLOOR && sum < side->floor.least - leeway))
            return false;
    }
    return true;
}

/* The pricer sees the bounds of weights on whole exchanges, so a floor takes back the excess. */
static double side_charge(const Columns *columns, const SideConstraint *side,
                          const Exchange *exchange)
{
    return side->kind == SIDE_FLOOR
               ? -side->dual * weights_shortfall(&side->floor.weights, columns->pool, exchange)
               : side->dual * side->limit.coefficient(side->limit.context, exchange);
}

/* The pricer tries like exchanges in a row, so a side that settles one moves forward. */
static double penalty(void *context, const Exchange *exchange, double enough)
{
    Columns *columns = context;
    int *order = columns->charging.items;
    double sum =
        columns->priced.whole ? weights_shortfall(&columns->priced, columns->pool, exchange) : 0;
    for (int i = 0; i < columns->charging.count && sum <= enough; i++) {
        int s = order[i];
        sum += side_charge(columns, &columns->sides.items[s], exchange);
        if (sum > enough) {
            order[i] = order[i / 2];
            order[i / 2] = s;
        }
    }
    return sum;
}

/* A new column is unusable until `revalue` has seen it. */
static void add_exchange(Columns *columns, Exchange exchange)
{
    matching_sort(&(Matching){.items = &exchange, .count = 1});
    for (int i = 0; i < columns->list.count; i++) {
        const Exchange *known = &columns->list.items[i].exchange;
        if (known->vertices[0] == exchange.vertices[0] && exchange_equal(known, &exchange))
            return;
    }
    for (int i = 0; i < exchange.size; i++)
        PUSH(&columns->terms, (Term){exchange.vertices[i], 1});
    for (int s = 0; s < columns->sides.count; s++) {
        const SideConstraint *side = &columns->sides.items[s];
        double coefficient = side_coefficient(columns, side, &exchange);
        if (fabs(coefficient) > columns->run->tuning.least_coefficient)
            PUSH(&columns->terms, (Term){side->row, coefficient});
    }
    lp_add_column(columns->lp, 0, 0, 0, &columns->terms);
    PUSH(&columns->list, (Column){.exchange = exchange, .last_basic = columns->solves});
}

void columns_seed(Columns *columns, const Matching *matching)
{
    for (int i = 0; i < matching->count; i++)
        add_exchange(columns, matching->items[i]);
}

static void revalue(Columns *columns, const Objective *objective, int from)
{
    for (int i = from; i < columns->list.count; i++) {
        Column *column = &columns->list.items[i];
        const Exchange *exchange = &column->exchange;
        bool alive = graph_usable(objective->graph, exchange) == exchange->size;
        bool usable = alive || (objective->expanded &&
                                graph_usable(objective->expanded, exchange) == exchange->size);
        usable = usable && (!objective->wanted || exchange_count(exchange, objective->wanted));
        double cost = objective->bonus;
        if (alive)
            cost += weights_of_exchange(&objective->weights, columns->pool, exchange);
        if (usable != column->usable)
            lp_bound_column(columns->lp, columns->first + i, 0, usable ? INFINITY : 0);
        if (usable && cost != column->cost) {
            lp_set_cost(columns->lp, columns->first + i, cost);
            column->cost = cost;
        }
        column->usable = usable;
    }
}

/* Pivots cost in proportion to the columns, so those longest out of the basis go. */
static void drop_stale(Columns *columns)
{
    int keep = 2 * columns->size + 50;
    if (columns->list.count < keep + keep / 2)
        return;
    long oldest = columns->solves;
    for (int recent = 0; recent < keep && columns->solves - oldest < 64;) {
        oldest--;
        recent = 0;
        for (int i = 0; i < columns->list.count; i++)
            recent += columns->list.items[i].last_basic >= oldest;
    }
    SCOPED IntList stale = {0};
    int kept = 0;
    for (int i = 0; i < columns->list.count; i++) {
        Column column = columns->list.items[i];
        if (column.last_basic <= oldest && !lp_is_basic(columns->lp, columns->first + i))
            PUSH(&stale, columns->first + i);
        else
            columns->list.items[kept++] = column;
    }
    columns->list.count = kept;
    lp_delete_columns(columns->lp, &stale);
}

static void add_weights(Columns *columns, const Weights *weights, double factor,
                        PricingProblem *problem)
{
    for (int v = 0; v < columns->size; v++)
        columns->weight[v] += factor * weights_of_vertex(weights, v);
    if (weights->whole)
        problem->bonus += factor * weights->whole->most;
    if (!weights->arc)
        return;
    int arcs = columns->pool->arcs.count;
    if (!columns->arc_weight)
        columns->arc_weight = NEW(double, arcs);
    for (int a = 0; a < arcs; a++)
        columns->arc_weight[a] = (problem->arc ? problem->arc[a] : 0) + factor * weights->arc[a];
    problem->arc = columns->arc_weight;
}

PricingProblem columns_pricing_problem(Columns *columns, const Objective *objective)
{
    PricingProblem problem = {.graph = objective->graph,
                              .weight = columns->weight,
                              .bonus = objective->bonus - columns->overlooked,
                              .wanted = objective->wanted,
                              .context = columns};
    for (int v = 0; v < columns->size; v++)
        columns->weight[v] = -columns->dual[v];
    columns->priced = objective->weights;
    columns->charging.count = 0;
    add_weights(columns, &objective->weights, 1, &problem);
    for (int s = 0; s < columns->sides.count; s++) {
        const SideConstraint *side = &columns->sides.items[s];
        if (side->kind == SIDE_RETIRED || side->dual == 0)
            continue;
        if (side->kind == SIDE_FLOOR)
            add_weights(columns, &side->floor.weights, -side->dual, &problem);
        if (side->kind != SIDE_FLOOR || side->floor.weights.whole)
            PUSH(&columns->charging, s);
    }
    problem.penalty = columns->charging.count || columns->priced.whole ? penalty : NULL;
    return problem;
}

static void price(Columns *columns, const Objective *objective)
{
    for (int v = 0; v < columns->size; v++)
        columns->dual[v] = lp_dual(columns->lp, v);
    for (int s = 0; s < columns->sides.count; s++)
        columns->sides.items[s].dual = lp_dual(columns->lp, columns->sides.items[s].row);
    PricingProblem problem = columns_pricing_problem(columns, objective);
    columns->found.count = 0;
    pricer_find(columns->pricer, &problem, &columns->found);
    if (columns->found.count || !objective->expanded)
        return;
    for (int v = 0; v < columns->size; v++)
        columns->weight[v] = -columns->dual[v];
    problem.graph = objective->expanded;
    pricer_find(columns->pricer, &problem, &columns->found);
}

static void read_solution(Columns *columns)
{
    CLEAR(columns->use, columns->size);
    columns->solution.count = 0;
    for (int i = 0; i < columns->list.count; i++) {
        Column *column = &columns->list.items[i];
        column->value = 0;
        if (!lp_is_basic(columns->lp, columns->first + i))
            continue;
        column->value = lp_value(columns->lp, columns->first + i);
        column->last_basic = columns->solves;
        if (column->value > columns->run->tuning.zero_tolerance && column->usable)
            PUSH(&columns->solution, (SolutionEntry){column->exchange, column->value});
        for (int j = 0; j < column->exchange.size; j++)
            columns->use[column->exchange.vertices[j]] += column->value;
    }
    for (int s = 0; s < columns->sides.count; s++)
        if (columns->sides.items[s].dual > columns->run->tuning.zero_tolerance)
            columns->sides.items[s].last_binding = columns->solves;
}

static void set_penalty(Columns *columns, double penalty)
{
    columns->penalty = penalty;
    for (int v = 0; v <= columns->size; v++)
        if (v == columns->size || columns->required[v])
            lp_set_cost(columns->lp, v, -penalty);
}

/* Well above any one exchange, but no more, since GLPK's tolerance grows with the largest cost. It
 * is a power of two so that it seldom changes. */
static double first_penalty(const Columns *columns)
{
    double largest = 1;
    for (int i = 0; i < columns->list.count; i++)
        if (columns->list.items[i].usable)
            largest = fmax(largest, fabs(columns->list.items[i].cost));
    return fmax(columns->least_penalty, ldexp(32, ilogb(largest)));
}

static bool has_positive_artificial(const Columns *columns)
{
    for (int v = 0; v <= columns->size; v++)
        if ((v == columns->size || columns->required[v]) &&
            lp_value(columns->lp, v) > columns->run->tuning.zero_tolerance)
            return true;
    return false;
}

/* Column generation. An exchange that the LP has already can gain only by a rounding error. If
 * sharper tolerances do not end that, such gains are overlooked, and the bound allows for them.
 * A node of a tree is first solved only until it falls below the target, which mostly closes it. */
static bool generate_columns(Columns *columns, const Objective *objective, double target,
                             double enough)
{
    columns->overlooked = 0;
    columns->bound = INFINITY;
    double cutoff = columns->saved_bases ? target - 2 * columns_allowance(columns) : -INFINITY;
    for (int repeats = 0;;) {
        Answer answer = lp_solve(columns->lp, cutoff);
        if (answer == ANSWER_NONE)
            run_refuse(columns->run,
                       "GLPK calls a feasible program infeasible; try another --seed");
        if (answer != ANSWER_FOUND || lp_objective(columns->lp) >= enough)
            return answer == ANSWER_FOUND;
        price(columns, objective);
        if (run_stopped(columns->run))
            return false;
        bool early = lp_objective(columns->lp) <= cutoff;
        cutoff = -INFINITY;
        if (!columns->found.count)
            columns->bound = lp_dual_bound(columns->lp, columns->size + 1, columns->first) +
                             columns_allowance(columns);
        if (!columns->found.count && (!early || columns->bound < target))
            return true;
        if (early)
            continue;
        int known = columns->list.count;
        columns_seed(columns, &columns->found);
        revalue(columns, objective, known);
        if (known == columns->list.count && repeats++ < 2)
            lp_sharpen(columns->lp);
        else if (known == columns->list.count)
            columns->overlooked = 4 * columns->overlooked + columns->run->tuning.pricing_tolerance;
    }
}

Answer columns_test(Columns *columns, const Objective *objective, double target, double enough)
{
    const Tuning *tuning = &columns->run->tuning;
    if (!columns->saved_bases) {
        drop_stale(columns);
        drop_idle_sides(columns);
    }
    columns->solves++;
    revalue(columns, objective, 0);
    for (int raises = 0; raises <= tuning->penalty_raises; raises++) {
        set_penalty(columns,
                    raises ? columns->penalty * tuning->penalty_growth : first_penalty(columns));
        if (!generate_columns(columns, objective, target, enough))
            return ANSWER_UNDECIDED;
        columns->violated = has_positive_artificial(columns);
        if (!columns->violated || columns->bound < target)
            break;
    }
    read_solution(columns);
    return columns->bound < target ? ANSWER_NONE : ANSWER_FOUND;
}

bool columns_solve(Columns *columns, const Objective *objective)
{
    return columns_test(columns, objective, -INFINITY, INFINITY) == ANSWER_FOUND;
}

/* An exchange has two vertices at least. */
double columns_allowance(const Columns *columns)
{
    return (columns->run->tuning.pricing_tolerance + columns->overlooked) *
           (columns->size / 2.0 + 1);
}

double columns_idle_cost(const Columns *columns, int vertex)
{
    if (columns->required[vertex])
        return INFINITY;
    return columns->first_share == UNKNOWN
               ? columns->dual[vertex]
               : lp_reduced_cost(columns->lp, columns->first_share + vertex);
}
