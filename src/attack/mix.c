#include "attack/mix.h"

#include "base/sweep.h"

static const float SLACK = 1e-3F; /* far above the rounding error of a sum of shares */

struct Mix {
    Store *store;
    const bool *spared;
    int goal, rounds;
    float *load;     /* per element: the sum of its shares in the rounds so far */
    IntList touched; /* the elements with a load */
    /* Per repair: a share is min(loss, cap) * unit, and `score` is its overlap with the loads. */
    int16_t *cap;
    float *unit, *score;
    Threats threats;
    Terms order[2];
    IntList trial;
};

Mix *mix_new(Store *store)
{
    Mix *mix = NEW(Mix, 1);
    *mix = (Mix){.store = store,
                 .load = NEW(float, element_count(store->pool)),
                 .cap = NEW(int16_t, store->capacity),
                 .unit = NEW(float, store->capacity),
                 .score = NEW(float, store->capacity)};
    return mix;
}

void mix_free(Mix *mix)
{
    free(mix->load);
    free(mix->touched.items);
    free(mix->cap);
    free(mix->unit);
    free(mix->score);
    free(mix->threats.items);
    free(mix->order[0].items);
    free(mix->order[1].items);
    free(mix->trial.items);
    free(mix);
}

static void weigh_repair(Mix *mix, int r)
{
    int need = store_keeps(mix->store)[r] - mix->goal + 1, largest = mix->store->largest_loss[r];
    if (need <= 0) {
        mix->cap[r] = 0;
        mix->unit[r] = 1;
        mix->score[r] = INFINITY;
        return;
    }
    int hits = (need + largest - 1) / largest;
    mix->cap[r] = (int16_t)(need - (hits - 1) * largest);
    mix->unit[r] = 1 / (float)(mix->cap[r] * hits);
    mix->score[r] = 0;
}

SWEEP static void add_weight(Mix *mix, int element, float weight)
{
    const Store *store = mix->store;
    bool is_arc = element_is_arc(store->pool, element);
    Arc arc = is_arc ? element_arc(store->pool, element) : (Arc){0, element};
    const int16_t *giver = store_line(store, store->giver, arc.to);
    const int16_t *loss = store_line(store, store->loss, arc.to), *cap = mix->cap;
    float *restrict score = mix->score;
    int16_t any = is_arc ? 0 : -1, from = (int16_t)arc.from;
    for (int r = 0, width = store_width(store); r < width; r++) {
        int16_t share = (int16_t)(MIN(loss[r], cap[r]) & (any | -(giver[r] == from)));
        score[r] += weight * (float)share;
    }
    store->attack->run->work += 10 + store->count / 8;
}

static int best_response(const Mix *mix)
{
    int best = 0;
    float least = INFINITY;
    for (int r = 0; r < mix->store->count; r++) {
        if (mix->score[r] * mix->unit[r] < least) {
            least = mix->score[r] * mix->unit[r];
            best = r;
        }
    }
    mix->store->attack->run->work += mix->store->count;
    return best;
}

static void add_round(Mix *mix, int repair, bool last)
{
    store_threats(mix->store, repair, &mix->threats);
    mix->rounds++;
    for (int i = 0; i < mix->threats.count; i++) {
        Threat threat = mix->threats.items[i];
        if (mix->spared[threat.element])
            continue;
        float old = mix->load[threat.element];
        float load = old + (float)MIN(threat.loss, mix->cap[repair]) * mix->unit[repair];
        if (old == 0)
            PUSH(&mix->touched, threat.element);
        mix->load[threat.element] = load;
        if (!last)
            add_weight(mix, threat.element, load * load - old * old);
    }
}

static int by_falling_load(const void *left, const void *right)
{
    const Term *a = left, *b = right;
    return a->value != b->value ? (a->value > b->value ? -1 : 1) : a->index - b->index;
}

static double window(const Terms *order, int first, int length)
{
    double sum = 0;
    for (int i = first; i < order->count && i < first + length; i++)
        sum += order->items[i].value;
    return sum;
}

/* Spares the heaviest elements, vertices first, until the rest cannot add up to 1. */
static void list_branches(Mix *mix, IntList *branches)
{
    const Store *store = mix->store;
    Terms *order = mix->order;
    order[0].count = order[1].count = branches->count = 0;
    for (int i = 0; i < mix->touched.count; i++) {
        int element = mix->touched.items[i];
        PUSH(&order[element_is_arc(store->pool, element)], (Term){element, mix->load[element]});
    }
    for (int kind = 0; kind < 2; kind++)
        if (order[kind].count)
            qsort(order[kind].items, (size_t)order[kind].count, sizeof(Term), by_falling_load);
    store->attack->run->work += 60L * mix->touched.count;
    int next[2] = {0, 0};
    while (window(&order[0], next[0], store->vertices_left) +
               window(&order[1], next[1], store->arcs_left) >
           (float)mix->rounds - SLACK) {
        int kind = 2 * window(&order[0], next[0], 1) < window(&order[1], next[1], 1);
        PUSH(branches, order[kind].items[next[kind]++].index);
    }
}

int mix_branches(Mix *mix, int goal, const bool *spared, IntList *branches)
{
    Store *store = mix->store;
    mix->goal = goal;
    mix->spared = spared;
    mix->rounds = 0;
    for (int r = 0; r < store->count; r++)
        weigh_repair(mix, r);
    store->attack->run->work += 3L * store->count;
    int left = store->vertices_left + store->arcs_left;
    int most = store->arcs_left ? 4 * left : 4, used = 0;
    for (int check = 1; mix->rounds < most;) {
        add_round(mix, mix->rounds ? best_response(mix) : store_best(store),
                  mix->rounds + 1 == most);
        if (mix->rounds != check && mix->rounds != most)
            continue;
        check *= 2;
        list_branches(mix, &mix->trial);
        if (!used || mix->trial.count <= branches->count) {
            ASSIGN(branches, &mix->trial);
            used = mix->rounds;
        }
        if (!branches->count)
            break;
    }
    for (int i = 0; i < mix->touched.count; i++)
        mix->load[mix->touched.items[i]] = 0;
    mix->touched.count = 0;
    return used;
}
