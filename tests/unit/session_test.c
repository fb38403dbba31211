/* The open study, driven by plain calls and with no terminal. */
#include "study/export.h"
#include "study/rounds.h"
#include "support/files.h"
#include "support/studying.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static bool has_tested_scenarios(void)
{
    return work.scene.moment.numbers &&
           work.scene.moment.numbers->stats.second_stage_iterations > 3;
}

/* A solve that is far beyond finishing. */
static void start_endless_solve(void)
{
    open_study("pool-100");
    Settings settings = work.session.study.settings;
    settings.method = METHOD_BASIC;
    settings.vertex_budget = 8;
    settings.arc_budget = 20;
    assert_true(session_configure(&work.session, &settings, &error));
    session_play(&work.session);
    update_until(has_tested_scenarios);
}

static void a_pin_is_repaired_and_the_plan_stays(void **state)
{
    (void)state;
    open_figure_with_pins();
    assert_false(pin("2", true));
    assert_false(pin("3", false));
    assert_int_equal(await_result()->recovered, 5);
    assert_true(work.scene.what_if);
    assert_int_equal(work.scene.recovered, 5);
    assert_true(matching_equal(work.scene.plan, &session_run(&work.session)->study->plan));
    assert_true(scene_lost(&work.scene, pool_find(work.scene.pool, "9")));
    assert_true(session_unsaved(&work.session));
}

static void undo_and_redo_walk_through_the_pins(void **state)
{
    (void)state;
    open_figure_with_pins();
    assert_true(round_unpin_all(&work.session, &error));
    assert_false(round_unpin_all(&work.session, &error));
    assert_string_equal(session_undo(&work.session, -1), "unpinning everything");
    assert_string_equal(session_undo(&work.session, -1),
                        "pinning the crossmatch of the donor of 5 with patient 6");
    assert_string_equal(session_undo(&work.session, -1), "pinning pair 2");
    assert_null(session_undo(&work.session, -1));
    assert_false(session_unsaved(&work.session));
    assert_string_equal(session_undo(&work.session, 1), "pinning pair 2");
    assert_int_equal(scenario_size(&await_result()->pins), 1);
    assert_true(pin("3", true));
    assert_null(session_undo(&work.session, 1));
}

static void a_replan_avoids_the_pins_and_can_be_undone(void **state)
{
    (void)state;
    open_figure_with_pins();
    session_replan(&work.session);
    const Result *result = await_result();
    assert_int_equal(result->task, TASK_SOLVE);
    assert_int_equal(result->status, STATUS_OPTIMAL);
    assert_true(result->plan.count > 0);
    for (int i = 0; i < result->plan.count; i++)
        assert_int_equal(exchange_hits(&result->plan.items[i], session_pins(&work.session)), 0);
    assert_string_equal(session_undo(&work.session, -1), "the re-plan");
    assert_int_equal(await_result()->recovered, 5);
    assert_true(matching_equal(work.scene.plan, &session_run(&work.session)->study->plan));
}

static void settings_change_during_a_run_and_undo_finds_it_paused(void **state)
{
    (void)state;
    start_endless_solve();
    const TracedRun *endless = session_run(&work.session);
    Settings settings = endless->study->settings;
    settings.first_stage = FIRST_STAGE_PICEF;
    settings.policy = POLICY_BACK_ARCS;
    assert_false(session_configure(&work.session, &settings, &error));
    assert_ptr_equal(session_run(&work.session), endless);
    assert_true(endless->playing);

    settings = settings_default();
    settings.vertex_budget = settings.arc_budget = 0;
    assert_true(session_configure(&work.session, &settings, &error));
    const Result *result = await_result();
    assert_int_equal(result->guarantee, result->deterministic);

    assert_string_equal(session_undo(&work.session, -1), "the change of settings");
    assert_ptr_equal(session_run(&work.session), endless);
    assert_false(endless->playing);
    assert_true(workspace_stop(&work));
    assert_int_equal(await_result()->status, STATUS_INTERRUPTED);
}

static bool has_sampled(void)
{
    const Odds *odds = analyses_odds(&work.analyses);
    return odds && odds->samples;
}

