#include "attack/root/root.h"

#include "attack/root/mixed_scenario.h"
#include "pack/belief_propagation.h"

enum {
    MOST_KEPT = 200,
    ROUNDS_PER_PACKING = 32,
    GUESSES = 4,
    LISTING_WORK = 100000, /* per vertex */
    FIRST_BREADTH = 12,
    LIST_ROOM = 10000,
    WARM_ROUNDS = 100,
    ACCOUNT_WORK = 8,
    HEDGE_WORK = 120
};
/* The pace of the chances at first, and the power of the rounds by which it falls. */
static const double PACE = 0.2, SLOWING = 0.4;
static const double SLACK = 0.3, NARROWING = 0.7, WIDENING = 1.1, USE_MEMORY = 0.998;

typedef struct {
    Charge *items;
    int count, capacity;
} Charges;

typedef struct {
    Matching repair;
    int value;
    Charges charges; /* with the hedges of its last round */
    int last_round;
} Kept;

struct RootAverage {
    Run *run;
    Outlook outlook;
    Word *ndds, *idle;
    MixedScenario mixed;
    Columns columns;
    Shortlist list;
    Graph thinned;
    double breadth; /* about so many arcs into or out of each vertex stay in that */
    Kept kept[MOST_KEPT];
    int count;
    int rounds, summed; /* since the plan began, and those of them that the loads are from */
    int64_t value;      /* the sum of the latter's values */
    int proved;
    double level;
    double *use;
};

RootAverage *root_average_new(Run *run, const Pool *pool, int vertex_budget, int arc_budget)
{
    int size = pool_size(pool);
    RootAverage *root = NEW(RootAverage, 1);
    root->run = run;
    root->ndds = NEW(Word, bitset_words(size));
    root->idle = NEW(Word, bitset_words(size));
    root->mixed = mixed_scenario_new(size, vertex_budget, arc_budget);
    root->columns = columns_new(run, pool);
    root->thinned = graph_new(pool, &(Settings){0});
    root->breadth = FIRST_BREADTH;
    root->use = NEW(double, size);
    for (int v = 0; v < size; v++)
        if (pool_is_ndd(pool, v))
            bitset_add(root->ndds, v);
    return root;
}

void root_average_free(RootAverage *root)
{
    for (int k = 0; k < MOST_KEPT; k++) {
        matching_free(&root->kept[k].repair);
        free(root->kept[k].charges.items);
    }
    free(root->ndds);
    free(root->idle);
    mixed_scenario_free(&root->mixed);
    columns_free(&root->columns);
    shortlist_free(&root->list);
    graph_free(&root->thinned);
    free(root->use);
    free(root);
}

/* No vertex stands in twice. */
static void hedge_repair(RootAverage *root, Kept *kept)
{
    const Graph *graph = root->outlook.graph;
    const Matching *repair = &kept->repair;
    COPY(root->idle, graph->open, graph->words);
    for (int i = 0; i < repair->count; i++)
        for (int j = 0; j < repair->items[i].size; j++)
            bitset_remove(root->idle, repair->items[i].vertices[j]);
    Charges *charges = &kept->charges;
    charges->count = 0;
    for (int i = 0; i < repair->count; i++) {
        Hedge hedge = hedge_best(&root->outlook, &repair->items[i]);
        if (hedge.stand_in != NO_VERTEX)
            bitset_remove(root->idle, hedge.stand_in);
        RESERVE(charges, charges->count + MOST_CHARGES);
        charges->count += hedge_charges(&root->outlook, &repair->items[i], hedge,
                                        charges->items + charges->count);
    }
    root->run->work += (int64_t)HEDGE_WORK * repair->count;
}

/* When all places are taken, that of the repair longest unused. */
static Kept *free_place(RootAverage *root)
{
    if (root->count < MOST_KEPT)
        return &root->kept[root->count++];
    Kept *oldest = root->kept;
    for (int k = 0; k < root->count; k++)
        if (root->kept[k].last_round < oldest->last_round)
            oldest = &root->kept[k];
    return oldest;
}

static void admit(RootAverage *root, Kept *kept)
{
    kept->value = matching_count(&kept->repair, root->outlook.planned);
    kept->last_round = root->rounds + WARM_ROUNDS;
    hedge_repair(root, kept);
}

void root_average_begin(RootAverage *root, const Graph *graph, const bool *planned,
                        const Matching *repair)
{
    root->outlook = (Outlook){graph, planned, root->mixed.chance, root->ndds, root->idle};
    root->count = root->rounds = root->summed = root->proved = 0;
    root->value = 0;
    root->level = 0;
    mixed_scenario_clear_loads(&root->mixed);
    Kept *first = free_place(root);
    matching_assign(&first->repair, repair);
    admit(root, first);
    columns_seed(&root->columns, repair);
}

static double hedged_worth(const void *context, const Exchange *exchange)
{
    const RootAverage *root = context;
    root->run->work += HEDGE_WORK;
    return hedge_best(&root->outlook, exchange).worth;
}

