/* Withdrawn donors, the changes between two plans, and the log of rounds and what-ifs. */
#include "support/reading.h"

/* Pair a has the donors a1, who scores best, and a2. */
static const char STUDY[] = "pairs: [a, b, c, d, e, f]\nndds: [n]\n"
                            "donors: [{id: a1, vertex: a}, {id: a2, vertex: a}]\n"
                            "arcs:\n"
                            "  a: [{to: b, donor: a1, score: 9}, {to: b, donor: a2}, {to: c, "
                            "donor: a1}]\n"
                            "  b: [a]\n  c: [a, d]\n  d: [c, e]\n  e: [f]\n  n: [d, e]\n"
                            "plan: [[a, b], [n, d, e, f]]\n";
enum { A, B, C, D, E, F, N };
enum { A1, A2 };

static void assert_changes(const Pool *pool, const Changes *changes, const char *expected)
{
    Text text = {0};
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        const char *was = giver_id(pool, change->was), *now = giver_id(pool, change->now);
        text_printf(&text, "%s:%s>%s %s, %s; ", pool_id(pool, change->patient), was ? was : "-",
                    now ? now : "-", change_reason(change), change_words(change));
    }
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
}

static void an_arc_fails_with_its_last_donor(void **state)
{
    (void)state;
    Study study = study_from(STUDY);
    const Pool *pool = &study.pool;
    Scenario *pins = &study.pins;
    scenario_set_donor(pins, pool, A1, true);
    assert_true(scenario_has_arc(pins, (Arc){A, C}));
    assert_false(scenario_has_arc(pins, (Arc){A, B}));
    assert_string_equal(scenario_giver_id(pins, pool, (Arc){A, B}), "a2");
    scenario_set_donor(pins, pool, A2, true);
    Pool remains = scenario_remains(pins, pool);
    assert_int_equal(remains.arcs.count, pool->arcs.count - 2);
    pool_free(&remains);

    /* A donor who comes back does not undo a failed crossmatch. */
    scenario_add_arc(pins, (Arc){A, C});
    scenario_set_donor(pins, pool, A1, false);
    assert_true(scenario_has_arc(pins, (Arc){A, C}));
    assert_false(scenario_has_arc(pins, (Arc){A, B}));
    study_free(&study);
}

static void each_change_has_its_cause(void **state)
{
    (void)state;
    Study study = study_from(STUDY);
    const Pool *pool = &study.pool;
    Exchange items[] = {{.size = 2, .vertices = {A, B}},
                        {.size = 2, .vertices = {C, D}},
                        {.chain = true, .size = 2, .vertices = {N, E}}};
    Matching after = {.items = items, .count = 3};
    scenario_set_donor(&study.pins, pool, A1, true);
    scenario_add_arc(&study.pins, (Arc){D, E});
    Changes changes = changes_between(pool, &study.plan, &(Scenario){0}, &after, &study.pins);
    assert_changes(pool, &changes,
                   "b:a1>a2 partner-failed, donor withdrew; c:->d brought-in, brought in; "
                   "d:n>c moved, moved to help; e:d>n failed, crossmatch failed; "
                   "f:e>- partner-failed, lost a partner; ");
    assert_int_equal(changes_crossmatches(&changes), 4);
    changes_free(&changes);

    scenario_clear(&study.pins);
    scenario_add_vertex(&study.pins, F);
    after = (Matching){.items = &items[2], .count = 1};
    changes = changes_between(pool, &study.plan, &(Scenario){0}, &after, &study.pins);
    assert_changes(pool, &changes,
                   "a:b>- moved, gave way to others; b:a1>- moved, gave way to others; "
                   "d:n>- moved, gave way to others; e:d>n moved, moved to help; "
                   "f:e>- failed, dropped out; ");
    changes_free(&changes);
    study_free(&study);
}

static void a_round_holds_only_what_is_new(void **state)
{
    (void)state;
    Study study = study_from(STUDY);
    const Pool *pool = &study.pool;
    Error error;
    Result result = {.task = TASK_REPAIR};
    matching_assign(&result.plan, &study.plan);
    matching_assign(&result.repair, &study.plan);
    assert_false(study_accept(&study, &result, &error));
    scenario_set_donor(&result.pins, pool, A1, true);
    assert_true(study_accept(&study, &result, &error));
    assert_false(study_accept(&study, &result, &error));
    Logbook earlier = logbook_copy(&study.log);
    assert_true(logbook_equal(&earlier, &study.log));

    scenario_add_vertex(&result.pins, F);
    result.repair.items[1].size--;
    assert_true(study_accept(&study, &result, &error));
    const Round *round = &study.log.rounds.items[1];
    assert_int_equal(study.log.rounds.count, 2);
    assert_int_equal(scenario_size(&round->failed), 1);
    assert_int_equal(round->before, 5);
    assert_int_equal(round->after, 4);
    assert_changes(pool, &round->changes, "f:e>- failed, dropped out; ");
    assert_true(matching_equal(&study.plan, &result.repair));
    assert_true(scenario_equal(&study.pins, &result.pins));
    assert_false(logbook_equal(&earlier, &study.log));
    assert_changes(pool, &earlier.rounds.items[0].changes,
                   "b:a1>a2 partner-failed, donor withdrew; ");
    logbook_free(&earlier);
    result_free(&result);
    study_free(&study);
}

static void a_what_if_lies_on_top_of_later_rounds(void **state)
{
    (void)state;
    Study study = study_from(STUDY);
    const Pool *pool = &study.pool;
    Logbook *log = &study.log;
    Error error;
    assert_false(logbook_keep(log, pool, "", &study.pins, &error));
    assert_true(logbook_keep(log, pool, "other", &study.pins, &error));
    assert_true(logbook_keep(log, pool, "second", &study.pins, &error));
    scenario_set_donor(&study.pins, pool, A2, true);
    assert_true(logbook_keep(log, pool, "second", &study.pins, &error));
    logbook_forget(log, logbook_find(log, "other"));
    assert_int_equal(log->what_ifs.count, 1);

    scenario_clear(&study.pins);
    scenario_set_donor(&study.pins, pool, A1, true);
    assert_true(logbook_accept(log, pool, &study.plan, &study.plan, &study.pins, &error));
    Scenario pins = logbook_recall(log, pool, logbook_find(log, "second"));
    assert_true(scenario_has_arc(&pins, (Arc){A, B}));
    scenario_free(&pins);
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arc_fails_with_its_last_donor),
        cmocka_unit_test(each_change_has_its_cause),
        cmocka_unit_test(a_round_holds_only_what_is_new),
        cmocka_unit_test(a_what_if_lies_on_top_of_later_rounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
