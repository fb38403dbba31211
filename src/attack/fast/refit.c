#include "attack/fast/refit.h"

enum { NOBODY = -1 };

struct Tailor {
    Store *store;
    const Graph *graph;
    const bool *planned;
    const float *weight;
    Matching matching;
    int value;
    int *owner, *place; /* per vertex: its exchange or NOBODY, and its position there */
    int *before, *after;
    Word *ndds, *idle;
    Stakes *stakes;
    int number, largest; /* the exchange at hand, and the most that one is worth */
};

/* If `vertex` or one of its two arcs fails, its exchange goes ahead without it. */
typedef struct {
    int vertex;
    int stand_in; /* a vertex that is in no exchange, or NOBODY to close the gap */
} Fallback;

Tailor *tailor_new(Store *store)
{
    int size = pool_size(store->pool);
    Tailor *tailor = NEW(Tailor, 1);
    *tailor = (Tailor){.store = store,
                       .planned = store->attack->repairer->planned,
                       .owner = NEW(int, size),
                       .place = NEW(int, size),
                       .before = NEW(int, size),
                       .after = NEW(int, size),
                       .ndds = NEW(Word, bitset_words(size)),
                       .idle = NEW(Word, bitset_words(size))};
    for (int v = 0; v < size; v++)
        if (pool_is_ndd(store->pool, v))
            bitset_add(tailor->ndds, v);
    return tailor;
}

void tailor_free(Tailor *tailor)
{
    matching_free(&tailor->matching);
    free(tailor->owner);
    free(tailor->place);
    free(tailor->before);
    free(tailor->after);
    free(tailor->ndds);
    free(tailor->idle);
    free(tailor);
}

static void index_exchange(Tailor *tailor, int number)
{
    const Exchange *exchange = &tailor->matching.items[number];
    int last = exchange->size - 1;
    for (int i = 0; i <= last; i++) {
        int v = exchange->vertices[i];
        tailor->owner[v] = number;
        tailor->place[v] = i;
        tailor->before[v] =
            i ? exchange->vertices[i - 1] : (exchange->chain ? NOBODY : exchange->vertices[last]);
        tailor->after[v] = i < last ? exchange->vertices[i + 1]
                                    : (exchange->chain ? NOBODY : exchange->vertices[0]);
    }
}

static float arc_weight(const Tailor *tailor, int from, int to)
{
    return from == NOBODY || to == NOBODY ? 0 : tailor->weight[from * tailor->graph->size + to];
}

/* Of the arcs that v would have in the seat of `holder`. */
static float seat_weight(const Tailor *tailor, int v, int holder)
{
    return arc_weight(tailor, tailor->before[holder], v) +
           arc_weight(tailor, v, tailor->after[holder]);
}

/* One word of the vertices that could take the holder's seat. */
static Word rivals(const Tailor *tailor, int holder, int word)
{
    const Graph *graph = tailor->graph;
    int before = tailor->before[holder], after = tailor->after[holder];
    return graph->open[word] & (before == NOBODY ? tailor->ndds : graph_out(graph, before))[word] &
           (after == NOBODY ? ~(Word)0 : graph_in(graph, after)[word]);
}

static void seat(Tailor *tailor, int v, int number, int place)
{
    tailor->matching.items[number].vertices[place] = v;
    index_exchange(tailor, number);
}

static void swap(Tailor *tailor, int holder, int rival)
{
    int number = tailor->owner[holder], place = tailor->place[holder];
    if (tailor->owner[rival] == NOBODY) {
        tailor->owner[holder] = NOBODY;
        tailor->value += tailor->planned[rival] - tailor->planned[holder];
    } else {
        seat(tailor, holder, tailor->owner[rival], tailor->place[rival]);
    }
    seat(tailor, rival, number, place);
}

static void swap_if_lighter(Tailor *tailor, int holder, float light)
{
    float now = seat_weight(tailor, holder, holder), most = 0;
    int best = NOBODY;
    for (int w = 0; now > light && w < tailor->graph->words; w++) {
        for (Word bits = rivals(tailor, holder, w); bits;) {
            int rival = bitset_take(&bits, w), owner = tailor->owner[rival];
            float relief = now - seat_weight(tailor, rival, holder);
            if (relief <= 0 || owner == tailor->owner[holder])
                continue;
            if (owner == NOBODY) {
                if (tailor->planned[rival] < tailor->planned[holder])
                    continue;
            } else {
                if (!(rivals(tailor, rival, holder / WORD_BITS) >> holder % WORD_BITS & 1))
                    continue;
                relief += seat_weight(tailor, rival, rival) - seat_weight(tailor, holder, rival);
            }
            if (relief > most) {
                most = relief;
                best = rival;
            }
        }
    }
    if (best != NOBODY)
        swap(tailor, holder, best);
}

