#include "attack/fast/average.h"

#include "attack/fast/ranking.h"
#include "attack/fast/refit.h"
#include "base/sweep.h"

static const float SLACK = 1e-3F; /* far above the rounding error of a sum of shares */
static const float SPARED = -1;
/* A score starts at the repair's cap, so that among equals those with more to spare go first. */
static const float PER_WEIGHT = 16, OUT_OF_PLAY = 1e30F;
/* An element is heavy above this part of the load at which the budgets would just add up to 1. */
static const float HEAVY = 0.5F;
/* The work put into an average, as a part of what its branches are expected to cost. */
static const double DILIGENCE = 0.35;
enum { MOST_ROUNDS = 300 };

/* Here an element is a cell from * size + to, and vertex v the cell of the arc (v, v). */
struct Mix {
    Store *store;
    Tailor *tailor;
    int size, goal, rounds;
    float *load;   /* per cell: the sum of its shares in the rounds so far, or SPARED */
    float *weight; /* per cell: how much the next round should avoid it */
    float *scored; /* per cell: the weight that the scores include */
    IntList touched;
    /* Per repair: its scale, and its shares times the weights of the heavy elements. */
    int16_t *cap;
    float *unit, *score;
    Stakes stakes;
    Ranking vertices, arcs;
    IntList trial;
};

Mix *mix_new(Store *store)
{
    int size = pool_size(store->pool), cells = size * size;
    Mix *mix = NEW(Mix, 1);
    *mix = (Mix){.store = store,
                 .tailor = tailor_new(store),
                 .size = size,
                 .load = NEW(float, cells),
                 .weight = NEW(float, cells),
                 .scored = NEW(float, cells),
                 .cap = NEW(int16_t, store->capacity),
                 .unit = NEW(float, store->capacity),
                 .score = NEW(float, store->capacity)};
    return mix;
}

void mix_free(Mix *mix)
{
    tailor_free(mix->tailor);
    free(mix->load);
    free(mix->weight);
    free(mix->scored);
    free(mix->touched.items);
    free(mix->cap);
    free(mix->unit);
    free(mix->score);
    free(mix->stakes.items);
    free(mix->vertices.items);
    free(mix->arcs.items);
    free(mix->trial.items);
    free(mix);
}

static Arc ends_of(const Mix *mix, int element)
{
    const Pool *pool = mix->store->pool;
    return element_is_arc(pool, element) ? element_arc(pool, element) : (Arc){element, element};
}

void mix_spare(Mix *mix, int element, bool spared)
{
    Arc arc = ends_of(mix, element);
    mix->load[arc.from * mix->size + arc.to] = spared ? SPARED : 0;
}

bool mix_is_spared(const Mix *mix, int element)
{
    Arc arc = ends_of(mix, element);
    return mix->load[arc.from * mix->size + arc.to] == SPARED;
}

/* Each repair's scale_for with the cap that rounds most. It only steers the choice of repairs. */
SWEEP static void scale_repairs(Mix *mix)
{
    const int16_t *keeps = store_keeps(mix->store), *largest = mix->store->largest_loss;
    int16_t *restrict cap = mix->cap;
    float *restrict unit = mix->unit, *restrict score = mix->score;
    for (int r = 0, goal = mix->goal, width = store_width(mix->store); r < width; r++) {
        int spare = MAX(keeps[r] - goal, 0), step = MAX(largest[r], 1);
        int hits = (int)(((float)spare + 0.5F) / (float)step) + 1;
        int rest = spare + 1 - (hits - 1) * step;
        cap[r] = (int16_t)rest;
        unit[r] = 1 / (float)(rest * hits);
        score[r] = (float)(keeps[r] < goal) * OUT_OF_PLAY + (float)rest;
    }
    mix->store->attack->run->work += mix->store->count;
}

SWEEP static void add_to_scores(Mix *mix, Arc arc, float weight)
{
    const Store *store = mix->store;
    const int16_t *giver = store_line(store, store->giver, arc.to);
    const int16_t *loss = store_line(store, store->loss, arc.to), *cap = mix->cap;
    float *restrict score = mix->score;
    int16_t any = arc.from == arc.to ? -1 : 0, from = (int16_t)arc.from;
    for (int r = 0, width = store_width(store); r < width; r++) {
        int16_t share = (int16_t)(MIN(loss[r], cap[r]) & (any | -(giver[r] == from)));
        score[r] += weight * (float)share;
    }
    store->attack->run->work += 10 + store->count / 6;
}

/* The lightest repair; among equals, the first from a random place on. */
SWEEP static int best_response(const Mix *mix)
{
    int width = store_width(mix->store);
    int32_t least = INT32_MAX;
    for (int r = 0; r < width; r++) {
        float weight = mix->score[r] * mix->unit[r];
        int32_t bits; /* which are ordered as positive floats are, and vectorise */
        memcpy(&bits, &weight, sizeof bits);
        least = MIN(least, bits);
    }
    float weight;
    memcpy(&weight, &least, sizeof weight);
    Run *run = mix->store->attack->run;
    int best = random_below(&run->random, width);
    while (mix->score[best] * mix->unit[best] > weight)
        best = best + 1 < width ? best + 1 : 0;
    run->work += width / 2;
    return best;
}

