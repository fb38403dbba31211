#include "recheck/recheck.h"

#include "base/guard.h"
#include "model/locks.h"
#include "model/verify.h"
#include "recheck/rules.h"
#include "repair/repairer.h"

typedef struct {
    const Pool *pool;
    const Result *claim;
    Recheck *recheck;
    Run run;
    Rules rules;
    Repairer suggester;
    Scenario scenario; /* what the rules have as failed, but for the pins */
    bool *spared; /* per element: it cannot fail, or its failure belongs to an earlier branch */
    bool cut_off; /* the budgets allow more failures than this pass does */
} Search;

static void set_failed(Search *search, int element, bool failed)
{
    search->rules.failed[element] = failed;
    if (element < pool_size(search->pool))
        (failed ? scenario_add_vertex : scenario_remove_vertex)(&search->scenario, element);
    else
        (failed ? scenario_add_arc : scenario_remove_arc)(
            &search->scenario, search->pool->arcs.items[element - pool_size(search->pool)]);
}

/* Improves `repair` as far as the solver's code can, and returns what it truly recovers. */
static int suggest(Search *search, Matching *repair, int wanted)
{
    repairer_solve(&search->suggester, &search->scenario, repair, wanted);
    return rules_recovered(&search->rules, repair);
}

static bool conclude(Search *search, RecheckVerdict verdict)
{
    search->recheck->verdict = verdict;
    return false;
}

/* Makes `repair` one that recovers the guarantee, or else gives the verdict. */
static bool is_harmless(Search *search, Matching *repair)
{
    Recheck *recheck = search->recheck;
    int guarantee = search->claim->guarantee;
    if (run_stopped(&search->run))
        return conclude(search, RECHECK_STOPPED);
    int recovered = suggest(search, repair, guarantee);
    Answer answer = ANSWER_FOUND;
    if (recovered < guarantee) {
        answer = repair_mip_reach(&search->rules, &search->run, guarantee, repair);
        recovered = rules_recovered(&search->rules, repair);
    }
    if (answer == ANSWER_UNDECIDED && run_stopped(&search->run))
        return conclude(search, RECHECK_STOPPED);
    if (recovered == UNKNOWN || (answer == ANSWER_FOUND && recovered < guarantee))
        guard_raise("internal error: a repair failed its check; please report it");
    recheck->scenarios++;
    if (answer == ANSWER_FOUND)
        return true;
    recheck->has_scenario = true;
    recheck->recovered = recovered;
    scenario_assign(&recheck->scenario, &search->scenario);
    matching_assign(&recheck->repair, repair);
    matching_sort(&recheck->repair);
    if (answer == ANSWER_UNDECIDED)
        return conclude(search, RECHECK_TOO_LARGE);
    error_set(&recheck->reason, "there is a scenario in which no repair keeps %d patients",
              guarantee);
    return conclude(search, RECHECK_REFUTED);
}

/* The elements of the repair that may fail next. */
static void list_branches(const Search *search, const Matching *repair, IntList *branches)
{
    const Settings *settings = &search->claim->settings;
    bool vertices = search->scenario.vertices.count < settings->vertex_budget;
    bool arcs = search->scenario.arcs.count < settings->arc_budget;
    for (int i = 0; i < repair->count; i++) {
        const Exchange *exchange = &repair->items[i];
        for (int j = 0; vertices && j < exchange->size; j++)
            if (!search->spared[exchange->vertices[j]])
                PUSH(branches, exchange->vertices[j]);
    }
    for (int i = 0; arcs && i < repair->count; i++) {
        const Exchange *exchange = &repair->items[i];
        for (int j = 0; j < exchange_pairs(exchange); j++) {
            int element = rules_arc_element(&search->rules, exchange_arc(exchange, j));
            if (!search->spared[element])
                PUSH(branches, element);
        }
    }
}

/* The present scenario and all with up to so many more failures. It starts from `above`. */
static bool visit(Search *search, const Matching *above, int more)
{
    SCOPED Matching repair = matching_copy(above);
    SCOPED IntList branches = {0};
    bool holds = is_harmless(search, &repair);
    if (holds)
        list_branches(search, &repair, &branches);
    search->cut_off |= !more && branches.count;
    int tried = 0;
    for (; holds && more && tried < branches.count; tried++) {
        if (!scenario_size(&search->scenario)) {
            search->recheck->branches = branches.count;
            search->recheck->branches_done = tried;
        }
        set_failed(search, branches.items[tried], true);
        holds = visit(search, &repair, more - 1);
        set_failed(search, branches.items[tried], false);
        search->spared[branches.items[tried]] = true;
    }
    while (tried > 0)
        search->spared[branches.items[--tried]] = false;
    return holds;
}

/* One failure more in each pass, so that a stopped search has proved something. */
static void search_all(Search *search)
{
    Recheck *recheck = search->recheck;
    while (visit(search, &search->claim->plan, recheck->failures + 1)) {
        recheck->failures++;
        recheck->branches = recheck->branches_done = 0;
        if (!search->cut_off || search->claim->guarantee == 0) {
            conclude(search, RECHECK_CONFIRMED);
            return;
        }
        search->cut_off = false;
    }
}

