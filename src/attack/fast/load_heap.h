/* Loads by falling size, sorted only as far as they are asked for: a heap whose largest entries
 * move behind it. Fill the list, then call load_heap_start. The caller frees `items`. */
#ifndef ATTACK_FAST_LOAD_HEAP_H
#define ATTACK_FAST_LOAD_HEAP_H

typedef struct {
    int cell;
    float load;
} Loaded;

typedef struct {
    Loaded *items;
    int count, capacity, sorted;
} LoadHeap;

void load_heap_start(LoadHeap *heap);
/* The entry with `place` heavier ones before it, which must exist. */
Loaded load_heap_at(LoadHeap *heap, int place);
/* Of up to `length` loads from that place on. */
float load_heap_sum(LoadHeap *heap, int first, int length);

#endif