static float vertex_weight(const Tailor *tailor, int v)
{
    return arc_weight(tailor, v, v);
}

/* The fallback that takes most weight off the exchange, which is worth `loss`. */
static Fallback best_fallback(const Tailor *tailor, const Exchange *exchange, int loss)
{
    Fallback best = {NOBODY, NOBODY};
    float most = 0;
    for (int i = exchange->chain; i < exchange->size && loss > 1; i++) {
        int v = exchange->vertices[i], before = tailor->before[v], after = tailor->after[v];
        if (!tailor->planned[v])
            continue;
        float now = seat_weight(tailor, v, v) + vertex_weight(tailor, v), saved = (float)(loss - 1);
        loss -= exchange->chain;
        if (now * saved <= most)
            continue;
        float relief = (now - arc_weight(tailor, before, after)) * saved;
        if (relief > most && graph_has_arc(tailor->graph, (Arc){before, after})) {
            most = relief;
            best = (Fallback){v, NOBODY};
        }
        for (int w = 0; w < tailor->graph->words; w++) {
            for (Word bits = rivals(tailor, v, w) & tailor->idle[w]; bits;) {
                int rival = bitset_take(&bits, w);
                relief =
                    (now - seat_weight(tailor, rival, v) - vertex_weight(tailor, rival)) * saved;
                if (relief > most) {
                    most = relief;
                    best = (Fallback){v, rival};
                }
            }
        }
    }
    return best;
}

static void add_stake(Tailor *tailor, Arc arc, int loss, int price)
{
    const Store *store = tailor->store;
    if (arc.from == NOBODY || !(arc.from == arc.to ? store->vertices_left : store->arcs_left))
        return;
    Stakes *stakes = tailor->stakes;
    stakes->items[stakes->count++] = (Stake){.arc = arc,
                                             .loss = (int16_t)loss,
                                             .price = (int16_t)price,
                                             .exchange = (int16_t)tailor->number};
}

/* With a fallback, the three elements that it avoids cost 1. Its own elements are charged the rest,
 * which is lost if they fail as well. */
static void add_stakes(Tailor *tailor, const Exchange *exchange)
{
    int worth = exchange_count(exchange, tailor->planned), loss = worth;
    Fallback fallback = {NOBODY, NOBODY};
    if (tailor->weight)
        fallback = best_fallback(tailor, exchange, worth);
    tailor->largest = MAX(tailor->largest, worth);
    int price = 1; /* of taking the fallback; but in a chain, prices buy only its end */
    for (int i = 0; i < exchange->size && loss; i++) {
        int v = exchange->vertices[i], before = tailor->before[v], after = tailor->after[v];
        if (v == fallback.vertex && exchange->chain)
            price = loss;
        bool own = v == fallback.vertex, in = own || before == fallback.vertex;
        add_stake(tailor, (Arc){before, v}, in ? 1 : loss, in ? price : loss);
        add_stake(tailor, (Arc){v, v}, own ? 1 : loss, own ? price : loss);
        if (v == fallback.vertex && fallback.stand_in == NOBODY) {
            add_stake(tailor, (Arc){before, after}, loss - 1, loss);
        } else if (v == fallback.vertex) {
            bitset_remove(tailor->idle, fallback.stand_in);
            add_stake(tailor, (Arc){before, fallback.stand_in}, loss - 1, loss);
            add_stake(tailor, (Arc){fallback.stand_in, fallback.stand_in}, loss - 1, loss);
            add_stake(tailor, (Arc){fallback.stand_in, after}, loss - 1, loss);
        }
        loss -= exchange->chain && tailor->planned[v];
    }
}

/* The scale under which stakes of these weights, by loss, weigh least. Returns that weight. */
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

static float stake_weight(const Tailor *tailor, Stake stake)
{
    return tailor->weight ? arc_weight(tailor, stake.arc.from, stake.arc.to) : 1;
}

/* Paying a price in pairs voids the stakes of one exchange that have that price or less. */
typedef struct {
    int exchange;
    float relief;
    float by_loss[MAX_EXCHANGE];
} Sacrifice;

