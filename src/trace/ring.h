/* A bounded queue of events from one producing thread to one consuming thread. It never blocks or
 * locks. The ring owns the events that are in it. */
#ifndef TRACE_RING_H
#define TRACE_RING_H

#include "trace/event.h"

#include <stdatomic.h>

typedef struct {
    Event *slots;
    size_t capacity;
    atomic_size_t pushed, popped; /* each only grows, and only one thread writes it */
} Ring;

/* `capacity` is a power of two, so that the counters may wrap. */
void ring_init(Ring *ring, size_t capacity);
/* Takes over the event's lists, unless the ring is full. */
bool ring_push(Ring *ring, const Event *event);
/* Hands over the oldest event, unless the ring is empty. */
bool ring_pop(Ring *ring, Event *event);
/* Once both threads are done with it. */
void ring_free(Ring *ring);

#endif
