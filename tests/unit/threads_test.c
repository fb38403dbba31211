/* Solves as in a run that has gone on for long, so that further threads and the root's bounds join
 * in at once. */
#include "attack/fast/tree.h"
#include "base/guard.h"
#include "lp/team.h"
#include "model/generate.h"
#include "model/verify.h"
#include "solve/robust.h"
#include "solve/root_bounds.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const int64_t LONG_RUN = 1000000000;

typedef struct {
    int guarantee, planned;
    bool helped, raced; /* a further thread has worked, and been resumed after a race */
} Outcome;

/* With no threads it is a plain run from the start. */
static Outcome solve_late(const Pool *pool, const Settings *settings, int threads,
                          const Observer *observer)
{
    Run run = run_begin(observer, 0, settings->seed);
    Team team;
    team_init(&team, &run, threads);
    Repairer repairer = repairer_new(&run, pool, settings);
    Deterministic deterministic = deterministic_new(&run, pool, settings, NULL);
    run.at.plan_bounds.upper = deterministic.bound;
    run.work = run.stats.tree_nodes = threads ? LONG_RUN : 0;
    /* So little patience that the searches are halted at all sorts of points. */
    run.tuning.race_patience = run.tuning.full_effort = 1 + settings->seed % 8 * 30000;
    Result result = {.settings = *settings};
    SecondStage stage;
    second_stage_init(&stage, &repairer, &result);
    for (int m = 1; m < team_size(&team); m++)
        team_run(&team, m)->halt_at = INT64_MAX - 1;
    Lexicographic lexicographic = lexicographic_new(&deterministic, &result);
    robust_solve(&lexicographic, &stage, NULL, NULL, &result);
    lexicographic_free(&lexicographic);
    result_tally(&result, pool);
    Error error;
    assert_true(verify_matching(pool, settings, &result.plan, &error));
    assert_true(result.guarantee <= result.upper_bound && result.guarantee <= result.recovered);
    assert_true(run.status != STATUS_OPTIMAL || result.guarantee == result.recovered);
    Outcome outcome = {result.guarantee, result.planned,
                       team_size(&team) > 1 && team_run(&team, 1)->work > 0,
                       team_size(&team) > 1 && team_run(&team, 1)->halt_at == INT64_MAX};
    result_free(&result);
    second_stage_free(&stage);
    deterministic_free(&deterministic);
    repairer_free(&repairer);
    team_free(&team);
    return outcome;
}

static void threads_agree_with_brute_force(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 60; seed++) {
        Case example = case_random(seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        Pool remains = scenario_remains(&example.pins, &example.pool);
        BrutePool pool = case_for_brute(&example, NULL);
        BruteAnswer best = brute_solve(&pool);
        Outcome outcome = solve_late(&remains, &example.settings, 1 + seed % 3, NULL);
        assert_int_equal(outcome.guarantee, best.guarantee);
        assert_int_equal(outcome.planned, best.planned);
        pool_free(&remains);
        case_free(&example);
    }
}

static void a_race_for_plans_agrees_with_brute_force(void **state)
{
    (void)state;
    static const Policy policies[] = {POLICY_FULL, POLICY_FIRST_STAGE_ONLY, POLICY_KEEP_INTACT};
    int raced[COUNT_OF(policies)] = {0};
    for (int seed = 1; seed <= 300; seed++) {
        Case example = case_random(seed, policies[seed % COUNT_OF(policies)]);
        example.settings.method = METHOD_FAST;
        example.settings.first_stage = FIRST_STAGE_BENDERS;
        example.settings.vertex_budget = seed % 4 > 0;
        example.settings.arc_budget = seed % 2 == 0;
        Pool remains = scenario_remains(&example.pins, &example.pool);
        if (remains.arcs.count <= 30) {
            BrutePool pool = case_for_brute(&example, NULL);
            BruteAnswer best = brute_solve(&pool);
            Outcome outcome = solve_late(&remains, &example.settings, 3, NULL);
            assert_int_equal(outcome.guarantee, best.guarantee);
            assert_int_equal(outcome.planned, best.planned);
            raced[seed % COUNT_OF(policies)] += outcome.raced;
        }
        pool_free(&remains);
        case_free(&example);
    }
    assert_true(raced[0] && raced[1] && raced[2]);
}

