#include "model/situation.h"

const char *const exchange_state_names[EXCHANGE_STATE_COUNT] = {
    [EXCHANGE_PLANNED] = "planned",
    [EXCHANGE_CONFIRMED] = "confirmed",
    [EXCHANGE_LOCKED] = "locked",
    [EXCHANGE_BROKEN] = "broken",
};

int plan_find(const Matching *plan, int vertex)
{
    for (int i = 0; i < plan->count; i++)
        for (int j = 0; j < plan->items[i].size; j++)
            if (plan->items[i].vertices[j] == vertex)
                return i;
    return -1;
}

bool plan_holds(const Matching *plan, const Exchange *exchange)
{
    int found = plan_find(plan, exchange->vertices[0]);
    if (found < 0)
        return false;
    Exchange both[] = {plan->items[found], *exchange};
    matching_sort(&(Matching){.items = both, .count = COUNT_OF(both)});
    return exchange_equal(&both[0], &both[1]);
}

static bool is_current(const Study *study, Subject subject)
{
    return subject.patient == NOBODY ? !study_has_given(study, subject.vertex)
                                     : pool_arc(&study->pool, subject.vertex, subject.patient) >= 0;
}

static void gather_pins(Situation *situation, const Scenario *pins)
{
    const Pool *pool = situation->pool;
    for (int i = 0; i < scenario_size(pins); i++) {
        Subject subject = subject_at(pins, pool, i);
        if (!is_current(situation->study, subject))
            continue;
        subject_set(&situation->pins, pool, subject, true);
        if (scenario_leaves_no_donor(pins, pool, subject.vertex))
            scenario_add_vertex(&situation->pins, subject.vertex);
    }
}

/* Has the donor give on the arc if they still can, although another may have a better score. */
static void keep_donor(Situation *situation, Arc arc, int donor)
{
    Scenario *pins = &situation->pins;
    if (donor != NO_DONOR && !scenario_bars_donor(pins, donor, arc.to) &&
        donor != scenario_giver(pins, situation->pool, arc))
        scenario_choose(pins, situation->pool, arc, donor);
}

static void keep_donors(Situation *situation)
{
    const Study *study = situation->study;
    const Scenario *confirmed = &study->log.confirmed;
    for (int i = 0; i < confirmed->arcs.count; i++) {
        Arc arc = confirmed->arcs.items[i];
        if (is_current(study, subject_arc(arc)))
            keep_donor(situation, arc, scenario_chosen(confirmed, situation->pool, arc));
    }
    for (int i = 0; i < study->plan.count; i++) {
        for (int step = 0; step < exchange_pairs(&study->plan.items[i]); step++) {
            Arc arc = exchange_arc(&study->plan.items[i], step);
            keep_donor(situation, arc, study_giver(study, arc).donor);
        }
    }
}

static void gather_confirmed(Situation *situation)
{
    const Pool *pool = situation->pool;
    const Scenario *confirmed = &situation->study->log.confirmed, *pins = &situation->pins;
    for (int i = 0; i < scenario_size(confirmed); i++) {
        Subject subject = subject_at(confirmed, pool, i);
        Arc arc = {subject.vertex, subject.patient};
        bool holds = is_current(situation->study, subject);
        if (subject.patient == NOBODY)
            holds = holds && !scenario_has_vertex(pins, subject.vertex);
        else
            holds = holds && !scenario_has_arc(pins, arc) &&
                    scenario_chosen(confirmed, pool, arc) == scenario_giver(pins, pool, arc);
        if (holds)
            subject_set(&situation->confirmed, pool, subject, true);
    }
}

int situation_going_ahead(const Situation *situation, const Exchange *exchange)
{
    for (int step = 0; step < exchange_pairs(exchange); step++) {
        Arc arc = exchange_arc(exchange, step);
        if (giver_is_stopped(study_giver(situation->study, arc), arc.to, &situation->pins))
            return exchange->chain ? step : 0;
    }
    return exchange_pairs(exchange);
}

static bool is_broken(const Situation *situation, const Exchange *exchange)
{
    return situation_going_ahead(situation, exchange) < exchange_pairs(exchange);
}

Situation situation_under(const Study *study, const Scenario *pins)
{
    Situation situation = {
        .study = study, .pool = &study->pool, .plan = study->has_plan ? &study->plan : NULL};
    gather_pins(&situation, pins);
    keep_donors(&situation);
    gather_confirmed(&situation);
    for (int i = 0; i < study->plan.count; i++) {
        const Exchange *exchange = &study->plan.items[i];
        if (plan_holds(&study->log.locked, exchange) && !is_broken(&situation, exchange))
            PUSH(&situation.locked, *exchange);
    }
    return situation;
}

Situation situation_of(const Study *study)
{
    return situation_under(study, &study->pins);
}

void situation_free(Situation *situation)
{
    scenario_free(&situation->pins);
    scenario_free(&situation->confirmed);
    matching_free(&situation->locked);
}

ExchangeState situation_state(const Situation *situation, const Exchange *exchange)
{
    if (is_broken(situation, exchange))
        return EXCHANGE_BROKEN;
    if (plan_holds(&situation->locked, exchange))
        return EXCHANGE_LOCKED;
    int parts = exchange->size + exchange_pairs(exchange);
    return exchange_hits(exchange, &situation->confirmed) == parts ? EXCHANGE_CONFIRMED
                                                                   : EXCHANGE_PLANNED;
}

Scenario situation_open_pins(const Situation *situation)
{
    const Study *study = situation->study;
    Scenario open = logbook_pending(&study->log, situation->pool, &situation->pins);
    /* It is the withdrawal of the last donor that has happened, and not that of the pair. */
    for (int i = open.vertices.count - 1; i >= 0; i--)
        if (scenario_leaves_no_donor(&situation->pins, situation->pool, open.vertices.items[i]))
            scenario_remove_vertex(&open, open.vertices.items[i]);
    return open;
}

IntList situation_unmatched(const Situation *situation, const Matching *plan)
{
    const Pool *pool = situation->pool;
    IntList unmatched = {0};
    bool *planned = matching_pair_flags(plan ? plan : &(Matching){0}, pool);
    for (int v = 0; v < pool_size(pool); v++)
        if (!planned[v] && !pool_is_ndd(pool, v) && !scenario_has_vertex(&situation->pins, v) &&
            !study_has_received(situation->study, v))
            PUSH(&unmatched, v);
    free(planned);
    return unmatched;
}

IntList situation_stopped(const Situation *situation)
{
    IntList stopped = {0};
    for (int i = 0; situation->plan && i < situation->plan->count; i++) {
        const Exchange *exchange = &situation->plan->items[i];
        for (int j = exchange->chain + situation_going_ahead(situation, exchange);
             j < exchange->size; j++)
            PUSH(&stopped, exchange->vertices[j]);
    }
    return stopped;
}

IntList situation_missing(const Situation *situation, const Matching *plan)
{
    const IntList *required = &situation->study->required;
    IntList missing = {0};
    for (int i = 0; i < required->count; i++)
        if ((!plan || plan_find(plan, required->items[i]) < 0) &&
            !scenario_has_vertex(&situation->pins, required->items[i]))
            PUSH(&missing, required->items[i]);
    return missing;
}

IntList situation_bridges(const Situation *situation)
{
    IntList bridges = {0};
    for (int v = 0; v < pool_size(situation->pool); v++)
        if (situation->pool->vertices.items[v].bridge && !scenario_has_vertex(&situation->pins, v))
            PUSH(&bridges, v);
    return bridges;
}
