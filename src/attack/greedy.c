#include "attack/greedy.h"

enum { MOST_ARCS = 8, LISTING_STEPS = 3000000, EXCHANGE_WORK = 30, TRIES = 6, MOST_TAKEN_BACK = 3 };
static const double NOISE = 1e-6, LEAST_SLACK = 0.05, TEMPERATURE = 0.1;
/* A move promises what its vertex is known to be worth and HOPE more, shaken by up to SHAKE. */
static const double HOPE = 0.2, SHAKE = 0.5;

/* Arcs that fail together. */
typedef struct {
    int vertex; /* that they cut off */
    int count;
    Arc arcs[MOST_ARCS];
    double promise;
} Move;

typedef struct {
    Move *items;
    int count, capacity;
} Moves;

typedef struct {
    IntList vertices;
    Moves moves;
    double value;
} Interdiction;

struct Greedy {
    Run *run;
    int vertex_budget, arc_budget;
    Graph *graph;
    Objective objective;
    Columns columns;
    Interdiction current, trial;
    double given; /* the LP of the last scenario given */
    Moves candidates;
    double *yield;       /* per vertex: what a move there has lately cost the LP */
    Move *into, *out_of; /* per vertex */
};

Greedy *greedy_new(Run *run, const Pool *pool, int vertex_budget, int arc_budget)
{
    Greedy *greedy = NEW(Greedy, 1);
    *greedy = (Greedy){.run = run,
                       .vertex_budget = vertex_budget,
                       .arc_budget = arc_budget,
                       .columns = columns_new(run, pool),
                       .yield = NEW(double, pool_size(pool)),
                       .into = NEW(Move, pool_size(pool)),
                       .out_of = NEW(Move, pool_size(pool))};
    return greedy;
}

void greedy_free(Greedy *greedy)
{
    columns_free(&greedy->columns);
    free(greedy->current.vertices.items);
    free(greedy->current.moves.items);
    free(greedy->trial.vertices.items);
    free(greedy->trial.moves.items);
    free(greedy->candidates.items);
    free(greedy->yield);
    free(greedy->into);
    free(greedy->out_of);
    free(greedy);
}

void greedy_begin(Greedy *greedy, Graph *graph, const bool *wanted, const Matching *packing)
{
    greedy->graph = graph;
    greedy->objective = (Objective){.graph = graph, .wanted = wanted, .weights.counted = wanted};
    greedy->given = greedy->current.value = INFINITY;
    for (int v = 0; v < graph->size; v++)
        greedy->yield[v] = 1;
    columns_seed(&greedy->columns, packing);
}

static double relax(Greedy *greedy)
{
    bool solved = columns_solve(&greedy->columns, &greedy->objective);
    return solved ? lp_objective(greedy->columns.lp) : INFINITY;
}

static void apply(Graph *graph, const Move *move)
{
    for (int i = 0; i < move->count; i++)
        graph_remove_arc(graph, move->arcs[i]);
}

/* A count above MOST_ARCS says that there are too many. */
static void add_arc(Move *move, Arc arc)
{
    if (move->count > MOST_ARCS)
        return;
    for (int i = 0; i < move->count; i++)
        if (move->arcs[i].from == arc.from && move->arcs[i].to == arc.to)
            return;
    if (move->count < MOST_ARCS)
        move->arcs[move->count] = arc;
    move->count++;
}

/* A chain's end needs no arc out. */
static bool note_arcs(void *context, const Exchange *exchange, double gain)
{
    (void)gain;
    Greedy *greedy = context;
    for (int j = 0; j < exchange_pairs(exchange); j++) {
        Arc arc = exchange_arc(exchange, j);
        add_arc(&greedy->into[arc.to], arc);
        add_arc(&greedy->out_of[arc.from], arc);
    }
    if (exchange->chain)
        greedy->out_of[exchange->vertices[exchange->size - 1]].count = MOST_ARCS + 1;
    greedy->run->work += EXCHANGE_WORK;
    return true;
}

/* For each vertex, its arcs in the exchanges that cost at most `slack`. If those are too many to
 * see, some moves look cheaper than they are, and fail their trial. */
static void gather_arcs(Greedy *greedy, double slack)
{
    for (int v = 0; v < greedy->graph->size; v++)
        greedy->into[v].count = greedy->out_of[v].count = 0;
    PricingProblem prices = columns_pricing_problem(&greedy->columns, &greedy->objective);
    pricer_list(greedy->columns.pricer, &prices, -slack, LISTING_STEPS, note_arcs, greedy);
}

static int by_falling_promise(const void *left, const void *right)
{
    const Move *a = left, *b = right;
    return a->promise != b->promise ? (a->promise > b->promise ? -1 : 1) : a->vertex - b->vertex;
}

