/* The ways to repair, and why a patient is unmatched, against a list of every repair. */
#include "support/advising.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 400, SIZE = BRUTE_VERTICES };

/* What a choice is judged by, in order; more is better. */
enum { SERVED, RECOVERED, BYSTANDERS, TRANSPLANTS, SCORES };

typedef struct {
    const SmallRound *round;
    unsigned required, bystanders;
    int planned_givers[SIZE];
    int best[SIZE + 1][SCORES]; /* by new crossmatches; SERVED is -1 if there is no such repair */
    const Matching *sought;     /* or NULL */
    bool found;
} Census;

/* Returns the new crossmatches. */
static int judge(const Census *census, const Matching *repair, int scores[SCORES], int *moved)
{
    int givers[SIZE], tests = 0;
    list_givers(repair, givers);
    CLEAR(scores, SCORES);
    *moved = 0;
    for (int v = 0; v < SIZE; v++) {
        int before = census->planned_givers[v];
        if (givers[v] < 0)
            continue;
        scores[SERVED] += (int)(census->required >> v & 1);
        scores[RECOVERED] += before >= 0;
        scores[BYSTANDERS] += (int)(census->bystanders >> v & 1);
        scores[TRANSPLANTS]++;
        *moved += before >= 0 && before != givers[v];
        tests += before != givers[v] &&
                 !scenario_has_arc(&census->round->base.confirmed, (Arc){givers[v], v});
    }
    return tests;
}

static void count_repair(void *context, const Matching *repair)
{
    Census *census = context;
    int scores[SCORES], moved, level = 0;
    int *best = census->best[judge(census, repair, scores, &moved)];
    while (level < SCORES - 1 && scores[level] == best[level])
        level++;
    if (scores[level] > best[level])
        COPY(best, scores, SCORES);
    if (census->sought && census->sought->count == repair->count) {
        int givers[2][SIZE];
        list_givers(repair, givers[0]);
        list_givers(census->sought, givers[1]);
        census->found |= !memcmp(givers[0], givers[1], sizeof givers[0]);
    }
}

static Census take_census(const SmallRound *round, const IntList *required, const Matching *sought)
{
    Census census = {.round = round, .sought = sought};
    const Matching *plan = &round->base.plan;
    for (int i = 0; i < required->count; i++)
        if (!scenario_has_vertex(&round->base.pins, required->items[i]))
            census.required |= 1U << required->items[i];
    for (int i = 0; i < plan->count; i++) {
        Exchange spared = exchange_survivor(&plan->items[i], &round->base.pins);
        for (int j = spared.chain; j < spared.size; j++)
            census.bystanders |= 1U << spared.vertices[j];
    }
    list_givers(plan, census.planned_givers);
    for (int tests = 0; tests <= SIZE; tests++)
        census.best[tests][SERVED] = -1;
    each_repair(round, NULL, census.required, count_repair, &census);
    return census;
}

static int most_served(const Census *census)
{
    int served = 0;
    for (int tests = 0; tests <= SIZE; tests++)
        served = MAX(served, census->best[tests][SERVED]);
    return served;
}

/* It must be a repair under the policy and the locks, and be counted right. */
static void check_choice(const SmallRound *round, const IntList *required, const Choice *choice)
{
    Census census = take_census(round, required, &choice->repair);
    int scores[SCORES], moved;
    assert_true(census.found);
    assert_int_equal(choice->new_crossmatches, judge(&census, &choice->repair, scores, &moved));
    assert_int_equal(choice->recovered, scores[RECOVERED]);
    assert_int_equal(choice->transplants, scores[TRANSPLANTS]);
    assert_int_equal(choice->moved, moved);
    assert_int_equal(choice->bystanders_lost,
                     __builtin_popcount(census.bystanders) - scores[BYSTANDERS]);
    assert_int_equal(choice->missing.count, __builtin_popcount(census.required) - scores[SERVED]);
    if (choice->proved)
        assert_memory_equal(scores, census.best[choice->new_crossmatches], sizeof scores);
}