static void add_share(Mix *mix, Arc arc, float share)
{
    int cell = arc.from * mix->size + arc.to;
    if (mix->load[cell] == SPARED)
        return;
    if (mix->load[cell] == 0)
        PUSH(&mix->touched, cell);
    mix->load[cell] += share;
    mix->weight[cell] = mix->load[cell] * mix->load[cell];
}

/* Swaps take care of the light elements, so only the heavy ones count in choosing a repair. */
static void score_if_heavy(Mix *mix, Arc arc, float heavy)
{
    int cell = arc.from * mix->size + arc.to;
    if (mix->load[cell] <= heavy)
        return;
    add_to_scores(mix, arc, PER_WEIGHT * (mix->weight[cell] - mix->scored[cell]));
    mix->scored[cell] = mix->weight[cell];
}

static void add_round(Mix *mix, const Graph *graph)
{
    Store *store = mix->store;
    if (mix->rounds == 1)
        scale_repairs(mix);
    int left = store->vertices_left + store->arcs_left;
    float heavy = HEAVY * (float)(mix->rounds + 2) / (float)left;
    for (int i = 0; mix->rounds && i < mix->stakes.count; i++)
        score_if_heavy(mix, mix->stakes.items[i].arc, heavy);
    int repair = mix->rounds ? best_response(mix) : store_best(store);
    const float *weight = mix->rounds++ ? mix->weight : NULL;
    Scale scale =
        tailor_fit(mix->tailor, graph, repair, mix->goal, weight, heavy * heavy, &mix->stakes);
    for (int i = 0; i < mix->stakes.count; i++) {
        Stake stake = mix->stakes.items[i];
        add_share(mix, stake.arc, (float)MIN(stake.loss, scale.cap) * scale.unit);
    }
}

/* Lists the heaviest cells until the rest cannot add up to 1, or returns false beyond `most`.
 * While a vertex may still fail it lists only vertices, if need be all: one more failure never
 * helps the plan, so a scenario that leaves that budget unused need not be seen. */
static bool list_cells(Mix *mix, const Graph *graph, int most, IntList *cells)
{
    const Store *store = mix->store;
    Ranking *vertices = &mix->vertices, *arcs = &mix->arcs;
    vertices->count = arcs->count = cells->count = 0;
    for (int i = 0; i < mix->touched.count; i++) {
        int cell = mix->touched.items[i];
        bool vertex = store->vertices_left && cell % (mix->size + 1) == 0;
        Ranking *ranking = vertex ? vertices : arcs;
        PUSH(ranking, (Loaded){cell, mix->load[cell]});
    }
    for (int v = 0; store->vertices_left && v < mix->size; v++)
        if (mix->load[v * (mix->size + 1)] == 0 && bitset_has(graph->open, v))
            PUSH(vertices, (Loaded){v * (mix->size + 1), 0});
    ranking_start(vertices);
    ranking_start(arcs);
    store->attack->run->work += 15L * mix->touched.count;
    Ranking *branching = store->vertices_left ? vertices : arcs;
    int length = store->vertices_left ? store->vertices_left : store->arcs_left;
    float room = (float)mix->rounds * (1 - SLACK);
    if (store->vertices_left)
        room -= ranking_sum(arcs, 0, store->arcs_left);
    for (int next = 0; next < branching->count && ranking_sum(branching, next, length) > room;
         next++) {
        if (next == most)
            return false;
        PUSH(cells, ranking_at(branching, next).cell);
    }
    return true;
}

static void name_elements(const Mix *mix, IntList *cells)
{
    for (int i = 0; i < cells->count; i++) {
        Arc arc = {cells->items[i] / mix->size, cells->items[i] % mix->size};
        cells->items[i] = arc.from == arc.to ? arc.to : element_of_arc(mix->store->pool, arc);
    }
}

int mix_branches(Mix *mix, int goal, double branch_work, IntList *branches)
{
    Store *store = mix->store;
    Graph *graph = &store->attack->repairer->graph;
    int mark = graph_mark(graph), used = 0;
    graph_remove_scenario(graph, store_scenario(store));
    mix->goal = goal;
    mix->rounds = 0;
    const Run *run = store->attack->run;
    int64_t start = run->work;
    for (int rounds = 1; rounds <= MOST_ROUNDS;
         rounds += 1 + MAX(rounds / 2, store->arcs_left - 1)) {
        while (mix->rounds < rounds)
            add_round(mix, graph);
        if (list_cells(mix, graph, used ? branches->count : INT_MAX, &mix->trial)) {
            ASSIGN(branches, &mix->trial);
            used = rounds;
        }
        if ((double)(run->work - start) >= DILIGENCE * MIN(branches->count, 10) * branch_work)
            break;
    }
    name_elements(mix, branches);
    for (int i = 0; i < mix->touched.count; i++) {
        int cell = mix->touched.items[i];
        mix->load[cell] = mix->weight[cell] = mix->scored[cell] = 0;
    }
    mix->touched.count = 0;
    graph_restore(graph, mark);
    return used;
}
