/* Random sequences of facts, repairs and new plans under every policy, against brute force. */
#include "study/study_request.h"
#include "support/files.h"
#include "support/playing.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 60, STEPS = 14 };

static BrutePlan as_brute(const Play *play, const Matching *plan)
{
    BrutePlan same = {.count = plan->count};
    for (int i = 0; i < plan->count; i++)
        same.exchanges[i] = play_exchange(play, &plan->items[i]);
    return same;
}

/* A pair's crossmatch counts as confirmed only if the tested donor is the one to give. */
static void check_confirmed(const Play *play, const Situation *situation,
                            unsigned arcs[TRUTH_PEOPLE])
{
    const Truth *truth = &play->truth;
    const Scenario *confirmed = &situation->confirmed;
    unsigned people = 0;
    CLEAR(arcs, TRUTH_PEOPLE);
    for (int i = 0; i < confirmed->vertices.count; i++)
        people |= 1U << play_person(play, confirmed->vertices.items[i]);
    assert_int_equal(people, truth->confirmed & ~truth_gone(truth) & ~truth->gave);
    for (int i = 0; i < confirmed->arcs.count; i++) {
        Arc arc = confirmed->arcs.items[i];
        int from = play_person(play, arc.from), to = play_person(play, arc.to);
        int donor = play_donor(play, scenario_giver(&situation->pins, situation->pool, arc));
        assert_true(
            has_bit(truth->confirmed_offers[from][donor] & truth_standing(truth, from, donor), to));
        arcs[from] |= 1U << to;
    }
    for (int v = 0; v < truth->rules.size; v++)
        if (truth->donor_count[v] == 1)
            assert_int_equal(arcs[v], truth->confirmed_offers[v][0] & truth_standing(truth, v, 0));
}

/* Each transplant can take place with the donor who is named, so nobody who is done is in it, and
 * each locked one is there with its own donor. */
static void check_possible(const Play *play, const Matching *matching, const Scenario *pins)
{
    const Truth *truth = &play->truth;
    int to[TRUTH_PEOPLE], donor[TRUTH_PEOPLE];
    for (int v = 0; v < TRUTH_PEOPLE; v++)
        to[v] = donor[v] = -1;
    for (int i = 0; i < matching->count; i++) {
        for (int step = 0; step < exchange_pairs(&matching->items[i]); step++) {
            Arc arc = exchange_arc(&matching->items[i], step);
            int from = play_person(play, arc.from);
            to[from] = play_person(play, arc.to);
            donor[from] = play_donor(play, scenario_giver(pins, &play->study.pool, arc));
            assert_true(truth_can_give(truth, from, donor[from], to[from]));
        }
    }
    for (int i = 0; i < truth->lock_count; i++) {
        const TruthLock *lock = &truth->locks[i];
        const unsigned char *members = lock->exchange.vertices;
        bool chain = has_bit(truth->rules.ndds | truth->received, members[0]);
        for (int j = 0; truth_lock_holds(truth, lock) && j < lock->exchange.size; j++) {
            bool last = j + 1 == lock->exchange.size;
            assert_int_equal(to[members[j]], !last ? members[j + 1] : chain ? -1 : members[0]);
            assert_int_equal(donor[members[j]], last && chain ? -1 : lock->donors[j]);
        }
    }
}

static void check_result(const Play *play, const Result *result, const unsigned *confirmed)
{
    BrutePool pool = truth_pool(&play->truth);
    BrutePlan plan = as_brute(play, &result->plan);
    assert_int_equal(result->status, STATUS_OPTIMAL);
    check_possible(play, &result->repair, &result->pins);
    if (result->task == TASK_REPAIR) {
        assert_int_equal(result->recovered, brute_recovered(&pool, &plan));
        return;
    }
    assert_int_equal(result->guarantee, truth_guarantee(&play->truth, confirmed, &plan));
    if (result->task == TASK_SOLVE) {
        BruteAnswer best = truth_solve(&play->truth, confirmed);
        check_possible(play, &result->plan, &result->pins);
        assert_int_equal(result->guarantee, best.guarantee);
        assert_int_equal(result->planned, best.planned);
        assert_int_equal(result->deterministic, best.deterministic);
    }
}