/* Everything that the result says besides, and that takes no search. */
static bool is_consistent(const Pool *pool, const Result *claim, Error *reason)
{
    Settings asked = claim->settings;
    asked.arc_percent = claim->arc_percent;
    int most = MAX(claim->deterministic, claim->planned);
    if (claim->settings.arc_budget < settings_arc_count(&asked, most))
        return error_set(reason, "an arc budget of %d is less than %g%% of %d pairs",
                         claim->settings.arc_budget, claim->arc_percent, most);
    if (!verify_result(pool, claim, reason))
        return false;
    SCOPED_BY(result_free) Result tally = result_copy(claim);
    result_tally(&tally, pool);
    const Sensitized *a = &tally.sensitized, *b = &claim->sensitized;
    bool same_sensitized = !b->known || (a->known && a->total == b->total &&
                                         a->planned == b->planned && a->recovered == b->recovered);
    bool same_lost = true;
    for (int i = 0; same_lost && i < tally.lost.count; i++) {
        same_lost = false;
        for (int j = 0; j < claim->lost.count; j++)
            same_lost |= claim->lost.items[j] == tally.lost.items[i];
    }
    if (!same_lost)
        return error_set(reason, "the pairs that it lists as lost are not those of its repair");
    return same_sensitized ||
           error_set(reason, "its counts of sensitized patients are not those of this pool");
}

static void set_own_scenario(Search *search, bool failed)
{
    const Scenario *own = &search->claim->scenario, *pins = &search->claim->pins;
    for (int i = 0; i < own->vertices.count; i++)
        if (!scenario_has_vertex(pins, own->vertices.items[i]))
            set_failed(search, own->vertices.items[i], failed);
    for (int i = 0; i < own->arcs.count; i++)
        if (!scenario_has_arc(pins, own->arcs.items[i]))
            set_failed(search, rules_arc_element(&search->rules, own->arcs.items[i]), failed);
}

/* The result's own scenario is the likeliest to refute it, and says more than a miscount does. */
static bool stands_as_written(Search *search)
{
    const Result *claim = search->claim;
    Error *reason = &search->recheck->reason;
    bool within_budget = claim->scenario.vertices.count <= claim->settings.vertex_budget &&
                         claim->scenario.arcs.count <= claim->settings.arc_budget;
    SCOPED Matching repair = matching_copy(&claim->repair);
    set_own_scenario(search, true);
    bool stands = !within_budget || is_harmless(search, &repair);
    if (search->recheck->verdict != RECHECK_REFUTED &&
        !is_consistent(search->pool, claim, reason)) {
        search->recheck->has_scenario = false;
        stands = conclude(search, RECHECK_REFUTED);
    }
    if (stands && claim->status == STATUS_OPTIMAL &&
        suggest(search, &repair, claim->recovered + 1) > claim->recovered) {
        error_set(reason, "its worst scenario has a repair that keeps more than %d patients",
                  claim->recovered);
        stands = conclude(search, RECHECK_REFUTED);
    }
    set_own_scenario(search, false);
    return stands;
}

static bool examine(void *context, Error *error)
{
    Search *search = context;
    const Result *claim = search->claim;
    Error *reason = &search->recheck->reason;
    if (!verify_matching(search->pool, &claim->settings, &claim->plan, reason) ||
        !verify_matching(search->pool, &claim->settings, &claim->repair, reason) ||
        !verify_facts(search->pool, claim, reason)) {
        conclude(search, RECHECK_REFUTED);
        return true;
    }
    SCOPED_BY(pool_free)
    Pool remains = locks_usable_pool(search->pool, &claim->pins, &claim->locked);
    search->suggester = repairer_new(&search->run, &remains, &claim->settings);
    repairer_set_plan(&search->suggester, &claim->plan);
    search->rules = rules_new(search->pool, claim);
    search->spared = NEW(bool, rules_elements(&search->rules));
    COPY(search->spared, search->rules.sure, rules_elements(&search->rules));
    if (stands_as_written(search))
        search_all(search);
    free(search->spared);
    scenario_free(&search->scenario);
    rules_free(&search->rules);
    repairer_free(&search->suggester);
    return run_succeeded(&search->run, error);
}

bool recheck_run(const Pool *pool, const Result *claim, double time_limit, const Observer *observer,
                 Recheck *recheck, Error *error)
{
    *recheck = (Recheck){.verdict = RECHECK_STOPPED, .failures = UNKNOWN};
    Search search = {.pool = pool,
                     .claim = claim,
                     .recheck = recheck,
                     .run = run_begin(observer, time_limit, settings_default().seed)};
    lp_open();
    bool ok = guard_run(examine, &search, error);
    lp_close();
    recheck->status = search.run.status;
    recheck->seconds = run_seconds(&search.run);
    return ok;
}

void recheck_free(Recheck *recheck)
{
    scenario_free(&recheck->scenario);
    matching_free(&recheck->repair);
}
