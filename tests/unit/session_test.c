/* The open study, driven by plain calls and with no terminal. */
#include "study/export.h"
#include "study/playback.h"
#include "support/files.h"
#include "support/studying.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static bool has_tested_scenarios(void)
{
    return scene.moment.numbers && scene.moment.numbers->stats.second_stage_iterations > 3;
}

/* A solve that is far beyond finishing. */
static void start_endless_solve(void)
{
    open_study("pool-100");
    Settings settings = session_run(&session)->settings;
    settings.method = METHOD_BASIC;
    settings.vertex_budget = 8;
    settings.arc_budget = 20;
    assert_true(session_configure(&session, &settings, &error));
    session_play(&session);
    update_until(has_tested_scenarios);
}

static void a_pin_is_repaired_and_the_plan_stays(void **state)
{
    (void)state;
    open_figure_with_pins();
    assert_false(pin("2", true));
    assert_false(pin("3", false));
    assert_int_equal(await_result()->recovered, 5);
    assert_true(scene.what_if);
    assert_int_equal(scene.recovered, 5);
    assert_true(matching_equal(scene.plan, &session.study->plan));
    assert_true(scene_lost(&scene, pool_find(scene.pool, "9")));
    assert_true(session_unsaved(&session));
}

static void undo_and_redo_walk_through_the_pins(void **state)
{
    (void)state;
    open_figure_with_pins();
    assert_true(session_unpin_all(&session));
    assert_false(session_unpin_all(&session));
    assert_string_equal(session_undo(&session, -1), "unpinning everything");
    assert_string_equal(session_undo(&session, -1), "pinning 5:6");
    assert_string_equal(session_undo(&session, -1), "pinning 2");
    assert_null(session_undo(&session, -1));
    assert_false(session_unsaved(&session));
    assert_string_equal(session_undo(&session, 1), "pinning 2");
    assert_int_equal(scenario_size(&await_result()->pins), 1);
    assert_true(pin("3", true));
    assert_null(session_undo(&session, 1));
}

static void a_replan_avoids_the_pins_and_can_be_undone(void **state)
{
    (void)state;
    open_figure_with_pins();
    session_replan(&session);
    const Result *result = await_result();
    assert_int_equal(result->task, TASK_SOLVE);
    assert_int_equal(result->status, STATUS_OPTIMAL);
    assert_true(result->plan.count > 0);
    for (int i = 0; i < result->plan.count; i++)
        assert_int_equal(exchange_hits(&result->plan.items[i], session_pins(&session)), 0);
    assert_string_equal(session_undo(&session, -1), "the re-plan");
    assert_int_equal(await_result()->recovered, 5);
    assert_true(matching_equal(scene.plan, &session.study->plan));
}

static void settings_change_during_a_run_and_undo_finds_it_paused(void **state)
{
    (void)state;
    start_endless_solve();
    const TracedRun *endless = session_run(&session);
    Settings settings = endless->settings;
    settings.first_stage = FIRST_STAGE_PICEF;
    settings.policy = POLICY_BACK_ARCS;
    assert_false(session_configure(&session, &settings, &error));
    assert_ptr_equal(session_run(&session), endless);
    assert_true(endless->playing);

    settings = settings_default();
    settings.vertex_budget = settings.arc_budget = 0;
    assert_true(session_configure(&session, &settings, &error));
    const Result *result = await_result();
    assert_int_equal(result->guarantee, result->deterministic);

    assert_string_equal(session_undo(&session, -1), "the change of settings");
    assert_ptr_equal(session_run(&session), endless);
    assert_false(endless->playing);
    assert_true(playback_cancel(&session));
    assert_int_equal(await_result()->status, STATUS_INTERRUPTED);
}

static bool has_sampled(void)
{
    const Odds *odds = forecast_odds(&session.forecast);
    return odds && odds->samples;
}

static void other_risks_leave_the_solve_alone_and_drop_the_odds(void **state)
{
    (void)state;
    start_endless_solve();
    const TracedRun *endless = session_run(&session);
    session.simulation.samples = 2;
    side = SIDE_ODDS;
    update_until(has_sampled);
    session_update(&session, SIDE_NONE, &scene);
    assert_true(has_sampled());

    Settings settings = session_settings(&session);
    settings.risks.vertex = risk_of(0.5);
    assert_true(session_configure(&session, &settings, &error));
    session_update(&session, SIDE_NONE, &scene);
    assert_ptr_equal(session_run(&session), endless);
    assert_true(endless->playing);
    assert_null(forecast_odds(&session.forecast));
    assert_true(risk_given(session_study(&session).settings.risks.vertex));
    assert_string_equal(session_undo(&session, -1), "the change of risks");
    assert_false(risk_given(session_study(&session).settings.risks.vertex));
}

