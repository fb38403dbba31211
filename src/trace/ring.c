#include "trace/ring.h"

#include <assert.h>

void ring_init(Ring *ring, size_t capacity)
{
    assert(capacity > 0 && (capacity & (capacity - 1)) == 0);
    ring->slots = NEW(Event, capacity);
    ring->capacity = capacity;
    atomic_init(&ring->pushed, 0);
    atomic_init(&ring->popped, 0);
}

bool ring_push(Ring *ring, const Event *event)
{
    size_t pushed = atomic_load_explicit(&ring->pushed, memory_order_relaxed);
    if (pushed - atomic_load_explicit(&ring->popped, memory_order_acquire) == ring->capacity)
        return false;
    ring->slots[pushed % ring->capacity] = *event;
    atomic_store_explicit(&ring->pushed, pushed + 1, memory_order_release);
    return true;
}

bool ring_pop(Ring *ring, Event *event)
{
    size_t popped = atomic_load_explicit(&ring->popped, memory_order_relaxed);
    if (popped == atomic_load_explicit(&ring->pushed, memory_order_acquire))
        return false;
    *event = ring->slots[popped % ring->capacity];
    atomic_store_explicit(&ring->popped, popped + 1, memory_order_release);
    return true;
}

void ring_free(Ring *ring)
{
    Event event;
    while (ring_pop(ring, &event))
        event_free(&event);
    free(ring->slots);
    ring->slots = NULL;
}
