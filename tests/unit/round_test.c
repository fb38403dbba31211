/* A match round in the open study, with no terminal. */
#include "study/export.h"

#include "study/rounds.h"
#include "support/files.h"
#include "support/studying.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static Matching kept;

static int clean_up(void **state)
{
    matching_free(&kept);
    return close_study(state);
}

static bool set(SettingId id, const char *value)
{
    Settings settings = work.session.study.settings;
    assert_true(settings_set(&settings, id, value, &error));
    return session_configure(&work.session, &settings, &error);
}

static bool set_plan(const char *typed)
{
    Matching plan = {0};
    assert_true(read_plan_typed(typed, &work.session.study.pool, &plan, &error));
    bool ok = round_set_plan(&work.session, &plan, &error);
    matching_free(&plan);
    return ok;
}

static bool withdraw(const char *id, bool withdrawn)
{
    const Pool *pool = session_pool(&work.session);
    Subject donor = subject_donor(pool, pool_find_donor(pool, id), NOBODY);
    return withdrawn ? round_record(&work.session, FACT_FAILED, donor, NULL, &error)
                     : round_unpin(&work.session, donor, &error);
}

static void solve(const char *path)
{
    open_study(path);
    session_play(&work.session);
    matching_assign(&kept, &await_result()->plan);
}

static const char *first_planned(void)
{
    return pool_id(&work.session.study.pool, kept.items[0].vertices[1]);
}

/* The last call was refused for this reason, and left `steps` states in the history. */
static void assert_refused(const char *reason, int steps)
{
    if (!strstr(error.message, reason))
        fail_msg("'%s' lacks '%s'", error.message, reason);
    assert_int_equal(work.session.history.count, steps);
}

static const Change *change_of(const char *patient)
{
    for (int i = 0; i < work.scene.changes.count; i++)
        if (work.scene.changes.items[i].patient == pool_find(work.scene.pool, patient))
            return &work.scene.changes.items[i];
    fail_msg("%s has no change", patient);
    return NULL;
}

static void settings_replace_a_plan_only_until_something_is_pinned(void **state)
{
    (void)state;
    solve("pool-50");
    assert_true(set(SETTING_CYCLE_CAP, "2"));
    assert_int_equal(await_result()->task, TASK_SOLVE);
    assert_false(matching_equal(&kept, session_plan(&work.session)));
    session_undo(&work.session, -1);

    assert_true(pin(first_planned(), true));
    assert_true(round_unpin_all(&work.session, &error));
    assert_true(set(SETTING_VERTEX_BUDGET, "2"));
    const Result *examined = await_result();
    assert_int_equal(examined->task, TASK_ATTACK);
    assert_int_equal(examined->settings.vertex_budget, 2);
    assert_true(matching_equal(&kept, &examined->plan));

    int steps = work.session.history.count;
    assert_false(set(SETTING_CYCLE_CAP, "2"));
    assert_refused("the agreed plan does not fit", steps);
    assert_int_equal(work.session.study.settings.cycle_cap, 3);
}

static void a_replan_keeps_a_plan_that_is_as_good_as_any(void **state)
{
    (void)state;
    static const char *const equals[] = {"1 2", "1 3"};
    for (int i = 0; i < COUNT_OF(equals); i++) {
        open_study("tests/samples/two-donors.json");
        assert_true(set_plan(equals[i]));
        matching_assign(&kept, session_plan(&work.session));
        session_replan(&work.session);
        assert_int_equal(await_result()->task, TASK_SOLVE);
        assert_true(matching_equal(&kept, session_plan(&work.session)));
        assert_true(work.scene.has_changes);
        assert_int_equal(work.scene.changes.count, 0);
    }
}

static void a_replan_shows_its_changes_and_can_be_logged(void **state)
{
    (void)state;
    open_figure_with_pins();
    session_replan(&work.session);
    /* Before it has ended, a setting goes to the re-plan and not to a plan on the way. */
    assert_true(set(SETTING_SEED, "5"));
    assert_int_equal(await_result()->task, TASK_SOLVE);
    matching_assign(&kept, session_plan(&work.session));
    assert_int_equal(change_of("2")->cause, CAUSE_PAIR_FAILED);
    int changes = work.scene.changes.count;
    assert_true(accept_shown());
    assert_int_equal(session_log(&work.session)->rounds.items[0].before, 8);
    assert_int_equal(session_log(&work.session)->rounds.items[0].changes.count, changes);
    assert_true(matching_equal(&kept, session_plan(&work.session)));
}

