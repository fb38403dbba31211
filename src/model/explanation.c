#include "model/explanation.h"

#include "base/owning.h"

const char *const reason_names[REASON_COUNT] = {
    [REASON_PLANNED] = "planned",
    [REASON_NO_DONOR] = "no-donor",
    [REASON_NO_EXCHANGE] = "no-exchange",
    [REASON_CROWDED_OUT] = "crowded-out",
};

void explanation_free(Explanation *explanation)
{
    free(explanation->donors.items);
    free(explanation->risks.items);
    choices_free(&explanation->ways_in);
    *explanation = (Explanation){0};
}

typedef struct {
    int cycle, chain;
} Shortest;

/* By breadth-first search backwards from the patient. */
static Shortest shortest_exchanges(const Pool *pool, int patient)
{
    Shortest shortest = {UNKNOWN, UNKNOWN};
    SCOPED int *distance = NEW(int, pool_size(pool));
    SCOPED IntList queue = {0};
    PUSH(&queue, patient);
    for (int next = 0; next < queue.count; next++) {
        int v = queue.items[next];
        if (pool_is_ndd(pool, v) && shortest.chain == UNKNOWN)
            shortest.chain = distance[v];
        for (int i = pool->first_in[v]; i < pool->first_in[v + 1]; i++) {
            int from = pool->arcs.items[pool->in_arcs[i]].from;
            if (from == patient && shortest.cycle == UNKNOWN)
                shortest.cycle = distance[v] + 1;
            if (from != patient && !distance[from]) {
                distance[from] = distance[v] + 1;
                PUSH(&queue, from);
            }
        }
    }
    return shortest;
}

static bool fits_caps(Shortest shortest, const Settings *settings)
{
    return (shortest.cycle != UNKNOWN && shortest.cycle <= settings->cycle_cap) ||
           (shortest.chain != UNKNOWN && shortest.chain <= settings->chain_cap);
}

static bool fits_beside(const Explanation *explanation, const Pool *remains, const Matching *taken)
{
    SCOPED_BY(pool_free) Pool rest = matching_leaves(taken, &(Scenario){0}, remains);
    return fits_caps(shortest_exchanges(&rest, explanation->patient), &explanation->settings);
}

/* The patient who receives from that pair or NDD. */
static int receiver_from(const Matching *matching, int vertex)
{
    const Exchange *exchange = matching_exchange_of(matching, vertex);
    return exchange ? exchange_after(exchange, exchange_place(exchange, vertex)) : NOBODY;
}

void explanation_classify(Explanation *explanation, const Pool *pool, const Matching *plan,
                          const Scenario *pins, const Matching *locked)
{
    int patient = explanation->patient;
    SCOPED_BY(pool_free) Pool remains = scenario_remains(pins, pool);
    SCOPED Matching spared = matching_copy(plan);
    matching_keep_survivors(&spared, pins);
    for (int i = remains.first_in[patient]; i < remains.first_in[patient + 1]; i++) {
        Arc arc = remains.arcs.items[remains.in_arcs[i]];
        PUSH(&explanation->donors, (PossibleDonor){{arc.from, scenario_giver(pins, pool, arc)},
                                                   receiver_from(&spared, arc.from),
                                                   matching_exchange_of(locked, arc.from) != NULL});
    }
    explanation->recipients = remains.first_out[patient + 1] - remains.first_out[patient];
    Shortest shortest = shortest_exchanges(&remains, patient);
    explanation->shortest_cycle = shortest.cycle;
    explanation->shortest_chain = shortest.chain;
    explanation->donors_before_pins = pool->first_in[patient + 1] - pool->first_in[patient];
    explanation->dropped_out = scenario_has_vertex(pins, patient);
    explanation->locked = matching_exchange_of(locked, patient);
    const Exchange *planned = matching_exchange_of(plan, patient);
    explanation->exchange = planned ? *planned : (Exchange){0};
    explanation->reason = matching_exchange_of(&spared, patient)        ? REASON_PLANNED
                          : !explanation->donors.count                  ? REASON_NO_DONOR
                          : fits_caps(shortest, &explanation->settings) ? REASON_CROWDED_OUT
                                                                        : REASON_NO_EXCHANGE;
    if (explanation->reason != REASON_CROWDED_OUT)
        return;
    explanation->planned = matching_pairs(&spared);
    explanation->barred_by_locks = !fits_beside(explanation, &remains, locked);
    explanation->barred_by_plan = !fits_beside(explanation, &remains, &spared);
}
