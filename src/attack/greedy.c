#include "attack/greedy.h"

enum { MOST_ARCS = 8, EXCHANGE_WORK = 30 };
static const double LEAST_SLACK = 0.05;
/* A move promises what its vertex is known to be worth and HOPE more, shaken by up to SHAKE. */
static const double HOPE = 0.2, SHAKE = 0.5;

/* Arcs that fail together, or vertex v as the arc (v, v). */
typedef struct {
    int vertex; /* that they cut off */
    int count;
    Arc arcs[MOST_ARCS];
    double promise;
} Move;

typedef LIST(Move) Moves;

typedef struct {
    Moves moves;
    int vertices; /* of those */
    double value;
} Interdiction;

struct Greedy {
    Run *run;
    const FailureModel *model;
    Graph *graph;
    Objective objective;
    Packer *packer;
    Columns *columns;
    Interdiction current, trial;
    double given; /* the LP of the last scenario given */
    Moves candidates;
    double *yield;       /* per vertex: what a move there has lately cost the LP */
    Move *into, *out_of; /* per vertex */
};

Greedy *greedy_new(Packer *packer, Graph *graph, const bool *wanted, const FailureModel *model)
{
    Greedy *greedy =
        BOXED((Greedy){.run = packer->run,
                       .model = model,
                       .graph = graph,
                       .objective = {.graph = graph, .wanted = wanted, .weights.counted = wanted},
                       .packer = packer,
                       .columns = &packer->columns,
                       .current.value = INFINITY,
                       .given = INFINITY,
                       .yield = NEW(double, graph->size),
                       .into = NEW(Move, graph->size),
                       .out_of = NEW(Move, graph->size)});
    for (int v = 0; v < graph->size; v++)
        greedy->yield[v] = 1;
    return greedy;
}

void greedy_free(Greedy *greedy)
{
    FREE(greedy->current.moves.items, greedy->trial.moves.items, greedy->candidates.items,
         greedy->yield, greedy->into, greedy->out_of, greedy);
}

static double relax(Greedy *greedy)
{
    return columns_solve(greedy->columns, &greedy->objective) ? greedy->columns->bound : INFINITY;
}

static void apply(Graph *graph, const Move *move)
{
    for (int i = 0; i < move->count; i++)
        graph_remove_arc(graph, move->arcs[i]);
}

/* A count above MOST_ARCS says that the move is impossible. */
static void add_arc(const Greedy *greedy, Move *move, Arc arc)
{
    if (!may_fail(greedy->model, arc))
        move->count = MOST_ARCS + 1;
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
        add_arc(greedy, &greedy->into[arc.to], arc);
        add_arc(greedy, &greedy->out_of[arc.from], arc);
    }
    if (exchange->chain)
        greedy->out_of[exchange->vertices[exchange->size - 1]].count = MOST_ARCS + 1;
    greedy->run->work += EXCHANGE_WORK;
    return true;
}

static int by_falling_promise(const void *left, const void *right)
{
    const Move *a = left, *b = right;
    return a->promise != b->promise ? (a->promise > b->promise ? -1 : 1) : a->vertex - b->vertex;
}

/* By each vertex's arcs in the exchanges that are nearly tight. If those are too many to see, some
 * moves look cheaper than they are, and fail their trial. */
static void list_candidates(Greedy *greedy, int arcs_left)
{
    Random *random = &greedy->run->random;
    double slack = LEAST_SLACK + (1 - 2 * LEAST_SLACK) * random_unit(random);
    for (int v = 0; v < greedy->graph->size; v++)
        greedy->into[v].count = greedy->out_of[v].count = 0;
    PricingProblem problem = columns_pricing_problem(greedy->columns, &greedy->objective);
    pricer_list(greedy->columns->pricer, &problem, -slack, greedy->run->tuning.greedy_listing,
                note_arcs, greedy);
    greedy->candidates.count = 0;
    for (int v = 0; v < greedy->graph->size; v++) {
        Move *in = &greedy->into[v], *out = &greedy->out_of[v];
        Move *move = in->count && (in->count <= out->count || !out->count) ? in : out;
        if (!move->count || move->count > MIN(arcs_left, MOST_ARCS) ||
            greedy->columns->use[v] < 0.01)
            continue;
        move->vertex = v;
        double hope = fmax(greedy->columns->dual[v], greedy->yield[v]) + HOPE;
        move->promise = hope / move->count * (1 + SHAKE * random_unit(random));
        PUSH(&greedy->candidates, *move);
    }
    SORT(&greedy->candidates, by_falling_promise);
}

