#include "attack/fast/average.h"

#include "attack/fast/refit.h"
#include "base/sweep.h"

static const float SPARED = -1;
/* A score starts at the repair's cap, so that among equals those with more to spare go first. */
static const float PER_WEIGHT = 16, OUT_OF_PLAY = 1e30F;

/* Loads by falling size, sorted only as far as they are asked for: a heap whose largest entries
 * move behind it. */
typedef struct {
    int cell;
    float load;
} Loaded;

typedef struct {
    Loaded *items;
    int count, capacity, sorted;
} LoadHeap;

/* Here an element is a cell from * size + to, and vertex v the cell of the arc (v, v). */
struct Average {
    Store *store;
    Refitter *refitter;
    int size, goal, rounds;
    float *load;   /* per cell: the sum of its shares in the rounds so far, or SPARED */
    float *weight; /* per cell: how much the next round should avoid it */
    float *scored; /* per cell: the weight that the scores include */
    IntList touched;
    /* Per repair: its scale, and its shares times the weights of the heavy elements. */
    int16_t *cap;
    float *unit, *score;
    Dependences dependences;
    LoadHeap vertices, arcs;
    IntList trial;
};

Average *average_new(Store *store)
{
    int size = pool_size(store->pool), cells = size * size;
    return BOXED((Average){.store = store,
                           .refitter = refitter_new(store),
                           .size = size,
                           .load = NEW(float, cells),
                           .weight = NEW(float, cells),
                           .scored = NEW(float, cells),
                           .cap = NEW(int16_t, store->capacity),
                           .unit = NEW(float, store->capacity),
                           .score = NEW(float, store->capacity)});
}

void average_free(Average *average)
{
    refitter_free(average->refitter);
    FREE(average->load, average->weight, average->scored, average->touched.items, average->cap,
         average->unit, average->score, average->dependences.items, average->vertices.items,
         average->arcs.items, average->trial.items, average);
}

void average_spare(Average *average, int element, bool spared)
{
    Arc arc = element_arc(average->store->pool, element);
    average->load[arc.from * average->size + arc.to] = spared ? SPARED : 0;
}

bool average_is_spared(const Average *average, int element)
{
    Arc arc = element_arc(average->store->pool, element);
    return average->load[arc.from * average->size + arc.to] == SPARED;
}

/* Each repair's scale, with the cap that rounds most. It only steers the choice of repairs. */
SWEEP static void scale_repairs(Average *average)
{
    const int16_t *keeps = store_keeps(average->store), *largest = average->store->largest_loss;
    int16_t *restrict cap = average->cap;
    float *restrict unit = average->unit, *restrict score = average->score;
    for (int r = 0, goal = average->goal, width = store_width(average->store); r < width; r++) {
        int spare = MAX(keeps[r] - goal, 0), step = MAX(largest[r], 1);
        int hits = (int)(((float)spare + 0.5F) / (float)step) + 1;
        int rest = spare + 1 - (hits - 1) * step;
        cap[r] = (int16_t)rest;
        unit[r] = 1 / (float)(rest * hits);
        score[r] = (float)(keeps[r] < goal) * OUT_OF_PLAY + (float)rest;
    }
    average->store->attack->run->work += average->store->count;
}

SWEEP static void add_to_scores(Average *average, Arc arc, float weight)
{
    const Store *store = average->store;
    const int16_t *giver = store_line(store, store->giver, arc.to);
    const int16_t *loss = store_line(store, store->loss, arc.to), *cap = average->cap;
    float *restrict score = average->score;
    int16_t any = arc.from == arc.to ? -1 : 0, from = (int16_t)arc.from;
    for (int r = 0, width = store_width(store); r < width; r++) {
        int16_t share = (int16_t)(MIN(loss[r], cap[r]) & (any | -(giver[r] == from)));
        score[r] += weight * (float)share;
    }
    store->attack->run->work += 10 + store->count / 6;
}

/* The lightest repair; among equals, the first from a random place on. */
SWEEP static int best_response(const Average *average)
{
    int width = store_width(average->store);
    int32_t least = INT32_MAX;
    for (int r = 0; r < width; r++) {
        float weight = average->score[r] * average->unit[r];
        int32_t bits; /* which are ordered as positive floats are, and vectorise */
        memcpy(&bits, &weight, sizeof bits);
        least = MIN(least, bits);
    }
    float weight;
    memcpy(&weight, &least, sizeof weight);
    Run *run = average->store->attack->run;
    int best = random_below(&run->random, width);
    while (average->score[best] * average->unit[best] > weight)
        best = best + 1 < width ? best + 1 : 0;
    run->work += width / 2;
    return best;
}

static void add_share(Average *average, Arc arc, float share)
{
    int cell = arc.from * average->size + arc.to;
    if (average->load[cell] == SPARED)
        return;
    if (average->load[cell] == 0)
        PUSH(&average->touched, cell);
    average->load[cell] += share;
    average->weight[cell] = average->load[cell] * average->load[cell];
}

/* Swaps take care of the light elements, so only the heavy ones count in choosing a repair. */
static void score_if_heavy(Average *average, Arc arc, float heavy)
{
    int cell = arc.from * average->size + arc.to;
    if (average->load[cell] <= heavy)
        return;
    add_to_scores(average, arc, PER_WEIGHT * (average->weight[cell] - average->scored[cell]));
    average->scored[cell] = average->weight[cell];
}

