#include "io/reports/advice_words.h"
#include "model/suitability.h"

enum { MOST_DONORS_NAMED = 12 };

typedef struct {
    Text *out;
    const Pool *pool;
    const Scenario *pins;
    const Explanation *explanation;
} Telling;

static void add_patient(const Telling *telling, const char *before, int patient, const char *after)
{
    text_add(telling->out, before);
    text_add_printable(telling->out, pool_id(telling->pool, patient));
    text_add(telling->out, after);
}

/* "from donor 4, in the cycle 4 -> 9 -> 12" */
static void add_exchange(const Telling *telling)
{
    const Exchange *exchange = &telling->explanation->exchange;
    text_add(telling->out, "from ");
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        if (arc.to == telling->explanation->patient)
            giver_describe(telling->pool,
                           (Giver){arc.from, scenario_giver(telling->pins, telling->pool, arc)},
                           telling->out);
    }
    text_printf(telling->out, ", in the %s ", exchange->chain ? "chain" : "cycle");
    for (int i = 0; i < exchange->size; i++)
        add_patient(telling, i ? " -> " : "", exchange->vertices[i], "");
}

static void tell_risk(const Telling *telling, const PatientRisk *risk)
{
    Text *out = telling->out;
    const WeakPoint *point = &risk->rated.point;
    text_add(out, point->is_arc ? "If the " : "If ");
    weak_point_name(out, telling->pool, telling->pins, point);
    text_printf(out, " %s (risk %.3g%%), the best repair ", point->is_arc ? "fails" : "drops out",
                100 * risk->rated.risk);
    if (point->loss > 0)
        text_printf(out, "loses %d transplant%s", point->loss, plural(point->loss));
    else
        text_add(out, "loses no transplant overall");
    if (point->is_arc || point->vertex != telling->explanation->patient)
        text_printf(out, ", and %s keep this patient", risk->rescued ? "can" : "cannot");
    text_add(out, ".\n");
}

static void tell_planned(const Telling *telling)
{
    const Explanation *explanation = telling->explanation;
    text_add(telling->out, " is in the plan, and is to receive ");
    add_exchange(telling);
    if (explanation->locked)
        text_add(telling->out, ". That exchange is locked, so it is assumed to go ahead");
    else if (!explanation->risks.count && explanation->status == STATUS_OPTIMAL)
        text_add(telling->out, ". All that this transplant depends on is confirmed");
    text_add(telling->out, ".\n");
    for (int i = 0; i < explanation->risks.count; i++)
        tell_risk(telling, &explanation->risks.items[i]);
}

static void tell_no_donor(const Telling *telling)
{
    int before = telling->explanation->donors_before_pins;
    if (telling->explanation->dropped_out)
        text_add(telling->out, " is not matched, because their pair has dropped out.");
    else if (before)
        text_printf(telling->out,
                    " is not matched, because nobody who is left can give to them. Before the "
                    "pinned failures, %d could.",
                    before);
    else
        text_add(telling->out, " is not matched, because no donor in the pool can give to them.");
}

static void tell_no_exchange(const Telling *telling)
{
    Text *out = telling->out;
    const Explanation *explanation = telling->explanation;
    int cycle = explanation->shortest_cycle, chain = explanation->shortest_chain;
    text_printf(out,
                " is not matched, because no exchange holds them with cycles of up to %d and "
                "chains of up to %d.",
                explanation->settings.cycle_cap, explanation->settings.chain_cap);
    if (cycle != UNKNOWN)
        text_printf(out, " A cycle of %d pairs would%s.", cycle,
                    cycle > MAX_CYCLE_CAP ? ", which is longer than kepscope can plan" : "");
    if (chain != UNKNOWN)
        text_printf(out, " A chain of %d transplant%s would%s.", chain, plural(chain),
                    chain > MAX_CHAIN_CAP ? ", which is longer than kepscope can plan" : "");
    if (cycle == UNKNOWN && chain == UNKNOWN)
        text_add(out, " No longer cycle or chain would either.");
    if (cycle == UNKNOWN)
        text_add(out, explanation->recipients
                          ? " No run of transplants leads from their own donor back to them."
                          : " Their own donor can give to nobody, which rules out every cycle.");
    if (chain == UNKNOWN)
        text_add(out, telling->pool->ndds
                          ? " No chain from a non-directed donor reaches them."
                          : " The pool has no non-directed donor to start a chain.");
}

