/* What to confirm first, against the value of every scenario. */
#include "support/advising.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 100, MOST_FAILURES = 3, MOST_CONFIRMATIONS = 5 };

/* Its failures are numbers into the list of elements. */
typedef struct {
    int size, failures[MOST_FAILURES], value;
} Outcome;

typedef struct {
    const SmallRound *round;
    BrutePlan plan;
    ArcList elements; /* that may fail; a vertex v is (v, v) */
    bool *confirmed;  /* for each of those */
    struct {
        Outcome *items;
        int count, capacity;
    } outcomes;
} Table;

static void add_element(Scenario *scenario, Arc element)
{
    if (element.from == element.to)
        scenario_add_vertex(scenario, element.to);
    else
        scenario_add_arc(scenario, element);
}

static void list_outcomes(Table *table, Outcome outcome, int from, int vertices, int arcs)
{
    Scenario failures = {0};
    for (int i = 0; i < outcome.size; i++)
        add_element(&failures, table->elements.items[outcome.failures[i]]);
    BrutePool pool = case_for_brute(&table->round->base, &failures);
    scenario_free(&failures);
    outcome.value = brute_recovered(&pool, &table->plan);
    PUSH(&table->outcomes, outcome);
    for (int e = from; e < table->elements.count; e++) {
        bool vertex = table->elements.items[e].from == table->elements.items[e].to;
        if (!(vertex ? vertices : arcs))
            continue;
        Outcome worse = outcome;
        worse.failures[worse.size++] = e;
        list_outcomes(table, worse, e + 1, vertices - vertex, arcs - !vertex);
    }
}

static Table table_new(const SmallRound *round)
{
    Table table = {.round = round, .plan = plan_for_brute(&round->base.plan)};
    int size = pool_size(&round->base.pool);
    for (int i = 0; i < size * size; i++)
        if (small_round_may_fail(round, (Arc){i / size, i % size}))
            PUSH(&table.elements, (Arc){i / size, i % size});
    table.confirmed = NEW(bool, table.elements.count);
    list_outcomes(&table, (Outcome){0}, 0, round->base.settings.vertex_budget,
                  round->base.settings.arc_budget);
    return table;
}

/* Of those that fail nothing confirmed. */
static const Outcome *worst_outcome(const Table *table)
{
    const Outcome *worst = &table->outcomes.items[0];
    for (int i = 1; i < table->outcomes.count; i++) {
        const Outcome *outcome = &table->outcomes.items[i];
        bool worse = outcome->value < worst->value;
        for (int j = 0; worse && j < outcome->size; j++)
            worse = !table->confirmed[outcome->failures[j]];
        worst = worse ? outcome : worst;
    }
    return worst;
}

/* With so many more confirmations. To gain anything, one of them must be in the worst scenario. */
static int best_guarantee(Table *table, int confirmations)
{
    const Outcome *worst = worst_outcome(table);
    int best = worst->value;
    for (int i = 0; confirmations && i < worst->size; i++) {
        table->confirmed[worst->failures[i]] = true;
        int guarantee = best_guarantee(table, confirmations - 1);
        table->confirmed[worst->failures[i]] = false;
        best = MAX(best, guarantee);
    }
    return best;
}

static int guarantee_with(Table *table, const Scenario *confirm)
{
    int found = 0;
    for (int e = 0; e < table->elements.count; e++) {
        Arc element = table->elements.items[e];
        table->confirmed[e] = element.from == element.to ? scenario_has_vertex(confirm, element.to)
                                                         : scenario_has_arc(confirm, element);
        found += table->confirmed[e];
    }
    assert_int_equal(found, scenario_size(confirm));
    int guarantee = worst_outcome(table)->value;
    CLEAR(table->confirmed, table->elements.count);
    return guarantee;
}

static void check_steps(Table *table, const Protection *protection)
{
    int reached = best_guarantee(table, 0), next = 0;
    assert_in_range(reached, protection->attack.guarantee,
                    protection->complete ? protection->attack.guarantee : BRUTE_VERTICES);
    for (int size = 1; size <= protection->most_confirmations; size++) {
        int best = best_guarantee(table, size);
        if (best == reached)
            continue;
        reached = best;
        const ProtectionStep *step =
            next < protection->steps.count ? &protection->steps.items[next++] : NULL;
        assert_true((step && step->proved) || !protection->steps_complete);
        if (!step)
            break;
        assert_int_equal(scenario_size(&step->confirm), size);
        assert_in_range(guarantee_with(table, &step->confirm), step->guarantee, best);
        assert_true(step->guarantee == best || !step->proved);
    }
    assert_int_equal(protection->steps.count, next);
}

