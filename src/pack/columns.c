#include "pack/columns.h"

#include "base/guard.h"

static const double USED = 1e-6, NOISE = 1e-9, MOST_DOUBT = 0.01;
enum { IDLE_CUT_SOLVES = 8 };

/* The LP starts with a stand-in for each vertex and one for all floors. They cost the penalty, and
 * keep it feasible until the right exchanges are found. */
static int floor_stand_in(const Columns *columns)
{
    return columns->size;
}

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
                       .penalty = 1000 + size,
                       .dual = NEW(double, size),
                       .weight = NEW(double, size),
                       .use = NEW(double, size),
                       .required = NEW(bool, size)};
    for (int v = 0; v < size; v++) {
        PUSH(&columns.terms, (Term){lp_add_row(columns.lp, -INFINITY, 1, NULL), 1});
        lp_add_column(columns.lp, 0, 0, 0, &columns.terms);
    }
    columns_add_own(&columns, 0, 0, 0);
    return columns;
}

void columns_free(Columns *columns)
{
    for (int s = 0; s < columns->sides.count; s++)
        if (columns->sides.items[s].kind == SIDE_CUT)
            free(columns->sides.items[s].limit.context);
    lp_free(columns->lp);
    pricer_free(columns->pricer);
    free(columns->list.items);
    free(columns->sides.items);
    free(columns->dual);
    free(columns->weight);
    free(columns->use);
    free(columns->arc_weight);
    free(columns->charging.items);
    free(columns->required);
    matching_free(&columns->found);
    free(columns->terms.items);
}

int columns_add_own(Columns *columns, double cost, double low, double high)
{
    columns->first++;
    return lp_add_column(columns->lp, cost, low, high, &columns->terms);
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
    lp_set_cost(columns->lp, columns_stand_in(vertex), -columns->penalty);
    lp_bound_column(columns->lp, columns_stand_in(vertex), 0, required);
}

static double side_coefficient(const Columns *columns, const SideRow *side,
                               const Exchange *exchange)
{
    if (side->kind == SIDE_FLOOR)
        return weights_of_exchange(&side->weights, columns->pool, exchange);
    return side->kind == SIDE_RETIRED ? 0 : side->limit.coefficient(side->limit.context, exchange);
}

static void add_side(Columns *columns, SideRow side, double low, double high)
{
    for (int i = 0; i < columns->list.count; i++) {
        double coefficient = side_coefficient(columns, &side, &columns->list.items[i].exchange);
        if (fabs(coefficient) > NOISE)
            PUSH(&columns->terms, (Term){columns->first + i, coefficient});
    }
    side.row = lp_add_row(columns->lp, low, high, &columns->terms);
    side.last_binding = columns->solves;
    PUSH(&columns->sides, side);
}

void columns_push_limit(Columns *columns, Limit limit)
{
    add_side(columns, (SideRow){.kind = SIDE_LIMIT, .limit = limit}, -INFINITY, limit.most);
}

void columns_add_cut(Columns *columns, Limit limit)
{
    add_side(columns, (SideRow){.kind = SIDE_CUT, .limit = limit}, -INFINITY, limit.most);
}

void columns_push_floor(Columns *columns, Weights weights, double least)
{
    lp_bound_column(columns->lp, floor_stand_in(columns), 0, INFINITY);
    lp_set_cost(columns->lp, floor_stand_in(columns), -columns->penalty);
    PUSH(&columns->terms, (Term){floor_stand_in(columns), 1});
    add_side(columns, (SideRow){.kind = SIDE_FLOOR, .weights = weights, .least = least}, least,
             INFINITY);
}

void columns_push_aim(Columns *columns, Weights weights, double least)
{
    add_side(columns, (SideRow){.kind = SIDE_FLOOR, .weights = weights, .least = least}, -INFINITY,
             INFINITY);
}

static void retire(Columns *columns, SideRow *side)
{
    if (side->kind == SIDE_CUT)
        free(side->limit.context);
    side->kind = SIDE_RETIRED;
    lp_bound_row(columns->lp, side->row, -INFINITY, INFINITY);
}

void columns_pop_side(Columns *columns)
{
    SideRow *side = &columns->sides.items[columns->sides.count - 1];
    while (side->kind != SIDE_LIMIT && side->kind != SIDE_FLOOR)
        side--;
    retire(columns, side);
}

static void drop_idle_sides(Columns *columns)
{
    int kept = 0;
    for (int s = 0; s < columns->sides.count; s++) {
        SideRow side = columns->sides.items[s];
        side.row -= s - kept;
        if (side.kind == SIDE_CUT && columns->solves - side.last_binding > IDLE_CUT_SOLVES)
            retire(columns, &side);
        if (side.kind == SIDE_RETIRED && lp_row_is_basic(columns->lp, side.row))
            lp_delete_row(columns->lp, side.row);
        else
            columns->sides.items[kept++] = side;
    }
    columns->sides.count = kept;
}

bool columns_fit_sides(const Columns *columns, const Matching *matching)
{
    return columns_nearly_fit(columns, matching, FLOOR_TOLERANCE);
}

