/* The cover search of `fast`: greedy, then one swap at a time, for a scenario that brings every
 * stored repair below the ceiling. Each cover is repaired and the repair stored. It proves nothing,
 * but finds bad scenarios long before the tree would. It keeps no memory. */
#include "attack/fast/store.h"

enum { STEEPEST = 24 };

typedef struct {
    Store *store;
    float *gain; /* per element */
    IntList touched, chosen;
    Threats threats;
} Cover;

/* Doubles with each pair that a repair keeps. */
static float penalty(int keeps, int ceiling, int most)
{
    return keeps < ceiling ? 0 : 1 / (float)(1 << MIN(most - keeps, STEEPEST));
}

/* The failure that takes most off the penalty, with some noise, or NO_ELEMENT. */
static int best_failure(Cover *cover, int taboo)
{
    Store *store = cover->store;
    const int16_t *keeps = store_keeps(store);
    int ceiling = attack_ceiling(store->attack), most = keeps[store_best(store)];
    for (int r = 0; r < store->count; r++) {
        if (keeps[r] < MAX(ceiling, most - 3))
            continue;
        store_threats(store, r, &cover->threats);
        float now = penalty(keeps[r], ceiling, most);
        for (int i = 0; i < cover->threats.count; i++) {
            Threat threat = cover->threats.items[i];
            if (cover->gain[threat.element] == 0)
                PUSH(&cover->touched, threat.element);
            cover->gain[threat.element] += now - penalty(keeps[r] - threat.loss, ceiling, most);
        }
    }
    int best = NO_ELEMENT;
    double best_gain = 0;
    for (int i = 0; i < cover->touched.count; i++) {
        int element = cover->touched.items[i];
        double gain = cover->gain[element] * (1 + 0.05 * random_unit(&store->attack->run->random));
        cover->gain[element] = 0;
        if (gain > best_gain && element != taboo) {
            best_gain = gain;
            best = element;
        }
    }
    cover->touched.count = 0;
    return best;
}

/* Takes back one failure at random, and returns it. */
static int drop_one(Cover *cover)
{
    Store *store = cover->store;
    int depth = 1 + random_below(&store->attack->run->random, store->depth);
    cover->chosen.count = 0;
    for (int d = depth; d <= store->depth; d++)
        PUSH(&cover->chosen, store->frames.items[d].element);
    store_back_to(store, depth - 1);
    for (int i = 1; i < cover->chosen.count; i++)
        store_fail(store, cover->chosen.items[i]);
    return cover->chosen.items[0];
}

/* Spends the budgets, and repairs each cover on the way. */
static void fill(Cover *cover, int taboo)
{
    Store *store = cover->store;
    while (!attack_settled(store->attack) && !run_stopped(store->attack->run)) {
        if (store_keeps(store)[store_best(store)] < attack_ceiling(store->attack)) {
            store_repair(store, attack_ceiling(store->attack), PROPOSER_HEURISTIC);
            continue;
        }
        int element =
            store->vertices_left + store->arcs_left ? best_failure(cover, taboo) : NO_ELEMENT;
        if (element == NO_ELEMENT)
            break;
        store_fail(store, element);
    }
}

void cover_search(Store *store, int patience)
{
    Attack *attack = store->attack;
    Part outer = run_enter(attack->run, PART_HEURISTIC);
    Cover cover = {.store = store, .gain = NEW(float, element_count(store->pool))};
    int first = attack_ceiling(attack);
    fill(&cover, NO_ELEMENT);
    for (int swaps = 0; swaps < patience && store->depth && !attack_settled(attack); swaps++) {
        int ceiling = attack_ceiling(attack);
        int dropped = drop_one(&cover);
        fill(&cover, random_below(&attack->run->random, 4) ? NO_ELEMENT : dropped);
        if (run_stopped(attack->run))
            break;
        if (attack_ceiling(attack) < ceiling)
            swaps = 0;
    }
    if (!attack_settled(attack) && !run_stopped(attack->run))
        store_announce(store, EVENT_NO_COVER, attack_ceiling(attack), PROPOSER_HEURISTIC);
    store_back_to(store, 0);
    FREE(cover.gain, cover.touched.items, cover.chosen.items, cover.threats.items);
    run_leave(attack->run, outer, attack_ceiling(attack) < first);
}
