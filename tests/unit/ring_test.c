#include "trace/ring.h"

#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

enum { EVENTS = 50000 };

static Event numbered(int number)
{
    Event event = {.value = number};
    scenario_add_vertex(&event.scenario, number);
    return event;
}

static void take(Ring *ring, int number)
{
    Event event;
    while (!ring_pop(ring, &event))
        sched_yield();
    assert_int_equal(event.value, number);
    assert_true(scenario_has_vertex(&event.scenario, number));
    event_free(&event);
}

static void is_bounded_and_keeps_order_as_its_counters_wrap(void **state)
{
    (void)state;
    Ring ring;
    Event event;
    ring_init(&ring, 4);
    ring.pushed = ring.popped = SIZE_MAX - 1;
    assert_false(ring_pop(&ring, &event));
    for (int i = 0; i < 4; i++) {
        event = numbered(i);
        assert_true(ring_push(&ring, &event));
    }
    event = numbered(4);
    assert_false(ring_push(&ring, &event));
    take(&ring, 0);
    assert_true(ring_push(&ring, &event));
    take(&ring, 1);
    take(&ring, 2);
    ring_free(&ring); /* the leak check sees to the two that are left */
}

static void *produce(void *ring)
{
    for (int i = 0; i < EVENTS; i++) {
        Event event = numbered(i);
        while (!ring_push(ring, &event))
            sched_yield();
    }
    return NULL;
}

static void carries_every_event_between_threads(void **state)
{
    (void)state;
    Ring ring;
    Event event;
    pthread_t producer;
    ring_init(&ring, 256);
    assert_int_equal(pthread_create(&producer, NULL, produce, &ring), 0);
    for (int i = 0; i < EVENTS; i++)
        take(&ring, i);
    pthread_join(producer, NULL);
    assert_false(ring_pop(&ring, &event));
    ring_free(&ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_bounded_and_keeps_order_as_its_counters_wrap),
        cmocka_unit_test(carries_every_event_between_threads)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