bool columns_nearly_fit(const Columns *columns, const Matching *matching, double leeway)
{
    for (int s = 0; s < columns->sides.count; s++) {
        const SideRow *side = &columns->sides.items[s];
        double sum = 0;
        for (int i = 0; i < matching->count; i++)
            sum += side_coefficient(columns, side, &matching->items[i]);
        if ((side->kind == SIDE_LIMIT && sum > side->limit.most) ||
            (side->kind == SIDE_FLOOR && sum < side->least - leeway))
            return false;
    }
    return true;
}

static bool is_priced_limit(const SideRow *side)
{
    return (side->kind == SIDE_LIMIT || side->kind == SIDE_CUT) && side->dual > 0;
}

static bool is_priced_floor(const SideRow *side)
{
    return side->kind == SIDE_FLOOR && side->dual < 0;
}

/* The pricer sees the bounds of weights on whole exchanges, so a floor takes back the excess. */
static double side_charge(const Columns *columns, const SideRow *side, const Exchange *exchange)
{
    return side->kind == SIDE_FLOOR
               ? -side->dual * weights_shortfall(&side->weights, columns->pool, exchange)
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
        const SideRow *side = &columns->sides.items[s];
        double coefficient = side_coefficient(columns, side, &exchange);
        if (fabs(coefficient) > NOISE)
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
    IntList stale = {0};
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
    free(stale.items);
}

static void add_weights(Columns *columns, const Weights *weights, double factor,
                        PricingProblem *problem)
{
    for (int v = 0; weights->counted && v < columns->size; v++)
        columns->weight[v] += factor * weights->counted[v];
    for (int v = 0; weights->vertex && v < columns->size; v++)
        columns->weight[v] += factor * weights->vertex[v];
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
        const SideRow *side = &columns->sides.items[s];
        if (is_priced_floor(side))
            add_weights(columns, &side->weights, -side->dual, &problem);
        if (is_priced_limit(side) || (is_priced_floor(side) && side->weights.whole))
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
    for (int i = 0; i < columns->list.count; i++) {
        Column *column = &columns->list.items[i];
        column->value = 0;
        if (!lp_is_basic(columns->lp, columns->first + i))
            continue;
        column->value = lp_value(columns->lp, columns->first + i);
        column->last_basic = columns->solves;
        for (int j = 0; j < column->exchange.size; j++)
            columns->use[column->exchange.vertices[j]] += column->value;
    }
    for (int s = 0; s < columns->sides.count; s++)
        if (columns->sides.items[s].dual > USED)
            columns->sides.items[s].last_binding = columns->solves;
}

/* An exchange that the LP has already can gain only by a rounding error. If that lasts, such gains
 * are overlooked, and the bound allows for them. */
static void mend_prices(Columns *columns, int slips)
{
    if (slips < 2)
        lp_sharpen(columns->lp);
    else
        columns->overlooked = 2 * columns->overlooked + PRICER_TOLERANCE;
    if (columns->overlooked * columns->size > MOST_DOUBT)
        guard_raise("GLPK's prices are too inexact to go on; try another --seed");
}

bool columns_solve(Columns *columns, const Objective *objective)
{
    return columns_reach(columns, objective, INFINITY);
}

bool columns_reach(Columns *columns, const Objective *objective, double enough)
{
    drop_stale(columns);
    drop_idle_sides(columns);
    columns->solves++;
    columns->overlooked = 0;
    for (int known = 0, slips = 0, again = true; again || known < columns->list.count;) {
        revalue(columns, objective, known);
        known = columns->list.count;
        Answer answer = lp_solve(columns->lp);
        if (answer == ANSWER_NONE)
            guard_raise("GLPK calls a feasible program infeasible; try another --seed");
        if (answer == ANSWER_UNDECIDED)
            return false;
        if (lp_objective(columns->lp) >= enough)
            break;
        price(columns, objective);
        columns_seed(columns, &columns->found);
        again = columns->found.count && known == columns->list.count && !run_stopped(columns->run);
        if (again)
            mend_prices(columns, slips++);
    }
    read_solution(columns);
    return !run_stopped(columns->run);
}

double columns_bound(const Columns *columns)
{
    return lp_objective(columns->lp) + columns_doubt(columns->size) +
           columns->overlooked * columns->size;
}

double columns_idle_cost(const Columns *columns, int vertex)
{
    if (columns->required[vertex])
        return columns->penalty;
    return columns->first_share == UNKNOWN
               ? columns->dual[vertex]
               : lp_reduced_cost(columns->lp, columns->first_share + vertex);
}

static int by_falling_value(const void *left, const void *right)
{
    const Term *a = left, *b = right;
    return a->value != b->value ? (a->value > b->value ? -1 : 1) : a->index - b->index;
}

void columns_round(const Columns *columns, Matching *matching)
{
    Term *used = NEW(Term, columns->list.count);
    int count = 0;
    for (int i = 0; i < columns->list.count; i++)
        if (columns->list.items[i].value > USED)
            used[count++] = (Term){i, columns->list.items[i].value};
    qsort(used, (size_t)count, sizeof *used, by_falling_value);
    bool *taken = NEW(bool, columns->size);
    matching->count = 0;
    for (int i = 0; i < count; i++) {
        const Exchange *exchange = &columns->list.items[used[i].index].exchange;
        if (exchange_count(exchange, taken))
            continue;
        for (int j = 0; j < exchange->size; j++)
            taken[exchange->vertices[j]] = true;
        PUSH(matching, *exchange);
    }
    free(taken);
    free(used);
}
