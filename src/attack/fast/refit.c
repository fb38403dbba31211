#include "attack/fast/refit.h"

enum { NOBODY = -1 };

struct Refitter {
    Store *store;
    const Graph *graph;
    const bool *planned;
    const float *weight;
    Matching matching;
    int value;
    int *owner, *place; /* per vertex: its exchange or NOBODY, and its position there */
    int *before, *after;
    Word *ndds, *idle;
    Dependences *dependences;
    int number, largest; /* the exchange at hand, and the most that one is worth */
};

/* If `vertex` or one of its two arcs fails, its exchange goes ahead without it. */
typedef struct {
    int vertex;
    int stand_in; /* a vertex that is in no exchange, or NOBODY to close the gap */
} Fallback;

Refitter *refitter_new(Store *store)
{
    int size = pool_size(store->pool);
    Refitter *refitter = NEW(Refitter, 1);
    *refitter = (Refitter){.store = store,
                           .planned = store->attack->repairer->planned,
                           .owner = NEW(int, size),
                           .place = NEW(int, size),
                           .before = NEW(int, size),
                           .after = NEW(int, size),
                           .ndds = NEW(Word, bitset_words(size)),
                           .idle = NEW(Word, bitset_words(size))};
    for (int v = 0; v < size; v++)
        if (pool_is_ndd(store->pool, v))
            bitset_add(refitter->ndds, v);
    return refitter;
}

void refitter_free(Refitter *refitter)
{
    matching_free(&refitter->matching);
    free(refitter->owner);
    free(refitter->place);
    free(refitter->before);
    free(refitter->after);
    free(refitter->ndds);
    free(refitter->idle);
    free(refitter);
}