static void other_risks_leave_the_solve_alone_and_drop_the_odds(void **state)
{
    (void)state;
    start_endless_solve();
    const TracedRun *endless = session_run(&work.session);
    work.session.simulation.samples = 2;
    demand.needs = NEED_ODDS;
    update_until(has_sampled);
    demand.needs = 0;
    update_once();
    assert_true(has_sampled());

    Settings settings = work.session.study.settings;
    settings.risks.vertex = risk_of(0.5);
    assert_true(session_configure(&work.session, &settings, &error));
    update_once();
    assert_ptr_equal(session_run(&work.session), endless);
    assert_true(endless->playing);
    assert_null(analyses_odds(&work.analyses));
    assert_true(risk_given(work.session.study.settings.risks.vertex));
    assert_string_equal(session_undo(&work.session, -1), "the change of risks");
    assert_false(risk_given(work.session.study.settings.risks.vertex));
}

static void what_is_saved_opens_the_same(void **state)
{
    (void)state;
    open_figure_with_pins();
    Settings settings = work.session.study.settings;
    settings.policy = POLICY_FIRST_STAGE_ONLY;
    assert_true(session_configure(&work.session, &settings, &error));
    assert_false(save(scratch_path("nowhere/study.yaml")));
    assert_true(session_unsaved(&work.session));
    assert_null(work.session.saved.path);

    const char *path = scratch_path("study.yaml");
    assert_true(save(path));
    assert_false(session_unsaved(&work.session));
    open_study(path);
    assert_string_equal(work.session.saved.path, path);
    assert_true(settings_equal(&work.session.study.settings, &settings));
    assert_int_equal(scenario_size(session_pins(&work.session)), 2);
    assert_int_equal(await_result()->recovered, 3);
}

static bool is_at_rest(void)
{
    return !session_run(&work.session)->seeking;
}

static bool is_part_way(void)
{
    const Event *best = work.scene.moment.best, *event = work.scene.moment.event;
    return event->kind == EVENT_PLAN && best && best->value > 0 &&
           event->plan_bounds.lower < event->plan_bounds.upper &&
           !matching_equal(work.scene.plan, &best->matching);
}

static void step_to(EventKind kind)
{
    assert_true(playback_step(&work.playback, session_run(&work.session), KIND(kind), 1));
    update_until(is_at_rest);
    assert_int_equal(work.scene.moment.event->kind, kind);
}

/* Steps a solve until it tests a plan other than its best, which has a guarantee. Not every seed
 * leads there. */
static void solve_part_way(void)
{
    for (int seed = 1; seed <= 50; seed++) {
        open_study("pool-50");
        Settings settings = work.session.study.settings;
        settings.vertex_budget = 2 + seed / 2 % 2;
        settings.seed = seed;
        assert_true(session_configure(&work.session, &settings, &error));
        while (playback_step(&work.playback, session_run(&work.session), KIND(EVENT_PLAN), 1)) {
            update_until(is_at_rest);
            if (is_part_way())
                return;
        }
    }
    fail();
}

static void a_save_during_a_solve_has_the_best_plan(void **state)
{
    (void)state;
    solve_part_way();
    Matching best = {0};
    matching_assign(&best, &work.scene.moment.best->matching);
    const char *path = scratch_path("early.yaml");
    assert_true(save(path));
    open_study(path);
    assert_true(matching_equal(&session_run(&work.session)->study->plan, &best));
    matching_free(&best);
}

static void a_stopped_solve_goes_on_from_its_bounds(void **state)
{
    (void)state;
    for (int by_replan = 0; by_replan < 2; by_replan++) {
        solve_part_way();
        assert_true(workspace_stop(&work));
        const Result *stopped = await_result();
        assert_int_equal(stopped->status, STATUS_INTERRUPTED);
        assert_true(stopped->guarantee > 0);
        if (by_replan)
            session_replan(&work.session);
        else
            assert_true(playback_toggle(&work.playback, &work.session));
        assert_int_equal(await_result()->status, STATUS_OPTIMAL);
        const Timeline *timeline = &session_run(&work.session)->timeline;
        Bounds first = timeline->items[timeline_find(timeline, 0, 1, KIND(EVENT_BEST))].plan_bounds;
        assert_int_equal(first.lower, stopped->guarantee);
        assert_int_equal(first.upper, stopped->upper_bound);
        assert_true(timeline_find(timeline, 0, 1, KIND(EVENT_BEST)) <
                    timeline_find(timeline, 0, 1, KIND(EVENT_PLAN)));
        assert_false(playback_toggle(&work.playback, &work.session));
    }
}