static void accepting_makes_the_repair_the_plan_and_can_be_undone(void **state)
{
    (void)state;
    open_figure_with_pins();
    matching_assign(&kept, &await_result()->repair);
    assert_int_equal(change_of("9")->cause, CAUSE_PARTNER_FAILED);
    assert_int_equal(change_of("9")->now.vertex, NOBODY);
    assert_int_equal(change_of("6")->cause, CAUSE_CROSSMATCH_FAILED);
    assert_true(accept_shown());
    assert_int_equal(await_result()->task, TASK_ATTACK);
    assert_false(work.scene.what_if || work.scene.has_changes);
    assert_true(matching_equal(&kept, work.scene.plan));
    assert_int_equal(scenario_size(&session_log(&work.session)->rounds.items[0].failed), 2);

    assert_false(pin("2", false));
    assert_false(round_unpin_all(&work.session, &error));
    assert_false(accept_shown());
    assert_refused("nothing to accept", 4);

    assert_string_equal(session_undo(&work.session, -1), "accepting the round");
    assert_int_equal(session_log(&work.session)->rounds.count, 0);
    assert_int_equal(await_result()->planned, 8);
    assert_non_null(session_undo(&work.session, 1));
    assert_int_equal(session_log(&work.session)->rounds.count, 1);
    assert_true(matching_equal(&kept, session_plan(&work.session)));
}

static void only_a_proved_repair_of_these_pins_is_accepted(void **state)
{
    (void)state;
    open_figure_with_pins();
    await_result();
    Result *result = &work.analyses.repairs[POLICY_FULL].reply.result;
    result->status = STATUS_INTERRUPTED;
    assert_false(accept_shown());
    assert_refused("not yet proved", 3);
    result->status = STATUS_OPTIMAL;

    assert_true(pin("3", true));

    update_once();
    playback_toggle_worst(&work.playback);
    await_result();
    assert_false(accept_shown());
    assert_refused("worst case", 4);
}

static void a_repair_that_recovers_most_need_not_wait_for_the_rest(void **state)
{
    (void)state;
    open_figure_with_pins();
    Query *query = &work.analyses.repairs[POLICY_FULL];
    await_result();
    /* As if the worker had sent this repair, and were still at it. */
    Event event = {.kind = EVENT_REPAIR, .attack_bounds = {5, 6}};
    matching_assign(&event.matching, &query->reply.result.repair);
    query_receive(query, &event);
    query->worker = (Worker *)query;
    bool early = query_recovers_most(query);
    query->bound = 5;
    bool proved = query_recovers_most(query);
    query->worker = NULL;
    assert_false(early);
    assert_true(proved);
}

static void rounds_and_what_ifs_are_saved_and_reported(void **state)
{
    (void)state;
    open_figure_with_pins();
    await_result();
    assert_true(accept_shown());
    const char *path = scratch_path("round.yaml");
    assert_true(pin("4", true));
    assert_true(save(path));
    assert_true(round_keep(&work.session, "four", &error));
    assert_true(session_unsaved(&work.session));
    assert_true(save(path));
    Logbook log = logbook_copy(session_log(&work.session));
    matching_assign(&kept, session_plan(&work.session));

    open_study(path);
    assert_false(session_unsaved(&work.session));
    assert_true(logbook_equal(&log, session_log(&work.session)));
    assert_true(matching_equal(&kept, &await_result()->plan));
    assert_int_equal(scenario_size(work.scene.pending), 1);
    logbook_free(&log);

    path = scratch_path("round.html");
    assert_string_equal(export_scene(&work.session, &work.analyses, &work.scene, path, &error),
                        "the report");
    Text page = file_contents(path);
    assert_non_null(strstr(text_string(&page), "Round 1"));
    text_free(&page);
}

static bool is_compared(void)
{
    const WhatIfCases *comparison = &work.analyses.what_ifs;
    return comparison->count && query_result(&comparison->items[comparison->count - 1].worst);
}

static void assert_case(int index, int what_if, int recovered)
{
    const WhatIfCase *item = &work.analyses.what_ifs.items[index];
    assert_int_equal(item->what_if, what_if);
    assert_int_equal(query_result(&item->repair)->recovered, recovered);
    assert_true(scenario_equal(&query_result(&item->worst)->pins, &item->pins));
}