static void list_candidates(Greedy *greedy, int arcs_left)
{
    Random *random = &greedy->run->random;
    gather_arcs(greedy, LEAST_SLACK + (1 - 2 * LEAST_SLACK) * random_unit(random));
    greedy->candidates.count = 0;
    for (int v = 0; v < greedy->graph->size; v++) {
        Move *in = &greedy->into[v], *out = &greedy->out_of[v];
        Move *move = in->count && (in->count <= out->count || !out->count) ? in : out;
        if (!move->count || move->count > MIN(arcs_left, MOST_ARCS) ||
            greedy->columns.use[v] < 0.01)
            continue;
        move->vertex = v;
        double hope = fmax(greedy->columns.dual[v], greedy->yield[v]) + HOPE;
        move->promise = hope / move->count * (1 + SHAKE * random_unit(random));
        PUSH(&greedy->candidates, *move);
    }
    if (greedy->candidates.count)
        qsort(greedy->candidates.items, (size_t)greedy->candidates.count, sizeof(Move),
              by_falling_promise);
}

/* Tries the most promising moves and makes the best. Returns its arcs, or 0 if there is none. */
static int make_move(Greedy *greedy, Interdiction *interdiction, int arcs_left)
{
    list_candidates(greedy, arcs_left);
    const Move *best = NULL;
    double most = -1;
    for (int i = 0; i < MIN(greedy->candidates.count, TRIES); i++) {
        const Move *move = &greedy->candidates.items[i];
        if (move->promise < most)
            break;
        int mark = graph_mark(greedy->graph);
        apply(greedy->graph, move);
        double drop = greedy->yield[move->vertex] = fmax(interdiction->value - relax(greedy), 0);
        graph_restore(greedy->graph, mark);
        if (drop / move->count > most + NOISE) {
            most = drop / move->count;
            best = move;
        }
    }
    if (!best)
        return 0;
    apply(greedy->graph, best);
    PUSH(&interdiction->moves, *best);
    interdiction->value = relax(greedy);
    return best->count;
}

static bool fail_vertex(Greedy *greedy, Interdiction *interdiction)
{
    int dearest = UNKNOWN;
    double most = 0;
    for (int v = 0; v < greedy->graph->size; v++) {
        double price = greedy->columns.dual[v] + random_unit(&greedy->run->random);
        if (greedy->columns.use[v] > NOISE && price > most) {
            most = price;
            dearest = v;
        }
    }
    if (dearest == UNKNOWN)
        return false;
    graph_remove_vertex(greedy->graph, dearest);
    PUSH(&interdiction->vertices, dearest);
    interdiction->value = relax(greedy);
    return true;
}

/* Takes the interdiction's failures out of the graph, and spends the rest of the budgets. */
static void fill(Greedy *greedy, Interdiction *interdiction)
{
    int arcs_left = greedy->arc_budget;
    for (int i = 0; i < interdiction->vertices.count; i++)
        graph_remove_vertex(greedy->graph, interdiction->vertices.items[i]);
    for (int i = 0; i < interdiction->moves.count; i++) {
        apply(greedy->graph, &interdiction->moves.items[i]);
        arcs_left -= interdiction->moves.items[i].count;
    }
    interdiction->value = relax(greedy);
    for (int spent = 1; spent && arcs_left && !run_stopped(greedy->run); arcs_left -= spent)
        spent = make_move(greedy, interdiction, arcs_left);
    while (interdiction->vertices.count < greedy->vertex_budget && !run_stopped(greedy->run) &&
           fail_vertex(greedy, interdiction))
        continue;
}

static void take_some_back(Interdiction *interdiction, Random *random)
{
    for (int n = 1 + random_below(random, MOST_TAKEN_BACK); n > 0; n--) {
        int moves = interdiction->moves.count,
            pick = random_below(random, moves + interdiction->vertices.count);
        if (pick < moves)
            interdiction->moves.items[pick] =
                interdiction->moves.items[--interdiction->moves.count];
        else if (interdiction->vertices.count)
            interdiction->vertices.items[pick - moves] =
                interdiction->vertices.items[--interdiction->vertices.count];
    }
}

static void give(Greedy *greedy, const Interdiction *interdiction, Witness *found)
{
    scenario_clear(&found->scenario);
    for (int i = 0; i < interdiction->vertices.count; i++)
        scenario_add_vertex(&found->scenario, interdiction->vertices.items[i]);
    for (int i = 0; i < interdiction->moves.count; i++)
        for (int j = 0; j < interdiction->moves.items[i].count; j++)
            scenario_add_arc(&found->scenario, interdiction->moves.items[i].arcs[j]);
    columns_round(&greedy->columns, &found->repair);
    found->value = (int)columns_bound(&greedy->columns);
    greedy->given = interdiction->value;
}

bool greedy_search(Greedy *greedy, int64_t effort, Witness *found)
{
    Run *run = greedy->run;
    Interdiction *current = &greedy->current, *trial = &greedy->trial;
    double given = greedy->given;
    for (int64_t until = run->work + effort; run->work < until && !run_stopped(run);) {
        ASSIGN(&trial->vertices, &current->vertices);
        ASSIGN(&trial->moves, &current->moves);
        if (!isinf(current->value))
            take_some_back(trial, &run->random);
        int mark = graph_mark(greedy->graph);
        fill(greedy, trial);
        graph_restore(greedy->graph, mark);
        if (run_stopped(run))
            break;
        if (trial->value < greedy->given - NOISE)
            give(greedy, trial, found);
        if (trial->value <= current->value - TEMPERATURE * log(1 - random_unit(&run->random))) {
            Interdiction old = *current;
            *current = *trial;
            *trial = old;
        }
    }
    return greedy->given < given;
}