static Result ask(const Play *play, Task task)
{
    Situation situation = situation_of(&play->study);
    Request request = study_request(&situation, task);
    unsigned confirmed[TRUTH_PEOPLE];
    Result result;
    Error error;
    check_confirmed(play, &situation, confirmed);
    if (!solve_run(&request, NULL, &result, &error))
        fail_msg("%s", error.message);
    check_result(play, &result, confirmed);
    situation_free(&situation);
    return result;
}

/* The agreed plan then has the very donors whom the result named. */
static void agree(Play *play, Task task)
{
    Study *study = &play->study;
    Result result = ask(play, task);
    const Matching *next = task == TASK_REPAIR ? &result.repair : &result.plan;
    Error error;
    if (!study->has_plan)
        study_adopt(study, &result);
    else if (study_accept_plan(study, next, true, (Stamp){"2026-03-16", NULL}, &error))
        truth_accept(&play->truth);
    else
        assert_non_null(strstr(error.message, "nothing to accept"));
    check_possible(play, &study->plan, &study->log.known);
    Changes changes =
        changes_between(&study->pool, &study->plan, &study->log.known, next, &result.pins);
    assert_int_equal(changes.count, 0);
    changes_free(&changes);
    result_free(&result);
}

/* A file lists its pairs before its NDDs, so a newcomer may get another number. Then it is the
 * later steps that find out whether anything else has changed. */
static void save_and_open(Play *play)
{
    Study *study = &play->study, opened;
    const Pool *pool = study_source(study);
    Text text = {0};
    ReadReport report;
    Error error;
    bool renumbered = false;
    for (int v = 1; v < pool_size(pool); v++)
        renumbered |= pool_is_ndd(pool, v - 1) && !pool_is_ndd(pool, v);
    write_study_yaml(&text, study);
    if (!read_study_bytes("saved", text.items, (size_t)text.count, NULL, &opened, &report, &error))
        fail_msg("%s\n%s", error.message, text.items);
    if (!renumbered && !same_study(study, &opened))
        fail_msg("this opens as another study:\n%s", strstr(text.items, "plan:"));
    assert_int_equal(opened.log.facts.count, study->log.facts.count);
    assert_int_equal(opened.log.rounds.count, study->log.rounds.count);
    assert_int_equal(report.warnings.count, 0);
    bool goes_on = random_below(&play->random, 2);
    study_free(goes_on ? study : &opened);
    if (goes_on)
        *study = opened;
    read_report_free(&report);
    text_free(&text);
}

static void play_round(Play *play)
{
    agree(play, TASK_SOLVE);
    for (int step = 0; step < STEPS; step++) {
        play_fact(play);
        save_and_open(play);
        int next = random_below(&play->random, 8);
        if (next < 2) {
            agree(play, next ? TASK_REPAIR : TASK_SOLVE);
        } else {
            Result result = ask(play, next % 2 ? TASK_REPAIR : TASK_ATTACK);
            result_free(&result);
        }
    }
}

static void facts_hold_under_every_policy(void **state)
{
    (void)state;
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        int recorded[FACT_KIND_COUNT] = {0};
        for (int seed = 0; seed < SEEDS; seed++) {
            Play play = play_begin(seed * POLICY_COUNT + (int)policy, policy);
            play_round(&play);
            for (FactKind kind = 0; kind < FACT_KIND_COUNT; kind++)
                recorded[kind] += play.recorded[kind];
            study_free(&play.study);
        }
        for (FactKind kind = 0; kind < FACT_KIND_COUNT; kind++)
            assert_true(recorded[kind] >= SEEDS / 20);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(facts_hold_under_every_policy)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
