#include "model/changes.h"

const char *const cause_names[CAUSE_COUNT] = {
    [CAUSE_PAIR_FAILED] = "pair-failed",
    [CAUSE_CROSSMATCH_FAILED] = "crossmatch-failed",
    [CAUSE_DONOR_WITHDREW] = "donor-withdrew",
    [CAUSE_PARTNER_FAILED] = "partner-failed",
    [CAUSE_MOVED] = "moved",
    [CAUSE_BROUGHT_IN] = "brought-in",
};

Giver *givers_in(const Matching *matching, const Pool *pool, const Scenario *withdrawn)
{
    Giver *givers = NEW(Giver, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        givers[v] = (Giver){NOBODY, NO_DONOR};
    for (int i = 0; i < matching->count; i++) {
        for (int step = 0; step < exchange_pairs(&matching->items[i]); step++) {
            Arc arc = exchange_arc(&matching->items[i], step);
            givers[arc.to] = (Giver){arc.from, scenario_giver(withdrawn, pool, arc)};
        }
    }
    return givers;
}

/* A new array with a flag per vertex: does its planned exchange reach it without a repair? */
static bool *spared_in(const Matching *plan, const Pool *pool, const Scenario *failures)
{
    bool *spared = NEW(bool, pool_size(pool));
    for (int i = 0; i < plan->count; i++) {
        Exchange survivor = exchange_survivor(&plan->items[i], failures);
        for (int j = 0; j < survivor.size; j++)
            spared[survivor.vertices[j]] = true;
    }
    return spared;
}

static Cause cause_of(int patient, Giver was, bool spared, const Scenario *failures)
{
    if (was.vertex == NOBODY)
        return CAUSE_BROUGHT_IN;
    if (scenario_has_vertex(failures, patient))
        return CAUSE_PAIR_FAILED;
    if (scenario_has_donor(failures, was.donor))
        return CAUSE_DONOR_WITHDREW;
    if (scenario_has_arc(failures, (Arc){was.vertex, patient}) ||
        scenario_has_crossmatch(failures, was.donor, patient))
        return CAUSE_CROSSMATCH_FAILED;
    return spared ? CAUSE_MOVED : CAUSE_PARTNER_FAILED;
}

Changes changes_between(const Pool *pool, const Matching *before, const Scenario *known,
                        const Matching *after, const Scenario *failures)
{
    Changes changes = {0};
    Giver *was = givers_in(before, pool, known), *now = givers_in(after, pool, failures);
    bool *spared = spared_in(before, pool, failures);
    for (int v = 0; v < pool_size(pool); v++)
        if (!giver_equal(was[v], now[v]))
            PUSH(&changes,
                 (Change){v, was[v], now[v], cause_of(v, was[v], spared[v], failures), false});
    free(was);
    free(now);
    free(spared);
    return changes;
}

void changes_free(Changes *changes)
{
    free(changes->items);
    *changes = (Changes){0};
}

void changes_confirm(Changes *changes, const Scenario *confirmed)
{
    for (int i = 0; i < changes->count; i++) {
        Change *change = &changes->items[i];
        change->confirmed = scenario_has_arc(confirmed, (Arc){change->now.vertex, change->patient});
    }
}

bool changes_equal(const Changes *a, const Changes *b)
{
    bool equal = a->count == b->count;
    for (int i = 0; equal && i < a->count; i++) {
        const Change *x = &a->items[i], *y = &b->items[i];
        equal = x->patient == y->patient && giver_equal(x->was, y->was) &&
                giver_equal(x->now, y->now) && x->cause == y->cause && x->confirmed == y->confirmed;
    }
    return equal;
}

int changes_crossmatches(const Changes *changes)
{
    int count = 0;
    for (int i = 0; i < changes->count; i++)
        count += change_needs_crossmatch(&changes->items[i]);
    return count;
}

const char *change_reason(const Change *change)
{
    if (change->cause == CAUSE_PAIR_FAILED || change->cause == CAUSE_CROSSMATCH_FAILED)
        return "failed";
    return cause_names[change->cause == CAUSE_DONOR_WITHDREW ? CAUSE_PARTNER_FAILED
                                                             : change->cause];
}

const char *change_words(const Change *change)
{
    static const char *const words[CAUSE_COUNT] = {
        [CAUSE_PAIR_FAILED] = "dropped out",       [CAUSE_CROSSMATCH_FAILED] = "crossmatch failed",
        [CAUSE_DONOR_WITHDREW] = "donor withdrew", [CAUSE_PARTNER_FAILED] = "lost a partner",
        [CAUSE_MOVED] = "moved to help",           [CAUSE_BROUGHT_IN] = "brought in",
    };
    bool left_out = change->cause == CAUSE_MOVED && change->now.vertex == NOBODY;
    return left_out ? "gave way to others" : words[change->cause];
}

bool giver_is_stopped(Giver giver, int patient, const Scenario *failures)
{
    return scenario_has_vertex(failures, giver.vertex) || scenario_has_vertex(failures, patient) ||
           scenario_has_arc(failures, (Arc){giver.vertex, patient}) ||
           scenario_bars_donor(failures, giver.donor, patient);
}

const char *giver_id(const Pool *pool, Giver giver)
{
    if (giver.vertex == NOBODY)
        return NULL;
    return giver.donor == NO_DONOR ? pool_id(pool, giver.vertex)
                                   : pool->donors.items[giver.donor].id;
}

bool giver_has_own_id(const Pool *pool, Giver giver)
{
    const Vertex *vertex = &pool->vertices.items[giver.vertex];
    return giver.donor != NO_DONOR || (vertex->ndd && !vertex->bridge);
}

void giver_describe(const Pool *pool, Giver giver, Text *text)
{
    if (giver.vertex == NOBODY) {
        text_add(text, "nobody");
        return;
    }
    text_add(text, giver_has_own_id(pool, giver) ? "donor " : "the donor of ");
    text_add_printable(text, giver_id(pool, giver));
}

static const char *change_why(const Change *change)
{
    static const char *const words[CAUSE_COUNT] = {
        [CAUSE_CROSSMATCH_FAILED] = "as that crossmatch failed",
        [CAUSE_DONOR_WITHDREW] = "as that donor withdrew",
        [CAUSE_PARTNER_FAILED] = "after a failure elsewhere in their exchange",
        [CAUSE_MOVED] = "to make room for others",
    };
    return words[change->cause];
}

void change_describe(const Pool *pool, const Change *change, Text *text)
{
    text_add(text, "Patient ");
    text_add_printable(text, pool_id(pool, change->patient));
    if (change->cause == CAUSE_PAIR_FAILED) {
        text_add(text, " has dropped out. They were to receive from ");
        giver_describe(pool, change->was, text);
    } else if (change->cause == CAUSE_BROUGHT_IN) {
        text_add(text, " is brought in, to receive from ");
        giver_describe(pool, change->now, text);
    } else {
        bool left_out = change->now.vertex == NOBODY;
        text_add(text, left_out ? " loses their transplant" : " is now to receive from ");
        if (!left_out)
            giver_describe(pool, change->now, text);
        text_add(text, left_out ? " from " : " and not from ");
        giver_describe(pool, change->was, text);
        text_printf(text, ", %s", change_why(change));
    }
    text_add(text, ".");
}