static void what_ifs_are_kept_compared_recalled_and_dropped(void **state)
{
    (void)state;
    open_figure_with_pins();
    assert_true(round_keep(&work.session, "figure", &error));
    assert_true(round_unpin_all(&work.session, &error));
    assert_false(round_keep(&work.session, "empty", &error));
    assert_refused("no what-if to keep", 5);
    assert_false(round_recall(&work.session, "other", &error));
    assert_false(round_drop(&work.session, "other", &error));
    assert_refused("no what-if is named 'other'", 5);

    assert_true(pin("3", true));
    assert_true(pin("9:10", true));
    demand.needs = NEED_WHAT_IFS;
    update_until(is_compared);
    assert_int_equal(work.analyses.what_ifs.count, 3);
    assert_case(0, CASE_AS_AGREED, 8);
    assert_case(1, 0, 5);
    assert_case(2, CASE_NOT_KEPT, 4);

    assert_true(round_drop(&work.session, "figure", &error));
    update_until(is_compared);
    assert_int_equal(work.analyses.what_ifs.count, 2);
    assert_case(1, CASE_NOT_KEPT, 4);

    assert_string_equal(session_undo(&work.session, -1), "dropping figure");
    assert_true(round_recall(&work.session, "figure", &error));
    assert_int_equal(await_result()->recovered, 5);
    assert_int_equal(work.analyses.what_ifs.count, 2);
}

static void a_typed_plan_becomes_the_agreed_one_unless_it_is_bad(void **state)
{
    (void)state;
    open_figure_with_pins();
    await_result();
    assert_true(accept_shown());
    assert_false(set_plan("2 9 10"));
    assert_refused("failed in an accepted round", 4);
    assert_false(round_set_plan(&work.session, &(Matching){0}, &error));
    assert_refused("no exchange", 4);

    assert_true(set_plan("3 4"));
    assert_int_equal(await_result()->planned, 2);
    assert_true(set(SETTING_CYCLE_CAP, "2"));
    assert_false(set_plan("3 6 4"));
    assert_refused("over cycle-cap 2", 6);
    assert_int_equal(await_result()->planned, 2);
}

static void another_donor_steps_in_for_one_who_withdraws(void **state)
{
    (void)state;
    solve("tests/samples/two-donors.json");
    assert_true(set_plan("1 2"));

    assert_false(withdraw("71", false));
    assert_refused("is not pinned", 2);

    assert_true(withdraw("71", true));
    assert_int_equal(await_result()->recovered, 2);
    assert_int_equal(work.scene.changes.count, 1);
    assert_string_equal(giver_id(work.scene.pool, change_of("2")->was), "71");
    assert_string_equal(giver_id(work.scene.pool, change_of("2")->now), "72");
    assert_true(accept_shown());
    assert_false(withdraw("71", false));
    assert_refused("stays out", 4);

    assert_true(withdraw("72", true));
    assert_int_equal(await_result()->recovered, 0);
    assert_string_equal(giver_id(work.scene.pool, change_of("2")->was), "72");
    session_replan(&work.session);
    await_result();
    assert_string_equal(giver_id(work.scene.pool, change_of("2")->was), "72");
    session_undo(&work.session, -1);
    assert_true(withdraw("72", false));
    assert_false(session_has_what_if(&work.session));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(settings_replace_a_plan_only_until_something_is_pinned, clean_up),
        cmocka_unit_test_teardown(a_replan_keeps_a_plan_that_is_as_good_as_any, clean_up),
        cmocka_unit_test_teardown(a_replan_shows_its_changes_and_can_be_logged, clean_up),
        cmocka_unit_test_teardown(accepting_makes_the_repair_the_plan_and_can_be_undone, clean_up),
        cmocka_unit_test_teardown(only_a_proved_repair_of_these_pins_is_accepted, clean_up),
        cmocka_unit_test_teardown(a_repair_that_recovers_most_need_not_wait_for_the_rest, clean_up),
        cmocka_unit_test_teardown(rounds_and_what_ifs_are_saved_and_reported, clean_up),
        cmocka_unit_test_teardown(what_ifs_are_kept_compared_recalled_and_dropped, clean_up),
        cmocka_unit_test_teardown(a_typed_plan_becomes_the_agreed_one_unless_it_is_bad, clean_up),
        cmocka_unit_test_teardown(another_donor_steps_in_for_one_who_withdraws, clean_up)};
    return cmocka_run_group_tests(tests, open_background, NULL);
}