/* Tries the most promising moves and makes the best. Returns its arcs, or 0 if there is none. */
static int make_move(Greedy *greedy, Interdiction *interdiction, int arcs_left)
{
    list_candidates(greedy, arcs_left);
    const Move *best = NULL;
    double most = -1;
    for (int i = 0; i < MIN(greedy->candidates.count, greedy->run->tuning.greedy_tries); i++) {
        const Move *move = &greedy->candidates.items[i];
        if (move->promise < most)
            break;
        int mark = graph_mark(greedy->graph);
        apply(greedy->graph, move);
        double drop = greedy->yield[move->vertex] = fmax(interdiction->value - relax(greedy), 0);
        graph_restore(greedy->graph, mark);
        if (drop / move->count > most + greedy->run->tuning.zero_tolerance) {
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

/* Fails the used vertices of highest dual value, each raised by up to `noise`. */
static void fail_vertices(Greedy *greedy, Interdiction *interdiction, double noise)
{
    const Columns *columns = greedy->columns;
    while (interdiction->vertices < greedy->model->vertex_budget && !run_stopped(greedy->run)) {
        int chosen = UNKNOWN;
        double most = greedy->run->tuning.zero_tolerance;
        for (int v = 0; v < greedy->graph->size; v++) {
            double score =
                columns->dual[v] + (noise > 0 ? noise * random_unit(&greedy->run->random) : 0);
            if (score > most && columns->use[v] > greedy->run->tuning.zero_tolerance &&
                may_fail_vertex(greedy->model, v)) {
                most = score;
                chosen = v;
            }
        }
        if (chosen == UNKNOWN)
            return;
        graph_remove_vertex(greedy->graph, chosen);
        PUSH(&interdiction->moves, (Move){chosen, 1, {{chosen, chosen}}, 0});
        interdiction->vertices++;
        if (noise > 0 || interdiction->vertices < greedy->model->vertex_budget)
            interdiction->value = relax(greedy);
    }
}

/* Takes the failures out of the graph, and spends the rest of the budgets. */
static void fill(Greedy *greedy, Interdiction *interdiction)
{
    int arcs_left = greedy->model->arc_budget;
    interdiction->vertices = 0;
    for (int i = 0; i < interdiction->moves.count; i++) {
        const Move *move = &interdiction->moves.items[i];
        apply(greedy->graph, move);
        interdiction->vertices += move->arcs->from == move->arcs->to;
        arcs_left -= move->arcs->from == move->arcs->to ? 0 : move->count;
    }
    interdiction->value = relax(greedy);
    for (int spent = 1; spent && arcs_left && !run_stopped(greedy->run); arcs_left -= spent)
        spent = make_move(greedy, interdiction, arcs_left);
    fail_vertices(greedy, interdiction, 1 + 3 * pow(random_unit(&greedy->run->random), 2));
}

static void take_some_back(Moves *moves, Run *run)
{
    for (int n = 1 + random_below(&run->random, run->tuning.greedy_taken_back); n && moves->count;
         n--) {
        int pick = random_below(&run->random, moves->count);
        moves->items[pick] = moves->items[--moves->count];
    }
}

static void write_scenario(const Greedy *greedy, Scenario *scenario)
{
    const Pool *pool = greedy->graph->pool;
    const Moves *moves = &greedy->trial.moves;
    scenario_clear(scenario);
    for (int i = 0; i < moves->count; i++)
        for (int j = 0; j < moves->items[i].count; j++)
            element_add(pool, element_of(pool, moves->items[i].arcs[j]), scenario);
}

void greedy_vertices(Greedy *greedy, Scenario *scenario)
{
    int mark = graph_mark(greedy->graph);
    greedy->trial.vertices = greedy->trial.moves.count = 0;
    if (greedy->model->vertex_budget && isfinite(relax(greedy)))
        fail_vertices(greedy, &greedy->trial, 0);
    graph_restore(greedy->graph, mark);
    write_scenario(greedy, scenario);
}

/* The graph lacks the trial's failures, and the LP is solved. Returns whether it sets `found`. */
static bool give_if_better(Greedy *greedy, int goal, Witness *found)
{
    const Interdiction *trial = &greedy->trial;
    SCOPED Matching rounded = {0};
    solution_round(&greedy->columns->solution, false, &rounded);
    int bound = (int)trial->value;
    if (bound == goal && trial->value < goal + 0.5)
        bound =
            packer_solve(greedy->packer, greedy->graph, greedy->objective.wanted, &rounded, goal)
                .bound;
    bool better =
        bound <= goal || trial->value < greedy->given - greedy->run->tuning.zero_tolerance;
    if (better) {
        write_scenario(greedy, &found->scenario);
        matching_assign(&found->repair, &rounded);
        found->value = MIN(bound, (int)trial->value);
        greedy->given = trial->value;
    }
    return better;
}

bool greedy_search(Greedy *greedy, int64_t effort, int goal, Witness *found)
{
    Run *run = greedy->run;
    Interdiction *current = &greedy->current, *trial = &greedy->trial;
    bool given = false;
    int64_t until = run->work + effort;
    while (run->work < until && !run_stopped(run) && !(given && found->value < goal)) {
        ASSIGN(&trial->moves, &current->moves);
        take_some_back(&trial->moves, run);
        int mark = graph_mark(greedy->graph);
        fill(greedy, trial);
        given |= !run_stopped(run) && give_if_better(greedy, goal, found);
        graph_restore(greedy->graph, mark);
        if (trial->value <=
            current->value - run->tuning.greedy_temperature * log(1 - random_unit(&run->random))) {
            Interdiction old = *current;
            *current = *trial;
            *trial = old;
        }
    }
    return given;
}