/* Drops arcs at random from the dense part of the graph, but none that the LP uses. */
static void thin_out(RootAverage *root)
{
    Graph *thinned = &root->thinned;
    const Pool *pool = thinned->pool;
    bool *used = NEW(bool, pool->arcs.count);
    for (int i = 0; i < root->columns.list.count; i++) {
        const Column *column = &root->columns.list.items[i];
        for (int j = 0; column->value > 0 && j < exchange_pairs(&column->exchange); j++) {
            Arc arc = exchange_arc(&column->exchange, j);
            used[pool_arc(pool, arc.from, arc.to)] = true;
        }
    }
    graph_assign(thinned, root->outlook.graph);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        int degree = MIN(pool->first_out[arc.from + 1] - pool->first_out[arc.from],
                         pool->first_in[arc.to + 1] - pool->first_in[arc.to]);
        if (!used[a] && degree * random_unit(&root->run->random) > root->breadth)
            graph_remove_arc(thinned, arc);
    }
    free(used);
    root->run->work += 10L * pool->arcs.count;
}

/* Where too many exchanges are nearly tight, a sample of them serves as well. */
static bool list_some(RootAverage *root, const Objective *objective)
{
    int64_t until = root->run->work + (int64_t)LISTING_WORK * root->thinned.size;
    thin_out(root);
    bool listed = columns_solve(&root->columns, objective) &&
                  shortlist_fill(&root->list, &root->columns, objective, SLACK, LIST_ROOM);
    if (!listed || root->run->work > until)
        root->breadth *= NARROWING;
    else if (root->list.count < LIST_ROOM / 2)
        root->breadth = fmin(root->breadth * WIDENING, root->thinned.size);
    return listed;
}

/* The LP may not count on stand-ins, as all its exchanges would take the same few. */
static void pack_anew(RootAverage *root)
{
    Outlook *outlook = &root->outlook;
    mixed_scenario_take_means(&root->mixed);
    outlook->chance = root->mixed.mean_chance;
    CLEAR(root->idle, outlook->graph->words);
    ExchangeWeight hedged = {.worth = hedged_worth, .context = root};
    Objective objective = {.graph = &root->thinned,
                           .wanted = outlook->planned,
                           .weights = {.counted = outlook->planned, .whole = &hedged}};
    bool listed = list_some(root, &objective);
    for (int guess = 0; listed && guess < GUESSES; guess++) {
        Kept *kept = free_place(root);
        belief_propagation_guess(root->run, &root->list, 1, &kept->repair);
        admit(root, kept);
    }
    outlook->chance = root->mixed.chance;
}

static Kept *best_kept(RootAverage *root)
{
    Kept *best = root->kept;
    float most = -INFINITY;
    for (int k = 0; k < root->count; k++) {
        Kept *kept = &root->kept[k];
        float worth = (float)kept->value;
        for (int c = 0; c < kept->charges.count; c++) {
            Charge charge = kept->charges.items[c];
            worth -= root->mixed.chance[charge.cell] * (float)charge.loss;
        }
        root->run->work += kept->charges.count;
        if (worth > most) {
            most = worth;
            best = kept;
        }
    }
    return best;
}

static void add_round(RootAverage *root)
{
    MixedScenario *mixed = &root->mixed;
    Kept *kept = best_kept(root);
    hedge_repair(root, kept);
    mixed_scenario_open(mixed,
                        PACE * pow(WARM_ROUNDS / (double)(WARM_ROUNDS + root->rounds), SLOWING));
    for (int c = 0; c < kept->charges.count; c++)
        mixed_scenario_charge(mixed, kept->charges.items[c]);
    mixed_scenario_close(mixed);
    for (int v = 0; v < mixed->size; v++)
        root->use[v] *= USE_MEMORY;
    for (int i = 0; i < kept->repair.count; i++)
        for (int j = 0; j < kept->repair.items[i].size; j++)
            root->use[kept->repair.items[i].vertices[j]] += 1 - USE_MEMORY;
    root->value += kept->value;
    root->summed++;
    kept->last_round = ++root->rounds;
    root->run->work += (int64_t)ACCOUNT_WORK * (mixed->vertices.count + mixed->arcs.count);
}

/* Early rounds are poor, so the sums start anew whenever the rounds have doubled. */
static void take_stock(RootAverage *root)
{
    int64_t kept = root->value - mixed_scenario_worst_load(&root->mixed);
    root->proved = MAX(root->proved, (int)((kept + root->summed - 1) / root->summed));
    root->level = fmax(root->level, (double)kept / root->summed);
    if (2 * root->summed < root->rounds)
        return;
    root->value = root->summed = 0;
    mixed_scenario_clear_loads(&root->mixed);
}

void root_average_play(RootAverage *root, int64_t effort)
{
    Run *run = root->run;
    for (int64_t until = run->work + effort; run->work < until && !run_stopped(run);) {
        for (int round = 0; round < ROUNDS_PER_PACKING; round++)
            add_round(root);
        take_stock(root);
        pack_anew(root);
    }
}

int root_average_proved(const RootAverage *root)
{
    return root->proved;
}

double root_average_level(const RootAverage *root)
{
    return root->level;
}

int root_average_rounds(const RootAverage *root)
{
    return root->rounds;
}

double root_average_use(const RootAverage *root, int vertex)
{
    return root->use[vertex];
}