/* The proved choices must be the first points of the frontier, and if complete, all of them. */
static void check_choices(const SmallRound *round, const IntList *required, const Choices *choices)
{
    Census census = take_census(round, required, NULL);
    int next = 0, kept = -1;
    for (int tests = 0; tests <= SIZE && (tests <= choices->most_new || !next); tests++) {
        const int *best = census.best[tests];
        if (best[SERVED] < most_served(&census) || best[RECOVERED] <= kept)
            continue;
        kept = best[RECOVERED];
        if (next < choices->count && choices->items[next].proved)
            assert_int_equal(choices->items[next].new_crossmatches, tests);
        else
            assert_false(choices->complete);
        next++;
    }
    assert_true(choices->complete ? choices->count == next : choices->status != STATUS_OPTIMAL);
    for (int i = 0; i < choices->count; i++)
        check_choice(round, required, &choices->items[i]);
}

static void choices_are_the_pareto_frontier(void **state)
{
    (void)state;
    int several = 0, stopped = 0;
    for (int seed = 0; seed < SEEDS * POLICY_COUNT; seed++) {
        SmallRound round = small_round(seed, (Policy)(seed % POLICY_COUNT));
        Request request = small_round_request(&round);
        int limit = seed % 5 ? ANY_CROSSMATCHES : seed % 3,
            polls = seed % 7 ? INT_MAX : 1 + seed / 7 % 3;
        Choices choices;
        Error error;
        assert_true(choices_run(&request, NULL, limit,
                                &(AdviceObserver){.context = &polls, .proceed = count_down},
                                &choices, &error));
        assert_true(choices.count > 0 && (choices.complete || polls <= 0));
        check_choices(&round, &round.required, &choices);
        several += choices.count > 1;
        stopped += !choices.complete;
        choices_free(&choices);
        small_round_free(&round);
    }
    assert_true(several > SEEDS / 4 && stopped > 0);
}

typedef struct {
    unsigned planned, patient, ndds;
    int most, most_with; /* of the planned patients */
} Sizes;

static void measure_repair(void *context, const Matching *repair)
{
    Sizes *sizes = context;
    int kept = __builtin_popcount(members_of(repair) & sizes->planned & ~sizes->ndds);
    sizes->most = MAX(sizes->most, kept);
    if (members_of(repair) & sizes->patient)
        sizes->most_with = MAX(sizes->most_with, kept);
}

/* With `planned` as all, these are the sizes of new plans. */
static Sizes measure(const SmallRound *round, const Scenario *more, unsigned planned, int patient)
{
    Sizes sizes = {planned, 1U << patient, case_for_brute(&round->base, NULL).ndds, 0, UNKNOWN};
    each_repair(round, more, planned, measure_repair, &sizes);
    return sizes;
}

static bool has_exchange(SmallRound round, int cycle_cap, int chain_cap, int patient)
{
    round.base.settings.policy = POLICY_FULL;
    round.base.settings.cycle_cap = cycle_cap;
    round.base.settings.chain_cap = chain_cap;
    round.base.plan.count = round.base.locked.count = 0;
    return measure(&round, NULL, 1U << patient, patient).most_with > 0;
}

static void check_shortest(const SmallRound *round, const Explanation *explanation)
{
    int cycle = explanation->shortest_cycle, chain = explanation->shortest_chain;
    int patient = explanation->patient;
    assert_true(cycle == UNKNOWN || has_exchange(*round, cycle, 0, patient));
    assert_true(chain == UNKNOWN || has_exchange(*round, 0, chain, patient));
    assert_false(has_exchange(*round, cycle == UNKNOWN ? SIZE : cycle - 1,
                              chain == UNKNOWN ? SIZE : chain - 1, patient));
}