/* Returns the rows whose failure helps. */
static int check_list(const Table *table, const Protection *protection)
{
    const SmallRound *round = table->round;
    const Matching *plan = &round->base.plan;
    int givers[BRUTE_VERTICES], in_plan = 0, helping = 0;
    list_givers(plan, givers);
    for (int e = 0; e < table->elements.count; e++) {
        Arc element = table->elements.items[e];
        in_plan += element.from == element.to ? (int)(members_of(plan) >> element.to & 1)
                                              : givers[element.to] == element.from;
    }
    assert_int_equal(protection->candidates, in_plan);
    assert_true(protection_list_is_whole(protection) || !protection->complete);
    for (const RatedPoint *row = protection->ranked.items;
         row && row < protection->ranked.items + protection->ranked.count; row++) {
        Arc element =
            row->point.is_arc ? row->point.arc : (Arc){row->point.vertex, row->point.vertex};
        assert_true(small_round_may_fail(round, element));
        Scenario failure = {0};
        add_element(&failure, element);
        BrutePool pool = case_for_brute(&round->base, &failure);
        scenario_free(&failure);
        BruteRepair repair = brute_gentlest(&pool, &table->plan);
        assert_int_equal(row->point.loss, table->outcomes.items[0].value - repair.recovered);
        if (row->changes != UNKNOWN)
            assert_int_equal(row->changes, matching_pairs(plan) - repair.unchanged);
        double risk = row->point.is_arc ? round->arc_risk[element.from][element.to]
                                        : round->vertex_risk[element.to];
        assert_true(fabs(row->risk - risk) < 1e-9);
        helping += row->point.loss < 0;
        if (row == protection->ranked.items)
            continue;
        double drop = row[-1].risk * row[-1].point.loss - risk * row->point.loss;
        assert_true(drop > 1e-9 || (drop > -1e-9 && row[-1].changes >= row->changes));
    }
    return helping;
}

static const RatedPoint *first_of_kind(const RatedPoints *points, bool arcs)
{
    for (int i = 0; i < points->count; i++)
        if (points->items[i].point.is_arc == arcs)
            return &points->items[i];
    return NULL;
}

/* Asked for the first pair and crossmatch alone, it finds those of the whole list. Returns whether
 * that spared it any rows. */
static bool check_leading(const Request *request, const Protection *whole)
{
    Protection brief;
    Error error;
    assert_true(protect_run(request, (ProtectOptions){.list_only = true, .leading = 1}, NULL,
                            &brief, &error));
    assert_true(brief.complete && !brief.attacked);
    for (int arcs = 0; arcs <= 1; arcs++) {
        const RatedPoint *wanted = first_of_kind(&whole->ranked, arcs);
        const RatedPoint *found = first_of_kind(&brief.ranked, arcs);
        assert_true(wanted ? found && found->point.vertex == wanted->point.vertex &&
                                 found->changes == wanted->changes
                           : !found);
    }
    bool spared = !protection_list_is_whole(&brief);
    protection_free(&brief);
    return spared;
}

static void lists_and_steps_agree_with_every_scenario(void **state)
{
    (void)state;
    int steps = 0, helping = 0, stopped = 0, spared = 0;
    for (int seed = 0; seed < SEEDS * POLICY_COUNT; seed++) {
        SmallRound round = small_round(seed, (Policy)(seed % POLICY_COUNT));
        Request request = small_round_request(&round);
        request.threads = seed / POLICY_COUNT % 3 + 1;
        const ProtectOptions options = {.confirmations = MOST_CONFIRMATIONS};
        Table table = table_new(&round);
        Protection protection;
        Error error;
        assert_true(protect_run(&request, options, NULL, &protection, &error));
        assert_true(protection.complete);
        helping += check_list(&table, &protection);
        check_steps(&table, &protection);
        steps += protection.steps.count;
        spared += check_leading(&request, &protection);
        protection_free(&protection);

        int polls = 1 + seed / POLICY_COUNT % 9;
        assert_true(protect_run(&request, options,
                                &(AdviceObserver){.context = &polls, .proceed = count_down},
                                &protection, &error));
        check_list(&table, &protection);
        check_steps(&table, &protection);
        stopped += !protection.complete;
        protection_free(&protection);
        free(table.elements.items);
        free(table.outcomes.items);
        free(table.confirmed);
        small_round_free(&round);
    }
    assert_true(steps > 2 * SEEDS && helping > 0 && stopped > 0 && spared > SEEDS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(lists_and_steps_agree_with_every_scenario)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