static void what_is_saved_opens_the_same(void **state)
{
    (void)state;
    open_figure_with_pins();
    Settings settings = session_run(&session)->settings;
    settings.policy = POLICY_FIRST_STAGE_ONLY;
    assert_true(session_configure(&session, &settings, &error));
    assert_false(session_save(&session, scratch_path("nowhere/study.yaml"), &error));
    assert_true(session_unsaved(&session));
    assert_null(session.path);

    const char *path = scratch_path("study.yaml");
    assert_true(session_save(&session, path, &error));
    assert_false(session_unsaved(&session));
    open_study(path);
    assert_string_equal(session.path, path);
    assert_true(settings_equal(&session_run(&session)->settings, &settings));
    assert_int_equal(scenario_size(session_pins(&session)), 2);
    assert_int_equal(await_result()->recovered, 3);
}

static bool is_at_rest(void)
{
    return !session_run(&session)->seeking;
}

static bool is_part_way(void)
{
    const Event *best = scene.moment.best, *event = scene.moment.event;
    return event->kind == EVENT_PLAN && best && best->value > 0 &&
           event->plan_bounds.lower < event->plan_bounds.upper &&
           !matching_equal(scene.plan, &best->matching);
}

static void step_to(EventKind kind)
{
    assert_true(playback_step(&session, KIND(kind), 1));
    update_until(is_at_rest);
    assert_int_equal(scene.moment.event->kind, kind);
}

/* Steps a solve until it tests a plan other than its best, which has a guarantee. Not every seed
 * leads there. */
static void solve_part_way(void)
{
    for (int seed = 1; seed <= 50; seed++) {
        open_study("pool-50");
        Settings settings = session_run(&session)->settings;
        settings.vertex_budget = 2 + seed / 2 % 2;
        settings.seed = seed;
        assert_true(session_configure(&session, &settings, &error));
        while (playback_step(&session, KIND(EVENT_PLAN), 1)) {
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
    matching_assign(&best, &scene.moment.best->matching);
    const char *path = scratch_path("early.yaml");
    assert_true(session_save(&session, path, &error));
    open_study(path);
    assert_true(matching_equal(&session.study->plan, &best));
    matching_free(&best);
}

static void a_stopped_solve_goes_on_from_its_bounds(void **state)
{
    (void)state;
    for (int by_replan = 0; by_replan < 2; by_replan++) {
        solve_part_way();
        assert_true(playback_cancel(&session));
        const Result *stopped = await_result();
        assert_int_equal(stopped->status, STATUS_INTERRUPTED);
        assert_true(stopped->guarantee > 0);
        if (by_replan)
            session_replan(&session);
        else
            assert_true(playback_toggle(&session));
        assert_int_equal(await_result()->status, STATUS_OPTIMAL);
        const Timeline *timeline = &session_run(&session)->timeline;
        Bounds first = timeline->items[timeline_find(timeline, 0, 1, KIND(EVENT_BEST))].plan_bounds;
        assert_int_equal(first.lower, stopped->guarantee);
        assert_int_equal(first.upper, stopped->upper_bound);
        assert_true(timeline_find(timeline, 0, 1, KIND(EVENT_BEST)) <
                    timeline_find(timeline, 0, 1, KIND(EVENT_PLAN)));
        assert_false(playback_toggle(&session));
    }
}

static void a_repair_shows_before_it_is_proved(void **state)
{
    (void)state;
    open_figure_with_pins();
    /* A paused worker stands for one whose proof takes long. */
    Inquiry *inquiry = &session.repairs[POLICY_FULL];
    const TracedRun *run = session_run(&session);
    Request request = {.task = TASK_REPAIR,
                       .pool = run->pool,
                       .settings = run->settings,
                       .plan = &run->given,
                       .pins = session_pins(&session)};
    request.settings.method = METHOD_FAST;
    inquiry_ask(inquiry, &background, (Job){.request = request, .backlog = 64, .paused = true});
    session_update(&session, SIDE_NONE, &scene);
    assert_null(scene.repair);

    Event event = {.kind = EVENT_REPAIR, .proof = PROOF_LOCAL_SEARCH, .attack_bounds = {2, 6}};
    PUSH(&event.matching,
         (Exchange){.size = 2, .vertices = {pool_find(run->pool, "3"), pool_find(run->pool, "4")}});
    inquiry_receive(inquiry, &event);
    session_update(&session, SIDE_NONE, &scene);
    assert_true(scene.unproved);
    assert_int_equal(scene.recovered, 2);
    assert_int_equal(inquiry->bound, 6);
    assert_non_null(strstr(export_scene(&session, &scene, scratch_path("draft.json"), &error),
                           "not yet proved"));
    assert_null(session.repairs[POLICY_BACK_ARCS].pool);

    worker_run(inquiry->worker);
    assert_int_equal(await_result()->recovered, 5);
    assert_false(scene.unproved);
}

static void an_exported_repair_has_the_arc_budget_of_the_run(void **state)
{
    (void)state;
    open_figure_with_pins();
    Settings settings = session_run(&session)->settings;
    assert_true(settings_set(&settings, SETTING_ARC_BUDGET, "12%", &error));
    assert_true(session_configure(&session, &settings, &error));
    step_to(EVENT_START);
    assert_true(pin("5:6", false));
    await_result();
    const char *path = scratch_path("repair.json");
    assert_non_null(export_scene(&session, &scene, path, &error));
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
