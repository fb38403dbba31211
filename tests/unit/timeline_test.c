#include "study/timeline.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static void add(Timeline *timeline, EventKind kind, int value, int exchanges)
{
    Event event = {.kind = kind, .value = value, .improved = value < 0};
    for (int i = 0; i < exchanges; i++)
        PUSH(&event.matching, (Exchange){.size = 2});
    timeline_add(timeline, &event);
}

static void an_earlier_moment_knows_nothing_later(void **state)
{
    (void)state;
    Timeline timeline = {0};
    add(&timeline, EVENT_START, 1, 1);
    add(&timeline, EVENT_PLAN, 2, 2);
    add(&timeline, EVENT_REPAIR, -3, 0);
    add(&timeline, EVENT_REPAIR, 4, 0);
    add(&timeline, EVENT_PLAN, 5, 3);
    timeline_add(&timeline, &(Event){.kind = EVENT_PROGRESS, .stats.tree_nodes = 7});
    assert_int_equal(timeline.count, 5);
    timeline.shown = 5;
    Moment moment = timeline_moment(&timeline);
    assert_int_equal(moment_plan(&moment)->count, 3);
    assert_null(moment.worst);
    assert_int_equal(moment.numbers->stats.tree_nodes, 7);
    timeline.shown = 4;
    moment = timeline_moment(&timeline);
    assert_int_equal(moment_plan(&moment)->count, 2);
    assert_int_equal(moment.worst->value, -3);
    assert_int_equal(moment.numbers->stats.tree_nodes, 0);
    timeline_free(&timeline);
}

static void a_million_events_stay_bounded_and_keep_the_moment(void **state)
{
    (void)state;
    enum { MILLION = 1000000 };
    Timeline timeline = {0};
    add(&timeline, EVENT_START, 1, 1);
    add(&timeline, EVENT_PLAN, 2, 2);
    add(&timeline, EVENT_REPAIR, -3, 0);
    for (int i = 0; i < MILLION; i++) {
        add(&timeline, i % 100 ? EVENT_REPAIR : EVENT_BEST, i, 0);
        timeline.shown = MIN(timeline.shown + 1, timeline.count);
    }
    assert_in_range(timeline.count, TIMELINE_EVENTS / 4, TIMELINE_EVENTS);
    assert_int_equal(timeline.count + timeline.dropped, MILLION + 3);
    timeline.shown = timeline.count;
    Moment moment = timeline_moment(&timeline);
    assert_int_equal(moment.start->value, 1);
    assert_int_equal(moment.plan->value, 2);
    assert_int_equal(moment.worst->value, -3);
    assert_int_equal(moment.event->value, MILLION - 1);
    timeline_free(&timeline);
}

static void large_events_are_bounded_by_their_bytes(void **state)
{
    (void)state;
    Timeline timeline = {0};
    for (int i = 0; i < 3000; i++)
        add(&timeline, EVENT_REPAIR, i, 1000);
    assert_true(timeline.dropped > 0);
    assert_true((size_t)(timeline.count - 2) * 1000 * sizeof(Exchange) <= TIMELINE_BYTES);
    timeline_free(&timeline);
}

static void thinning_keeps_a_recent_selection(void **state)
{
    (void)state;
    Timeline timeline = {0};
    for (int i = 0; i < 100; i++)
        add(&timeline, EVENT_SCENARIO, i, 0);
    timeline.shown = 80;
    timeline_thin(&timeline, 50);
    assert_int_equal(timeline.dropped, 49);
    assert_int_equal(timeline_moment(&timeline).event->value, 79);
    timeline_free(&timeline);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_earlier_moment_knows_nothing_later),
        cmocka_unit_test(a_million_events_stay_bounded_and_keep_the_moment),
        cmocka_unit_test(large_events_are_bounded_by_their_bytes),
        cmocka_unit_test(thinning_keeps_a_recent_selection)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