static void index_exchange(Refitter *refitter, int number)
{
    const Exchange *exchange = &refitter->matching.items[number];
    int last = exchange->size - 1;
    for (int i = 0; i <= last; i++) {
        int v = exchange->vertices[i];
        refitter->owner[v] = number;
        refitter->place[v] = i;
        refitter->before[v] =
            i ? exchange->vertices[i - 1] : (exchange->chain ? NOBODY : exchange->vertices[last]);
        refitter->after[v] = i < last ? exchange->vertices[i + 1]
                                      : (exchange->chain ? NOBODY : exchange->vertices[0]);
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
    return graph->open[word] &
           (before == NOBODY ? refitter->ndds : graph_out(graph, before))[word] &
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
    for (int w = 0; now > light && w < refitter->graph->words; w++) {
        for (Word bits = rivals(refitter, holder, w); bits;) {
            int rival = bitset_take(&bits, w), owner = refitter->owner[rival];
            float relief = now - seat_weight(refitter, rival, holder);
            if (relief <= 0 || owner == refitter->owner[holder])
                continue;
            if (owner == NOBODY) {
                if (refitter->planned[rival] < refitter->planned[holder])
                    continue;
            } else {
                if (!(rivals(refitter, rival, holder / WORD_BITS) >> holder % WORD_BITS & 1))
                    continue;
                relief +=
                    seat_weight(refitter, rival, rival) - seat_weight(refitter, holder, rival);
            }
            if (relief > most) {
                most = relief;
                best = rival;
            }
        }
    }
    if (best != NOBODY)
        swap(refitter, holder, best);
}

static float vertex_weight(const Refitter *refitter, int v)
{
    return arc_weight(refitter, v, v);
}

/* The fallback that takes most weight off the exchange, which is worth `loss`. */
static Fallback best_fallback(const Refitter *refitter, const Exchange *exchange, int loss)
{
    Fallback best = {NOBODY, NOBODY};
    float most = 0;
    for (int i = exchange->chain; i < exchange->size && loss > 1; i++) {
        int v = exchange->vertices[i], before = refitter->before[v], after = refitter->after[v];
        if (!refitter->planned[v])
            continue;
        float now = seat_weight(refitter, v, v) + vertex_weight(refitter, v),
              saved = (float)(loss - 1);
        loss -= exchange->chain;
        if (now * saved <= most)
            continue;
        float relief = (now - arc_weight(refitter, before, after)) * saved;
        if (relief > most && graph_has_arc(refitter->graph, (Arc){before, after})) {
            most = relief;
            best = (Fallback){v, NOBODY};
        }
        for (int w = 0; w < refitter->graph->words; w++) {
            for (Word bits = rivals(refitter, v, w) & refitter->idle[w]; bits;) {
                int rival = bitset_take(&bits, w);
                relief = (now - seat_weight(refitter, rival, v) - vertex_weight(refitter, rival)) *
                         saved;
                if (relief > most) {
                    most = relief;
                    best = (Fallback){v, rival};
                }
            }
        }
    }
    return best;
}

static void add_dependence(Refitter *refitter, Arc arc, int loss, int price)
{
    const Store *store = refitter->store;
    if (arc.from == NOBODY || !(arc.from == arc.to ? store->vertices_left : store->arcs_left))
        return;
    Dependences *dependences = refitter->dependences;
    dependences->items[dependences->count++] = (Dependence){.arc = arc,
                                                            .loss = (int16_t)loss,
                                                            .price = (int16_t)price,
                                                            .exchange = (int16_t)refitter->number};
}

/* With a fallback, the three elements that it avoids cost 1. Its own elements are charged the rest,
 * which is lost if they fail as well. */
static void add_dependences(Refitter *refitter, const Exchange *exchange)
{
    int worth = exchange_count(exchange, refitter->planned), loss = worth;
    Fallback fallback = {NOBODY, NOBODY};
    if (refitter->weight)
        fallback = best_fallback(refitter, exchange, worth);
    refitter->largest = MAX(refitter->largest, worth);
    int price = 1; /* of taking the fallback; but in a chain, prices buy only its end */
    for (int i = 0; i < exchange->size && loss; i++) {
        int v = exchange->vertices[i], before = refitter->before[v], after = refitter->after[v];
        if (v == fallback.vertex && exchange->chain)
            price = loss;
        bool own = v == fallback.vertex, in = own || before == fallback.vertex;
        add_dependence(refitter, (Arc){before, v}, in ? 1 : loss, in ? price : loss);
        add_dependence(refitter, (Arc){v, v}, own ? 1 : loss, own ? price : loss);
        if (v == fallback.vertex && fallback.stand_in == NOBODY) {
            add_dependence(refitter, (Arc){before, after}, loss - 1, loss);
        } else if (v == fallback.vertex) {
            bitset_remove(refitter->idle, fallback.stand_in);
            add_dependence(refitter, (Arc){before, fallback.stand_in}, loss - 1, loss);
            add_dependence(refitter, (Arc){fallback.stand_in, fallback.stand_in}, loss - 1, loss);
            add_dependence(refitter, (Arc){fallback.stand_in, after}, loss - 1, loss);
        }
        loss -= exchange->chain && refitter->planned[v];
    }
}

/* The scale under which dependences of these weights, by loss, weigh least. Returns that weight. */
static float best_scale(const float *by_loss, int largest, int need, Scale *best)
{
    float least = INFINITY;
    for (int cap = MIN(largest, need); cap > 0; cap--) {
        Scale scale = scale_for(need, largest, cap);
        float sum = 0;
        for (int loss = 1; loss <= largest; loss++)
            sum += by_loss[loss] * (float)MIN(loss, cap);
        if (sum * scale.unit < least) {
            least = sum * scale.unit;
            *best = scale;
        }
    }
    return least;
}

static float dependence_weight(const Refitter *refitter, Dependence dependence)
{
    return refitter->weight ? arc_weight(refitter, dependence.arc.from, dependence.arc.to) : 1;
}

/* Paying a price in pairs voids the dependences of one exchange that have that price or less. */
typedef struct {
    int exchange;
    float relief;
    float by_loss[MAX_EXCHANGE];
} Sacrifice;

/* Fills `best` for each price, and with all the weight for price 0. */
static void list_sacrifices(const Refitter *refitter, Sacrifice *best)
{
    const Dependences *dependences = refitter->dependences;
    CLEAR(best, refitter->largest + 1);
    for (int first = 0, end = 0; first < dependences->count; first = end) {
        float relief[MAX_EXCHANGE] = {0};
        int exchange = dependences->items[first].exchange;
        for (; end < dependences->count && dependences->items[end].exchange == exchange; end++) {
            Dependence dependence = dependences->items[end];
            float weight = dependence_weight(refitter, dependence);
            best[0].by_loss[dependence.loss] += weight;
            relief[dependence.price] += weight * (float)dependence.loss;
        }
        for (int price = 1; price <= refitter->largest; price++) {
            relief[price] += relief[price - 1];
            if (relief[price] <= best[price].relief)
                continue;
            best[price] = (Sacrifice){.exchange = exchange, .relief = relief[price]};
            for (int i = first; i < end; i++)
                if (dependences->items[i].price <= price)
                    best[price].by_loss[dependences->items[i].loss] +=
                        dependence_weight(refitter, dependences->items[i]);
        }
    }
}

static void pay(Dependences *dependences, int exchange, int price)
{
    int kept = 0;
    for (int i = 0; i < dependences->count; i++) {
        Dependence dependence = dependences->items[i];
        if (dependence.exchange == exchange && dependence.price <= price)
            continue;
        dependences->items[kept++] = dependence;
    }
    dependences->count = kept;
}

/* Gives up pairs while that lowers the weighted sum of shares; it raises the shares of all else. */
static Scale give_up_pairs(Refitter *refitter, int need)
{
    for (;;) {
        Sacrifice best[MAX_EXCHANGE];
        list_sacrifices(refitter, best);
        Scale scale, other;
        float least = best_scale(best[0].by_loss, refitter->largest, need, &scale);
        int choice = 0;
        for (int price = 1; refitter->weight && price <= MIN(refitter->largest, need - 1);
             price++) {
            float *by_loss = best[price].by_loss;
            for (int loss = 1; loss <= refitter->largest; loss++)
                by_loss[loss] = best[0].by_loss[loss] - by_loss[loss];
            float sum = best_scale(by_loss, refitter->largest, need - price, &other);
            if (sum < least) {
                least = sum;
                choice = price;
            }
        }
        if (!choice)
            return scale;
        pay(refitter->dependences, best[choice].exchange, choice);
        need -= choice;
    }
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
    for (int e = 0; weight && e < refitter->matching.count; e++)
        for (int i = 0; i < refitter->matching.items[e].size; i++)
            swap_if_lighter(refitter, refitter->matching.items[e].vertices[i], light);
    CLEAR(refitter->idle, graph->words);
    for (int v = 0; v < graph->size; v++)
        refitter->idle[v / WORD_BITS] |= (Word)(refitter->owner[v] == NOBODY) << v % WORD_BITS;
    RESERVE(dependences, 4 * graph->size);
    dependences->count = 0;
    refitter->dependences = dependences;
    refitter->largest = 1;
    for (refitter->number = 0; refitter->number < refitter->matching.count; refitter->number++)
        add_dependences(refitter, &refitter->matching.items[refitter->number]);
    Scale scale = give_up_pairs(refitter, refitter->value - goal + 1);
    Run *run = refitter->store->attack->run;
    run->work += (weight ? 40 + graph->size : 20L) * refitter->value;
    refitter->store->repairs[repair].last_used = run->work;
    return scale;
}
