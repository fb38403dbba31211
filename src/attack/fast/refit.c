#include "attack/fast/refit.h"

struct Refitter {
    Store *store;
    const Graph *graph;
    const bool *planned;
    const float *weight;
    Matching matching;
    int value;
    int *owner, *place; /* per vertex: its exchange or NOBODY, and its position there */
    int *before, *after;
    Word *idle;
};

Refitter *refitter_new(Store *store)
{
    int size = pool_size(store->pool);
    return BOXED((Refitter){.store = store,
                            .planned = store->attack->repairer->planned,
                            .owner = NEW(int, size),
                            .place = NEW(int, size),
                            .before = NEW(int, size),
                            .after = NEW(int, size),
                            .idle = NEW(Word, bitset_words(size))});
}

void refitter_free(Refitter *refitter)
{
    FREE(refitter->matching.items, refitter->owner, refitter->place, refitter->before,
         refitter->after, refitter->idle, refitter);
}

static void index_exchange(Refitter *refitter, int number)
{
    const Exchange *exchange = &refitter->matching.items[number];
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i];
        refitter->owner[v] = number;
        refitter->place[v] = i;
        refitter->before[v] = exchange_before(exchange, i);
        refitter->after[v] = exchange_after(exchange, i);
    }
}

static float arc_weight(const Refitter *refitter, int from, int to)
{
    return from == NOBODY || to == NOBODY ? 0 : refitter->weight[from * refitter->graph->size + to];
}

/* Of the arcs that v would have in the seat of `holder`. */
static float seat_weight(const Refitter *refitter, int v, int holder)
{
    return arc_weight(refitter, refitter->before[holder], v) +
           arc_weight(refitter, v, refitter->after[holder]);
}

/* One word of the vertices that could take the holder's seat. */
static Word rivals(const Refitter *refitter, int holder, int word)
{
    const Graph *graph = refitter->graph;
    int before = refitter->before[holder], after = refitter->after[holder];
    return graph->open[word] & (before == NOBODY ? graph->ndds : graph_out(graph, before))[word] &
           (after == NOBODY ? ~(Word)0 : graph_in(graph, after)[word]);
}

static void seat(Refitter *refitter, int v, int number, int place)
{
    refitter->matching.items[number].vertices[place] = v;
    index_exchange(refitter, number);
}

static void swap(Refitter *refitter, int holder, int rival)
{
    int number = refitter->owner[holder], place = refitter->place[holder];
    if (refitter->owner[rival] == NOBODY) {
        refitter->owner[holder] = NOBODY;
        refitter->value += refitter->planned[rival] - refitter->planned[holder];
    } else {
        seat(refitter, holder, refitter->owner[rival], refitter->place[rival]);
    }
    seat(refitter, rival, number, place);
}

static void swap_if_lighter(Refitter *refitter, int holder, float light)
{
    float now = seat_weight(refitter, holder, holder), most = 0;
    int best = NOBODY;
    FOR_MEMBERS (rival, w, now > light ? refitter->graph->words : 0, rivals(refitter, holder, w)) {
        int owner = refitter->owner[rival];
        float relief = now - seat_weight(refitter, rival, holder);
        if (relief <= 0 || owner == refitter->owner[holder] ||
            (owner == NOBODY
                 ? refitter->planned[rival] < refitter->planned[holder]
                 : !(rivals(refitter, rival, holder / WORD_BITS) >> holder % WORD_BITS & 1)))
            continue;
        if (owner != NOBODY)
            relief += seat_weight(refitter, rival, rival) - seat_weight(refitter, holder, rival);
        if (relief > most) {
            most = relief;
            best = rival;
        }
    }
    if (best != NOBODY)
        swap(refitter, holder, best);
}

/* Those that may still fail. */
static void list_dependences(Refitter *refitter, Dependences *list)
{
    const Store *store = refitter->store;
    const float *chance = store->attack->run->tuning.fallbacks ? refitter->weight : NULL;
    fallback_dependences(
        &(FallbackChoice){refitter->graph, refitter->planned, chance, refitter->idle},
        &refitter->matching, list);
    int kept = 0;
    for (int i = 0; i < list->count; i++) {
        Dependence on = list->items[i];
        bool affordable = on.arc.from == on.arc.to ? store->vertices_left : store->arcs_left;
        if (affordable && may_fail(store->attack->model, on.arc))
            list->items[kept++] = on;
    }
    list->count = kept;
}

/* The scale under which the dependences weigh least. */
static Scale best_scale(const Refitter *refitter, const Dependences *dependences, int need)
{
    float by_loss[MAX_EXCHANGE] = {0}, least = INFINITY;
    int largest = 1;
    for (int i = 0; i < dependences->count; i++) {
        Dependence on = dependences->items[i];
        by_loss[on.loss] += refitter->weight ? arc_weight(refitter, on.arc.from, on.arc.to) : 1;
        largest = MAX(largest, on.loss);
    }
    Scale best = {0};
    for (int cap = MIN(largest, need); cap > 0; cap--) {
        int cheapest = need / largest * cap + MIN(need % largest, cap);
        float sum = 0;
        for (int loss = 1; loss <= largest; loss++)
            sum += by_loss[loss] * (float)MIN(loss, cap) / (float)cheapest;
        if (sum < least) {
            least = sum;
            best = (Scale){cap, 1 / (float)cheapest};
        }
    }
    return best;
}

static void load(Refitter *refitter, int repair)
{
    const Matching *stored = &refitter->store->repairs[repair].matching;
    memset(refitter->owner, NOBODY, (size_t)refitter->graph->size * sizeof *refitter->owner);
    ASSIGN(&refitter->matching, stored);
    for (int e = 0; e < stored->count; e++) {
        refitter->matching.items[e].size = graph_usable(refitter->graph, &stored->items[e]);
        index_exchange(refitter, e);
    }
    refitter->value = store_keeps(refitter->store)[repair];
}

Scale refitter_fit(Refitter *refitter, const Graph *graph, int repair, int goal,
                   const float *weight, float light, Dependences *dependences)
{
    refitter->graph = graph;
    refitter->weight = weight;
    load(refitter, repair);
    Run *run = refitter->store->attack->run;
    for (int e = 0; weight && run->tuning.refit_swaps && e < refitter->matching.count; e++)
        for (int i = 0; i < refitter->matching.items[e].size; i++)
            swap_if_lighter(refitter, refitter->matching.items[e].vertices[i], light);
    list_dependences(refitter, dependences);
    run->work += (weight ? 40 + graph->size : 20L) * refitter->value;
    refitter->store->repairs[repair].last_used = run->work;
    return best_scale(refitter, dependences, refitter->value - goal + 1);
}