static void add_round(Average *average, const Graph *graph)
{
    Store *store = average->store;
    if (average->rounds == 1)
        scale_repairs(average);
    int left = store->vertices_left + store->arcs_left;
    float heavy =
        store->attack->run->tuning.heavy_share * (float)(average->rounds + 2) / (float)left;
    for (int i = 0; average->rounds && i < average->dependences.count; i++)
        score_if_heavy(average, average->dependences.items[i].arc, heavy);
    int repair = average->rounds ? best_response(average) : store_best(store);
    const float *weight = average->rounds++ ? average->weight : NULL;
    Scale scale = refitter_fit(average->refitter, graph, repair, average->goal, weight,
                               heavy * heavy, &average->dependences);
    for (int i = 0; i < average->dependences.count; i++) {
        Dependence dependence = average->dependences.items[i];
        add_share(average, dependence.arc, (float)MIN(dependence.loss, scale.cap) * scale.unit);
    }
}

static void sift_down(Loaded *heap, int count, int at)
{
    Loaded moving = heap[at];
    for (int child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1].load > heap[child].load;
        if (heap[child].load <= moving.load)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moving;
}

/* The entry with `place` heavier ones before it, which must exist. */
static Loaded load_heap_at(LoadHeap *heap, int place)
{
    for (int at = heap->count / 2 - 1; !heap->sorted && at >= 0; at--)
        sift_down(heap->items, heap->count, at);
    while (heap->sorted <= place) {
        int last = heap->count - ++heap->sorted;
        Loaded top = heap->items[0];
        heap->items[0] = heap->items[last];
        heap->items[last] = top;
        sift_down(heap->items, last, 0);
    }
    return heap->items[heap->count - 1 - place];
}

static float load_heap_sum(LoadHeap *heap, int first, int length)
{
    double sum = 0;
    for (int i = first; i < heap->count && i < first + length; i++)
        sum += load_heap_at(heap, i).load;
    return (float)sum;
}

/* Lists the heaviest elements until the rest cannot add up to 1, or returns false beyond `most`.
 * While a vertex may still fail it lists only vertices, if need be all: one more failure never
 * helps the plan, so a scenario that fails fewer vertices than it could need not be seen. */
static bool list_elements(Average *average, const Graph *graph, int most, IntList *elements)
{
    const Store *store = average->store;
    Run *run = store->attack->run;
    LoadHeap *vertices = &average->vertices, *arcs = &average->arcs;
    vertices->count = arcs->count = vertices->sorted = arcs->sorted = elements->count = 0;
    for (int i = 0; i < average->touched.count; i++) {
        int cell = average->touched.items[i];
        bool vertex = store->vertices_left && cell % (average->size + 1) == 0;
        LoadHeap *heap = vertex ? vertices : arcs;
        PUSH(heap, (Loaded){cell, average->load[cell]});
    }
    int fallible = 0;
    for (int v = 0; store->vertices_left && v < average->size; v++) {
        if (!bitset_has(graph->open, v) || !may_fail_vertex(store->attack->model, v))
            continue;
        fallible++;
        if (average->load[v * (average->size + 1)] == 0)
            PUSH(vertices, (Loaded){v * (average->size + 1), 0});
    }
    run->work += 15L * average->touched.count;
    LoadHeap *branching = fallible ? vertices : arcs;
    int length = fallible ? MIN(store->vertices_left, fallible) : store->arcs_left;
    int choices = fallible ? vertices->count - length + 1 : arcs->count;
    float room = (float)average->rounds * (1 - run->tuning.share_tolerance);
    if (fallible)
        room -= load_heap_sum(arcs, 0, store->arcs_left);
    for (int next = 0; next < choices && load_heap_sum(branching, next, length) > room; next++) {
        if (next == most)
            return false;
        int cell = load_heap_at(branching, next).cell;
        PUSH(elements, element_of(store->pool, (Arc){cell / average->size, cell % average->size}));
    }
    return true;
}

int average_branches(Average *average, int goal, double branch_work, IntList *branches)
{
    Store *store = average->store;
    Graph *graph = &store->attack->repairer->graph;
    int mark = graph_remove_scenario(graph, store_scenario(store)), used = 0;
    average->goal = goal;
    average->rounds = 0;
    const Run *run = store->attack->run;
    int64_t start = run->work;
    for (int rounds = 1; rounds <= run->tuning.average_rounds;
         rounds += 1 + MAX(rounds / 2, store->arcs_left - 1)) {
        while (average->rounds < rounds)
            add_round(average, graph);
        if (list_elements(average, graph, used ? branches->count : INT_MAX, &average->trial)) {
            ASSIGN(branches, &average->trial);
            used = rounds;
        }
        if ((double)(run->work - start) >=
            run->tuning.average_effort * MIN(branches->count, 10) * branch_work)
            break;
    }
    for (int i = 0; i < average->touched.count; i++) {
        int cell = average->touched.items[i];
        average->load[cell] = average->weight[cell] = average->scored[cell] = 0;
    }
    average->touched.count = 0;
    graph_restore(graph, mark);
    return used;
}