/* A cancel that comes during a halt must outlast it. */
static void only_a_halt_can_be_resumed(void **state)
{
    (void)state;
    Recording recording = {0};
    Observer observer = recording_observer(&recording);
    Run run = run_begin(&observer, 0, 1);
    run.halt_at = 0;
    assert_true(run_stopped(&run));
    run_resume(&run, 1);
    assert_false(run_stopped(&run));
    run.work = 1;
    assert_true(run_stopped(&run));
    recording.cancel_at = recording.polls + 1;
    run_emit(&run, (Event){.kind = EVENT_PROGRESS});
    run_resume(&run, INT64_MAX);
    assert_true(run_stopped(&run));
    recording_free(&recording);
}

/* Takes the parts in any order, as threads might. Returns how many there were. */
static int search_in_parts(Attack *attack, Effort effort)
{
    enum { TOO_MANY = 100000 };
    Store store = store_new(attack);
    Tree *tree = tree_new(&store);
    store_begin(&store);
    struct {
        Subtree *items;
        int count, capacity;
    } parts = {0};
    PUSH(&parts, (Subtree){.goal = attack_ceiling(attack)});
    int taken = 0;
    for (; parts.count; taken++) {
        assert_true(taken < TOO_MANY);
        int pick = random_below(&attack->run->random, parts.count);
        Subtree subtree = parts.items[pick];
        parts.items[pick] = parts.items[--parts.count];
        RESERVE(&parts, parts.count + MOST_PARTS);
        if (tree_search(tree, &subtree, effort))
            free(subtree.path.items);
        else
            parts.count += subtree_split(subtree, parts.items + parts.count);
    }
    free(parts.items);
    tree_free(tree);
    store_free(&store);
    return taken;
}

static int worst_in_parts(const Case *example, int64_t most_work, int *parts)
{
    atomic_bool call = true;
    Pool remains = scenario_remains(&example->pins, &example->pool);
    Run run = run_begin(NULL, 0, example->settings.seed);
    Repairer repairer = repairer_new(&run, &remains, &example->settings);
    FailureModel model = failure_model_new(&remains, &example->settings, &example->confirmed);
    Attack attack = attack_new(&repairer, &model);
    attack_begin(&attack, &example->plan, matching_pairs(&example->plan));
    *parts += search_in_parts(&attack, (Effort){most_work, &call});
    int worst = attack.worst.value;
    attack_free(&attack);
    failure_model_free(&model);
    repairer_free(&repairer);
    pool_free(&remains);
    return worst;
}

/* With one failure there is nothing to split, and it must get on with no effort at all. */
static void a_tree_that_is_always_called_away_finds_the_worst(void **state)
{
    (void)state;
    enum { SEEDS = 600 };
    int parts = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        Case example = case_random(seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        if (seed % 3 == 0)
            case_add_facts(&example);
        example.locked.count = 0;
        bool single = example.settings.vertex_budget + example.settings.arc_budget == 1;
        BrutePool pool = case_for_brute(&example, NULL);
        BrutePlan plan = plan_for_brute(&example.plan);
        assert_int_equal(worst_in_parts(&example, single ? 0 : LONG_RUN, &parts),
                         brute_guarantee(&pool, &plan));
        case_free(&example);
    }
    assert_true(parts > 2 * SEEDS);
}

static void a_split_leaves_out_no_sibling(void **state)
{
    (void)state;
    const IntList path = {(int[]){~1, 2, ~3, ~4}, 4, 4};
    for (int last = 0; last < 2; last++) {
        Subtree whole = {.fixed = 1, .siblings = {{5, 6}, 2, last}}, parts[MOST_PARTS];
        ASSIGN(&whole.path, &path);
        const int expected[][6] = {
            {~1, 2, ~3, ~4}, {~1, 2, 3, 5, 6}, {~1, 2, 3, ~5}, {~1, 2, 3, 5, ~6}};
        const int lengths[] = {4, 5, 4, 5}, fixed[] = {3, 1, 4, 5};
        assert_int_equal(subtree_split(whole, parts), 4 - last);
        for (int i = 0; i < 4 - last; i++) {
            int row = i ? i + last : 0;
            assert_int_equal(parts[i].fixed, fixed[row]);
            assert_int_equal(parts[i].path.count, lengths[row]);
            assert_memory_equal(parts[i].path.items, expected[row],
                                (size_t)lengths[row] * sizeof(int));
            free(parts[i].path.items);
        }
    }
}