static void a_repair_shows_before_it_is_proved(void **state)
{
    (void)state;
    open_figure_with_pins();
    await_result();
    /* A paused worker stands for one whose proof takes long. Only a pane that is not looked at
     * leaves it paused, so the scene is made by hand. */
    Query *query = &work.analyses.repairs[POLICY_FULL];
    const Question *asked = &query->question;
    Request request = {.task = TASK_REPAIR,
                       .pool = asked->pool,
                       .settings = asked->settings,
                       .plan = &asked->plan,
                       .pins = &asked->pins};
    reply_free(&query->reply);
    reply_free(&query->so_far);
    query->reply = query->so_far = (Reply){0};
    query->worker = worker_start(
        &(WorkerJob){.request = request, .backlog = 64, .paused = true, .wake = background.wake});
    scene_of_solver(&work.scene, &work.session, &work.analyses, &work.playback, &work.game);
    assert_null(work.scene.repair);

    Event event = {.kind = EVENT_REPAIR, .proof = PROOF_LOCAL_SEARCH, .attack_bounds = {2, 6}};
    PUSH(&event.matching, (Exchange){.size = 2,
                                     .vertices = {pool_find(session_pool(&work.session), "3"),
                                                  pool_find(work.scene.pool, "4")}});
    query_receive(query, &event);
    scene_of_solver(&work.scene, &work.session, &work.analyses, &work.playback, &work.game);
    assert_true(work.scene.unproved);
    assert_int_equal(work.scene.recovered, 2);
    assert_int_equal(query->bound, 6);
    assert_non_null(strstr(export_scene(&work.session, &work.analyses, &work.scene,
                                        scratch_path("draft.json"), &error),
                           "not yet proved"));

    assert_int_equal(await_result()->recovered, 5);
    assert_false(work.scene.unproved);
}

static void an_exported_repair_has_the_arc_budget_of_the_run(void **state)
{
    (void)state;
    open_figure_with_pins();
    Settings settings = work.session.study.settings;
    assert_true(settings_set(&settings, SETTING_ARC_BUDGET, "12%", &error));
    assert_true(session_configure(&work.session, &settings, &error));
    step_to(EVENT_START);
    assert_true(pin("5:6", false));
    await_result();
    const char *path = scratch_path("repair.json");
    assert_non_null(export_scene(&work.session, &work.analyses, &work.scene, path, &error));
    Text json = file_contents(path);
    assert_non_null(strstr(text_string(&json), "\"arc_budget\": 2,"));
    text_free(&json);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_pin_is_repaired_and_the_plan_stays, close_study),
        cmocka_unit_test_teardown(undo_and_redo_walk_through_the_pins, close_study),
        cmocka_unit_test_teardown(a_replan_avoids_the_pins_and_can_be_undone, close_study),
        cmocka_unit_test_teardown(settings_change_during_a_run_and_undo_finds_it_paused,
                                  close_study),
        cmocka_unit_test_teardown(other_risks_leave_the_solve_alone_and_drop_the_odds, close_study),
        cmocka_unit_test_teardown(what_is_saved_opens_the_same, close_study),
        cmocka_unit_test_teardown(a_save_during_a_solve_has_the_best_plan, close_study),
        cmocka_unit_test_teardown(a_stopped_solve_goes_on_from_its_bounds, close_study),
        cmocka_unit_test_teardown(a_repair_shows_before_it_is_proved, close_study),
        cmocka_unit_test_teardown(an_exported_repair_has_the_arc_budget_of_the_run, close_study)};
    return cmocka_run_group_tests(tests, open_background, NULL);
}