/* Fills `best` for each price, and with all the weight for price 0. */
static void list_sacrifices(const Tailor *tailor, Sacrifice *best)
{
    const Stakes *stakes = tailor->stakes;
    CLEAR(best, tailor->largest + 1);
    for (int first = 0, end = 0; first < stakes->count; first = end) {
        float relief[MAX_EXCHANGE] = {0};
        int exchange = stakes->items[first].exchange;
        for (; end < stakes->count && stakes->items[end].exchange == exchange; end++) {
            Stake stake = stakes->items[end];
            float weight = stake_weight(tailor, stake);
            best[0].by_loss[stake.loss] += weight;
            relief[stake.price] += weight * (float)stake.loss;
        }
        for (int price = 1; price <= tailor->largest; price++) {
            relief[price] += relief[price - 1];
            if (relief[price] <= best[price].relief)
                continue;
            best[price] = (Sacrifice){.exchange = exchange, .relief = relief[price]};
            for (int i = first; i < end; i++)
                if (stakes->items[i].price <= price)
                    best[price].by_loss[stakes->items[i].loss] +=
                        stake_weight(tailor, stakes->items[i]);
        }
    }
}

static void pay(Stakes *stakes, int exchange, int price)
{
    int kept = 0;
    for (int i = 0; i < stakes->count; i++) {
        Stake stake = stakes->items[i];
        if (stake.exchange == exchange && stake.price <= price)
            continue;
        stakes->items[kept++] = stake;
    }
    stakes->count = kept;
}

/* Gives up pairs while that lowers the weighted sum of shares; it raises the shares of all else. */
static Scale give_up_pairs(Tailor *tailor, int need)
{
    for (;;) {
        Sacrifice best[MAX_EXCHANGE];
        list_sacrifices(tailor, best);
        Scale scale, other;
        float least = best_scale(best[0].by_loss, tailor->largest, need, &scale);
        int choice = 0;
        for (int price = 1; tailor->weight && price <= MIN(tailor->largest, need - 1); price++) {
            float *by_loss = best[price].by_loss;
            for (int loss = 1; loss <= tailor->largest; loss++)
                by_loss[loss] = best[0].by_loss[loss] - by_loss[loss];
            float sum = best_scale(by_loss, tailor->largest, need - price, &other);
            if (sum < least) {
                least = sum;
                choice = price;
            }
        }
        if (!choice)
            return scale;
        pay(tailor->stakes, best[choice].exchange, choice);
        need -= choice;
    }
}

static void load(Tailor *tailor, int repair)
{
    const Matching *stored = &tailor->store->repairs[repair].matching;
    memset(tailor->owner, NOBODY, (size_t)tailor->graph->size * sizeof *tailor->owner);
    ASSIGN(&tailor->matching, stored);
    for (int e = 0; e < stored->count; e++) {
        tailor->matching.items[e].size = graph_usable(tailor->graph, &stored->items[e]);
        index_exchange(tailor, e);
    }
    tailor->value = store_keeps(tailor->store)[repair];
}

Scale tailor_fit(Tailor *tailor, const Graph *graph, int repair, int goal, const float *weight,
                 float light, Stakes *stakes)
{
    tailor->graph = graph;
    tailor->weight = weight;
    load(tailor, repair);
    for (int e = 0; weight && e < tailor->matching.count; e++)
        for (int i = 0; i < tailor->matching.items[e].size; i++)
            swap_if_lighter(tailor, tailor->matching.items[e].vertices[i], light);
    CLEAR(tailor->idle, graph->words);
    for (int v = 0; v < graph->size; v++)
        tailor->idle[v / WORD_BITS] |= (Word)(tailor->owner[v] == NOBODY) << v % WORD_BITS;
    RESERVE(stakes, 4 * graph->size);
    stakes->count = 0;
    tailor->stakes = stakes;
    tailor->largest = 1;
    for (tailor->number = 0; tailor->number < tailor->matching.count; tailor->number++)
        add_stakes(tailor, &tailor->matching.items[tailor->number]);
    Scale scale = give_up_pairs(tailor, tailor->value - goal + 1);
    Run *run = tailor->store->attack->run;
    run->work += (weight ? 40 + graph->size : 20L) * tailor->value;
    tailor->store->repairs[repair].last_used = run->work;
    return scale;
}