static Settings several_failures(void)
{
    Settings settings = settings_default();
    settings.arc_budget = 3;
    return settings;
}

static void threads_agree_with_one(void **state)
{
    (void)state;
    int sources[PROPOSER_COUNT] = {0};
    for (int seed = 1; seed <= 4; seed++) {
        Pool pool;
        Error error;
        Settings settings = several_failures();
        assert_true(generate_pool(40, 2, seed, &pool, &error));
        Recording recording = {0};
        Observer observer = recording_observer(&recording);
        Outcome alone = solve_late(&pool, &settings, 0, NULL);
        Outcome shared = solve_late(&pool, &settings, 3, &observer);
        assert_int_equal(shared.guarantee, alone.guarantee);
        assert_int_equal(shared.planned, alone.planned);
        assert_true(shared.helped && !alone.helped);
        for (int i = 0; i < recording.count; i++)
            sources[recording.items[i].proposer]++;
        recording_free(&recording);
        pool_free(&pool);
    }
    assert_true(sources[PROPOSER_AVERAGE] && sources[PROPOSER_GREEDY]);
}

static void few_failures_need_no_root_bounds(void **state)
{
    (void)state;
    Case example = case_figure();
    Settings *settings = &example.settings;
    settings->method = METHOD_FAST;
    for (settings->vertex_budget = 0; settings->vertex_budget < 4; settings->vertex_budget++) {
        Run run = run_begin(NULL, 0, 1);
        run.work = LONG_RUN;
        Repairer repairer = repairer_new(&run, &example.pool, settings);
        SecondStage stage;
        second_stage_init(&stage, &repairer, &(Result){.settings = *settings});
        RootBounds *root = root_bounds_new(&stage, &example.plan, false);
        assert_int_equal(root_bounds_is_due(root, (Bounds){0, 8}),
                         settings->vertex_budget + settings->arc_budget > 2);
        root_bounds_free(root);
        second_stage_free(&stage);
        repairer_free(&repairer);
    }
    case_free(&example);
}

static void a_cancel_stops_every_thread(void **state)
{
    (void)state;
    Pool pool;
    Error error;
    Settings settings = several_failures();
    assert_true(generate_pool(40, 2, 1, &pool, &error));
    int best = solve_late(&pool, &settings, 0, NULL).guarantee;
    for (int poll = 2; poll < 60; poll += 9) {
        Recording recording = {.cancel_at = poll};
        Observer observer = recording_observer(&recording);
        assert_true(solve_late(&pool, &settings, 3, &observer).guarantee <= best);
        recording_free(&recording);
    }
    pool_free(&pool);
}

typedef struct {
    Team *team;
    int raiser;
} Fault;

/* The others would wait for ever if they were not told. */
static void raise_or_wait(void *context, int member)
{
    const Fault *fault = context;
    if (member == fault->raiser)
        guard_raise("a fault");
    while (team_nap(fault->team, member, 0))
        continue;
}

static bool work_with_fault(void *context, Error *error)
{
    (void)error;
    team_work(((Fault *)context)->team, raise_or_wait, context);
    return true;
}

static void a_fault_on_any_thread_reaches_the_caller(void **state)
{
    (void)state;
    for (int raiser = 0; raiser < 3; raiser++) {
        Run run = run_begin(NULL, 0, 1);
        Team team;
        team_init(&team, &run, 3);
        Fault fault = {&team, raiser};
        Error error;
        assert_false(guard_run(work_with_fault, &fault, &error));
        assert_string_equal(error.message, "a fault");
        team_free(fault.team);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_agree_with_brute_force),
        cmocka_unit_test(a_race_for_plans_agrees_with_brute_force),
        cmocka_unit_test(only_a_halt_can_be_resumed),
        cmocka_unit_test(a_tree_that_is_always_called_away_finds_the_worst),
        cmocka_unit_test(a_split_leaves_out_no_sibling),
        cmocka_unit_test(threads_agree_with_one),
        cmocka_unit_test(few_failures_need_no_root_bounds),
        cmocka_unit_test(a_cancel_stops_every_thread),
        cmocka_unit_test(a_fault_on_any_thread_reaches_the_caller)};
    lp_open();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_close();
    return failures;
}
