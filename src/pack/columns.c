#include "pack/columns.h"

#include "base/guard.h"

static const double USED = 1e-6;

Columns columns_new(Run *run, int size)
{
    Columns columns = {.run = run,
                       .lp = lp_new(run),
                       .pricer = pricer_new(run, size),
                       .size = size,
                       .dual = NEW(double, size),
                       .prize = NEW(double, size)};
    for (int v = 0; v < size; v++)
        lp_add_row(columns.lp, -INFINITY, 1, NULL);
    return columns;
}

void columns_free(Columns *columns)
{
    lp_free(columns->lp);
    pricer_free(columns->pricer);
    free(columns->list.items);
    free(columns->sides.items);
    free(columns->dual);
    free(columns->prize);
    matching_free(&columns->found);
    free(columns->terms.items);
}

int columns_add_own(Columns *columns, double cost, double low, double high, Terms *terms)
{
    columns->first++;
    return lp_add_column(columns->lp, cost, low, high, terms);
}

int columns_add_share(Columns *columns, int vertex, double cost)
{
    lp_bound_row(columns->lp, vertex, 0, 0);
    PUSH(&columns->terms, (Term){vertex, -1});
    return columns_add_own(columns, cost, 0, 1, &columns->terms);
}

void columns_push_side(Columns *columns, SideRow side)
{
    for (int i = 0; i < columns->list.count; i++) {
        int coefficient = side.coefficient(side.context, &columns->list.items[i].exchange);
        if (coefficient)
            PUSH(&columns->terms, (Term){columns->first + i, coefficient});
    }
    side.row = lp_add_row(columns->lp, -INFINITY, side.most, &columns->terms);
    PUSH(&columns->sides, side);
}

void columns_pop_side(Columns *columns)
{
    lp_delete_row(columns->lp, columns->sides.items[--columns->sides.count].row);
}

bool columns_fit_sides(const Columns *columns, const Matching *matching)
{
    for (int s = 0; s < columns->sides.count; s++) {
        const SideRow *side = &columns->sides.items[s];
        int sum = 0;
        for (int i = 0; i < matching->count; i++)
            sum += side->coefficient(side->context, &matching->items[i]);
        if (sum > side->most)
            return false;
    }
    return true;
}

static double side_penalty(void *context, const Exchange *exchange)
{
    const Columns *columns = context;
    double penalty = 0;
    for (int s = 0; s < columns->sides.count; s++) {
        const SideRow *side = &columns->sides.items[s];
        if (side->dual > 0)
            penalty += side->dual * side->coefficient(side->context, exchange);
    }
    return penalty;
}

/* A new column is unusable until `revalue` has seen it. */
static bool add_exchange(Columns *columns, Exchange exchange)
{
    matching_sort(&(Matching){.items = &exchange, .count = 1});
    for (int i = 0; i < columns->list.count; i++) {
        const Exchange *known = &columns->list.items[i].exchange;
        if (known->vertices[0] == exchange.vertices[0] && exchange_equal(known, &exchange))
            return false;
    }
    for (int i = 0; i < exchange.size; i++)
        PUSH(&columns->terms, (Term){exchange.vertices[i], 1});
    for (int s = 0; s < columns->sides.count; s++) {
        const SideRow *side = &columns->sides.items[s];
        int coefficient = side->coefficient(side->context, &exchange);
        if (coefficient)
            PUSH(&columns->terms, (Term){side->row, coefficient});
    }
    lp_add_column(columns->lp, 0, 0, 0, &columns->terms);
    PUSH(&columns->list, (Column){.exchange = exchange, .last_basic = columns->solves});
    return true;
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
        int worth = objective->wanted ? exchange_count(exchange, objective->wanted) : 0;
        usable = usable && (worth || !objective->wanted);
        double cost = (alive ? worth : 0) + objective->bonus;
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

static void price(Columns *columns, const Objective *objective)
{
    for (int v = 0; v < columns->size; v++) {
        columns->dual[v] = lp_dual(columns->lp, v);
        columns->prize[v] = (objective->wanted && objective->wanted[v]) - columns->dual[v];
    }
    for (int s = 0; s < columns->sides.count; s++)
        columns->sides.items[s].dual = lp_dual(columns->lp, columns->sides.items[s].row);
    Prices prices = {.graph = objective->graph,
                     .prize = columns->prize,
                     .bonus = objective->bonus,
                     .wanted = objective->wanted,
                     .penalty = columns->sides.count ? side_penalty : NULL,
                     .context = columns};
    columns->found.count = 0;
    pricer_find(columns->pricer, &prices, &columns->found);
    if (columns->found.count || !objective->expanded)
        return;
    for (int v = 0; v < columns->size; v++)
        columns->prize[v] = -columns->dual[v];
    prices.graph = objective->expanded;
    pricer_find(columns->pricer, &prices, &columns->found);
}

bool columns_solve(Columns *columns, const Objective *objective)
{
    drop_stale(columns);
    columns->solves++;
    for (int known = 0, first = true; first || known < columns->list.count; first = false) {
        revalue(columns, objective, known);
        known = columns->list.count;
        Answer answer = lp_solve(columns->lp);
        if (answer == ANSWER_NONE)
            guard_raise("GLPK calls a feasible program infeasible; try another --seed");
        if (answer == ANSWER_UNDECIDED)
            return false;
        price(columns, objective);
        columns_seed(columns, &columns->found);
        if (columns->found.count && known == columns->list.count && !run_stopped(columns->run))
            guard_raise("GLPK's prices are too inexact to go on; try another --seed");
    }
    for (int i = 0; i < columns->list.count; i++) {
        Column *column = &columns->list.items[i];
        column->value = lp_value(columns->lp, columns->first + i);
        if (lp_is_basic(columns->lp, columns->first + i))
            column->last_basic = columns->solves;
    }
    return !run_stopped(columns->run);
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

typedef struct {
    Arc arc;
    double flow;
} Flow;

typedef struct {
    Flow *items;
    int count, capacity;
} Flows;

static void add_flow(Flows *flows, Arc arc, double flow)
{
    for (int i = 0; i < flows->count; i++) {
        if (flows->items[i].arc.from == arc.from && flows->items[i].arc.to == arc.to) {
            flows->items[i].flow += flow;
            return;
        }
    }
    PUSH(flows, (Flow){arc, flow});
}

bool columns_contested_arc(const Columns *columns, Arc *arc)
{
    Flows flows = {0};
    for (int i = 0; i < columns->list.count; i++) {
        const Column *column = &columns->list.items[i];
        for (int j = 0; column->value > USED && j < exchange_pairs(&column->exchange); j++)
            add_flow(&flows, exchange_arc(&column->exchange, j), column->value);
    }
    int *leaving = NEW(int, columns->size), *entering = NEW(int, columns->size);
    for (int i = 0; i < flows.count; i++) {
        leaving[flows.items[i].arc.from]++;
        entering[flows.items[i].arc.to]++;
    }
    double most = 0;
    for (int i = 0; i < flows.count; i++) {
        Flow flow = flows.items[i];
        if (flow.flow > most && leaving[flow.arc.from] + entering[flow.arc.to] > 2) {
            most = flow.flow;
            *arc = flow.arc;
        }
    }
    free(leaving);
    free(entering);
    free(flows.items);
    return most > 0;
}