static void tell_crowded_out(const Telling *telling)
{
    Text *out = telling->out;
    const Explanation *explanation = telling->explanation;
    int most = explanation->most_planned, with = explanation->most_planned_with;
    if (explanation->barred_by_locks) {
        text_add(out, " is not matched, because each exchange that could hold them needs somebody "
                      "whose exchange is locked.");
        return;
    }
    text_add(out,
             explanation->barred_by_plan
                 ? " is not matched, because each exchange that could hold them needs somebody "
                   "whom the plan uses for another."
                 : " is not matched, although an exchange that holds them would fit beside the "
                   "plan.");
    if (with == most && most != UNKNOWN)
        text_printf(out,
                    " A new plan, made from scratch, could include them at no cost: it would "
                    "have %d transplants, and no plan has more.",
                    most);
    else if (with != UNKNOWN)
        text_printf(out,
                    " Including them has a cost: a new plan, made from scratch, can have %d "
                    "transplants, but only %d with them.",
                    most, with);
    if (with != UNKNOWN && explanation->planned < most)
        text_printf(out, " The present plan has %d.", explanation->planned);
}

static void tell_donors(const Telling *telling)
{
    Text *out = telling->out;
    int count = telling->explanation->donors.count, named = MIN(count, MOST_DONORS_NAMED);
    if (!count)
        return;
    text_printf(out, "%d donor%s could give to them: ", count, plural(count));
    for (int i = 0; i < named; i++) {
        const PossibleDonor *donor = &telling->explanation->donors.items[i];
        text_add(out, i ? "; " : "");
        giver_describe(telling->pool, donor->giver, out);
        if (donor->gives_to == NOBODY)
            text_add(out, " gives to nobody");
        else
            add_patient(telling, " gives to patient ", donor->gives_to, "");
        text_add(out, donor->locked ? " (locked)" : "");
    }
    if (named < count)
        text_printf(out, "; and %d more", count - named);
    text_add(out, ".\n");
}

static void tell_way_in(const Telling *telling, const char *opening, const Choice *way)
{
    int count = way->new_crossmatches, planned = telling->explanation->ways_in.planned;
    text_printf(telling->out,
                "%s takes %d new crossmatch%s, keeps %d of the %d planned patient%s, and has %d "
                "transplant%s in all.",
                opening, count, count == 1 ? "" : "es", way->recovered, planned, plural(planned),
                way->transplants, plural(way->transplants));
}

static void tell_ways_in(const Telling *telling)
{
    const Explanation *explanation = telling->explanation;
    const Choices *ways = &explanation->ways_in;
    if (ways->count) {
        tell_way_in(telling,
                    ways->items[0].proved ? "As a repair of the present plan, the cheapest way in"
                                          : "As a repair of the present plan, one way in",
                    &ways->items[0]);
        if (ways->count > 1)
            tell_way_in(telling, ways->complete ? " The way that keeps the most" : " Another",
                        &ways->items[ways->count - 1]);
        text_add(telling->out, "\n");
    } else if (explanation->status == STATUS_OPTIMAL && !explanation->barred_by_locks) {
        text_printf(telling->out,
                    "No repair under the policy %s can bring them in, so it takes a new plan.\n",
                    policy_names[explanation->settings.policy]);
    }
}

static void tell_suitability(const Telling *telling)
{
    Text summary = {0};
    if (suitability_add_summary(&summary, telling->pool, telling->explanation->patient)) {
        text_add_printable(telling->out, text_string(&summary));
        text_add(telling->out, "\n");
    }
    text_free(&summary);
}

static void tell_unmatched(const Telling *telling)
{
    const Explanation *explanation = telling->explanation;
    if (explanation->reason == REASON_NO_DONOR)
        tell_no_donor(telling);
    else if (explanation->reason == REASON_NO_EXCHANGE)
        tell_no_exchange(telling);
    else
        tell_crowded_out(telling);
    text_add(telling->out, "\n");
    if (explanation->exchange.size) {
        text_add(telling->out, "They were to receive ");
        add_exchange(telling);
        text_add(telling->out, ", but a pinned failure stops that transplant.\n");
    }
    tell_donors(telling);
    if (explanation->reason == REASON_CROWDED_OUT)
        tell_ways_in(telling);
    else if (!explanation->dropped_out)
        tell_suitability(telling);
}

void explanation_describe(Text *out, const Pool *pool, const Scenario *pins,
                          const Explanation *explanation)
{
    const Telling telling = {out, pool, pins, explanation};
    add_patient(&telling, "Patient ", explanation->patient, "");
    if (explanation->reason == REASON_PLANNED)
        tell_planned(&telling);
    else
        tell_unmatched(&telling);
    if (explanation->status != STATUS_OPTIMAL)
        text_printf(out, "%s. The reason is certain, but some of the figures are missing.\n",
                    advice_stop_words(explanation->status));
}