static void check_risks(const SmallRound *round, const Explanation *explanation)
{
    const Exchange *exchange = &explanation->exchange;
    unsigned planned = members_of(&round->base.plan);
    int patient = explanation->patient, listed = 0;
    for (int i = 0; i < exchange->size + exchange_pairs(exchange); i++) {
        int v = exchange->vertices[i % exchange->size];
        Arc element = i < exchange->size ? (Arc){v, v} : exchange_arc(exchange, i - exchange->size);
        Scenario failure = {0};
        if (i < exchange->size)
            scenario_add_vertex(&failure, v);
        else
            scenario_add_arc(&failure, element);
        Exchange left = exchange_survivor(exchange, &failure);
        bool stops = !(members_of(&(Matching){.items = &left, .count = 1}) >> patient & 1);
        listed += stops && small_round_may_fail(round, element);
        for (int r = 0; r < explanation->risks.count; r++) {
            const PatientRisk *risk = &explanation->risks.items[r];
            if (risk->rated.point.vertex != v || risk->rated.point.is_arc != (i >= exchange->size))
                continue;
            Sizes after = measure(round, &failure, planned, patient);
            assert_true(stops);
            assert_int_equal(risk->rescued, after.most_with == after.most);
            assert_int_equal(risk->rated.point.loss,
                             measure(round, NULL, planned, patient).most - after.most);
        }
        scenario_free(&failure);
    }
    assert_int_equal(explanation->risks.count, listed);
}

static void check_crowded_out(const SmallRound *round, const Explanation *explanation)
{
    int patient = explanation->patient;
    SmallRound anew = *round;
    anew.base.settings.policy = POLICY_FULL;
    Sizes plans = measure(&anew, NULL, ~0U, patient);
    assert_int_equal(explanation->most_planned, plans.most);
    assert_int_equal(explanation->most_planned_with, plans.most_with);
    assert_int_equal(explanation->barred_by_locks, plans.most_with == UNKNOWN);
    const IntList required = {.items = &patient, .count = 1};
    Census census = take_census(round, &required, NULL);
    assert_int_equal(explanation->ways_in.count > 0, most_served(&census));
    if (explanation->ways_in.count)
        check_choices(round, &required, &explanation->ways_in);
}

static Reason check_explanation(const SmallRound *round, const Explanation *explanation)
{
    const Settings *settings = &round->base.settings;
    Case unlocked = round->base;
    unlocked.locked.count = 0;
    BrutePool pool = case_for_brute(&unlocked, NULL);
    int patient = explanation->patient, donors = 0;
    for (int v = 0; v < pool.size; v++)
        donors += (int)(pool.out[v] >> patient & 1);
    Reason reason = take_census(round, &(IntList){0}, NULL).bystanders >> patient & 1
                        ? REASON_PLANNED
                    : !donors ? REASON_NO_DONOR
                    : has_exchange(*round, settings->cycle_cap, settings->chain_cap, patient)
                        ? REASON_CROWDED_OUT
                        : REASON_NO_EXCHANGE;
    assert_int_equal(explanation->reason, reason);
    assert_int_equal(explanation->donors.count, donors);
    check_shortest(round, explanation);
    if (reason == REASON_PLANNED)
        check_risks(round, explanation);
    if (reason == REASON_CROWDED_OUT)
        check_crowded_out(round, explanation);
    return reason;
}

static void explanations_agree_with_every_repair(void **state)
{
    (void)state;
    int seen[REASON_COUNT] = {0};
    for (int seed = 0; seed < SEEDS * POLICY_COUNT; seed++) {
        SmallRound round = small_round(seed, (Policy)(seed % POLICY_COUNT));
        Request request = small_round_request(&round);
        int patient = seed / POLICY_COUNT % pool_size(request.pool);
        Explanation explanation;
        Error error;
        bool ok = explain_run(&request, NULL, patient, NULL, &explanation, &error);
        assert_int_equal(ok, !pool_is_ndd(request.pool, patient));
        if (ok)
            seen[check_explanation(&round, &explanation)]++;
        explanation_free(&explanation);
        small_round_free(&round);
    }
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        assert_true(seen[reason] > SEEDS / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(choices_are_the_pareto_frontier),
                                       cmocka_unit_test(explanations_agree_with_every_repair)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
